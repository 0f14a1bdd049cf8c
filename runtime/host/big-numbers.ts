// Long products, quotients and digits, on the engine's own BigInt. A number lies in memory as little-endian bytes, and
// crosses as hexadecimal text, which is the only form that engines convert in linear time.
import type { HostArea } from "./context.js";

const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");
const decoder = new TextDecoder();

function readNatural(bytes: Uint8Array): bigint {
  const text = new Uint8Array(2 * bytes.length);
  for (let from = bytes.length - 1, to = 0; from >= 0; from--) {
    text[to++] = HEX_DIGITS[bytes[from] >> 4];
    text[to++] = HEX_DIGITS[bytes[from] & 15];
  }
  return BigInt(`0x${decoder.decode(text)}`);
}

const digitValue = (code: number): number => (code & 15) + 9 * (code >> 6);

/** The memory at `address` is zero, and has room. */
function writeNatural(heap: Uint8Array, address: number, value: bigint): void {
  const text = value.toString(16);
  let to = address >>> 0;
  let from = text.length - 1;
  for (; from > 0; from -= 2)
    heap[to++] = digitValue(text.charCodeAt(from)) | (digitValue(text.charCodeAt(from - 1)) << 4);
  if (from === 0) heap[to] = digitValue(text.charCodeAt(0));
}

/** Engines limit a BigInt, some to a million bits, and disagree on what they throw. The library then does the work. */
function unlessTooLong<Result>(refusal: Result, compute: () => Result): Result {
  try {
    return compute();
  } catch {
    return refusal;
  }
}

export const bigNumberFunctions: HostArea = (context) => {
  const read = (address: number, count: number): bigint => readNatural(context.bytes(address, count));
  return {
    big_multiply: (product: number, a: number, aBytes: number, b: number, bBytes: number) =>
      unlessTooLong(false, () => {
        const left = read(a, aBytes);
        writeNatural(context.heap, product, left * (a === b && aBytes === bBytes ? left : read(b, bBytes)));
        return true;
      }),

    big_divide: (quotient: number, remainder: number, a: number, aBytes: number, b: number, bBytes: number) =>
      unlessTooLong(false, () => {
        const [dividend, divisor] = [read(a, aBytes), read(b, bBytes)];
        const whole = dividend / divisor;
        const left = dividend - whole * divisor;
        writeNatural(context.heap, quotient, whole);
        writeNatural(context.heap, remainder, left);
        return true;
      }),

    big_format: (a: number, bytes: number, base: number) =>
      unlessTooLong(-1, () => context.reply(read(a, bytes).toString(base))),
  };
};
