#include "report.h"

static int escape_time(double cr, double ci, int limit) {
    double re = cr, im = ci;
    for (int i = 1; i <= limit; i++) {
        if (re * re + im * im > 4) return i;
        double next = re * re - im * im + cr;
        im = re * im + im * re + ci;
        re = next;
    }
    return limit;
}

static double survey(int n) {
    int64_t total = 0;
    for (int y = 1; y <= n; y++)
        for (int x = 1; x <= n; x++) total += escape_time(3.0 * x / n - 2, 2.0 * y / n - 1, 300);
    return total;
}

int main(void) { REPORT(survey(1000)); }
