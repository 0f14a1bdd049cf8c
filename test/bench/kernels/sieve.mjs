import { report } from "./report.mjs";

function countPrimes(n) {
  const isPrime = new Uint8Array(n + 1).fill(1);
  for (let p = 2; p * p <= n; p++)
    if (isPrime[p]) for (let multiple = p * p; multiple <= n; multiple += p) isPrime[multiple] = 0;
  let count = 0;
  for (let i = 2; i <= n; i++) count += isPrime[i];
  return count;
}

report(() => {
  let total = 0;
  for (let k = 1; k <= 300; k++) total += countPrimes(500_000 + k);
  return total;
});
