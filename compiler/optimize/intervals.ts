// Intervals of signed integers, and what each instruction makes of its operands' intervals.
import type { Storage, Value, ValueOf } from "../machine/ir.js";

/**
 * `isTally` marks a value that began within ±2^60 and has only ever moved by 16 or less. It would need 2^57 additions,
 * which is years of them, to leave ±2^62, so it is taken to stay inside.
 */
export type Range = readonly [low: bigint, high: bigint, isTally?: boolean];

export const [LEAST, GREATEST] = [-(2n ** 63n), 2n ** 63n - 1n];
export const ANY: Range = [LEAST, GREATEST];
export const TRUTH: Range = [0n, 1n];
const ANY_I32: Range = [-(2n ** 31n), 2n ** 31n - 1n];
const [TALLY_STEP, TALLY_START, TALLY_LIMIT] = [16n, 2n ** 60n, 2n ** 62n];

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const magnitudeOf = ([low, high]: Range): bigint => max(-low, high);
export const isWord = ([low, high]: Range): boolean => low >= LEAST && high <= GREATEST;
export const anyOf = ({ kind }: Value): Range => (kind === "i64" ? ANY : ANY_I32);

const spanning = (...ends: bigint[]): Range => [ends.reduce(min), ends.reduce(max)];
const unlessWrapped = (range: Range): Range => (isWord(range) ? range : ANY);
const isTally = (range: Range): boolean => range[2] === true || magnitudeOf(range) <= TALLY_START;

export const join = (a: Range, b: Range): Range => [min(a[0], b[0]), max(a[1], b[1]), isTally(a) && isTally(b)];
/** Where nothing is left, the code cannot be reached and any range will do. */
export const within = (range: Range, least: bigint, most: bigint): Range =>
  range[0] > most || range[1] < least ? range : [max(range[0], least), min(range[1], most), range[2]];

export const includes = (outer: Range, inner: Range): boolean =>
  outer[0] <= inner[0] && inner[1] <= outer[1] && (!isTally(outer) || isTally(inner));

/** Moves each end that is still growing to the next of a few stops, so that a loop settles quickly. */
export function widen(before: Range, added: Range, all: Range): Range {
  const [low, high, tally] = join(before, added);
  const [least, most] = tally && all === ANY ? [-TALLY_LIMIT, TALLY_LIMIT] : all;
  return [low === before[0] ? low : low >= 0n ? 0n : least, high === before[1] ? high : most, tally];
}

/** The results of `add`, `sub` or `mul` on unlimited integers. */
export function exactRange(operator: string, x: Range, y: Range): Range {
  const [[a, b], [c, d]] = [x, y];
  if (operator === "mul") return spanning(a * c, a * d, b * c, b * d);
  const range: Range = operator === "add" ? [a + c, b + d] : [a - d, b - c];
  const isStep = (tally: Range, step: Range): boolean => isTally(tally) && magnitudeOf(step) <= TALLY_STEP;
  return isStep(x, y) || isStep(y, x) ? within([range[0], range[1], true], -TALLY_LIMIT, TALLY_LIMIT) : range;
}

export const storedRanges: Partial<Record<Storage, Range>> = {
  u8: [0n, 255n],
  i8: [-128n, 127n],
  u16: [0n, 65535n],
  i16: [-32768n, 32767n],
};

const bitsUpTo = (value: bigint): bigint => (1n << BigInt(value.toString(2).length)) - 1n;

export function rangeOfResult(value: ValueOf<"numeric">, x: Range, y: Range = ANY): Range {
  const [[a, b], [c, d]] = [x, y];
  const all = anyOf(value);
  switch (value.name) {
    case "i64.extend_u":
      return a >= 0n ? x : [0n, 2n ** 32n - 1n];
    case "i64.extend_s":
      return x;
    case "i32.wrap":
      return a >= ANY_I32[0] && b <= ANY_I32[1] ? x : all;
    case "i32.extend8_s":
      return storedRanges.i8 ?? all;
    case "i32.extend16_s":
      return storedRanges.i16 ?? all;
    case "i64.clz":
    case "i64.ctz":
    case "i64.popcnt":
      return [0n, 64n];
    case "i64.add":
    case "i64.sub":
    case "i64.mul":
      return unlessWrapped(exactRange(value.name.slice(4), x, y));
    case "i64.shl":
      return c >= 0n && d < 63n ? unlessWrapped(spanning(a << c, a << d, b << c, b << d)) : ANY;
    case "i64.shr_s":
      return c === d && c >= 0n && c < 64n ? [a >> c, b >> c] : [min(a, 0n), max(b, 0n)];
    case "i64.shr_u":
      if (c === d && c > 0n && c < 64n) return a >= 0n ? [a >> c, b >> c] : [0n, (2n ** 64n - 1n) >> c];
      return a >= 0n ? [0n, b] : ANY;
    case "i32.and":
    case "i64.and":
      if (a === b && c === d) return [a & c, a & c];
      return a >= 0n || c >= 0n ? [0n, min(a >= 0n ? b : all[1], c >= 0n ? d : all[1])] : all;
    case "i32.or":
    case "i64.or":
      return a >= 0n && c >= 0n ? [max(a, c), b === 0n && d === 0n ? 0n : bitsUpTo(max(b, d))] : all;
    case "i32.xor":
    case "i64.xor":
      return a >= 0n && c >= 0n ? [0n, bitsUpTo(max(b, d))] : all;
    case "i64.div_s":
      return c > 0n && d > 0n ? spanning(a / c, b / c, a / d, b / d) : a > LEAST ? spanning(a, b, -a, -b) : ANY;
    case "i64.div_u":
      return a >= 0n ? (c > 0n && d > 0n ? [a / d, b / c] : [0n, b]) : ANY;
    case "i64.rem_s": {
      const most = max(magnitudeOf(y) - 1n, 0n);
      return [a >= 0n ? 0n : max(a, -most), b <= 0n ? 0n : min(b, most)];
    }
    case "i64.rem_u":
      return c >= 0n ? [0n, max(d - 1n, 0n)] : a >= 0n ? [0n, b] : ANY;
    default:
      return /\.(eqz?|ne|[lg][te](_[su])?)$/.test(value.name) ? TRUTH : all;
  }
}
