import { report } from "./report.mjs";

function diffuse(next, u, n) {
  for (let j = 1; j < n - 1; j++)
    for (let at = j * n + 1; at < j * n + n - 1; at++)
      next[at] = 0.25 * (u[at - 1] + u[at + 1] + u[at - n] + u[at + n]);
}

function heat(n, steps) {
  let u = new Float64Array(n * n).fill(100, 0, n);
  let next = u.slice();
  for (let step = 0; step < steps; step++) {
    diffuse(next, u, n);
    [u, next] = [next, u];
  }
  return u.reduce((sum, x) => sum + x);
}

report(() => heat(200, 15_000));
