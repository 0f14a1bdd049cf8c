#include "../kernels/report.h"
#include <gmp.h>

static double digit_sum(unsigned long base, unsigned long exponent) {
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, base, exponent);
    long sum = 0;
    for (const char *digit = mpz_get_str(NULL, 10, power); *digit; digit++) sum += *digit - '0';
    return sum;
}

int main(void) { REPORT(digit_sum(3, 2000000)); }
