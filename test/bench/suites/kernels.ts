// The kernels, beside their twins: C built natively and for Wasm, JavaScript, and careless Julia.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import wabt from "wabt";
import { clangModule, hasCarelessTwin, kernelNames, nativeProgram, ourModule, underWasi } from "../builds.js";
import { ratioChart } from "../chart.js";
import { geometricMean, here, jlwasm, printTable, race } from "../tools.js";

const toolkit = await wabt();

/** The f64x2 arithmetic inside the module's loops. */
function vectorInstructions(file: string) {
  const text = toolkit.readWasm(readFileSync(file), {}).toText({});
  let count = 0;
  let loopIndent = Number.POSITIVE_INFINITY;
  for (const line of text.split("\n")) {
    const indent = line.search(/\S/);
    if (indent <= loopIndent) loopIndent = /^\s*loop/.test(line) ? indent : Number.POSITIVE_INFINITY;
    else if (/f64x2\.(add|sub|mul|div|sqrt)/.test(line)) count++;
  }
  return count;
}

function measure(name: string) {
  const results = race(name, [
    jlwasm("run", ourModule(name)),
    underWasi(clangModule(name)),
    [nativeProgram(name)],
    [process.execPath, here(`kernels/${name}.mjs`)],
    ...(hasCarelessTwin(name) ? [jlwasm("run", ourModule(`${name}.careless`))] : []),
  ]);
  const [ours, clang, gcc, javascript, careless] = results.map(({ median }) => median);
  const ratios = [ours / clang, ours / gcc, ours / javascript, careless / ours];
  const both = (count: (file: string) => number) => `${count(ourModule(name))} / ${count(clangModule(name))}`;
  const row = [
    name,
    ours.toFixed(3),
    ...ratios.map((ratio) => (Number.isNaN(ratio) ? "" : ratio.toFixed(2))),
    `${Math.round(100 * Math.max(results[0].spread, results[1].spread))}%`,
    both(vectorInstructions),
    both((file) => Math.round(statSync(file).size / 1024)),
  ];
  return { ratios, row };
}

export async function run(chosen: readonly string[]) {
  const names = kernelNames(chosen);
  const results = names.map(measure);
  const column = (index: number) => results.map(({ ratios }) => ratios[index]);
  const means = [0, 1, 2, 3].map((index) => geometricMean(column(index).filter(Number.isFinite)).toFixed(2));
  const peers = ["÷ clang's Wasm", "÷ native gcc", "÷ JavaScript"];
  printTable(
    ["Kernel", "Seconds", ...peers, "Careless ÷ careful", "Spread", "`f64x2`, ours / clang's", "KB, ours / clang's"],
    [...results.map(({ row }) => row), ["geometric mean", "", ...means, "", "", ""]],
  );
  if (chosen.length > 0) return;
  const chart = ratioChart("Run time of jlwasm as a ratio: left of the line, jlwasm is faster", names, [
    { label: "to C in Wasm (clang)", colour: "#4063d8", values: column(0) },
    { label: "to JavaScript", colour: "#c77c11", values: column(2) },
  ]);
  writeFileSync(here("../../docs/performance.svg"), chart);
}
