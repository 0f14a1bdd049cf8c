import { expect, test } from "vitest";
import { run } from "../support/run.js";

/** Julia's form, from JavaScript's shortest digits. */
function expected(value: number) {
  const pointed = (text: string) => (text.includes(".") ? text : `${text}.0`);
  if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6) return pointed(String(value));
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${pointed(mantissa)}e${Number(exponent)}`;
}

test("floats print with their shortest digits, on both sides of the range that needs no host", async () => {
  const output = await run(`
    seed = UInt64(1)
    for power in -40:56
        edge = 2.0^power
        foreach(println, (edge, prevfloat(edge), nextfloat(edge), -1.5edge, 10.0^(power ÷ 3), power / 8 + 6))
        for _ in 1:60
            global seed = 6364136223846793005seed + 1442695040888963407
            x = edge * (1 + (seed >> 12) / 2^52)
            println(x); println(round(-x; sigdigits=Int(seed >> 60) + 1))
            println(reinterpret(Float64, reinterpret(UInt64, x) & (~UInt64(0) << ((seed >> 50) % 52))))
            println(reinterpret(UInt64, x))
        end
    end`);
  const lines = output.trimEnd().split("\n");
  expect(lines.length).toBe(97 * 246);
  const bits = new DataView(new ArrayBuffer(8));
  for (const [index, line] of lines.entries()) {
    if (line.includes(".")) expect(line).toBe(expected(Number(line)));
    else {
      bits.setBigUint64(0, BigInt(line));
      expect(lines[index - 3]).toBe(expected(bits.getFloat64(0)));
    }
  }
});
