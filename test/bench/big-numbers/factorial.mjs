import { report } from "../kernels/report.mjs";

function productUpTo(n) {
  let product = 1n;
  for (let i = 2n; i <= n; i++) product *= i;
  return product;
}

report(() => Number(productUpTo(30_000n) % 1_000_000_007n));
