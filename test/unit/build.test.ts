import { cpSync, readdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";
import { load, ModuleError } from "../../dist/runtime/index.js";
import { COMMAND, Folder, inProject } from "../support/folder.js";
import { build } from "../support/run.js";

const ADD = "export add\nadd(a::Float64, b::Float64) = a + b\n";
const [folder, other] = [new Folder(), new Folder()];
const node = (script: string) => folder.run(process.execPath, "--input-type=module", "-e", script);

describe("signatures", () => {
  const problemsOf = async (source: string, exports?: string[]) =>
    (await compile(source, { exports })).diagnostics.map(({ message, notes = [], span }) =>
      [span?.line, message, ...notes].join("\n"),
    );

  test("an export without a usable one shows how to give one", async () => {
    const [problem, ...others] = await problemsOf("f(x, n::Int) = x^n\nexport f");
    expect(others).toEqual([]);
    expect(problem).toContain("2\nthe export `f` has no usable signature");
    expect(problem).toContain("precompile(f, (Float64, Int64))");
    expect(problem).toContain("--export 'f(::Float64, ::Int64)'");
  });

  test.each([
    ["export g", [], "`g` is exported, but it is not defined"],
    ["export f; f(r::UnitRange{Int}) = 1", [], "JavaScript cannot pass a UnitRange{Int64}"],
    ["export then; then() = 1", [], "promise"],
    ["f(x::Int) = 1", ["f(::String)"], "`f(::String)` cannot be exported: no method matches"],
    ["f(x) = 1", ["f(1)"], "--export takes a signature"],
    ["f(x) = 1", ["f(::Flaot64)"], "`Flaot64` not defined"],
  ])("%s with %j is an error", async (source, exports, message) => {
    expect(await problemsOf(source, exports)).toEqual([expect.stringContaining(message)]);
  });

  test("a file that is one module exports what the module does", async () => {
    const source = '"Shapes."\nmodule Geo\nexport area\narea(r::Float64) = 3r^2\nhalf(f, x) = f(x) / 2\nend';
    const geo = await load(await build(source, { exports: ["half(::JSFunction{Int}, x::Int32)"] }));
    expect([Object.keys(geo), geo.area(2), geo.half((x: number) => x + 1, 4)]).toEqual([["area", "half"], 12, 2.5]);
  });

  test("running a program needs none", () => {
    expect(folder.jlwasm("run", "-e", "export f; f(x) = x; print(f(1))")).toBe("1");
  });
});

describe("the format", async () => {
  const wasm = await build(ADD);
  const edited = (from: string, to: string) =>
    Buffer.from(Buffer.from(wasm).toString("latin1").replace(from, to), "latin1");

  test("a function of numbers is a plain export, with nothing else", async () => {
    const { instance } = await WebAssembly.instantiate(wasm as BufferSource);
    expect((instance.exports.add as (a: number, b: number) => number)(1, 2)).toBe(3);
    expect(wasm.length).toBeLessThanOrEqual(500);
  });

  test("a truncated, foreign or newer module is refused", async () => {
    for (let length = 8; length < wasm.length; length++)
      await expect(load(wasm.slice(0, length))).rejects.toThrow("truncated");
    await expect(load(Buffer.from("<html>"))).rejects.toThrow(new ModuleError("this is not a WebAssembly module"));
    await expect(load(edited("jlwasm", "others"))).rejects.toThrow("not built by jlwasm");
    await expect(load(edited('{"version"', '["version"'))).rejects.toThrow("manifest is damaged");
    await expect(load(edited('"version":1', '"version":9'))).rejects.toThrow(
      "format version 9, and this runtime reads up to 1",
    );
  });
});

describe("jlwasm build", () => {
  test("writes the same three files each time, and keeps them if it fails", () => {
    for (const place of [folder, other]) {
      cpSync(inProject("examples/solver"), place.root, { recursive: true });
      place.jlwasm("build", "solver.jl");
    }
    other.write("solver.jl", "export f\nf(x) = x");
    expect(other.attempt(process.execPath, COMMAND, "build", "solver.jl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("usable"),
    });
    const outputs = ["solver.d.mts", "solver.mjs", "solver.wasm"];
    for (const name of outputs) expect(other.read(name).equals(folder.read(name)), name).toBe(true);
    expect(readdirSync(other.root).sort()).toEqual(["pendulum.mjs", "solver.jl", ...outputs].sort());
    expect(folder.read("solver.mjs").toString()).not.toContain(inProject(""));
  });

  test("the solver example runs", () => {
    // The exact period is 4 sqrt(1 / g) K(sin(angle / 2)).
    const periods = [5, 45, 90, 135].map((degrees) => {
      let [a, b] = [1, Math.cos((degrees * Math.PI) / 360)];
      for (let step = 0; step < 8; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
      return `from ${degrees}°, the period is ${((2 * Math.PI) / Math.sqrt(9.81) / a).toFixed(4)} s\n`;
    });
    expect(folder.run(process.execPath, "pendulum.mjs")).toBe(`${periods.join("")}DomainError in find_root, line 28\n`);
  });

  test("the loader has only what its module needs, and survives a bundler", () => {
    folder.jlwasm("build", "-e", ADD, "-o", "add.wasm");
    expect(folder.read("add.mjs").toString()).not.toMatch(/write_string|regex_|open_file|take_text/);
    folder.write("app.mjs", 'import init from "./add.mjs"; console.log((await init()).add(1, 2));');
    buildSync({
      entryPoints: [folder.path("app.mjs")],
      outfile: folder.path("bundle.mjs"),
      bundle: true,
      format: "esm",
    });
    expect(folder.run(process.execPath, "bundle.mjs")).toBe("3\n");
  });

  test("the declarations pass tsc --strict, and the program's text stays text in them", () => {
    const odd = "*/ `x` '); <b>";
    const source = `
      export scale!, ∑′, new, kind, Counter, tree_size, notify_page
      const ODD = Symbol("${odd}")
      struct Map{name}; class::Int; end
      struct Tree; children::Vector{Tree}; extra; end
      mutable struct Counter; n::Int; end
      scale!(xs::Vector{Float64}, function_::Function) = (xs[1] = function_(xs[1]); nothing)
      ∑′(x′::Map{ODD}, this::NamedTuple{(ODD,),Tuple{String}}) = x′
      new(m::Matrix{Int32}) = (size=size(m), found=findfirst(iszero, vec(m)))
      kind(::Int) = 1
      kind(::Float64) = "float"
      tree_size(t::Tree) = length(t.children)
      notify_page(x::Float64) = @ccall "${odd}".notify(x::Float64)::Bool`;
    folder.write("odd.jl", source);
    folder.jlwasm("build", "-O0", "odd.jl", "-o", "o'd #1.wasm");
    for (const extension of ["mjs", "d.mts"]) folder.write(`odd.${extension}`, folder.read(`o'd #1.${extension}`));
    const consumer = `
      import init, { type Handle, JuliaError } from "./odd.mjs";
      const name = ${JSON.stringify(odd)} as const;
      const julia = await init({ imports: { [name]: { notify: (x) => x > 0 } } });
      julia["scale!"](julia.share(Float64Array, 1), (x) => x * x);
      const echoed: { class: bigint } = julia["∑′"]({ class: 1 }, { [name]: "" });
      const found: bigint | undefined = julia.new({ data: new Int32Array(1), size: [1, 1] }).found;
      const kinds: [string, bigint] = [julia.kind(1), julia.kind(1n)];
      const counter: Handle<"Counter"> = julia.Counter(1);
      const size: bigint = julia.tree_size({ children: [{ children: [], extra: [1, "a"] }], extra: null });
      export const results = [echoed.class, found, kinds, counter.type, size, julia.notify_page(1), JuliaError.name];`;
    folder.write("good.mts", consumer);
    folder.write("bad.mts", `${consumer}\njulia["scale!"](["1"], Math.abs);\njulia.notify_page(1n);\nawait init();`);
    const tsc = [
      inProject("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "--lib",
      "es2022",
    ];
    folder.run(process.execPath, ...tsc, "good.mts");
    expect(node('console.log((await import("./good.mjs")).results.join())')).toBe(
      "1,1,float,1,Counter,1,true,JuliaError\n",
    );
    const { stdout } = folder.attempt(process.execPath, ...tsc, "--noEmit", "bad.mts");
    expect(stdout.match(/^\S+?(?=,\d+\): error)/gm)).toEqual(["bad.mts(12", "bad.mts(13", "bad.mts(14"]);
  });
});
