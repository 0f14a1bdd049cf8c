// BigInt beside C with GMP and JavaScript's BigInt.
import { execute, here, jlwasm, printTable, race, scratch } from "../tools.js";

const programs = {
  spigot: "10,000 digits of π by spigot",
  factorial: "30000! by a loop",
  power: "`big(3)^2000000` and its digits",
};

function measure([name, title]: [string, string]) {
  const source = (extension: string) => here(`big-numbers/${name}.${extension}`);
  const [module, native] = [scratch(`big-${name}.wasm`), scratch(`big-${name}`)];
  execute(jlwasm("build", source("jl"), "-o", module));
  execute(["gcc", "-O3", "-march=native", source("c"), "-o", native, "-lgmp"]);
  const results = race(name, [jlwasm("run", module), [native], [process.execPath, source("mjs")]], 3);
  const [ours, ...peers] = results.map(({ median }) => median);
  return [title, ours.toFixed(3), ...peers.map((seconds) => (ours / seconds).toFixed(2))];
}

export async function run(): Promise<void> {
  printTable(["Program", "Seconds", "÷ C with GMP", "÷ JavaScript"], Object.entries(programs).map(measure));
}
