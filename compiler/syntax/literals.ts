import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { encodeCodePoint, packChar, toByteString } from "../support/bytes.js";
import { expr, type IntegerType, literal, type Node, name, string } from "./ast.js";

/** As in Julia, an integer too wide for 64 bits is a call of a string macro. */
function wideInteger(macro: string, text: string, span: Span): Node {
  return expr("macrocall", [name(macro, span), string(text, span)], span);
}

export function numberLiteral(source: string, span: Span): Node {
  const text = source.replaceAll("_", "");
  if (/^0x.*p/.test(text)) return literal("Float64", String(hexadecimalFloat(text)), span);
  if (/^0[xob]/.test(text)) return unsignedLiteral(text, span);
  if (/^\d+$/.test(text)) {
    const value = BigInt(text);
    if (value < 2n ** 63n) return literal("Int64", String(value), span);
    return wideInteger(value < 2n ** 127n ? "@int128_str" : "@big_str", text, span);
  }
  const isSingle = text.includes("f");
  const value = Number(text.replace("f", "e"));
  if (!Number.isFinite(isSingle ? Math.fround(value) : value)) {
    throw new CompileError("this number is too large for its floating-point type", span);
  }
  return literal(isSingle ? "Float32" : "Float64", String(value), span);
}

function hexadecimalFloat(text: string): number {
  const [whole, fraction = ""] = text.slice(2, text.indexOf("p")).split(".");
  const exponent = Number(text.slice(text.indexOf("p") + 1));
  return (Number(BigInt(`0x${whole}${fraction}`)) / 16 ** fraction.length) * 2 ** exponent;
}

// The number of digits, leading zeros included, picks the type: 0x0f is a UInt8 and 0x00f a UInt16.
function unsignedLiteral(text: string, span: Span): Node {
  if (!/^0(x[\da-fA-F]+|o[0-7]+|b[01]+)$/.test(text)) throw new CompileError(`\`${text}\` is not a number`, span);
  const value = BigInt(text);
  const bitsPerDigit = text[1] === "x" ? 4 : text[1] === "o" ? 3 : 1;
  const bits = Math.max((text.length - 3) * bitsPerDigit + 1, value.toString(2).length);
  const width = [8, 16, 32, 64].find((candidate) => bits <= candidate);
  if (width) return literal(`UInt${width}` as IntegerType, String(value), span);
  return wideInteger(bits <= 128 ? "@uint128_str" : "@big_str", text, span);
}

const simpleEscapes: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  v: "\v",
  "\\": "\\",
  '"': '"',
  "'": "'",
  $: "$",
  "`": "`",
};

/** Source text with backslash escapes, as a byte string. */
export function decodeEscapes(text: string, span: Span): string {
  const pattern = /\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|\n[ \t]*|[\s\S])/g;
  return toByteString(text).replace(pattern, (whole, body: string) => {
    if (body[0] === "\n") return "";
    if (/^[0-7]/.test(body) && Number.parseInt(body, 8) < 256) return String.fromCharCode(Number.parseInt(body, 8));
    const code = Number.parseInt(body.slice(1), 16);
    if (body[0] === "x" && code >= 0) return String.fromCharCode(code);
    if (/^[uU]/.test(body) && code <= 0x10ffff) return encodeCodePoint(code);
    if (body in simpleEscapes) return simpleEscapes[body];
    throw new CompileError(`\`${whole}\` is not an escape sequence`, span, ["write `\\\\` for a backslash"]);
  });
}

export function characterLiteral(source: string, span: Span): Node {
  const bytes = decodeEscapes(source.slice(1, -1), span);
  if (!/^([\s\S]|[\xc0-\xf7][\x80-\xbf]{1,3})$/.test(bytes)) {
    const text = source.slice(1, -1).replaceAll('"', '\\"');
    throw new CompileError("syntax: single quotes hold exactly one character", span, [
      `a string takes double quotes: "${text}"`,
    ]);
  }
  return literal("Char", String(packChar(bytes)), span);
}

/** Removes a triple-quoted string's first newline and common indentation. `pieces` lie between interpolations. */
export function dedent(pieces: readonly string[]): string[] {
  let common: string | undefined;
  for (const piece of pieces) {
    for (const [, indent] of piece.matchAll(/\n([ \t]*)(?![ \t\n])/g)) {
      common ??= indent;
      while (!indent.startsWith(common)) common = common.slice(0, -1);
    }
  }
  const stripped = pieces.map((piece) => piece.replaceAll(`\n${common ?? ""}`, "\n"));
  stripped[0] = stripped[0].replace(/^\n/, "");
  return stripped;
}

/** The text that a string macro receives: only a run of backslashes before a quote is an escape. */
export function rawText(source: string): string {
  const quote = source[0];
  const isTriple = source.length >= 6 && source.startsWith(quote.repeat(3));
  const body = isTriple ? dedent([source.slice(3, -3)])[0] : source.slice(1, -1);
  return body.replace(new RegExp(`\\\\+(?=${quote}|$)`, "g"), (run) => run.slice(0, run.length >> 1));
}
