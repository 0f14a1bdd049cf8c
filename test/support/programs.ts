import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import { run } from "./run.js";

const folder = new URL("../programs/", import.meta.url);

/** One test for each `x.jl` in test/programs that `keep` accepts. It must print its `x.out`. */
export function testPrograms(options: CompileOptions, keep: (name: string, index: number) => boolean) {
  const names = readdirSync(folder)
    .filter((name) => name.endsWith(".out"))
    .map((name) => name.slice(0, -4));
  test.each(names.sort().filter(keep))("%s", async (name) => {
    const file = new URL(`${name}.jl`, folder);
    const output = await run(readFileSync(file, "utf8"), { ...options, filename: fileURLToPath(file) });
    expect(output).toBe(readFileSync(new URL(`${name}.out`, folder), "utf8"));
  });
}
