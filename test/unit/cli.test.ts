import { spawn } from "node:child_process";
import { SourceMap } from "node:module";
import { expect, test } from "vitest";
import { COMMAND, Folder } from "../support/folder.js";
import { endlessType } from "../support/large-programs.js";

const folder = new Folder();

function file(name: string, text: string | Uint8Array) {
  folder.write(name, text);
  return name;
}

function start(...args: string[]) {
  const env = { ...process.env, JLWASM_CACHE: folder.path("cache"), JLWASM_DEBUG: "", FORCE_COLOR: "0" };
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd: folder.root, env });
  const text = { stdout: "", stderr: "" };
  child.stdout.on("data", (data) => (text.stdout += data));
  child.stderr.on("data", (data) => (text.stderr += data));
  const ended = new Promise<{ status: number | string | null } & typeof text>((resolve) => {
    child.on("close", (status, signal) => resolve({ status: status ?? signal, ...text }));
  });
  return { child, ended };
}

const jlwasm = (...args: string[]) => start(...args).ended;

test("the status is 0, or what the program gives to exit", async () => {
  const program = file("mon café 1.jl", 'println("hi"); isempty(ARGS) || exit(length(ARGS) + 40)');
  expect(await jlwasm("run", program)).toEqual({ status: 0, stdout: "hi\n", stderr: "" });
  expect(await jlwasm("run", program, "-a", "b")).toEqual({ status: 42, stdout: "hi\n", stderr: "" });
});

test.each([
  [[], "no command given"],
  [["run"], "no file given"],
  [["run", "--fast", "a.jl"], "`run` has no option --fast"],
  [["ir", "a.jl"], "`ir` needs --stage"],
  [["ir", "--stage", "c", "a.jl"], "--stage takes one of ast, lowered, typed, optimized, wat"],
])("%j is wrong usage", async (args, message) => {
  expect(await jlwasm(...args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(`error: ${message}\n\nusage:`),
  });
});

test("a file that cannot be read gets one line", async () => {
  file("folder.jl/inside", "");
  expect(await jlwasm("run", "none.jl")).toEqual({
    status: 1,
    stdout: "",
    stderr: "error: cannot read none.jl: there is no such file\n",
  });
  expect((await jlwasm("check", "folder.jl")).stderr).toBe("error: cannot read folder.jl: it is a folder\n");
  expect((await jlwasm("check", file("old.jl", Buffer.from("\n# é\n", "latin1")))).stderr).toMatch(
    /^error: cannot read old.jl: line 2 .*\n$/,
  );
  expect((await jlwasm("check", file("self.jl", 'include("self.jl")'))).stderr).toMatch(
    /^error: .* circle: self.jl → self.jl\n/,
  );
});

test("a syntax error gives the file, the line and the cause", async () => {
  expect(await jlwasm("run", file("bad.jl", "println(1)\ny = x ** 2\n"))).toEqual({
    status: 1,
    stdout: "",
    stderr: `error: syntax: \`**\` is not a Julia operator
  ┌─ bad.jl:2:7
  │
2 │ y = x ** 2
  │       ^^
  = write \`^\` for a power, as in \`x^2\`
`,
  });
});

test("an uncaught exception gives Julia's frames, inlined or not, and folds a recursion", async () => {
  const source = `inner(v, i) = v[i] + 1
@noinline middle(v, i) = 2 * inner(v, i)
@noinline down(n, v) = n == 0 ? middle(v, 4) : down(n - 1, v) + 1
println("before")
down(99, [1, 2, 3])
`;
  expect(await jlwasm("run", file("trace.jl", source))).toEqual({
    status: 1,
    stdout: "before\n",
    stderr: `ERROR: BoundsError: attempt to access 3-element Vector{Int64} at index [4]
Stacktrace:
 [1] inner
   @ trace.jl:1 [inlined]
 [2] middle(v::Vector{Int64}, i::Int64)
   @ trace.jl:2
 [3] down(n::Int64, v::Vector{Int64}) (repeats 100 times)
   @ trace.jl:3
 [4] top-level scope
   @ trace.jl:5
`,
  });
});

test("a type that grows without end names the limit", async () => {
  const { status, stderr } = await jlwasm("run", "-e", endlessType);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /ERROR: StackOverflowError:\nStacktrace:\n \[1\] f.* \(repeats over \d+ times\)\n.*\n.*limit of the stack/,
  );
});

test("a closed pipe and Ctrl-C end a program quietly", async () => {
  const program = file("endless.jl", 'while true; println("y"); end');
  const piped = start("run", program);
  piped.child.stdout.once("data", () => piped.child.stdout.destroy());
  expect(await piped.ended).toMatchObject({ status: 141, stderr: "" });
  const interrupted = start("run", program);
  interrupted.child.stdout.once("data", () => interrupted.child.kill("SIGINT"));
  expect(await interrupted.ended).toMatchObject({ status: "SIGINT", stderr: "" });
});

test("check is silent on a correct program, runs nothing, and reports a finding as JSON", async () => {
  expect(await jlwasm("check", file("good.jl", "println(1)"))).toEqual({ status: 0, stdout: "", stderr: "" });
  const { status, stdout } = await jlwasm("check", "--json", file("typo.jl", "\nprinltn(1)"));
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual([
    {
      severity: "warning",
      message: "`prinltn` is not defined",
      span: { file: "typo.jl", line: 2, column: 1, length: 7 },
      notes: ["did you mean `println`?"],
    },
  ]);
});

test("build -g maps the module's bytes to lines, and --stats accounts for them", async () => {
  const source = "@noinline function f(x)\n    y = x * 3\n    return y ⊻ 5\nend\nexit(f(length(ARGS)))\n";
  const { stderr } = await jlwasm("build", "-g", "--stats", file("map.jl", source));
  const wasm = folder.read("map.wasm");
  expect(stderr).toMatch(new RegExp(`ms +infer\n[^]* bytes +f\\(::Int64\\)\n[^]* ${wasm.length} bytes +total\n$`));
  const [url] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), "sourceMappingURL");
  expect(Buffer.from(url).toString()).toContain("map.wasm.map");
  const payload = JSON.parse(folder.read("map.wasm.map").toString());
  expect(payload.sourcesContent).toEqual([source]);
  // `i64.const 3; i64.mul` and `i64.const 5; i64.xor`. A source map counts lines from 0.
  const lineOf = (...bytes: number[]) => new SourceMap(payload).findEntry(0, wasm.indexOf(Uint8Array.from(bytes)) + 2);
  expect(lineOf(0x42, 3, 0x7e)).toMatchObject({ originalSource: "map.jl", originalLine: 1 });
  expect(lineOf(0x42, 5, 0x85)).toMatchObject({ originalLine: 2 });
});
