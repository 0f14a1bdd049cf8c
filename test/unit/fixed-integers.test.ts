// Every integer type of fixed width against JavaScript's BigInt, at and around its limits.
import { describe, test } from "vitest";
import {
  abs,
  bitLength,
  cld,
  divideToNearest,
  expectLines,
  fld,
  isqrt,
  type Laws,
  mod,
  type Printable,
} from "../support/integers.js";
import { Random } from "../support/random.js";

const random = new Random(2n);

class IntegerType {
  readonly name: string;
  readonly values: readonly bigint[];

  constructor(
    readonly isSigned: boolean,
    readonly bits: number,
  ) {
    this.name = `${isSigned ? "" : "U"}Int${bits}`;
    const limits = [0n, 1n << BigInt(bits / 2), 1n << BigInt(bits - 1)].flatMap((x) => [x - 1n, x, x + 1n]);
    const others = [2n, -7n, random.bits(bits), random.bits(bits - 1), random.bits(bits / 2 + 2)];
    this.values = [...limits, ...others].map((x) => this.wrap(x));
  }

  wrap(x: bigint): bigint {
    return this.isSigned ? BigInt.asIntN(this.bits, x) : BigInt.asUintN(this.bits, x);
  }

  exactly(x: bigint, error: string): Printable {
    return this.wrap(x) === x ? x : error;
  }
}

function lawsOf(type: IntegerType): Laws<bigint> {
  const unsigned = (x: bigint): bigint => BigInt.asUintN(type.bits, x);
  const division = (divide: (x: bigint, y: bigint) => bigint) => (x: bigint, y: bigint) =>
    y === 0n ? "DivideError" : type.exactly(divide(x, y), "DivideError");
  return {
    "x + y": (x, y) => type.wrap(x + y),
    "x - y": (x, y) => type.wrap(x - y),
    "x * y": (x, y) => type.wrap(x * y),
    "-x": (x) => type.wrap(-x),
    "abs(x)": (x) => type.wrap(abs(x)),
    "x^5": (x) => type.wrap(x ** 5n),
    "div(x, y)": division((x, y) => x / y),
    "rem(x, y)": division((x, y) => x % y),
    "fld(x, y)": division(fld),
    "cld(x, y)": division(cld),
    "mod(x, y)": division(mod),
    "div(x, y, RoundNearest)": division(divideToNearest),
    "Base.checked_add(x, y)": (x, y) => type.exactly(x + y, "OverflowError"),
    "Base.checked_sub(x, y)": (x, y) => type.exactly(x - y, "OverflowError"),
    "Base.checked_mul(x, y)": (x, y) => type.exactly(x * y, "OverflowError"),
    "widemul(x, y)": (x, y) => x * y,
    "xor(x & y, ~x | y)": (x, y) => type.wrap((x & y) ^ (~x | y)),
    "x << (y % Int8)": (x, y) => type.wrap(x << BigInt.asIntN(8, y)),
    "x >> (y % UInt8)": (x, y) => x >> BigInt.asUintN(8, y),
    "x >>> (y & 3)": (x, y) => type.wrap(unsigned(x) >> (y & 3n)),
    "leading_zeros(x)": (x) => type.bits - bitLength(unsigned(x)),
    "x < y": (x, y) => x < y,
    "x < y % Int32": (x, y) => x < BigInt.asIntN(32, y),
    "x == y % UInt64": (x, y) => x === BigInt.asUintN(64, y),
    "x < Float64(y)": (x, y) => x < Number(y),
    "BigInt(Float64(x))": (x) => BigInt(Number(x)),
    "Int32(x)": (x) => (BigInt.asIntN(32, x) === x ? x : "InexactError"),
    "oftype(x, big(x) + y)": (x, y) => type.exactly(x + y, "InexactError"),
    "isqrt(x)": (x) => (x < 0n ? "DomainError" : x === 0n ? 0n : isqrt(x)),
  };
}

const types = [8, 16, 32, 64, 128].flatMap((bits) => [new IntegerType(true, bits), new IntegerType(false, bits)]);

describe.each([0, 2] as const)("at -O%i", (optimize) => {
  test.each([true, false])("signed: %s", (isSigned) => {
    const chosen = types.filter((type) => type.isSigned === isSigned);
    const laws = Object.keys(lawsOf(chosen[0]));
    const source = `
      function check(::Type{T}, texts) where {T}
          values = [parse(T, text) for text in split(texts)]
          for x in values, y in values, law in 1:${laws.length}
              try
                  ${laws.map((law, index) => `law == ${index + 1} && println(${law})`).join("\n")}
              catch e
                  println(typeof(e))
              end
          end
      end
      ${chosen.map(({ name, values }) => `check(${name}, "${values.join(" ")}")`).join("\n")}`;
    const expected = chosen.flatMap((type) =>
      type.values.flatMap((x) =>
        type.values.flatMap((y) =>
          Object.entries(lawsOf(type)).map(
            ([law, model]) => [`${law} at ${type.name} ${x}, ${y}`, model(x, y)] as const,
          ),
        ),
      ),
    );
    return expectLines(source, expected, { optimize });
  });
});
