import { report } from "./report.mjs";

function damped(n, rounds) {
  const t = Float64Array.from({ length: n }, (_, i) => (20 * (i + 1)) / n);
  const y = new Float64Array(n);
  let total = 0;
  for (let k = 1; k <= rounds; k++) {
    let sum = 0;
    for (let i = 0; i < n; i++) y[i] = Math.exp(-t[i] / k) * Math.sin(3 * t[i]);
    for (let i = 0; i < n; i++) sum += y[i];
    total += sum;
  }
  return total;
}

report(() => damped(10_000, 1500));
