#include "report.h"

// Julia's `sum` may reorder its additions, so this one may too.
#ifndef __clang__
__attribute__((optimize("associative-math", "no-signed-zeros", "no-trapping-math")))
#endif
static double sum(const double *z, int n) {
#ifdef __clang__
#pragma clang fp reassociate(on)
#endif
    double total = 0;
    for (int i = 0; i < n; i++) total += z[i];
    return total;
}

static double relax(int n, int rounds) {
    double *x = malloc(n * sizeof *x), *y = malloc(n * sizeof *y), *z = malloc(n * sizeof *z);
    for (int i = 0; i < n; i++) {
        x[i] = (i + 1.0) / n;
        y[i] = 1 - (i + 1.0) / n;
    }
    double total = 0;
    for (int round = 1; round <= rounds; round++) {
        double a = 1 + (double)round / rounds;
        for (int i = 0; i < n; i++) z[i] = a * (x[i] * x[i]) + 0.5 * y[i] - x[i] * y[i];
        total += sum(z, n);
    }
    return total;
}

int main(void) { REPORT(relax(4000, 100000)); }
