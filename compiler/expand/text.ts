// String literals with a prefix, and Printf.
import { parseRegex, RegexError } from "../../runtime/regex/parse.js";
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { fromByteString, packChar } from "../support/bytes.js";
import { call, callBase, expr, integer, isExpr, libraryName, literal, type Node } from "../syntax/ast.js";
import { decodeEscapes } from "../syntax/literals.js";
import { parse } from "../syntax/parse.js";
import { type MacroCall, type MacroTable, misuse } from "./macro.js";

const REGEX_FLAGS = "imsxa";
const PRINTF_FLAGS = "-+ 0#";

/** The function in Printf for each conversion letter. */
const conversions: readonly (readonly [letters: string, name: string])[] = [
  ["diu", "format_decimal"],
  ["oxX", "format_radix"],
  ["fF", "format_fixed"],
  ["eEgGaA", "format_scientific"],
  ["cC", "format_char"],
  ["sS", "format_text"],
];

/** The bytes of a string literal. */
const bytesIn = (node: Node | undefined): string | undefined =>
  node?.kind === "literal" && node.type === "String" ? node.value : undefined;

function textOf(invocation: MacroCall): string {
  const bytes = bytesIn(invocation.args[0]);
  if (bytes === undefined) throw misuse(invocation, "a string literal");
  return fromByteString(bytes);
}

/** Each letter that is present sets the bit of its place in `letters`. */
const flagBits = (letters: string, present: string): number =>
  [...letters].reduce((bits, letter, place) => bits | (Number(present.includes(letter)) << place), 0);

// The pattern is read here only so that a mistake is reported before the program runs, as Julia reports it.
function regexLiteral(invocation: MacroCall): Node {
  const { args, span } = invocation;
  const flags = bytesIn(args[1]) ?? "";
  const unknown = [...flags].find((flag) => !REGEX_FLAGS.includes(flag));
  if (unknown) throw new CompileError(`unknown regex flag: ${unknown}`, span);
  try {
    parseRegex(textOf(invocation), flags);
  } catch (error) {
    throw error instanceof RegexError ? new CompileError(error.message, span) : error;
  }
  return callBase("compile_regex", [args[0], literal("UInt32", String(flagBits(REGEX_FLAGS, flags)), span)], span);
}

const relocated = (node: Node, span: Span): Node =>
  node.kind === "expr"
    ? expr(
        node.head,
        node.args.map((part) => relocated(part, span)),
        span,
      )
    : { ...node, span };

// lazy"a $b"  =>  LazyString("a ", b)
function lazyLiteral(invocation: MacroCall): Node {
  const { span } = invocation;
  const pieces = textOf(invocation).match(/\\.|\$\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|./gs) ?? [];
  const quoted = pieces.map((piece) => (piece === '"' ? '\\"' : piece)).join("");
  const text = relocated(parse(`"${quoted}"`, span.file)[0].node, span);
  return callBase("LazyString", isExpr(text, "string") ? text.args : [text], span);
}

const callPrintf = (name: string, args: readonly Node[], span: Span): Node =>
  call(libraryName(name, span, "Printf"), args, span);

// "%5.1f m", x  =>  concatenate(format_fixed(Spec('f', 0, 5, 1), x), " m")
// A program then contains only the conversions that it uses.
function formatted(invocation: MacroCall, [format, ...values]: readonly Node[]): Node {
  const { span } = invocation;
  const bytes = bytesIn(format);
  if (bytes === undefined) throw misuse(invocation, "a format that is a string literal without `$`");
  let used = 0;
  const nextValue = (): Node => values[used++];
  const size = (text: string): Node => (text === "*" ? nextValue() : integer(Number(text), span));
  const tokens = bytes.matchAll(/((?:[^%]|%%)+)|%([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?[hlLqjzt]*(.?)/gs);
  const pieces = Array.from(tokens, ([whole, plain, flags, width, precision = "-1", letter]): Node => {
    if (plain) return literal("String", plain.replaceAll("%%", "%"), span);
    const conversion = letter && conversions.find(([letters]) => letters.includes(letter))?.[1];
    if (!conversion)
      throw new CompileError(`\`${whole}\` is not a format specifier`, span, ["write `%%` for a percent sign"]);
    const kind = literal("Char", String(packChar(letter)), span);
    const spec = callPrintf(
      "Spec",
      [kind, integer(flagBits(PRINTF_FLAGS, flags), span), size(width), size(precision)],
      span,
    );
    return callPrintf(conversion, [spec, nextValue()], span);
  });
  // Splatted values are counted at run time, and a wrong count is an exception there.
  if (used !== values.length || values.some((value) => isExpr(value, "...")))
    return callPrintf("format", [callPrintf("Format", [format], span), ...values], span);
  return isExpr(pieces[0], "call") && pieces.length === 1 ? pieces[0] : callBase("concatenate", pieces, span);
}

function unescapedLiteral(invocation: MacroCall): Node {
  return literal("String", decodeEscapes(textOf(invocation), invocation.span), invocation.span);
}

export const textMacros: MacroTable = {
  "@r_str": regexLiteral,
  "@lazy_str": lazyLiteral,
  "@html_str": ({ args, span }) => callBase("HTML", args, span),
  "@text_str": ({ args, span }) => callBase("Text", args, span),
  "@s_str": ({ args, span }) => callBase("SubstitutionString", args, span),
  "@b_str": (invocation) => callBase("codeunits", [unescapedLiteral(invocation)], invocation.span),
  "@format_str": (invocation) => callPrintf("Format", [unescapedLiteral(invocation)], invocation.span),

  "@sprintf": (invocation) => formatted(invocation, invocation.args),
  "@printf": (invocation) => {
    const { args, span } = invocation;
    const stream = args.length > 1 && bytesIn(args[0]) === undefined ? [args[0]] : [];
    return callBase("print", [...stream, formatted(invocation, args.slice(stream.length))], span);
  },
};
