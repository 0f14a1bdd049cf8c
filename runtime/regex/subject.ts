// UTF-8 as a JavaScript string, with the way back from its positions to byte offsets.
import { INVALID_BYTE, pointOfByte } from "./characters.js";

export interface Subject {
  readonly text: string;
  /** The byte offset of each position in `text`, and of its end. Text that is all ASCII needs none. */
  readonly offsets?: Int32Array;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const LEAST_POINTS = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of a valid sequence of `size` bytes at `start`, or else -1. */
function pointAt(bytes: Uint8Array, start: number, size: number): number {
  if (size < 2 || size > 4) return -1;
  let point = bytes[start] & (0x7f >> size);
  for (let at = start + 1; at < start + size; at++) {
    if (bytes[at] >> 6 !== 2) return -1;
    point = (point << 6) | (bytes[at] & 0x3f);
  }
  return point < LEAST_POINTS[size] || point > 0x10ffff || point >> 11 === 0x1b ? -1 : point;
}

export function decodeSubject(bytes: Uint8Array, isBytewise: boolean): Subject {
  const plain = decoder.decode(bytes);
  const isValid = !plain.includes("\ufffd");
  if (isValid && plain.length === bytes.length) return { text: plain };
  const offsets = new Int32Array(bytes.length + 1);
  const pieces: string[] = [];
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const size = Math.clz32(~bytes[at] << 24);
    const isSingle = size === 0 || isBytewise;
    const point = isSingle ? pointOfByte(bytes[at]) : pointAt(bytes, at, size);
    if (isBytewise || !isValid) pieces.push(point < 0 ? INVALID_BYTE : String.fromCodePoint(point));
    offsets[count++] = at;
    if (point > 0xffff) offsets[count++] = at;
    at += isSingle || point < 0 ? 1 : size;
  }
  offsets[count] = bytes.length;
  return { text: pieces.length > 0 ? pieces.join("") : plain, offsets: offsets.subarray(0, count + 1) };
}

/** The first position at or after a byte offset. */
export function positionOf({ offsets }: Subject, offset: number): number {
  if (!offsets) return offset;
  let [low, high] = [0, offsets.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
