import { report } from "./report.mjs";

function escapeTime(cr, ci, limit) {
  let re = cr;
  let im = ci;
  for (let i = 1; i <= limit; i++) {
    if (re * re + im * im > 4) return i;
    const next = re * re - im * im + cr;
    im = re * im + im * re + ci;
    re = next;
  }
  return limit;
}

function survey(n) {
  let total = 0;
  for (let y = 1; y <= n; y++) for (let x = 1; x <= n; x++) total += escapeTime((3 * x) / n - 2, (2 * y) / n - 1, 300);
  return total;
}

report(() => survey(1000));
