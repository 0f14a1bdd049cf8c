import { report } from "./report.mjs";

function multiply(a, b, n) {
  const c = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) {
      const factor = b[k + j * n];
      for (let i = 0; i < n; i++) c[i + j * n] += a[i + k * n] * factor;
    }
  }
  return c;
}

function products(n, rounds) {
  const matrix = (entry) =>
    Float64Array.from({ length: n * n }, (_, at) => entry((at % n) + 1, Math.floor(at / n) + 1));
  const a = matrix((i, j) => ((i + 2 * j) % 7) / 7);
  const b = matrix((i, j) => ((3 * i + j) % 5) / 5);
  let total = 0;
  for (let round = 0; round < rounds; round++) total += multiply(a, b, n).reduce((sum, x) => sum + x);
  return total;
}

report(() => products(512, 24));
