#include "report.h"

static double round_trips(int n) {
    int64_t seed = 1;
    double total = 0;
    for (int i = 0; i < n; i++) {
        char whole[32], fraction[32];
        seed = next_seed(seed);
        snprintf(whole, sizeof whole, "%lld", (long long)seed);
        // C has no shortest form. For these numbers, 15 digits give the same text.
        snprintf(fraction, sizeof fraction, "%.15g", seed / 1e4);
        total += strtoll(whole, NULL, 10) + strtod(fraction, NULL);
    }
    return total;
}

int main(void) { REPORT(round_trips(600000)); }
