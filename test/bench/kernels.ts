// The kernels, beside their C twins built natively and for Wasm.
import { readdirSync, readFileSync, statSync } from "node:fs";
import wabt from "wabt";
import { type CommandLine, execute, geometricMean, here, jlwasm, printTable, race, scratch } from "./tools.js";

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

export function benchmarkKernels(isChosen: (name: string) => boolean) {
  const names = readdirSync(here("kernels"))
    .filter((file) => file.endsWith(".c"))
    .map((file) => file.slice(0, -2))
    .filter(isChosen);
  if (names.length === 0) return;
  const results = names.map((name) => {
    const [source, ours, clangs, native] = [
      here(`kernels/${name}`),
      scratch(`${name}.wasm`),
      scratch(`${name}-c.wasm`),
      scratch(name),
    ];
    execute(jlwasm("build", `${source}.jl`, "-o", ours));
    execute(["gcc", "-O3", "-march=native", `${source}.c`, "-o", native, "-lm"]);
    execute(["clang", "--target=wasm32-wasi", "--sysroot=/usr", "-O3", "-msimd128", "-s", `${source}.c`, "-o", clangs]);
    // Both modules run with V8's baseline tier off. Node 20's WASI aborts on large memories without the last flag.
    const wasi: CommandLine = [
      process.execPath,
      "--no-warnings",
      "--no-liftoff",
      "--no-turbo-fast-api-calls",
      here("wasi.mjs"),
      clangs,
    ];
    const [julia, clang, gcc] = race(name, [jlwasm("run", ours), wasi, [native]]);
    const both = (measure: (file: string) => number) => `${measure(ours)} / ${measure(clangs)}`;
    const ratios = [julia.median / clang.median, julia.median / gcc.median];
    const spread = `${Math.round(100 * Math.max(julia.spread, clang.spread))}%`;
    const row = [
      name,
      julia.median.toFixed(3),
      ...ratios.map((ratio) => ratio.toFixed(2)),
      spread,
      both(vectorInstructions),
      both((file) => Math.round(statSync(file).size / 1024)),
    ];
    return { ratios, row };
  });
  const means = [0, 1].map((column) => geometricMean(results.map(({ ratios }) => ratios[column])).toFixed(2));
  printTable(
    [
      "Kernel",
      "Seconds",
      "÷ clang's Wasm",
      "÷ native gcc",
      "Spread",
      "`f64x2` in loops, ours / clang's",
      "KB, ours / clang's",
    ],
    [...results.map(({ row }) => row), ["geometric mean", "", ...means, "", "", ""]],
  );
}
