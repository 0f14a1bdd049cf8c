import type { Span } from "../diagnostics/diagnostic.js";
import { toByteString } from "../support/bytes.js";

/** The tree has the shape and the heads of Julia's own `Expr`, so that macros see what they expect. */
export type Node = Name | Literal | Expr;

export interface Name {
  readonly kind: "name";
  readonly name: string;
  /** Set on names that the compiler writes: the global of this library module, whatever the user has in scope. */
  readonly from?: string;
  readonly span: Span;
}

export type IntegerType = `${"Int" | "UInt"}${8 | 16 | 32 | 64}`;
export type LiteralType = IntegerType | "Float32" | "Float64" | "Bool" | "Char" | "String" | "Symbol" | "Nothing";

/** Numbers are decimal text, a `Char` is the text of its 32 bits, and a `String` is a byte string. */
export interface LiteralValue {
  readonly type: LiteralType;
  readonly value: string;
}

export interface Literal extends LiteralValue {
  readonly kind: "literal";
  readonly span: Span;
}

export interface Expr {
  readonly kind: "expr";
  readonly head: string;
  readonly args: readonly Node[];
  readonly span: Span;
}

export const expr = (head: string, args: readonly Node[], span: Span): Expr => ({ kind: "expr", head, args, span });
export const name = (text: string, span: Span): Name => ({ kind: "name", name: text, span });
export const libraryName = (text: string, span: Span, from = "Base"): Name => ({
  kind: "name",
  name: text,
  from,
  span,
});

export function literal(type: LiteralType, value: string, span: Span): Literal {
  return { kind: "literal", type, value, span };
}

export const integer = (value: number, span: Span): Literal => literal("Int64", String(value), span);
export const boolean = (value: boolean, span: Span): Literal => literal("Bool", String(value), span);
export const string = (text: string, span: Span): Literal => literal("String", toByteString(text), span);
export const symbol = (text: string, span: Span): Literal => literal("Symbol", text, span);
export const nothing = (span: Span): Literal => literal("Nothing", "nothing", span);

export const call = (callee: Node, args: readonly Node[], span: Span): Expr => expr("call", [callee, ...args], span);

export function callBase(callee: string, args: readonly Node[], span: Span): Expr {
  return call(libraryName(callee, span), args, span);
}

export function callIntrinsic(callee: string, args: readonly Node[], span: Span): Expr {
  return call(libraryName(callee, span, "Core"), args, span);
}

export function isExpr<Head extends string>(node: Node | undefined, ...heads: Head[]): node is Expr & { head: Head } {
  return node?.kind === "expr" && (heads as string[]).includes(node.head);
}

export function isName<Text extends string>(node: Node | undefined, text: Text): node is Name & { name: Text } {
  return node?.kind === "name" && node.name === text;
}

export function mapArgs(node: Node, transform: (argument: Node) => Node): Node {
  return node.kind === "expr" ? expr(node.head, node.args.map(transform), node.span) : node;
}

export function contains(node: Node, test: (part: Node) => boolean): boolean {
  return test(node) || (node.kind === "expr" && node.args.some((argument) => contains(argument, test)));
}

export function namesIn(node: Node): Name[] {
  const names: Name[] = [];
  const visit = (part: Node): void => {
    if (part.kind === "name") names.push(part);
    else if (part.kind === "expr") part.args.forEach(visit);
  };
  visit(node);
  return names;
}

/** Whether `node = ...` defines a method: `f(x)`, `f(x)::T` or `f(x) where T`. */
export function isSignature(node: Node): boolean {
  if (isExpr(node, "where")) return isSignature(node.args[0]);
  return isExpr(node, "call") || (isExpr(node, "::") && node.args.length === 2 && isExpr(node.args[0], "call"));
}

export function isMethodDefinition(node: Node): node is Expr & { head: "function" | "=" } {
  return isExpr(node, "function") || (isExpr(node, "=") && isSignature(node.args[0]));
}

/** Hands out names that no source text can spell. */
export class NameSupply {
  private count = 0;

  fresh(hint: string, span: Span): Name {
    return name(`#${hint}${++this.count}`, span);
  }
}
