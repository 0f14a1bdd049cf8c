// The warnings about arithmetic that is sure to wrap.
import { expect, test } from "vitest";
import { type CompileOptions, compile, renderDiagnostic } from "../../dist/compiler/cli/api.js";

async function warnings(source: string, options: CompileOptions = {}) {
  const { diagnostics } = await compile(source, { stage: "typed", ...options });
  const lines = source.split("\n");
  return diagnostics.map(({ span, message }) => {
    const text = span ? lines[span.line - 1].slice(span.column - 1, span.column - 1 + span.length) : "";
    return `${text}: ${message.replace(/^this | overflows|,? and wraps to/g, "")}`;
  });
}

test("a warning names the result and the ways out, with or without optimization", async () => {
  for (const optimize of [0, 2] as const) {
    const { diagnostics, sources } = await compile("\n\nscale = 1 / 10^19", { filename: "decay.jl", optimize });
    expect(diagnostics.map((one) => renderDiagnostic(one, sources))).toEqual([
      `warning: this power overflows Int64 and wraps to -8446744073709551616
  ┌─ decay.jl:3:13
  │
3 │ scale = 1 / 10^19
  │             ^^^^^
  = use 10.0^19 or big(10)^19, or compile with --overflow promote
`,
    ]);
  }
});

test("constants, loops, comprehensions, broadcasts and arguments prove an overflow", async () => {
  const source = `
    for i in 1:25; x = 1 / 10^i; end
    [3^i for i in 1:50]
    evens = 0:2:70; 2 .^ evens
    for i in 1:20, j in 1:i; x = i^j; end
    for i in 1:10^10; x = i * i; end
    x = typemax(Int) + 1
    x = abs(typemin(Int))
    x = Int8(100) * Int8(2)
    x = 10^18 * 10 + 1
    power(n) = 2^n
    power(63)`;
  expect(await warnings(source)).toEqual([
    "10^i: power Int64 at 10^19 -8446744073709551616",
    "3^i: power Int64 at 3^40 -6289078614652622815",
    "2 .^ evens: power Int64 at 2^64 0",
    "i^j: power Int64 at 16^16 0",
    "i * i: product Int64 at 10000000000 * 10000000000 7766279631452241920",
    "typemax(Int) + 1: sum Int64 -9223372036854775808",
    "abs(typemin(Int)): absolute value Int64 -9223372036854775808",
    "Int8(100) * Int8(2): product Int8 -56",
    "10^18 * 10: product Int64 -8446744073709551616",
    "2^n: power Int64 at 2^63 -9223372036854775808",
  ]);
  expect(await warnings(source, { overflow: "check" })).toEqual([]);
});

test("guarded, undone and deliberate wrapping draws no warning", async () => {
  const source = `
    x = (10^18, 10.0^19, UInt(10)^30, 0x01 - 0x02, 2^63 - 1, -2^63)
    for i in 1:25; i < 19 && (y = 10^i); end
    for i in 1:25; i > 18 && continue; y = 10^i; end
    for i in 1:25; rand() < 0.1 && (y = 10^i); end
    function count_digits(n); for i in 1:25; n < 10^i && return i; end; end
    count_digits(rand(Int))
    any(10^i > 5 for i in 1:25)
    function guarded(n); n > 18 && return 0; 10^n; end
    guarded(25)
    next(seed) = seed * 6364136223846793005 + 1442695040888963407
    next(42)
    for i in 1:100; y = xor(i * 2654435761 * 2654435761, 5); end
    x = ((25214903917 * 25214903917 + 11) & (2^48 - 1), (2^62 * 5) % UInt32)
    function djb2(n); h = 5381; for i in 1:n; h = h * 33 + i; end; h; end
    djb2(100)`;
  expect(await warnings(source)).toEqual([]);
});
