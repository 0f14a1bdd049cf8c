// Every kernel prints its checksum and the seconds that its work took.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}

#define REPORT(work) do { \
    double start = now(); \
    double checksum = (work); \
    printf("%.17g %.6f\n", checksum, now() - start); \
} while (0)

static inline int64_t next_seed(int64_t seed) { return (1103515245 * seed + 12345) % 2147483648; }
