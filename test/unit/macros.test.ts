import { expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";
import { dump, run } from "../support/run.js";

const diagnosticsOf = async (source: string) => (await compile(source, { stage: "lowered" })).diagnostics;

test.each([
  ['macro m() throw(ArgumentError("no")) end', "LoadError: ArgumentError: no"],
  ["macro m() while true end end", "does not finish"],
  ["deep(n) = deep(n + 1) + 1; macro m() deep(1) end", "recurses without end"],
  ["macro m() :(@m) end", "expands into itself without end"],
  ["macro m() readline() end", "uses files or standard input"],
  ["n = length(ARGS); macro m() n end", "depends on an earlier statement that uses the command line"],
  ["macro m() Expr(:if) end", "cannot have 0 arguments"],
])("%s is an error at the call", async (definition, message) => {
  const [diagnostic, ...others] = await diagnosticsOf(`${definition}\n\n@m`);
  expect(others).toEqual([]);
  expect(diagnostic).toMatchObject({ severity: "error", message: expect.stringContaining(message) });
  if (!message.includes("itself")) expect(diagnostic.span?.line).toBe(3);
});

test("an eval of input is a warning, and stops the program", async () => {
  const source = "name = Symbol(readline())\nprintln(eval(name))";
  expect(await diagnosticsOf(source)).toMatchObject([
    { severity: "warning", message: expect.stringContaining("standard input"), span: { line: 2 } },
  ]);
  await expect(run(source, { optimize: 0 }, { stdin: "pi\n" })).rejects.toThrow("contains no compiler");
});

test("a loop that only evaluates leaves nothing but its definitions", async () => {
  const typed = await dump("typed", "for (f, n) in ((:a, 1), (:b, 2))\n @eval $f() = $n\nend\nprint(a() + b())", {
    showLibrary: true,
  });
  expect(typed).toContain("a()");
  expect(typed).not.toContain("Expr");
});

test("a macro sees a function that is redefined between two of its calls", async () => {
  const source = "g() = 1\nmacro m() g() + k end\nk = 10\nprint(@m)\ng() = 2\nprint(@m)\nk = 20\nprint(@m)";
  expect(await run(source, { optimize: 0 })).toBe("111222");
});
