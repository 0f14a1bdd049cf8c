#include "report.h"

static void diffuse(double *next, const double *u, int n) {
    for (int j = 1; j < n - 1; j++)
        for (int i = 1; i < n - 1; i++)
            next[i + j * n] = 0.25 * (u[i - 1 + j * n] + u[i + 1 + j * n] + u[i + (j - 1) * n] + u[i + (j + 1) * n]);
}

static double heat(int n, int steps) {
    double *u = calloc(n * n, sizeof *u), *next = calloc(n * n, sizeof *next);
    for (int i = 0; i < n; i++) u[i] = next[i] = 100;
    for (int step = 0; step < steps; step++) {
        diffuse(next, u, n);
        double *swap = u;
        u = next;
        next = swap;
    }
    double total = 0;
    for (int i = 0; i < n * n; i++) total += u[i];
    return total;
}

int main(void) { REPORT(heat(200, 15000)); }
