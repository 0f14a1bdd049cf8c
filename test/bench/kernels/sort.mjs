import { nextSeed, report } from "./report.mjs";

function sortedSums(n) {
  const values = new Float64Array(n);
  for (let i = 0, seed = 1; i < n; i++) {
    seed = nextSeed(seed);
    values[i] = seed / 1e6;
  }
  const records = Array.from({ length: n / 4 }, (_, i) => ({ key: values[i], index: i + 1 }));
  values.sort();
  records.sort((a, b) => a.key - b.key);
  let total = 0;
  for (let i = 0; i < n; i += 7) total += values[i];
  for (let i = 0; i < n / 4; i += 7) total += records[i].index;
  return total;
}

report(() => sortedSums(2_000_000));
