import { nextSeed, report } from "./report.mjs";

function collisions(n) {
  const counts = new Map();
  for (let i = 0, seed = 1; i < n; i++) {
    seed = nextSeed(seed);
    const word = `word${(seed >> 8) % 20_000}`;
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  let total = 0;
  for (const count of counts.values()) total += count * count;
  return total;
}

report(() => collisions(3_000_000));
