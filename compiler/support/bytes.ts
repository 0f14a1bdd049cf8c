// A Julia string is bytes that need not be valid UTF-8. The compiler holds one as a "byte string": a JavaScript
// string with one code unit for each byte.

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const isAscii = (text: string): boolean => /^[\0-\x7f]*$/.test(text);

export function toByteString(text: string): string {
  return isAscii(text) ? text : Array.from(encoder.encode(text), (byte) => String.fromCharCode(byte)).join("");
}

export function bytesOf(byteString: string): Uint8Array {
  return Uint8Array.from(byteString, (unit) => unit.charCodeAt(0));
}

export function fromByteString(byteString: string): string {
  return isAscii(byteString) ? byteString : decoder.decode(bytesOf(byteString));
}

/** UTF-8 for any code point, surrogates included, as Julia allows them. */
export function encodeCodePoint(point: number): string {
  if (point < 0x80) return String.fromCharCode(point);
  const tail = (shift: number): number => 0x80 | ((point >> shift) & 0x3f);
  if (point < 0x800) return String.fromCharCode(0xc0 | (point >> 6), tail(0));
  if (point < 0x10000) return String.fromCharCode(0xe0 | (point >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (point >> 18), tail(12), tail(6), tail(0));
}

/** A `Char` holds its UTF-8 bytes from the top of a 32-bit word down. */
export function packChar(byteString: string): number {
  return [...byteString].reduce((bits, unit, index) => bits | (unit.charCodeAt(0) << (24 - 8 * index)), 0);
}

export function unpackChar(bits: number): string {
  const units = String.fromCharCode(bits >>> 24, (bits >>> 16) & 255, (bits >>> 8) & 255, bits & 255);
  return fromByteString(units[0] + units.slice(1).replace(/\0+$/, ""));
}
