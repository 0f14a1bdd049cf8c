// node measure.mjs FOLDER. Prints, as JSON, the nanoseconds that each kind of call takes and the memory after many.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const folder = pathToFileURL(`${process.argv[2]}/`);
const [small, full] = await Promise.all(
  ["add.mjs", "exports.mjs"].map(async (name) => (await import(new URL(name, folder).href)).default()),
);
const raw = (await WebAssembly.instantiate(readFileSync(new URL("add.wasm", folder)))).instance.exports;
const xs = new Float64Array(16).fill(1);
const shared = full.share(Float64Array, 16);

// Each loop is a function of its own, so that each call site sees one callee.
/** @type {Record<string, [number, (count: number) => unknown]>} */
const loops = {
  raw: [
    2e7,
    (count) => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum = raw.add(sum, 0.5);
      return sum;
    },
  ],
  add: [
    2e7,
    (count) => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum = small.add(sum, 0.5);
      return sum;
    },
  ],
  addAmongOthers: [
    2e7,
    (count) => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum = full.add(sum, 0.5);
      return sum;
    },
  ],
  string: [
    1e5,
    (count) => {
      for (let i = 0; i < count; i++) full.shout("sixteen letters.");
    },
  ],
  array: [
    1e5,
    (count) => {
      for (let i = 0; i < count; i++) full.average(xs);
    },
  ],
  shared: [
    1e5,
    (count) => {
      for (let i = 0; i < count; i++) full.average(shared);
    },
  ],
  callback: [1e5, (count) => full.tabulate(Math.sqrt, count)],
};

const cpuMilliseconds = () => process.cpuUsage().user / 1000;

const ROUNDS = 7;
const times = Object.fromEntries(Object.keys(loops).map((name) => [name, Number.POSITIVE_INFINITY]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, [count, loop]] of Object.entries(loops)) {
    const start = cpuMilliseconds();
    loop(count);
    times[name] = Math.min(times[name], ((cpuMilliseconds() - start) * 1e6) / count);
  }
}

/** @param {number} calls */
function memoryAfter(calls) {
  for (let i = 0; i < calls / 2; i++) full.average([full.shout(`call ${i}`).length, i]);
  globalThis.gc?.();
  return { wasm: full.memory.buffer.byteLength, heap: process.memoryUsage().heapUsed };
}

console.log(JSON.stringify({ times, before: memoryAfter(1e5), after: memoryAfter(1e6) }));
