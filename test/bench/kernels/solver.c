#include "report.h"

typedef double (*Derivative)(double t, double y, const void *context);

static double rk4(Derivative f, const void *context, double y, double t, double dt, int64_t steps) {
    for (int64_t i = 0; i < steps; i++) {
        double k1 = f(t, y, context);
        double k2 = f(t + dt / 2, y + dt / 2 * k1, context);
        double k3 = f(t + dt / 2, y + dt / 2 * k2, context);
        double k4 = f(t + dt, y + dt * k3, context);
        y += dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        t += dt;
    }
    return y;
}

static double logistic(double t, double y, const void *rate) { return *(const double *)rate * y * (1 - y) + 0.01 * t; }

static double sweep(int cases, int steps) {
    double total = 0;
    for (int k = 1; k <= cases; k++) {
        double rate = 0.5 + (double)k / cases;
        total += rk4(logistic, &rate, 0.1, 0, 1.0 / steps, steps);
    }
    return total;
}

int main(void) { REPORT(sweep(100, 100000)); }
