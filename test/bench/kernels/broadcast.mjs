import { report } from "./report.mjs";

function relax(n, rounds) {
  const x = Float64Array.from({ length: n }, (_, i) => (i + 1) / n);
  const y = x.map((value) => 1 - value);
  const z = new Float64Array(n);
  let total = 0;
  for (let round = 1; round <= rounds; round++) {
    const a = 1 + round / rounds;
    let sum = 0;
    for (let i = 0; i < n; i++) z[i] = a * (x[i] * x[i]) + 0.5 * y[i] - x[i] * y[i];
    for (let i = 0; i < n; i++) sum += z[i];
    total += sum;
  }
  return total;
}

report(() => relax(4000, 100_000));
