// `--overflow check` and `promote` against JavaScript's BigInt. fixed-integers.test.ts does the same for `wrap`.
import { describe, test } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import { abs, bitLength, cld, expectLines, fld, gcd, isqrt, type Laws, mod } from "../support/integers.js";
import { Random } from "../support/random.js";

const random = new Random(3n);
const around = (...centres: bigint[]): bigint[] => centres.flatMap((x) => [x - 1n, x, x + 1n]);
const fitsWord = (x: bigint): boolean => BigInt.asIntN(64, x) === x;

interface Case {
  readonly type: string;
  readonly values: readonly bigint[];
  readonly laws: Laws<bigint>;
}

/** The cases share their expressions, and differ in what those must give. */
function check(cases: readonly Case[], options: CompileOptions): Promise<void> {
  const laws = Object.keys(cases[0].laws);
  const source = `
    function check(::Type{T}, texts) where {T}
        values = [parse(T, text) for text in split(texts)]
        for x in values, y in values, law in 1:${laws.length}
            try
                ${laws.map((law, index) => `law == ${index + 1} && println(${law})`).join("\n")}
            catch e
                println(e isa OverflowError ? "overflow" : e isa DivideError ? "divide" : "other")
            end
        end
    end
    ${cases.map(({ type, values }) => `check(${type}, "${values.join(" ")}")`).join("\n")}`;
  const expected = cases.flatMap(({ type, values, laws: models }) =>
    values.flatMap((x) =>
      values.flatMap((y) => laws.map((law) => [`${law} at ${type} ${x}, ${y}`, models[law](x, y)] as const)),
    ),
  );
  return expectLines(source, expected, options);
}

function fixedWidth(isSigned: boolean, bits: number, promotes: boolean): Case {
  const wrap = (x: bigint): bigint => (isSigned ? BigInt.asIntN(bits, x) : BigInt.asUintN(bits, x));
  const result = (x: bigint) => (!isSigned ? wrap(x) : wrap(x) === x || (promotes && bits === 64) ? x : "overflow");
  const half = 1n << BigInt(bits - 1);
  const limits = around(0n, isqrt(half), -isqrt(half), half, 1n << BigInt(bits / 2 - 1));
  return {
    type: `${isSigned ? "" : "U"}Int${bits}`,
    values: [...limits, -2n, 3n, half / 3n, half / 3n + 1n, -half / 7n, random.bits(bits)].map(wrap),
    laws: {
      "x + y": (x, y) => result(x + y),
      "x - y": (x, y) => result(x - y),
      "x * y": (x, y) => result(x * y),
      "-x": (x) => result(-x),
      "abs(x)": (x) => result(abs(x)),
      "x^(y & 7)": (x, y) => result(x ** (y & 7n)),
      "x * T(3)": (x) => result(3n * x),
      "x * (-7 % T)": (x) => result(-7n * x),
      "x * (y & T(63))": (x, y) => result(x * (y & 63n)),
      "x - (y & T(63))": (x, y) => result(x - (y & 63n)),
      "foldl(*, (x, y))": (x, y) => result(x * y),
    },
  };
}

const longInts: Case = {
  type: "Int",
  values: [...around(0n, 2n ** 63n, -(2n ** 63n), 2n ** 64n), 7n, -(2n ** 32n), 2n ** 96n, -random.bits(150)],
  laws: {
    "x + y": (x, y) => x + y,
    "x - y": (x, y) => x - y,
    "x * y": (x, y) => x * y,
    "div(x, y)": (x, y) => (y === 0n ? "divide" : x / y),
    "rem(x, y)": (x, y) => (y === 0n ? "divide" : x % y),
    "fld(x, y)": (x, y) => (y === 0n ? "divide" : fld(x, y)),
    "cld(x, y)": (x, y) => (y === 0n ? "divide" : cld(x, y)),
    "mod(x, y)": (x, y) => (y === 0n ? "divide" : mod(x, y)),
    "mod(x, 1000)": (x) => mod(x, 1000n),
    "gcd(x, y)": gcd,
    "isqrt(abs(x))": (x) => (x === 0n ? 0n : isqrt(abs(x))),
    "xor(x & y, ~x | y)": (x, y) => (x & y) ^ (~x | y),
    "x << (y % Int8)": (x, y) => x << BigInt.asIntN(8, y),
    "x >> (y % UInt8)": (x, y) => x >> BigInt.asUintN(8, y),
    "cmp(x, y)": (x, y) => Number(x > y) - Number(x < y),
    "x <= 7": (x) => x <= 7n,
    "-7 < x": (x) => -7n < x,
    "x < Float64(y)": (x, y) => x < Number(y),
    "x + y - y === x": () => true,
    "hash(x) == hash(big(x))": () => true,
    "Int(Float64(x))": (x) => BigInt(Number(x)),
    "ndigits(x; base=2)": (x) => Math.max(1, bitLength(x)),
    // The sum is back in a word whenever it fits.
    "reinterpret(UInt, x + y)": (x, y) => (fitsWord(x + y) ? BigInt.asUintN(64, x + y) : "overflow"),
  },
};

describe.each([0, 2] as const)("at -O%i", (optimize) => {
  test.each(["check", "promote"] as const)("every width under %s", (overflow) => {
    const widths = [8, 16, 32, 64, 128];
    const cases = [true, false].flatMap((sign) => widths.map((bits) => fixedWidth(sign, bits, overflow === "promote")));
    return check(cases, { optimize, overflow });
  });

  test("an Int beyond 64 bits", () => check([longInts], { optimize, overflow: "promote" }));
});
