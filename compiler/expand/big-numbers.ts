import { fromByteString } from "../support/bytes.js";
import { callBase, literal, string } from "../syntax/ast.js";
import { type MacroTable, misuse, unary } from "./macro.js";

const INTEGER = /^[+-]?(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;
const FLOAT = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[+-]?\d+)?|inf(inity)?|nan)$/;

export const bigNumberMacros: MacroTable = {
  // big"12"  =>  BigInt(12);  big"0.1"  =>  big_float_literal("0.1")
  // As in Julia, text that is no number is an error only when it is reached.
  "@big_str": unary((argument, invocation) => {
    const { span } = invocation;
    if (argument.kind !== "literal" || argument.type !== "String") throw misuse(invocation, "a string literal");
    const written = fromByteString(argument.value);
    const text = written.trim().replace(/(?<=[\da-fA-F])_(?=[\da-fA-F])/g, "");
    if (/^-?\d{1,18}$/.test(text)) return callBase("BigInt", [literal("Int64", String(BigInt(text)), span)], span);
    if (INTEGER.test(text)) return callBase("big_integer_literal", [string(text, span)], span);
    if (FLOAT.test(text.toLowerCase())) return callBase("big_float_literal", [string(text.toLowerCase(), span)], span);
    return callBase("throw_invalid", [string(`invalid number format ${written} for BigInt or BigFloat`, span)], span);
  }),
};
