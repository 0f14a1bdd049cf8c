// The same steps as spigot.jl, each done in place.
#include "../kernels/report.h"
#include <gmp.h>

static mpz_t numerator, accumulator, denominator, scratch;

static unsigned long digit_at(unsigned long weight) {
    mpz_mul_ui(scratch, numerator, weight);
    mpz_add(scratch, scratch, accumulator);
    mpz_tdiv_q(scratch, scratch, denominator);
    return mpz_get_ui(scratch);
}

static double spigot(long count) {
    mpz_init_set_ui(numerator, 1);
    mpz_init_set_ui(denominator, 1);
    mpz_inits(accumulator, scratch, NULL);
    long k = 0, found = 0, checksum = 0;
    while (found < count) {
        k++;
        mpz_addmul_ui(accumulator, numerator, 2);
        mpz_mul_ui(accumulator, accumulator, 2 * k + 1);
        mpz_mul_ui(denominator, denominator, 2 * k + 1);
        mpz_mul_ui(numerator, numerator, k);
        if (mpz_cmp(numerator, accumulator) > 0) continue;
        unsigned long digit = digit_at(3);
        if (digit != digit_at(4)) continue;
        checksum += digit * ++found;
        mpz_submul_ui(accumulator, denominator, digit);
        mpz_mul_ui(accumulator, accumulator, 10);
        mpz_mul_ui(numerator, numerator, 10);
    }
    return checksum;
}

int main(void) { REPORT(spigot(10000)); }
