import { report } from "./report.mjs";

const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));

function queens(columns, row) {
  if (row === columns.length) return 1;
  let count = 0;
  for (let column = 0; column < columns.length; column++) {
    let r = 0;
    while (r < row && columns[r] !== column && Math.abs(columns[r] - column) !== row - r) r++;
    if (r < row) continue;
    columns[row] = column;
    count += queens(columns, row + 1);
  }
  return count;
}

report(() => fib(38) + queens(new Int32Array(11), 0));
