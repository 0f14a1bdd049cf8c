import { report } from "../kernels/report.mjs";

function spigot(count) {
  let [numerator, accumulator, denominator] = [1n, 0n, 1n];
  let [k, found, checksum] = [0n, 0, 0];
  while (found < count) {
    k += 1n;
    accumulator = (accumulator + numerator * 2n) * (2n * k + 1n);
    denominator *= 2n * k + 1n;
    numerator *= k;
    if (numerator > accumulator) continue;
    const digit = (numerator * 3n + accumulator) / denominator;
    if (digit !== (numerator * 4n + accumulator) / denominator) continue;
    found += 1;
    checksum += Number(digit) * found;
    accumulator = (accumulator - denominator * digit) * 10n;
    numerator *= 10n;
  }
  return checksum;
}

report(() => spigot(10_000));
