// Floats as C's %f, %e, %g and %a write them: the exact value, rounded half to even.
import type { HostArea } from "./context.js";

/** significand × 2^power, not negative. */
interface Binary {
  readonly significand: bigint;
  readonly power: number;
}

const DEFAULT_PRECISION = 6;
const FRACTION_HEX_DIGITS = 13;

function decompose(value: number): Binary {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  const biased = view.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(52, view.getBigUint64(0));
  return { significand: biased ? fraction | (1n << 52n) : fraction, power: Math.max(biased, 1) - 1075 };
}

/** The value times 10^tens, as a numerator and a denominator. */
function scaled({ significand, power }: Binary, tens: number): [bigint, bigint] {
  const factor = (sign: number): bigint =>
    (10n ** BigInt(Math.max(sign * tens, 0))) << BigInt(Math.max(sign * power, 0));
  return [significand * factor(1), factor(-1)];
}

function rounded(value: Binary, tens: number): bigint {
  const [numerator, denominator] = scaled(value, tens);
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  const padded = digits.padStart(places + 1, "0");
  const point = padded.length - places;
  return places > 0 || keepsPoint ? `${padded.slice(0, point)}.${padded.slice(point)}` : padded;
}

const binaryExponent = ({ significand, power }: Binary): number => significand.toString(2).length - 1 + power;

/** The first `places + 1` digits, and the power of ten of the first. */
function leadingDigits(value: Binary, places: number): [digits: string, exponent: number] {
  if (value.significand === 0n) return ["0", 0];
  // The estimate is never too high.
  for (let exponent = Math.floor(binaryExponent(value) * Math.log10(2)) - 1; ; exponent++) {
    const digits = String(rounded(value, places - exponent));
    if (digits.length === places + 1) return [digits, exponent];
  }
}

const signed = (exponent: number, digits: number): string =>
  `${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(digits, "0")}`;

const withoutTrailingZeros = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);

function general(value: Binary, precision: number, isAlternate: boolean): string {
  const places = Math.max(precision, 1) - 1;
  const [digits, exponent] = leadingDigits(value, places);
  const isPlain = exponent >= -4 && exponent <= places;
  const text = withPoint(digits, isPlain ? places - exponent : places, isAlternate);
  return (isAlternate ? text : withoutTrailingZeros(text)) + (isPlain ? "" : `e${signed(exponent, 2)}`);
}

function hexadecimal(value: Binary, precision: number, isAlternate: boolean): string {
  const exponent = value.significand === 0n ? 0 : binaryExponent(value);
  const places = precision < 0 ? FRACTION_HEX_DIGITS : precision;
  const digits = rounded({ ...value, power: value.power - exponent + 4 * places }, 0).toString(16);
  const text = withPoint(digits, places, isAlternate);
  const shortest = isAlternate ? text.replace(/0*$/, "") : withoutTrailingZeros(text);
  return `${precision < 0 ? shortest : text}p${signed(exponent, 1)}`;
}

function convert(value: Binary, letter: string, precision: number, isAlternate: boolean): string {
  if (letter < "a") return convert(value, letter.toLowerCase(), precision, isAlternate).toUpperCase();
  if (letter === "a") return hexadecimal(value, precision, isAlternate);
  const places = precision < 0 ? DEFAULT_PRECISION : precision;
  if (letter === "g") return general(value, places, isAlternate);
  if (letter === "f") return withPoint(String(rounded(value, places)), places, isAlternate);
  const [digits, exponent] = leadingDigits(value, places);
  return `${withPoint(digits, places, isAlternate)}e${signed(exponent, 2)}`;
}

/** Both take a finite value that is not negative. A negative precision is the default one. */
export const printfFunctions: HostArea = (context) => {
  const reply = (value: Binary, letter: number, precision: number, isAlternate: number): number =>
    context.reply(convert(value, String.fromCharCode(letter), precision, isAlternate !== 0));
  return {
    printf_float: (value: number, letter: number, precision: number, isAlternate: number) =>
      reply(decompose(value), letter, precision, isAlternate),
    printf_binary: (significand: number, power: number, letter: number, precision: number, isAlternate: number) =>
      reply({ significand: BigInt(context.text(significand)), power }, letter, precision, isAlternate),
  };
};
