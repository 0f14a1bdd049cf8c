// Seeded property tests. JLWASM_FUZZ=50 makes fifty times as many cases, and JLWASM_SEED picks others.
import { expect, test } from "vitest";
import { compile, renderDiagnostic } from "../../dist/compiler/cli/api.js";
import { mutate, specimens } from "../support/mutations.js";
import { Random } from "../support/random.js";
import { randomProgram } from "../support/random-programs.js";
import { run } from "../support/run.js";

const FUNCTIONS = 4;
const MUTANTS = 120;

const first = Number(process.env.JLWASM_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.JLWASM_FUZZ ?? 1) }, (_, index) => first + index);

test.each(seeds)("the random program %i prints the same however it is compiled", async (seed) => {
  const source = randomProgram(new Random(BigInt(seed)), FUNCTIONS);
  const expected = await run(source, { optimize: 0 });
  expect(new Set(expected.split("\n")).size, "the program computes too little to test anything").toBeGreaterThan(
    FUNCTIONS * 3,
  );
  expect(await run(source, { optimize: 3 }), source).toBe(expected);
  expect(await run(source, { gcStress: true }), source).toBe(expected);
});

test.each(seeds)("the mutated sources %i compile, or give a diagnostic with a place", async (seed) => {
  const random = new Random(BigInt(seed));
  const faults: string[] = [];
  for (let count = 0; count < MUTANTS; count++) {
    const source = mutate(random.pick(specimens), random);
    try {
      // What gets through the front end is an ordinary program, so only some go all the way.
      const checksOnly = count % 8 > 0;
      const { wasm, diagnostics, sources } = await compile(source, { checksOnly, verify: true });
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      const text = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, sources)).join("");
      if (!checksOnly && !wasm && errors.length === 0) faults.push(`neither a module nor an error:\n${source}`);
      if (diagnostics.some(({ span }) => !span?.file) || /\[object|NaN:/.test(text)) faults.push(`${text}\n${source}`);
    } catch (error) {
      faults.push(`${(error as Error).stack?.split("\n").slice(0, 5).join("\n")}\n${source}`);
    }
  }
  expect(faults).toEqual([]);
});
