#include "report.h"
#include <math.h>

static double damped(int n, int rounds) {
    double *t = malloc(n * sizeof *t), *y = malloc(n * sizeof *y), total = 0;
    for (int i = 0; i < n; i++) t[i] = 20.0 * (i + 1) / n;
    for (int k = 1; k <= rounds; k++) {
        double sum = 0;
        for (int i = 0; i < n; i++) y[i] = exp(-t[i] / k) * sin(3 * t[i]);
        for (int i = 0; i < n; i++) sum += y[i];
        total += sum;
    }
    return total;
}

int main(void) { REPORT(damped(10000, 1500)); }
