import { nextSeed, report } from "./report.mjs";

function collisions(n) {
  const counts = new Map();
  for (let i = 0, seed = 1; i < n; i++) {
    seed = nextSeed(seed);
    const key = (seed >> 8) % 100_000;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  let total = 0;
  for (const count of counts.values()) total += count * count;
  return total;
}

report(() => collisions(15_000_000));
