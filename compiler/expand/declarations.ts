// Macros that declare types, and those that stand for a plain call or a short piece of control flow.

import { splitArguments } from "../lower/keywords.js";
import { assign, block, sequence } from "../lower/rewriting.js";
import { readClause } from "../lower/type-expressions.js";
import {
  boolean,
  call,
  callBase,
  callIntrinsic,
  expr,
  integer,
  isExpr,
  isSignature,
  libraryName,
  type Name,
  type Node,
  name,
  nothing,
  string,
  symbol,
} from "../syntax/ast.js";
import { type Macro, type MacroCall, type MacroTable, misuse, unary } from "./macro.js";

const statementsOf = (node: Node): readonly Node[] =>
  isExpr(node, "block") ? node.args.flatMap(statementsOf) : [node];

// @enum Suit::UInt8 club heart=4  =>
//   struct Suit <: Enum{UInt8}; value::UInt8; Suit(x::Integer) = member_with_value(Suit, x); end
//   const club = new(Suit, 0 + 0); const heart = new(Suit, 4 + 0); and the methods that list them
function declareEnum(invocation: MacroCall): Node {
  const {
    args: [header, ...written],
    span,
    names,
  } = invocation;
  const [type, base = libraryName("Int32", span)] = isExpr(header, "::") ? header.args : [header];
  const entries = written.flatMap(statementsOf).filter((entry) => entry.kind !== "literal");
  if (type?.kind !== "name" || entries.length === 0) throw misuse(invocation, "a type name and at least one member");
  const inEnums = (text: string): Name => libraryName(text, span, "Base.Enums");

  let [anchor, steps]: [Node, number] = [integer(0, span), 0];
  const members = entries.map((entry): { member: Name; value: Node } => {
    const [member, given] = isExpr(entry, "=", "kw") ? entry.args : [entry];
    if (member.kind !== "name") throw misuse(invocation, "members of the form `name` or `name = value`");
    if (given) [anchor, steps] = [given, 0];
    return { member, value: steps++ === 0 ? anchor : callBase("+", [anchor, integer(steps - 1, span)], span) };
  });

  const number = names.fresh("value", span);
  const construct = assign(
    call(type, [expr("::", [number, libraryName("Integer", span)], span)], span),
    call(inEnums("member_with_value"), [type, number], span),
  );
  const fields = block(expr("::", [name("value", span), base], span), construct);
  const supertype = expr("curly", [libraryName("Enum", span), base], span);
  const listing = (callee: Name, items: readonly Node[]): Node =>
    assign(
      call(callee, [expr("::", [expr("curly", [libraryName("Type", span), type], span)], span)], span),
      expr("tuple", items, span),
    );
  return sequence(
    [
      expr("struct", [boolean(false, span), expr("<:", [type, supertype], span), fields], span),
      ...members.map(({ member, value }) =>
        expr("const", [assign(member, callIntrinsic("new_struct", [type, value], span))], span),
      ),
      listing(
        libraryName("instances", span),
        members.map(({ member }) => member),
      ),
      listing(
        inEnums("member_names"),
        members.map(({ member }) => symbol(member.name, span)),
      ),
    ],
    entries.some((entry) => entry.kind === "expr") ? call(inEnums("check_members"), [type], span) : nothing(span),
  );
}

// @kwdef struct P{T}; x::T = 1; y; end  =>
//   struct P{T}; x::T; y; end;  P(; x = 1, y) = P(x, y);  P{T}(; x = 1, y) where T = P{T}(x, y)
function declareWithKeywords(written: Node, invocation: MacroCall): Node {
  const declaration = invocation.expand(written);
  if (!isExpr(declaration, "struct")) throw misuse(invocation, "a struct");
  const {
    args: [mutability, header, body],
    span,
  } = declaration;
  const [fields, keywords]: [Node[], Node[]] = [[], []];

  function withoutDefault(member: Node): Node {
    if (isExpr(member, "const")) return expr("const", [withoutDefault(member.args[0])], member.span);
    const [field, initial] = isExpr(member, "=") && !isSignature(member.args[0]) ? member.args : [member];
    const bare = isExpr(field, "::") ? field.args[0] : field;
    if (bare.kind !== "name") return member;
    fields.push(bare);
    keywords.push(initial ? expr("kw", [bare, initial], member.span) : bare);
    return field;
  }

  const plain = expr("struct", [mutability, header, expr("block", statementsOf(body).map(withoutDefault), span)], span);
  const title = isExpr(header, "<:") ? header.args[0] : header;
  const [type, ...variables] = isExpr(title, "curly") ? title.args : [title];
  const define = (callee: Node, clauses: readonly Node[]): Node =>
    assign(
      expr("where", [call(callee, [expr("parameters", keywords, span)], span), ...clauses], span),
      call(callee, fields, span),
    );
  const applied = expr("curly", [type, ...variables.map((variable) => readClause(variable).name)], span);
  const constructors = [define(type, []), ...(variables.length > 0 ? [define(applied, variables)] : [])];
  return sequence([plain, ...(fields.length > 0 ? constructors : [])], type);
}

// @something a b  =>  (t = a) === nothing ? ((t = b) === nothing ? something(nothing) : something(t)) : something(t)
function firstPresent(absent: string, unwrap: string): Macro {
  return ({ args, span, names }) =>
    args.reduceRight(
      (otherwise, candidate) => {
        const held = names.fresh("candidate", span);
        const isAbsent = callIntrinsic("===", [held, libraryName(absent, span)], span);
        return expr(
          "let",
          [assign(held, candidate), expr("if", [isAbsent, otherwise, callBase(unwrap, [held], span)], span)],
          span,
        );
      },
      callBase(unwrap, [libraryName(absent, span)], span),
    );
}

// a.x  =>  modifyproperty!(a, :x, ...), and m[i]  =>  modifyindex!(m, i, ...)
function updateOf(callee: string, place: Node | undefined, rest: readonly Node[], invocation: MacroCall): Node {
  if (!isExpr(place, ".", "ref")) throw misuse(invocation, "a field such as `a.x` or an element such as `m[i]`");
  const name = place.head === "ref" ? callee.replace("property", "index") : callee;
  return callBase(name, [...place.args, ...rest], invocation.span);
}

const withoutOrders = (args: readonly Node[]): readonly Node[] =>
  args.slice(args.findIndex((argument) => argument.kind !== "literal"));

// With one thread, `@atomic a.x += 1` and a field declared `@atomic x` need nothing added.
// @atomic max(a.x, 1), @atomic a.x max 1  =>  modifyproperty!(a, :x, max, 1)
function atomic(invocation: MacroCall): Node {
  const args = withoutOrders(invocation.args);
  if (args.length === 1 && !isExpr(args[0], "call")) return args[0];
  const [op, place, value] = isExpr(args[0], "call") ? args[0].args : [args[1], args[0], args[2]];
  if (!value) throw misuse(invocation, "a field, an operator and a value");
  return updateOf("modifyproperty!", place, [op, value], invocation);
}

function atomicAssignment(callee: string): Macro {
  return (invocation) => {
    const [assignment] = withoutOrders(invocation.args);
    if (!isExpr(assignment, "=")) throw misuse(invocation, "an assignment");
    const [place, value] = assignment.args;
    return updateOf(callee, place, [value], invocation);
  };
}

export const declarationMacros: MacroTable = {
  "@enum": declareEnum,
  "@kwdef": unary(declareWithKeywords),
  "@something": firstPresent("nothing", "something"),
  "@coalesce": firstPresent("missing", "identity"),
  "@invokelatest": unary((target) => target),

  "@atomic": atomic,
  "@atomicswap": atomicAssignment("swapproperty!"),
  "@atomiconce": atomicAssignment("setpropertyonce!"),
  "@atomicreplace": (invocation) => {
    const { span } = invocation;
    const [place, change] = withoutOrders(invocation.args);
    if (!change) throw misuse(invocation, "a field and `expected => desired`");
    return updateOf("replaceproperty!", place, [expr("...", [change], span)], invocation);
  },

  // @lock l body  =>  t = l; lock(t); try body finally unlock(t) end
  "@lock": (invocation) => {
    const { args, span, names } = invocation;
    if (args.length !== 2) throw misuse(invocation, "a lock and an expression");
    const [held, absent] = [names.fresh("lock", span), boolean(false, span)];
    const guarded = expr("try", [block(args[1]), absent, absent, block(callBase("unlock", [held], span))], span);
    return block(assign(held, args[0]), callBase("lock", [held], span), guarded);
  },

  // @invoke f(a::T, b)  =>  invoke(f, Tuple{T, Typeof(b)}, a, b)
  "@invoke": unary((target, invocation) => {
    if (!isExpr(target, "call")) throw misuse(invocation, "a call");
    const { span, names } = invocation;
    const [callee, ...args] = target.args;
    const [positional, keywords] = splitArguments(args);
    const held = positional.map(() => names.fresh("argument", span));
    const parts = positional.map((argument, index): readonly Node[] =>
      isExpr(argument, "::") ? argument.args : [argument, callIntrinsic("Typeof", [held[index]], span)],
    );
    const types = expr("curly", [libraryName("Tuple", span), ...parts.map(([, type]) => type)], span);
    return sequence(
      parts.map(([value], index) => assign(held[index], value)),
      callBase("invoke", [expr("parameters", keywords, span), callee, types, ...held], span),
    );
  }),

  // @deprecate old(x) new(x)  =>  old(x) = new(x). Julia prints no warning unless it is asked to.
  "@deprecate": (invocation) => {
    const {
      args: [old, replacement],
      span,
      names,
    } = invocation;
    if (!replacement) throw misuse(invocation, "an old and a new form");
    if (old.kind !== "name") return assign(old, replacement);
    const forwarded = [expr("...", [names.fresh("args", span)], span)];
    return assign(call(old, forwarded, span), call(replacement, forwarded, span));
  },

  "@v_str": unary((text, invocation) => {
    const { span } = invocation;
    const labels = String.raw`(?:[0-9a-z-]+(?:\.[0-9a-z-]+)*)?`;
    const pattern = new RegExp(String.raw`^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(-${labels})?(\+${labels})?$`, "i");
    const parts = text.kind === "literal" && pattern.exec(text.value);
    if (!parts) throw misuse(invocation, "a version such as 1.2.3");
    const numbers = parts.slice(1, 4).map((part) => integer(Number(part ?? 0), span));
    return callBase("version_number", [...numbers, ...parts.slice(4).map((part) => string(part ?? "", span))], span);
  }),
};
