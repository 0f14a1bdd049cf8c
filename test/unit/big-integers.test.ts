// BigInt against JavaScript's, at limb boundaries and on both sides of each threshold in stdlib/Base/big/.
import { describe, test } from "vitest";
import type { CompileOptions } from "../../dist/compiler/cli/api.js";
import {
  abs,
  bitLength,
  cld,
  divideToNearest,
  expectLines,
  fld,
  gcd,
  isqrt,
  type Laws,
  mod,
} from "../support/integers.js";
import { Random } from "../support/random.js";

type Pair = readonly [bigint, bigint];

const random = new Random(1n);
const hex = (x: bigint): string => x.toString(16);

/** Mostly the limbs that make carries run and that mislead the guess at a quotient's digit. */
function awkward(limbs: number): bigint {
  let value = random.pick([1n, 0x7fffffffn, 0x80000000n, 0xffffffffn, random.bits(1 + random.below(32))]);
  const isPlain = random.below(3) === 0;
  for (let i = 1; i < limbs; i++) {
    const limb = random.word() >> 32n;
    value = (value << 32n) | (isPlain ? limb : random.pick([0n, 0n, 1n, 0x80000000n, 0xffffffffn, 0xffffffffn, limb]));
  }
  return random.signed(value);
}

const edges = [0, 31, 32, 53, 62, 63, 64, 96, 127, 128]
  .flatMap((bits) => [-1n, 0n, 1n].map((offset) => (1n << BigInt(bits)) + offset))
  .flatMap((value) => [value, -value]);

const times = <Item>(count: number, make: () => Item): Item[] => Array.from({ length: count }, make);
const nonzero = (pairs: readonly Pair[]): Pair[] => pairs.filter(([, y]) => y !== 0n);

/** A dividend at or next to a multiple of its divisor. */
function nearMultiple(quotientLimbs: number, divisorLimbs: number): Pair {
  const divisor = awkward(divisorLimbs);
  return [awkward(quotientLimbs) * divisor + random.pick([-1n, 0n, 1n, divisor / 2n]), divisor];
}

const shortPairs: Pair[] = [
  ...edges.flatMap((x): Pair[] => [[x, x], [x, -x], ...times(6, (): Pair => [x, random.pick(edges)])]),
  ...times(500, (): Pair => [awkward(1 + random.below(9)), awkward(1 + random.below(6))]),
  ...times(200, () => nearMultiple(1 + random.below(3), 1 + random.below(20))),
];

const thresholdSizes = [39, 40, 47, 48, 49, 59, 60, 61, 95, 96, 97, 255, 256, 511, 512, 513];
const longPairs: Pair[] = thresholdSizes.flatMap((size): Pair[] => [
  [awkward(size), awkward(size)],
  [awkward(2 * size + 1), awkward(size)],
  [awkward(size), awkward(random.pick(thresholdSizes))],
  nearMultiple(size, size + 1),
  nearMultiple(1, size),
]);

function powermod(x: bigint, power: bigint, modulus: bigint): bigint {
  if (power === 0n) return mod(1n, modulus);
  return mod(powermod((x * x) % modulus, power >> 1n, modulus) * (power & 1n ? x : 1n), modulus);
}

function gcdx(x: bigint, y: bigint): bigint[] {
  if (y === 0n) return [abs(x), x === 0n ? 0n : x / abs(x), 0n];
  const [divisor, s, t] = gcdx(y, x % y);
  return [divisor, t, s - (x / y) * t];
}

const arithmetic: Laws<bigint> = {
  "x + y": (x, y) => x + y,
  "x - y": (x, y) => x - y,
  "x * y": (x, y) => x * y,
  "x * x": (x) => x * x,
  "div(x, y)": (x, y) => x / y,
  "rem(x, y)": (x, y) => x % y,
  "fld(x, y)": fld,
  "cld(x, y)": cld,
  "mod(x, y)": mod,
  "div(x, y, RoundNearest)": divideToNearest,
  "gcd(x, y)": gcd,
  "isqrt(abs(x))": (x) => isqrt(abs(x)),
  "isqrt(x * x - sign(x)^2)": (x) => (x === 0n ? 0n : abs(x) - 1n),
  "string(x; base=7)": (x) => x.toString(7),
  "parse(BigInt, string(x)) == x": () => true,
  "parse(BigInt, string(x; base=62); base=62)": (x) => x,
  "join(reverse(digits(abs(x))))": abs,
  "ndigits(x)": (x) => String(abs(x)).length,
};

const bitsAndConversions: Laws<bigint> = {
  "x & y": (x, y) => x & y,
  "x | y": (x, y) => x | y,
  "xor(x, ~y)": (x, y) => x ^ ~y,
  "x << (y % Int8)": (x, y) => x << BigInt.asIntN(8, y),
  "x >> (y % UInt8)": (x, y) => x >> BigInt.asUintN(8, y),
  "trailing_zeros(y)": (_, y) => bitLength(y & -y) - 1,
  "count_ones(abs(x))": (x) => x.toString(2).split("1").length - 1,
  "cmp(x, y)": (x, y) => Number(x > y) - Number(x < y),
  "x == y": (x, y) => x === y,
  "x * (y % Int) - y % UInt": (x, y) => x * BigInt.asIntN(64, y) - BigInt.asUintN(64, y),
  "big(x % Int128) + x % UInt128": (x) => BigInt.asIntN(128, x) + BigInt.asUintN(128, x),
  'try Int(x) catch; "inexact" end': (x) => (BigInt.asIntN(64, x) === x ? x : "inexact"),
  "isfinite(Float64(x)) ? BigInt(Float64(x)) : 0": (x) => (Number.isFinite(Number(x)) ? BigInt(Number(x)) : 0n),
  "x < Float64(x)": (x) => x < Number(x),
  "hash(x) == hash(Float64(x))": (x) => x >= Number(x) && x <= Number(x),
  "x != x % Int128 || hash(x) == hash(x % Int128)": () => true,
  "x^(y & 7)": (x, y) => x ** (y & 7n),
  "powermod(x, abs(x), y)": (x, y) => powermod(x, abs(x), y),
  'join(gcdx(x, y), " ")': (x, y) => gcdx(x, y).join(" "),
};

function check(laws: Laws<bigint>, pairs: readonly Pair[], options: CompileOptions): Promise<void> {
  const source = `
    function check(x, y)
        ${Object.keys(laws)
          .map((law) => `println(${law})`)
          .join("\n")}
    end
    for line in split(raw"${pairs.map((pair) => pair.map(hex).join(" ")).join(",")}", ",")
        x, y = split(line)
        check(parse(BigInt, x; base=16), parse(BigInt, y; base=16))
    end`;
  const expected = pairs.flatMap(([x, y]) =>
    Object.entries(laws).map(
      ([law, model]) => [`${law} at ${hex(x).slice(0, 80)}, ${hex(y).slice(0, 80)}`, model(x, y)] as const,
    ),
  );
  return expectLines(source, expected, options);
}

describe.each([0, 2] as const)("at -O%i", (optimize) => {
  test("arithmetic and digits", () => check(arithmetic, nonzero([...shortPairs, ...longPairs]), { optimize }));
  test("bits and conversions", () => check(bitsAndConversions, nonzero(shortPairs), { optimize }));
});

test("limbs stay alive while they are in use", () =>
  check(arithmetic, nonzero([...shortPairs.slice(-5), ...longPairs.slice(15, 18)]), { gcStress: true }));
