// What `--overflow check` and `promote` cost on integer kernels that never overflow.
import { readdirSync } from "node:fs";
import { execute, geometricMean, here, jlwasm, printTable, race, scratch } from "../tools.js";

const MODES = ["wrap", "check", "promote"];

function measure(name: string) {
  const contenders = MODES.map((mode) => {
    const module = scratch(`overflow-${name}-${mode}.wasm`);
    execute(jlwasm("build", "--overflow", mode, here(`overflow/${name}.jl`), "-o", module));
    return jlwasm("run", module);
  });
  const [wrap, ...others] = race(name, contenders).map(({ median }) => median);
  return { name, wrap, ratios: others.map((seconds) => seconds / wrap) };
}

export async function run(): Promise<void> {
  const results = readdirSync(here("overflow")).map((file) => measure(file.replace(/\.jl$/, "")));
  const means = [0, 1].map((index) => geometricMean(results.map(({ ratios }) => ratios[index])));
  const shown = (ratios: number[]) => ratios.map((ratio) => ratio.toFixed(2));
  printTable(
    ["Kernel", "Seconds with `wrap`", "`check` ÷ `wrap`", "`promote` ÷ `wrap`"],
    [
      ...results.map(({ name, wrap, ratios }) => [name, wrap.toFixed(3), ...shown(ratios)]),
      ["geometric mean", "", ...shown(means)],
    ],
  );
}
