// Type declarations and their constructors.
import {
  call,
  callIntrinsic,
  contains,
  type Expr,
  expr,
  isExpr,
  isMethodDefinition,
  isName,
  mapArgs,
  type Node,
  name,
} from "../syntax/ast.js";
import { calleeOf } from "./functions.js";
import type { TypeDeclaration } from "./ir.js";
import { assign, invalid } from "./rewriting.js";
import { readClause } from "./type-expressions.js";

function flattened(node: Node): Node[] {
  return isExpr(node, "block") ? node.args.flatMap(flattened) : [node];
}

/** Reads a `struct`, `abstract type` or `primitive type`. The constructors are ordinary definitions that follow it. */
export function readType(node: Expr): { declaration: TypeDeclaration; constructors: Node[] } {
  const isBare = node.head !== "struct";
  const [mutability, header, body] = isBare ? [undefined, node.args[0], undefined] : node.args;
  const [title, supertype] = isExpr(header, "<:") ? header.args : [header];
  const [typeName, ...variables] = isExpr(title, "curly") ? title.args : [title];
  if (typeName.kind !== "name") throw invalid("a type needs a name", header);

  const fields: TypeDeclaration["fields"][number][] = [];
  const inner: Node[] = [];
  for (const member of body ? flattened(body) : []) {
    const isConst = isExpr(member, "const");
    const field = isConst ? member.args[0] : member;
    const [fieldName, type] = isExpr(field, "::") ? field.args : [field];
    if (fieldName.kind === "name") {
      if (fields.some((other) => other.name === fieldName.name))
        throw invalid(`the field \`${fieldName.name}\` is repeated`, field);
      fields.push({ name: fieldName.name, type, isConst });
    } else if (isExpr(field, "=") && !isMethodDefinition(field)) {
      throw invalid("a field can have a default value only under `@kwdef`", field);
    } else if (field.kind === "expr") inner.push(withNew(member, typeName));
  }

  const form = isExpr(node, "abstract", "primitive")
    ? node.head
    : mutability?.kind === "literal" && mutability.value === "true"
      ? "mutable"
      : "struct";
  const declaration: TypeDeclaration = {
    kind: "type",
    form,
    ...(form === "primitive" && { bits: node.args[1] }),
    name: typeName.name,
    variables,
    supertype,
    fields,
    span: node.span,
  };
  return { declaration, constructors: isBare || inner.length > 0 ? inner : defaultConstructors(declaration) };
}

// new{T}(a)  =>  new_struct(Point{T}, a). A bare `new` makes the type that the constructor is named for.
function withNew(node: Node, type: Node): Node {
  const bare = isExpr(type, "curly") ? type.args[0] : type;
  if (isMethodDefinition(node) && node.args.length > 1) {
    const callee = calleeOf(node.args[0]);
    if (isExpr(callee, "curly"))
      return mapArgs(node, (part) => withNew(part, expr("curly", [bare, ...callee.args.slice(1)], node.span)));
  }
  const [callee, ...args] = isExpr(node, "call") ? node.args : [];
  const isApplied = isExpr(callee, "curly") && isName(callee.args[0], "new");
  if (!isApplied && !isName(callee, "new")) return mapArgs(node, (part) => withNew(part, type));
  const made = isExpr(callee, "curly") ? expr("curly", [bare, ...callee.args.slice(1)], node.span) : type;
  return callIntrinsic("new_struct", [made, ...args.map((part) => withNew(part, type))], node.span);
}

// struct P{T}; x::T; end  =>  P{T}(x) where T, which converts, and P(x::T) where T, which infers
function defaultConstructors({ name: typeName, variables, fields, span }: TypeDeclaration): Node[] {
  const clauses = variables.map(readClause);
  const bare = name(typeName, span);
  const applied = variables.length > 0 ? expr("curly", [bare, ...clauses.map((clause) => clause.name)], span) : bare;
  const untyped = fields.map((field) => name(`#field.${field.name}`, span));
  const typed = fields.map(({ type }, index) => (type ? expr("::", [untyped[index], type], span) : untyped[index]));
  // A constructor only stores its arguments, so one instance serves all their types.
  const opaque = (parameter: Node): Node => expr("nospecialize", [parameter], span);
  const define = (callee: Node, parameters: readonly Node[]): Node =>
    assign(
      expr("where", [call(callee, parameters.map(opaque), span), ...variables], span),
      callIntrinsic("new_struct", [applied, ...untyped], span),
    );

  const mentions = [...fields.map(({ type }) => type), ...clauses.map(({ upper }) => upper)];
  const isInferable = clauses.every((clause) =>
    mentions.some((type) => type && contains(type, (part) => isName(part, clause.name.name))),
  );
  const needsTyped = isInferable && fields.some(({ type }) => type && !isName(type, "Any"));
  return [define(applied, untyped), ...(needsTyped ? [define(bare, typed)] : [])];
}
