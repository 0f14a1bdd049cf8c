import { expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";
import { longArray, longSum } from "../support/large-programs.js";
import { dump, run } from "../support/run.js";

const filename = "a.jl";
const halve = "function halve(n)\n    x = 0\n    n > 0 && (x = n / 2)\n    return x\nend\n";

test("ast", async () =>
  expect(await dump("ast", "f(x) = 2x + 1")).toBe("(= (call f x) (block (call + (call * 2 x) 1)))\n"));

test("lowered", async () => {
  expect(await dump("lowered", "f(v) = v[end] + 1", { filename })).toBe(`function f(v)  @ a.jl:1
  b0:
    # line 1: f(v) = v[end] + 1
    %5 = Base.lastindex(v)
    %6 = Base.getindex(v, %5)
    %8 = +(%6, 1)
    return %8
`);
});

test("typed, for a call that the program never makes", async () => {
  const text = await dump("typed", halve, { filename, call: "halve(::Int)" });
  expect(text.split("\n").slice(0, 4)).toEqual([
    "function halve(n::Int64)::Union{Float64, Int64}  @ a.jl:1",
    "  local x::Union{Float64, Int64}",
    "      ↳ Float64 from line 3",
    "      ↳ Int64 from line 2",
  ]);
  expect(text).toContain("# line 3: n > 0 && (x = n / 2)\n");
});

test("typed follows a value back to the stores of a field, and leaves the library out", async () => {
  const text = await dump("typed", 'mutable struct B; v; end\nb = B(1)\nb.v = "s"\nprint(b.v)', { filename });
  expect(text).toContain("↳ Int64 stored at line 2");
  expect(text).toContain("↳ String stored at line 3");
  expect(text).not.toContain("function print");
});

test("optimized says what was done and what remains", async () => {
  const source = `twice(x) = 2x
function f(v, order)
    for i in eachindex(v)
        v[i] = twice(v[i])
    end
    return Ref(v[order[1]])
end`;
  const text = await dump("optimized", source, { filename, call: "f(::Vector{Float64}, ::Vector{Int})" });
  expect(text.split("\n").filter((line) => /^ {2}[-+] line/.test(line))).toEqual([
    "  + line 3: loop vectorized",
    "  + line 4: inlined twice(::Float64)",
    "  - line 6: bounds check remains: it depends on a length or field that is known only at run time",
    "  - line 6: bounds check remains: it depends on an element of an array",
    "  - line 6: allocates 16 bytes: the object is returned",
  ]);
  expect(await dump("optimized", "f(x) = x + 1", { call: "f(::Int)", overflow: "check" })).toContain(
    "overflow check remains: it depends on an argument",
  );
});

test("a dump after a pass", async () => {
  const after = (pass: string) => dump("optimized", "g(x) = x * x\nf(x) = g(x) + 1", { call: "f(::Int)", after: pass });
  expect(await after("flatten")).toContain("call g(::Int64)");
  expect(await after("inline")).not.toContain("call g");
});

test("wat", async () => {
  const text = await dump("wat", "square(x) = x * x", { call: "square(::Float32)" });
  expect(text.replace(/\s+/g, " ")).toContain("(func $square<Float32> (param $0 f32) (result f32) (return (f32.mul");
});

test("a call that has no method is an error", async () => {
  const { ir, diagnostics } = await compile(halve, { stage: "typed", call: "halve()" });
  expect(ir).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: "error", message: "no method matching halve()" }]);
});

test("a program can ask the same", async () => {
  const source = `${halve}abstract type Shape end
struct Disc <: Shape end
struct Box{T} <: Shape end
area(::Shape) = 0
area(d::Disc) = 1
locals(a) = (b = a + 1; Base.@locals)
println(@which area(Disc()))
println([m.line for m in methods(area)], length(methods(area, (Box{Int},))))
println(subtypes(Shape), supertypes(Disc), locals(1) == Dict(:a => 1, :b => 2))
println(@code_lowered halve(1))
@code_warntype halve(1)
@code_native halve(::Int)
println(@btime sum($([1, 2])) samples=2)`;
  const output = await run(source, { filename });
  expect(output).toContain(
    "area(d::Disc) @ Main a.jl:10\nInt32[10, 9]1\nAny[Box, Disc](Disc, Shape, Any)true\nfunction halve(n)  @ a.jl:1\n",
  );
  expect(output).toContain(await dump("typed", halve, { filename, call: "halve(::Int)" }));
  expect(output).toMatch(/\(func \$halve<Int64> .*\n {2}\d+\.\d{3} \S+s \(allocations: 0 bytes\)\n3\n$/s);
});

test("long lists and sums give the same as short ones", async () => {
  const numbers = Array.from({ length: 100 }, (_, index) => index + 1);
  const [array, sum] = [longArray(100_000), longSum(300)];
  const mixed = `println(typeof([${numbers.join(", ")}, 0.5]), [${numbers.map((k) => `"s${k}"`).join(", ")}][99])
    println([${numbers.map((k) => `${k} ${-k}`).join("; ")}][100, 2], Dict(${numbers.map((k) => `${k} => :k${k}`).join(", ")})[70])`;
  expect(await run(array.source + sum.source + mixed)).toBe(
    `${array.output}${sum.output}Vector{Float64}s99\n-100k70\n`,
  );
});
