// BigFloat's basic operations against exact fractions, in each rounding mode.
import { test } from "vitest";
import { abs, bitLength, cld, divideToNearest, expectLines, fld, gcd, isqrt } from "../support/integers.js";
import { Random } from "../support/random.js";

/** The denominator is positive. */
type Fraction = readonly [bigint, bigint];
type Division = (x: bigint, y: bigint) => bigint;

const random = new Random(3n);

const modes: Readonly<Record<string, Division>> = {
  RoundNearest: divideToNearest,
  RoundDown: fld,
  RoundUp: cld,
  RoundToZero: (x, y) => x / y,
  RoundFromZero: (x, y) => (x < 0n ? fld(x, y) : cld(x, y)),
};

const scaled = ([above, below]: Fraction, twos: number): Fraction =>
  twos >= 0 ? [above << BigInt(twos), below] : [above, below << BigInt(-twos)];

function rounded(x: Fraction, precision: number, divide: Division): string {
  let twos = precision - bitLength(x[0]) + bitLength(x[1]);
  const [above, below] = scaled(x, twos);
  if (bitLength(above / below) > precision) twos--;
  const [num, den] = scaled([divide(...scaled(x, twos)), 1n], -twos);
  return `${num / gcd(num, den)}//${den / gcd(num, den)}`;
}

/** The root itself, or else a fraction so close that it rounds alike. */
function root([above, below]: Fraction): Fraction {
  const square = (abs(above) * below) << 1200n;
  const whole = isqrt(square);
  return [2n * whole + (whole * whole === square ? 0n : 1n), below << 601n];
}

const operations: Readonly<Record<string, (x: Fraction, y: Fraction) => Fraction>> = {
  "x + y": ([a, b], [c, d]) => [a * d + c * b, b * d],
  "x - y": ([a, b], [c, d]) => [a * d - c * b, b * d],
  "x * y": ([a, b], [c, d]) => [a * c, b * d],
  "x / y": ([a, b], [c, d]) => (c < 0n ? [-a * d, -b * c] : [a * d, b * c]),
  "rem(x, y)": ([a, b], [c, d]) => [(a * d) % (c * b), b * d],
  "x^7": ([a, b]) => [a ** 7n, b ** 7n],
  "sqrt(x < 0 ? negative : x)": root,
  'parse(BigFloat, string(numerator(Rational(x)), "e-25"))': ([a, b]) => [a / gcd(a, b), 10n ** 25n],
};

function operand(): readonly [bigint, number] {
  const bits = random.pick([1, 2, 5, 24, 53, 54, 63, 64, 65, 256, 257]);
  const significand = random.pick([random.bits(bits), (1n << BigInt(bits)) - 1n, (1n << BigInt(bits)) + 1n]);
  return [random.signed(significand), random.pick([0, 1, -bits, random.below(700) - 350])];
}

const cases = Array.from({ length: 250 }, () => ({
  precision: random.pick([2, 5, 53, 64, 256]),
  x: operand(),
  y: operand(),
}));

test.each([0, 2] as const)("correct rounding at -O%i", (optimize) => {
  const source = `
    function check(x, y, negative)
        ${Object.keys(operations)
          .map((operation) => `println(Rational(${operation}))`)
          .join("\n")}
    end
    for line in split(raw"${cases.map(({ precision, x, y }) => [precision, ...x, ...y].join(" ")).join(",")}", ",")
        bits, a, b, c, d = [parse(BigInt, word) for word in split(line)]
        setprecision(300)
        x, y = ldexp(BigFloat(a), b), ldexp(BigFloat(c), d)
        negative = -x
        setprecision(bits)
        for mode in (${Object.keys(modes)})
            setrounding(() -> check(x, y, negative), BigFloat, mode)
        end
    end`;
  const expected = cases.flatMap(({ precision, x, y }) =>
    Object.entries(modes).flatMap(([mode, divide]) =>
      Object.entries(operations).map(([operation, exact]) => {
        const result = exact(scaled([x[0], 1n], x[1]), scaled([y[0], 1n], y[1]));
        return [
          `${operation} at ${x} and ${y}, ${precision} bits, ${mode}`,
          rounded(result, precision, divide),
        ] as const;
      }),
    ),
  );
  return expectLines(source, expected, { optimize });
});
