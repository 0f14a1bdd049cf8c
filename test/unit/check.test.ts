import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";

async function findings(source: string, filename = "a.jl") {
  const { diagnostics } = await compile(source, { checksOnly: true, filename });
  return diagnostics.map(({ span, message, notes = [] }) => [`${span?.line}: ${message}`, ...notes].join("\n  "));
}

test.each([
  [
    "a call with no method",
    'scale(x::Float64, k::Real) = k * x\nouter(x) = scale(x, "2")\nouter(1.0)\nouter(2.0)',
    "2: no method matching scale(::Float64, ::String)\n  scale(x::Float64, k::Real) at a.jl:1 needs Real as argument 2, not String\n  in outer(::Float64), called at a.jl:3",
  ],
  [
    "an ambiguity",
    "f(x::Int, y) = 1\nf(x, y::Int) = 2\nf(1, 1)",
    "3: f(::Int64, ::Int64) is ambiguous\n  f(x::Int64, y) at a.jl:1 matches\n  f(x, y::Int64) at a.jl:2 matches\n  none is the most specific: define f(::Int64, ::Int64) too",
  ],
  [
    "a missing keyword",
    "f(x; size) = x * size\nf(1)",
    "2: this call of `f` lacks the keyword argument `size`, which has no default",
  ],
  [
    "a wrong keyword",
    "f(x; size=1) = x\nf(1; sise=2)",
    "2: no method matching f(::Int64; sise)\n  f(x; size) at a.jl:1 has no keyword argument `sise`\n  did you mean `size`?",
  ],
  [
    "a failure inside the library",
    'push!([1], "a")',
    "1: cannot convert a String to Int64\n  it happens inside push!(::Vector{Int64}, ::String)",
  ],
  ["a wrong field", "struct P; width; end\nP(1).widht", "2: a P has no field `widht`\n  did you mean `width`?"],
  [
    "a typo in a function that nothing calls, once",
    "f(v) = lenght(v)\ng(v) = lenght(v)",
    "1: `lenght` is not defined\n  did you mean `length`?",
  ],
  ["a missing `using`", "mean([1])", "1: `mean` is not defined\n  it needs `using Statistics`"],
  [
    "a global read too early",
    "y = x + 1\nx = 2\nprint(y)",
    "1: `x` is read before it is set\n  its definition, at a.jl:2, runs only afterwards",
  ],
  [
    "a circle",
    "f() = B\nconst A = f()\nconst B = A + 1",
    "1: these definitions depend on each other in a circle: B → A → f → B\n  `B` uses `A` at a.jl:3\n  `A` uses `f` at a.jl:2\n  `f` uses `B` at a.jl:1\n  in f(), called at a.jl:2",
  ],
  [
    "a loop that fails for one of its callers",
    "function f(v)\n  for x in v\n    x.re\n  end\nend\nf([1im])\nf([:a => 1])",
    "3: a Pair{Symbol, Int64} has no field `re`\n  its fields are `first`, `second`\n  in f(::Vector{Pair{Symbol, Int64}}), called at a.jl:7",
  ],
  [
    "a recursion with no way out",
    "f(n) = n * f(n - 1)\nf(3)",
    "1: `f` calls itself on every path, until it passes the limit of the stack\n  it needs a case that returns without the call",
  ],
  [
    "an unsupported feature",
    'download("x")',
    "1: `download` from Base is not supported by jlwasm\n  the program stops if it comes here",
  ],
])("%s", async (_, source, expected) => expect(await findings(source)).toEqual([expected]));

test("what only may fail, or is meant to, is no finding", async () => {
  const source = `
    next(i) = i + 1
    next(findfirst(==(2), [1, 2]))
    either(x, mode) = mode == 1 ? x + 1 : x * "s"
    either(1, length(ARGS) + 1); either("a", length(ARGS) + 2)
    try next("a") catch end
    (@isdefined missing_name) && print(missing_name)`;
  expect(await findings(source)).toEqual([]);
});

// Every program's turn would cost as much again as running them all, so by default it is every eighth.
const folder = fileURLToPath(new URL("../programs/", import.meta.url));
const deliberatelyWrong = ["core-errors.jl", "num-big.jl", "num-wrap.jl", "numbers-exact.jl"];
const programs = readdirSync(folder).filter((name) => name.endsWith(".jl") && !deliberatelyWrong.includes(name));
test.each(programs.filter((_, index) => process.env.JLWASM_FUZZ || index % 8 === 0))(
  "%s has no finding",
  async (name) => {
    expect(await findings(readFileSync(folder + name, "utf8"), folder + name)).toEqual([]);
  },
);
