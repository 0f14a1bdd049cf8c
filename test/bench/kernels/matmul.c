#include "report.h"

// In column-major order, j-k-i is the plain loop order that vectorizes and keeps a column of the result in cache.
static void multiply(double *restrict c, const double *restrict a, const double *restrict b, int n) {
    for (int j = 0; j < n; j++)
        for (int k = 0; k < n; k++)
            for (int i = 0; i < n; i++) c[i + j * n] += a[i + k * n] * b[k + j * n];
}

static double products(int n, int rounds) {
    double *a = malloc(n * n * sizeof *a), *b = malloc(n * n * sizeof *b), total = 0;
    for (int j = 1; j <= n; j++)
        for (int i = 1; i <= n; i++) {
            a[i - 1 + (j - 1) * n] = (i + 2 * j) % 7 / 7.0;
            b[i - 1 + (j - 1) * n] = (3 * i + j) % 5 / 5.0;
        }
    for (int round = 0; round < rounds; round++) {
        double *c = calloc(n * n, sizeof *c);
        multiply(c, a, b, n);
        for (int i = 0; i < n * n; i++) total += c[i];
        free(c);
    }
    return total;
}

int main(void) { REPORT(products(512, 24)); }
