// What a call between JavaScript and Julia costs, against a raw call of a Wasm function.
import { statSync } from "node:fs";
import { execute, here, jlwasm, printTable, scratch } from "../tools.js";

interface Measurements {
  readonly times: Record<string, number>;
  readonly before: Record<"wasm" | "heap", number>;
  readonly after: Record<"wasm" | "heap", number>;
}

const titles = {
  raw: "raw Wasm call of `add`",
  add: "`add(::Float64, ::Float64)`",
  addAmongOthers: "the same, in a module with callbacks",
  string: "a string in and out",
  array: "a `Float64Array` of 16",
  shared: "a shared array",
  callback: "a callback from Julia",
};

export async function run(): Promise<void> {
  execute(jlwasm("build", "-e", "export add; add(a::Float64, b::Float64) = a + b", "-o", scratch("add.wasm")));
  execute(jlwasm("build", here("calls/exports.jl"), "-o", scratch("exports.wasm")));
  const { times, before, after }: Measurements = JSON.parse(
    execute([process.execPath, "--expose-gc", here("calls/measure.mjs"), scratch("")]),
  );
  printTable(
    ["call", "ns", "÷ raw call"],
    Object.entries(titles).map(([name, title]) => [
      title,
      times[name].toFixed(1),
      (times[name] / times.raw).toFixed(2),
    ]),
  );
  printTable(
    ["a million calls with strings and arrays", "bytes before", "bytes after", "after ÷ before"],
    (["wasm", "heap"] as const).map((kind) => [
      kind === "wasm" ? "the module's memory" : "JavaScript's heap",
      String(before[kind]),
      String(after[kind]),
      (after[kind] / before[kind]).toFixed(2),
    ]),
  );
  printTable(
    ["module that exports only `add`", "bytes"],
    ["add.wasm", "add.mjs"].map((name) => [name, String(statSync(scratch(name)).size)]),
  );
}
