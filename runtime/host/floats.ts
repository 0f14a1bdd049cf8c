// Conversions between floats and decimal text, for which JavaScript already has exact algorithms.
import type { HostArea } from "./context.js";

const COMPACT_DIGITS = 6;

function roundToHalf(value: number): number {
  const unit = 2 ** (Math.max(Math.floor(Math.log2(value)), -14) - 10);
  // Adding 2^52 leaves no fraction, and rounds a tie to even.
  return (value / unit + 2 ** 52 - 2 ** 52) * unit;
}

/** The fewest digits that identify a float of `bytes` bytes, in JavaScript's form 1.5e+3. */
function shortest(value: number, bytes: number): string {
  if (bytes === 8) return value.toExponential();
  const narrow = bytes === 4 ? Math.fround : roundToHalf;
  let decimals = 0;
  while (narrow(Number(value.toExponential(decimals))) !== value) decimals++;
  return value.toExponential(decimals);
}

/** As in Julia, it is the shortest digits that are rounded, not the value. */
function compacted(exponential: string): string {
  const [mantissa, exponent] = exponential.split("e");
  const digits = mantissa.replace(".", "");
  if (digits.length <= COMPACT_DIGITS) return exponential;
  const kept = Number(digits.slice(0, COMPACT_DIGITS)) + (digits[COMPACT_DIGITS] >= "5" ? 1 : 0);
  return Number(`${kept}e${Number(exponent) + 1 - COMPACT_DIGITS}`).toExponential();
}

const pointed = (text: string): string => (text.includes(".") ? text : `${text}.0`);

function formatFloat(value: number, bytes: number, isCompact: boolean, letter: string): string {
  if (Number.isNaN(value)) return "NaN";
  if (value < 0 || Object.is(value, -0)) return `-${formatFloat(-value, bytes, isCompact, letter)}`;
  if (value === Infinity) return "Inf";
  if (value === 0 || (bytes === 8 && !isCompact && value >= 1e-4 && value < 1e6)) return pointed(String(value));
  const exponential = isCompact ? compacted(shortest(value, bytes)) : shortest(value, bytes);
  const [mantissa, exponent] = exponential.split("e");
  const [power, shown] = [Number(exponent), Number(exponential)];
  // 123457.0 would claim a first decimal that 123456.7 does not have.
  const isMisleading = Number.isInteger(shown) && Math.abs(shown - value) > 0.05;
  const isPlain = power >= -4 && power < (bytes === 2 ? 3 : 6) && !isMisleading;
  return isPlain ? pointed(String(shown)) : `${pointed(mantissa)}${letter}${power}`;
}

/** The precision in bits, and the exponent of the smallest positive value. */
const FORMATS = { single: { precision: 24, least: -149 }, double: { precision: 53, least: -1074 } };
type Format = (typeof FORMATS)["double"];

/** The float nearest to numerator / denominator * 2^power. */
function nearestFloat(numerator: bigint, denominator: bigint, power: number, { precision, least }: Format): number {
  const length = (n: bigint): number => n.toString(2).length;
  const scale = Math.max(0, precision + 3 + length(denominator) - length(numerator));
  const scaled = numerator << BigInt(scale);
  // The lowest bit says whether anything is left over.
  const quotient = ((scaled / denominator) << 1n) | (scaled % denominator === 0n ? 0n : 1n);
  const unit = power - scale - 1;
  const dropped = Math.max(length(quotient) - precision, least - unit);
  if (dropped > length(quotient)) return 0;
  const isOdd = (quotient >> BigInt(dropped)) & 1n;
  return Number((quotient + (1n << BigInt(dropped - 1)) - 1n + isOdd) >> BigInt(dropped)) * 2 ** (unit + dropped);
}

const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?$/i;
const DECIMAL = /^(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;

/** Takes a number without sign or space. The result is NaN for bad text and for a value out of range. */
function parseFloatText(text: string, isSingle: boolean): number {
  const hexadecimal = HEXADECIMAL.exec(text);
  const parts = hexadecimal ?? DECIMAL.exec(text);
  if (!parts) return NaN;
  const [, whole, fraction, exponent = "0"] = parts;
  if (/^0*$/.test(whole + fraction)) return 0;
  const format = isSingle ? FORMATS.single : FORMATS.double;
  let value = Number(text);
  if (hexadecimal) {
    value = nearestFloat(BigInt(`0x${whole}${fraction}`), 1n, Number(exponent) - 4 * fraction.length, format);
  } else if (isSingle && value > 0 && value < Infinity) {
    const power = Number(exponent) - fraction.length;
    const tens = (count: number): bigint => 10n ** BigInt(Math.max(count, 0));
    value = nearestFloat(BigInt(whole + fraction) * tens(power), tens(-power), 0, format);
  }
  return value > 0 && Number.isFinite(isSingle ? Math.fround(value) : value) ? value : NaN;
}

export const floatFunctions: HostArea = (context) => ({
  format_float: (value: number, bytes: number, isCompact: number, hasFExponent: number) =>
    context.reply(formatFloat(value, bytes, isCompact !== 0, hasFExponent ? "f" : "e")),
  parse_float: (text: number, start: number, isSingle: number) =>
    parseFloatText(context.text(text).slice(start).trimEnd(), isSingle !== 0),
});
