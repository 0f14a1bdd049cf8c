// Each tiny program is paired with the types that inference gives to the result of its function `probe`.
import { describe, expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";

/** The result type of each instance of `probe`. `n` is an Int that is known only at run time. */
async function infer(source: string): Promise<string[]> {
  const { ir = "", diagnostics } = await compile(`n = length(ARGS)\n${source}`, { stage: "typed", verify: true });
  expect(diagnostics).toEqual([]);
  return [...ir.matchAll(/^function probe\(.*?\)::(.*?) {2}@/gm)].map(([, type]) => type).sort();
}

describe("the result of", () => {
  test.each([
    ["a branch", "probe(x) = x > 0 ? 1 : 2.0; probe(n)", "Union{Float64, Int64}"],
    ["a dead branch", 'probe(x) = x isa Int ? x : "other"; probe(n)', "Int64"],
    ["a loop", "function probe(x) for _ in 1:x; x /= 2 end; x end; probe(n)", "Union{Float64, Int64}"],
    ["a recursion", "probe(x) = x < 2 ? x : probe(x - 1) + probe(x - 2); probe(n)", "Int64"],
    ["a narrowed value", "probe(x) = (y = x > 0 ? x : nothing; y === nothing ? x : y); probe(n)", "Int64"],
    ["an untyped global", "g = 1; g = 2.0; probe() = g; probe()", "Union{Float64, Int64}"],
    ["an untyped field", "struct S; x end; probe(s) = s.x; probe(S(n))", "Int64"],
    ["an element of Any", "v = Any[n]; probe() = v[1]; probe()", "Int64"],
    ["a reassigned capture", "function probe(x) f = () -> (x += 1); f(); x end; probe(n)", "Int64"],
    ["a constant index", "probe(t) = t[2]; probe((n, n / 2))", "Float64"],
    ["a splatted vector", "probe(v) = max(v...); probe([n, 2])", "Int64"],
    ["a caught value", "probe(x) = try throw(x / 2) catch e; e end; probe(n)", "Float64"],
    ["a comprehension", "probe(x) = [i / 2 for i in 1:x]; probe(n)", "Vector{Float64}"],
    [
      "a comprehension of two types",
      "probe(x) = [i > 1 ? i : 0.5 for i in 1:x]; probe(n)",
      "Union{Vector{Float64}, Vector{Int64}, Vector{Real}}",
    ],
  ])("%s", async (_, source, type) => {
    expect(await infer(source)).toEqual([type]);
  });
});

test("a function has an instance for each type of its argument", async () => {
  expect(await infer("probe(x) = x + x; probe(n > 0 ? n : n / 2)")).toEqual(["Float64", "Int64"]);
});

describe("containers of Any", () => {
  const apart = "a = []; b = []; push!(a, n); push!(b, n / 2); probe() = a[1]; probe()";

  test("share their types while that is cheap", async () => {
    expect(await infer(apart)).toEqual(["Union{Float64, Int64}"]);
  });

  test("are kept apart when sharing would have arrays add up to ever more kinds of array", async () => {
    const others = 'c = []; push!(c, [n], [0.5], "s"); d = []; push!(d, []); e = []; push!(e, n); sum(e .+ e .* e)';
    expect(await infer(`${apart}; ${others}`)).toEqual(["Int64"]);
  });
});
