#include "../kernels/report.h"
#include <gmp.h>

static double product_up_to(unsigned long n) {
    mpz_t product;
    mpz_init_set_ui(product, 1);
    for (unsigned long i = 2; i <= n; i++) mpz_mul_ui(product, product, i);
    return mpz_fdiv_ui(product, 1000000007);
}

int main(void) { REPORT(product_up_to(30000)); }
