#include "report.h"

typedef struct { double key; int64_t index; } Record;

// A quicksort for each type, as a C++ template would give: qsort would call its comparison through a pointer.
#define DEFINE_SORT(name, T, key) static void name(T *v, int low, int high) { \
    while (high - low > 16) { \
        T pivot = v[low + (high - low) / 2]; \
        int i = low, j = high; \
        while (i <= j) { \
            while (v[i] key < pivot key) i++; \
            while (pivot key < v[j] key) j--; \
            if (i <= j) { T t = v[i]; v[i++] = v[j]; v[j--] = t; } \
        } \
        name(v, low, j); \
        low = i; \
    } \
    for (int i = low + 1; i <= high; i++) { \
        T x = v[i]; \
        int j = i; \
        for (; j > low && x key < v[j - 1] key; j--) v[j] = v[j - 1]; \
        v[j] = x; \
    } \
}
DEFINE_SORT(sort_numbers, double, )
DEFINE_SORT(sort_records, Record, .key)

static double sorted_sums(int n) {
    int64_t seed = 1;
    double *values = malloc(n * sizeof *values), total = 0;
    Record *records = malloc(n / 4 * sizeof *records);
    for (int i = 0; i < n; i++) values[i] = (seed = next_seed(seed)) / 1e6;
    for (int i = 0; i < n / 4; i++) records[i] = (Record){values[i], i + 1};
    sort_numbers(values, 0, n - 1);
    sort_records(records, 0, n / 4 - 1);
    for (int i = 0; i < n; i += 7) total += values[i];
    for (int i = 0; i < n / 4; i += 7) total += records[i].index;
    return total;
}

int main(void) { REPORT(sorted_sums(2000000)); }
