#include "report.h"
#include <string.h>

static int count_primes(int n) {
    char *is_prime = memset(malloc(n + 1), 1, n + 1);
    for (int p = 2; p * p <= n; p++)
        if (is_prime[p])
            for (int multiple = p * p; multiple <= n; multiple += p) is_prime[multiple] = 0;
    int count = 0;
    for (int i = 2; i <= n; i++) count += is_prime[i];
    free(is_prime);
    return count;
}

static double repeat(int rounds) {
    int64_t total = 0;
    for (int k = 1; k <= rounds; k++) total += count_primes(500000 + k);
    return total;
}

int main(void) { REPORT(repeat(300)); }
