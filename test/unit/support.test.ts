import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";
import { missingNames, supportPage, withMissingNames } from "../../scripts/build-support.js";

test("the list of missing names in docs/support.md is current", () => {
  const page = readFileSync(supportPage, "utf8");
  expect(page, "run `npm run build:support`").toBe(withMissingNames(page));
});

test("using a missing name is reported as not supported", async () => {
  const names = (missingNames().get("Base") ?? []).filter((name) => /^unsafe_|^Libc$|^@cfunction$/.test(name));
  expect(names).toContain("unsafe_swap!");
  const source = names.map((name) => `isempty(ARGS) || println(${name})\n`).join("");
  const messages = (await compile(source)).diagnostics.map(({ message }) => message);
  for (const name of names) expect(messages).toContainEqual(expect.stringMatching(`\`${name}\`.* is not supported`));
});
