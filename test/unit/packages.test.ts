import { posix } from "node:path";
import { expect, test } from "vitest";
import { type CompileOptions, compile } from "../../dist/compiler/cli/api.js";
import { run } from "../support/run.js";

function withFiles(files: Record<string, string>, options: CompileOptions): CompileOptions {
  function include(path: string, from: string) {
    const file = posix.join(posix.dirname(from), path);
    if (!(file in files)) throw new Error("there is no such file");
    return { file, text: files[file] };
  }
  return { ...options, include };
}

async function messages(source: string, options: CompileOptions) {
  const { diagnostics } = await compile(source, { ...options, stage: "typed" });
  return diagnostics.map(({ message }) => message).join("\n");
}

test("packages load once, from each kind of folder, and initialize from the inside out", async () => {
  const files = {
    "Shapes/src/Shapes.jl": `"Plane figures."
      module Shapes
      using Units
      export area, Square
      struct Square{N} end
      struct Hidden end
      include("inner.jl")
      area(r) = Units.scale * r^2
      __init__() = println("init Shapes")
      println("end of Shapes")
      end`,
    "Shapes/src/inner.jl": `module Inner
      import Shapes
      __init__() = println("init Inner, ", Shapes.area(1))
      end`,
    "vendor/Units.jl/src/Units.jl": 'module Units\nconst scale = 3\n__init__() = println("init Units")\nend',
    "app/lib/Flat.jl": "module Flat\nf() = 7\nend",
  };
  const source = `using Shapes
    import Units as U
    push!(LOAD_PATH, joinpath(@__DIR__, "lib"))
    using Flat: f
    println(area(2), " ", U.scale, " ", f(), " ", Shapes.Inner, " ", @isdefined(Units))
    println(Square{length(ARGS) + 1000}(), " ", Shapes.Hidden(), " ", parentmodule(Square))`;
  const options = withFiles(files, { filename: "app/main.jl", project: "Shapes", loadPath: ["vendor"] });
  expect(await run(source, options)).toBe(
    "init Units\nend of Shapes\ninit Inner, 3\ninit Shapes\n12 3 7 Shapes.Inner false\nSquare{1000}() Shapes.Hidden() Shapes\n",
  );
});

test("a missing package is named, with where it was looked for", async () => {
  expect(await messages("using Plots", withFiles({}, { loadPath: ["lib"] }))).toMatch(
    /`Plots` was not found.*lib\/Plots\/src\/Plots\.jl/,
  );
  expect(await messages("using Plots", {})).toMatch(/`Plots` was not found.*--project/);
});

test("a circle of packages, and a file without its module, are errors", async () => {
  const files = { "A.jl": "module A\nusing B\nend", "B.jl": "module B\nusing A\nend", "C.jl": "f() = 1" };
  const options = withFiles(files, { project: "." });
  expect(await messages("using A", options)).toContain("A → B → A");
  expect(await messages("using C", options)).toContain("C.jl does not define the module `C`");
});
