import { isRightAssociative, Precedence, precedenceOf, undotted } from "../../runtime/operators.js";
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { call, expr, isExpr, isSignature, literal, type Node, name } from "./ast.js";

export const JUXTAPOSITION = "juxtaposition";

export type Token =
  | { readonly kind: "operand"; readonly node: Node; readonly span: Span; readonly isNumeral?: boolean }
  | {
      readonly kind: "prefix" | "infix" | "splat";
      readonly text: string;
      readonly span: Span;
      readonly endsLine?: boolean;
    };

/** Folds a flat list of operands and operators into a tree. */
export function foldOperators(tokens: readonly Token[]): Node {
  return tokens.length === 1 && tokens[0].kind === "operand" ? tokens[0].node : new Folder(tokens).all();
}

function cover(first: Span, final: Span): Span {
  const length = first.line === final.line ? final.column + final.length - first.column : Number.MAX_SAFE_INTEGER;
  return { ...first, length };
}

/** An operand's span together with the parentheses around it. */
const extents = new WeakMap<Node, Span>();
const extentOf = (node: Node): Span => extents.get(node) ?? node.span;

const joined = (head: string, args: readonly Node[], first: Node = args[0]): Node =>
  expr(head, args, cover(extentOf(first), extentOf(args[args.length - 1])));

const asBlock = (node: Node): Node => (isExpr(node, "block") ? node : expr("block", [node], node.span));

/** These have a head of their own; every other operator is a call. */
const syntactic = new Set(["&&", "||", ".&&", ".||", "<:", ">:", "-->"]);

class Folder {
  private position = 0;
  /** Between `?` and its `:`, a colon ends the expression instead of making a range. */
  private inTernary = false;

  constructor(private readonly tokens: readonly Token[]) {}

  all(): Node {
    const node = this.assignment(true);
    const extra = this.tokens[this.position];
    if (extra && extra.kind !== "operand")
      throw new CompileError(`syntax: \`${extra.text}\` cannot stand here`, extra.span);
    return node;
  }

  private peek(): string {
    const token = this.tokens[this.position];
    return token?.kind === "infix" ? token.text : "";
  }

  private take(): Node & { kind: "name" } {
    const token = this.tokens[this.position++];
    if (token.kind === "operand") throw new Error("expected an operator");
    return name(token.text, token.span);
  }

  private accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.position++;
    return true;
  }

  // a, b = b, a  =>  (= (tuple a b) (tuple b a))
  private assignment(commas: boolean): Node {
    const left = commas ? this.commaList() : this.binary(Precedence.pair);
    if (precedenceOf(this.peek()) !== Precedence.assignment) return left;
    const operator = this.take();
    const right = this.assignment(commas);
    if (undotted(operator.name) === "~") return joined("call", [operator, left, right], left);
    return joined(operator.name, [left, operator.name === "=" && isSignature(left) ? asBlock(right) : right]);
  }

  private commaList(): Node {
    const items = [this.binary(Precedence.pair)];
    if (this.peek() !== ",") return items[0];
    // A comma may come last before `=`, as in `x, = pair`.
    while (this.accept(",") && precedenceOf(this.peek()) !== Precedence.assignment) {
      items.push(this.binary(Precedence.pair));
    }
    return joined("tuple", items);
  }

  private binary(minimum: number): Node {
    let left = this.whereChain();
    for (;;) {
      if (this.tokens[this.position]?.kind === "splat" && minimum <= Precedence.range) {
        left = expr("...", [left], cover(left.span, this.take().span));
        continue;
      }
      const text = this.peek();
      const level = precedenceOf(text);
      if (level < minimum || (text === ":" && this.inTernary)) return left;
      if (level === Precedence.conditional) left = this.conditional(left);
      else if (level === Precedence.comparison) left = this.comparison(left);
      else left = this.operation(left, level);
    }
  }

  // a + b + c  =>  (call + a b c), and a:s:b  =>  (call : a s b)
  private operation(left: Node, level: number): Node {
    const token = this.tokens[this.position];
    if (token.kind === "infix" && token.endsLine)
      throw new CompileError("syntax: a range cannot break after its `:`", token.span);
    const operator = this.take();
    const operands = [left, this.binary(isRightAssociative(level) ? level : level + 1)];
    if (["+", "*", "++"].includes(operator.name)) {
      while (this.accept(operator.name)) operands.push(this.binary(level + 1));
    } else if (operator.name === ":" && this.accept(":")) operands.push(this.binary(level + 1));
    if (syntactic.has(operator.name)) return joined(operator.name, operands);
    return joined("call", [operator, ...operands], left);
  }

  // a < b <= c  =>  (comparison a < b <= c)
  private comparison(left: Node): Node {
    const parts = [left];
    while (precedenceOf(this.peek()) === Precedence.comparison) {
      parts.push(this.take(), this.binary(Precedence.comparison + 1));
    }
    if (parts.length > 3) return joined("comparison", parts);
    const [, operator, right] = parts;
    if (operator.kind === "name" && syntactic.has(operator.name)) return joined(operator.name, [left, right]);
    return joined("call", [operator, left, right], left);
  }

  private conditional(condition: Node): Node {
    const question = this.take();
    const outer = this.inTernary;
    this.inTernary = true;
    const whenTrue = this.assignment(false);
    this.inTernary = outer;
    if (!this.accept(":"))
      throw new CompileError("syntax: this `?` has no matching `:`", question.span, ["write `condition ? a : b`"]);
    return joined("if", [condition, whenTrue, this.assignment(false)]);
  }

  // A where {T, S}  =>  (where A T S)
  private whereChain(): Node {
    let body = this.juxtaposed();
    while (this.accept("where")) {
      const parts = [this.juxtaposed()];
      while (this.peek() === "<:" || this.peek() === ">:") parts.push(this.take(), this.juxtaposed());
      const [first, operator, bound] = parts;
      let variables = isExpr(first, "braces") ? first.args : [first];
      if (parts.length > 3) variables = [joined("comparison", parts)];
      else if (operator?.kind === "name") variables = [joined(operator.name, [first, bound])];
      body = joined("where", [body, ...variables]);
    }
    return body;
  }

  // 2x^2  =>  2 * (x^2), and 1/2x  =>  1 / (2 * x)
  private juxtaposed(): Node {
    const factors = [this.unary()];
    while (this.accept(JUXTAPOSITION)) factors.push(this.unary());
    return factors.length === 1 ? factors[0] : joined("call", [name("*", factors[0].span), ...factors], factors[0]);
  }

  // -x^2  =>  -(x^2), and -2 is one literal unless a power follows
  private unary(): Node {
    if (this.tokens[this.position].kind !== "prefix") return this.power();
    const operator = this.take();
    if (operator.name === "::") return this.declarations(joined("::", [this.operand()], operator));
    if (operator.name === "<:" || operator.name === ">:") return joined(operator.name, [this.whereChain()], operator);
    const token = this.tokens[this.position];
    const operand = this.unary();
    const span = cover(operator.span, extentOf(operand));
    if (operator.name === "-" && token.kind === "operand" && token.isNumeral && token.node === operand) {
      const negative = negated(operand, span);
      if (negative) return negative;
    }
    return operator.name === "&" ? expr("&", [operand], span) : call(operator, [operand], span);
  }

  private power(): Node {
    const base = this.declarations(this.operand());
    if (precedenceOf(this.peek()) !== Precedence.power) return base;
    return joined("call", [this.take(), base, this.juxtaposed()], base);
  }

  // x::T -> body takes little on its left and everything on its right.
  private declarations(first: Node): Node {
    let left = first;
    while (this.accept("::")) left = joined("::", [left, this.operand()]);
    return this.accept("->") ? joined("->", [left, asBlock(this.assignment(false))]) : left;
  }

  private operand(): Node {
    const token = this.tokens[this.position++];
    if (token.kind !== "operand") throw new CompileError(`syntax: \`${token.text}\` cannot stand here`, token.span);
    extents.set(token.node, token.span);
    return token.node;
  }
}

function negated(numeral: Node, span: Span): Node | undefined {
  if (numeral.kind === "literal") {
    return numeral.type.startsWith("UInt") ? undefined : literal(numeral.type, `-${numeral.value}`, span);
  }
  // The least Int64 is the one negative literal whose magnitude needs a wider type.
  const digits = isExpr(numeral, "macrocall") ? numeral.args[1] : undefined;
  const isLeast = digits?.kind === "literal" && digits.value === String(2n ** 63n);
  return isLeast ? literal("Int64", `-${digits.value}`, span) : undefined;
}
