// examples/text-table.jl, with `try parse` and with `tryparse`, beside the same script in Python. Whole processes are timed.
import { execute, here, jlwasm, printTable, scratch } from "../tools.js";

const ROUNDS = 5;

export async function run(): Promise<void> {
  const [module, table] = [scratch("text-table.wasm"), scratch("readings.txt")];
  execute(jlwasm("build", here("../../examples/text-table.jl"), "-o", module));
  const expected = execute(jlwasm("run", module, table));
  const contenders = [
    { name: "`try parse`", command: jlwasm("run", module, table, "catch") },
    { name: "`tryparse`", command: jlwasm("run", module, table, "tryparse") },
    { name: "Python", command: ["python3", here("text-table/text-table.py"), table] as const },
  ].map((contender) => ({ ...contender, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, command, times } of contenders) {
      const start = performance.now();
      const output = execute(command);
      times.push((performance.now() - start) / 1000);
      if (output !== expected) throw new Error(`text-table: ${name} prints ${output}, not ${expected}`);
    }
  }
  const medians = contenders.map(({ times }) => times.sort((a, b) => a - b)[ROUNDS >> 1]);
  printTable(
    ["500,000 lines", "Seconds", "÷ `tryparse`", "÷ Python"],
    contenders.map(({ name }, index) => [
      name,
      medians[index].toFixed(3),
      ...medians.slice(1).map((peer) => (medians[index] / peer).toFixed(2)),
    ]),
  );
}
