import { nextSeed, report } from "./report.mjs";

function roundTrips(n) {
  let total = 0;
  for (let i = 0, seed = 1; i < n; i++) {
    seed = nextSeed(seed);
    total += Number.parseInt(String(seed), 10) + Number.parseFloat(String(seed / 1e4));
  }
  return total;
}

report(() => roundTrips(600_000));
