// Peak Wasm memory in the kernels that allocate, against the most data that they keep alive.
import { readFileSync } from "node:fs";
import { load } from "../../../dist/runtime/index.js";
import { ourModule } from "../builds.js";
import { printTable } from "../tools.js";

const MEGABYTE = 2 ** 20;

/** In bytes, from each kernel's parameters and the size of its objects. */
const liveData = {
  // The lasting tree of depth 17 and a passing one of depth 16, at 16 bytes a node.
  trees: (2 ** 18 + 2 ** 17) * 16,
  // 20,000 nodes of 24 bytes.
  persistent: 20_000 * 24,
  // 20,000 words of 24 bytes, in 65,536 slots of 13 bytes.
  "count-words": 20_000 * 24 + 65_536 * 13,
  // The last two terms have 7.5 and 9.7 million digits. The second is there twice while it becomes a string.
  strings: 7.5e6 + 2 * 9.7e6,
};

export async function run() {
  const rows: string[][] = [];
  for (const [name, live] of Object.entries(liveData)) {
    const { memory } = await load(readFileSync(ourModule(name)), { stdout: () => {} });
    const peak = memory.buffer.byteLength;
    const megabytes = [live, peak].map((bytes) => (bytes / MEGABYTE).toFixed(1));
    rows.push([name, ...megabytes, (peak / (3 * live + 16 * MEGABYTE)).toFixed(2)]);
  }
  printTable(["Kernel", "Live MB", "Peak MB", "Peak ÷ (3 × live + 16 MB)"], rows);
}
