import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder, inProject } from "./support/folder.js";
import { testPrograms } from "./support/programs.js";

/** It recurses 600,000 deep, which only the command line has the stack for. */
const DEEP = "num-ackermann";
const folder = new Folder();

testPrograms({}, (name) => name !== DEEP);

test(DEEP, () => {
  const path = inProject(`test/programs/${DEEP}`);
  expect(folder.jlwasm("run", `${path}.jl`)).toBe(readFileSync(`${path}.out`, "utf8"));
});
