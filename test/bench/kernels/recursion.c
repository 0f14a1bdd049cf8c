#include "report.h"

static int64_t fib(int64_t n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static int64_t queens(int64_t *columns, int n, int row) {
    if (row == n) return 1;
    int64_t count = 0;
    for (int column = 0; column < n; column++) {
        int r = 0;
        while (r < row && columns[r] != column && llabs(columns[r] - column) != row - r) r++;
        if (r < row) continue;
        columns[row] = column;
        count += queens(columns, n, row + 1);
    }
    return count;
}

int main(void) { REPORT(fib(38) + queens(calloc(11, 8), 11, 0)); }
