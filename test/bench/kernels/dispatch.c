#include "report.h"
#include <math.h>

// A tagged union, which is the fastest way to do this in C.
typedef struct {
    enum { CIRCLE, RECTANGLE, TRIANGLE } kind;
    double a, b;
} Shape;

static double area(const Shape *shape) {
    switch (shape->kind) {
    case CIRCLE: return M_PI * (shape->a * shape->a);
    case RECTANGLE: return shape->a * shape->b;
    default: return shape->a * shape->b / 2;
    }
}

static double survey(int n, int rounds) {
    Shape *shapes = malloc(n * sizeof *shapes);
    int64_t seed = 1;
    for (int i = 1; i <= n; i++) {
        seed = next_seed(seed);
        int kind = (seed >> 16) % 3;
        double size = (double)i / n;
        shapes[i - 1] = kind == 0 ? (Shape){CIRCLE, size, 0} : kind == 1 ? (Shape){RECTANGLE, size, 2} : (Shape){TRIANGLE, 3, size};
    }
    double total = 0;
    for (int round = 0; round < rounds; round++)
        for (int i = 0; i < n; i++) total += area(&shapes[i]);
    return total;
}

int main(void) { REPORT(survey(1000, 150000)); }
