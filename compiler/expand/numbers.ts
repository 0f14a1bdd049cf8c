// Macros for 128-bit literals, irrational constants and polynomials.
import { assign, block } from "../lower/rewriting.js";
import { call, callBase, expr, libraryName, literal, type Node, symbol } from "../syntax/ast.js";
import { type Macro, type MacroTable, misuse, unary } from "./macro.js";

const INTEGER_TEXT = /^([+-]?)(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;

// int128"5"  =>  from_halves(Int128, 0x0, 0x5)
// Any other text goes to `parse`, which reports what is wrong with it.
function wideLiteral(type: string, wrap: (bits: number, value: bigint) => bigint): Macro {
  return unary((text, { span }) => {
    const parts = text.kind === "literal" ? INTEGER_TEXT.exec(text.value.replaceAll("_", "")) : null;
    const value = parts ? BigInt(parts[2]) * (parts[1] === "-" ? -1n : 1n) : undefined;
    if (value === undefined || wrap(128, value) !== value)
      return callBase("parse", [libraryName(type, span), text], span);
    const word = (bits: bigint): Node => literal("UInt64", String(BigInt.asUintN(64, bits)), span);
    return callBase("from_halves", [libraryName(type, span), word(value >> 64n), word(value)], span);
  });
}

export const numberMacros: MacroTable = {
  "@int128_str": wideLiteral("Int128", BigInt.asIntN),
  "@uint128_str": wideLiteral("UInt128", BigInt.asUintN),

  // @irrational τ 6.28 2big(π)  =>  const τ = Irrational{:τ}(), with its two values as methods
  "@irrational": (invocation) => {
    const { args, span } = invocation;
    const [constant] = args;
    if (constant?.kind !== "name" || args.length < 2)
      throw misuse(invocation, "a name, an optional Float64 and a BigFloat");
    const exact = args[args.length - 1];
    const type = expr("curly", [libraryName("Irrational", span), symbol(constant.name, span)], span);
    const method = (callee: string, value: Node): Node =>
      assign(callBase(callee, [expr("::", [type], span)], span), value);
    return block(
      expr("const", [assign(constant, call(type, [], span))], span),
      method("estimate_constant", exact),
      method("Float64", args.length > 2 ? args[1] : callBase("Float64", [exact], span)),
      callBase("check_irrational", [constant], span),
    );
  },

  // @evalpoly(x, a, b)  =>  evalpoly(x, (a, b))
  "@evalpoly": (invocation) => {
    const { args, span } = invocation;
    if (args.length < 2) throw misuse(invocation, "a value and its coefficients");
    return callBase("evalpoly", [args[0], expr("tuple", args.slice(1), span)], span);
  },
};
