// Source files as editors save them. What a file marks is decoded; what it leaves open is refused, not guessed.

/** The bytes are not text in an encoding that they identify. */
export class EncodingError extends Error {}

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean =>
  mark.every((byte, index) => bytes[index] === byte);

/** Without a byte-order mark, UTF-16 shows itself by the zero half of each ASCII character. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return "utf-32";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 512);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > head.length / 4 && even * 8 < odd) return "utf-16le";
  return even > head.length / 4 && odd * 8 < even ? "utf-16be" : "utf-8";
}

function decodeUtf32(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const character = (_: unknown, index: number) =>
    String.fromCodePoint(view.getUint32(4 * index + 4, bytes[0] === 0xff));
  return Array.from({ length: Math.ceil(bytes.length / 4) - 1 }, character).join("");
}

/** The first line that is not UTF-8, and the first byte in it that is wrong. */
function firstInvalid(bytes: Uint8Array): { line: number; byte: number } {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [line, start] = [1, 0];
  try {
    for (const [index, byte] of bytes.entries()) {
      if (decoder.decode(Uint8Array.of(byte), { stream: true })) start = index + 1;
      if (byte === 10 || (byte === 13 && bytes[index + 1] !== 10)) line++;
    }
  } catch {
    // `start` is where the character that failed began.
  }
  return { line, byte: bytes[start] };
}

export function decodeSource(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8" && bytes.subarray(0, 512).includes(0))
    throw new EncodingError("it is a binary file, not Julia source");
  try {
    return encoding === "utf-32" ? decodeUtf32(bytes) : new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8")
      throw new EncodingError(`it starts as ${encoding.toUpperCase()} text, but is damaged; save it as UTF-8`);
    const { line, byte } = firstInvalid(bytes);
    throw new EncodingError(
      `line ${line} is not UTF-8 (it has the byte 0x${byte.toString(16)}). The file is probably in a legacy code page such as Windows-1252; save it as UTF-8`,
    );
  }
}
