// What macros add to compile time: a program with five of its own, beside its hand-expanded twin.
import { execute, here, jlwasm, printTable, scratch } from "../tools.js";

const ROUNDS = 5;
const programs = ["inventory", "inventory.expanded"];

function secondsToBuild(name: string): number {
  const start = performance.now();
  execute(jlwasm("build", "--no-cache", here(`macros/${name}.jl`), "-o", scratch(`${name}.wasm`)));
  return (performance.now() - start) / 1000;
}

export async function run(): Promise<void> {
  const rounds = Array.from({ length: ROUNDS }, () => programs.map(secondsToBuild));
  const [output, expected] = programs.map((name) => execute(jlwasm("run", scratch(`${name}.wasm`))));
  if (output !== expected) throw new Error("inventory.jl and its expanded twin print different things");
  const [ours, twin] = programs.map(
    (_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  printTable(
    ["Program", "Seconds to build", "÷ its hand-expanded twin"],
    [["five macros, twelve calls", ours.toFixed(2), (ours / twin).toFixed(2)]],
  );
}
