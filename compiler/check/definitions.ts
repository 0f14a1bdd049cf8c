// Which names a program's top level defines, where, and from which other names. This reads the syntax alone, so it also
// knows the definitions that failed.
import type { Span } from "../diagnostics/diagnostic.js";
import { calleeOf } from "../lower/functions.js";
import { memo } from "../support/collections.js";
import { isExpr, isMethodDefinition, isSignature, type Node, namesIn } from "../syntax/ast.js";

export interface Definition {
  readonly name: string;
  readonly kind: "type" | "function" | "value";
  readonly span: Span;
  /** The places at which it mentions other names. */
  readonly uses: ReadonlyMap<string, Span>;
}

/** The names that stand where only a type can: `T` in `x::T` and in `S <: T`. */
function typesIn(node: Node): Node[] {
  if (isMethodDefinition(node) || node.kind !== "expr") return [];
  return isExpr(node, "::", "<:") ? node.args.slice(-1) : node.args.flatMap(typesIn);
}

function definitionsIn(node: Node): Definition[] {
  const define = (
    title: Node,
    kind: Definition["kind"],
    parts: readonly Node[],
    own: readonly Node[] = [],
  ): Definition[] => {
    if (title.kind === "expr")
      return isExpr(title, "tuple", "::", "<:", "curly")
        ? (title.head === "tuple" ? title.args : title.args.slice(0, 1)).flatMap((part) => define(part, kind, parts))
        : [];
    const uses = new Map(
      parts
        .flatMap(namesIn)
        .reverse()
        .map(({ name, span }) => [name, span]),
    );
    for (const { name } of own.flatMap(namesIn)) uses.delete(name);
    return title.kind === "name" ? [{ name: title.name, kind, span: node.span, uses }] : [];
  };
  if (isMethodDefinition(node)) {
    const [header, ...body] = node.args;
    return isSignature(header) ? define(calleeOf(header), "function", body, [header]) : [];
  }
  if (isExpr(node, "struct")) return define(node.args[1], "type", typesIn(node));
  if (isExpr(node, "abstract")) return define(node.args[0], "type", typesIn(node));
  if (isExpr(node, "=")) return define(node.args[0], "value", node.args.slice(1));
  return isExpr(node, "block", "toplevel", "module", "const", "global", "macrocall")
    ? node.args.flatMap(definitionsIn)
    : [];
}

export class Definitions {
  private readonly byName = new Map<string, Definition[]>();

  constructor(trees: readonly Node[]) {
    for (const definition of trees.flatMap(definitionsIn))
      memo(this.byName, definition.name, () => []).push(definition);
  }

  get names(): Iterable<string> {
    return this.byName.keys();
  }

  first(name: string): Definition | undefined {
    return this.byName.get(name)?.[0];
  }

  /** The shortest circle of definitions from `name` back to itself, without the repeated name at its end. */
  circleThrough(name: string): Definition[] | undefined {
    const start = this.first(name);
    if (!start || start.kind === "function") return undefined;
    const paths = new Map([[name, [start]]]);
    for (const path of paths.values()) {
      const { uses, kind } = path[path.length - 1];
      // A type may mention itself.
      if (uses.has(name) && (path.length > 1 || kind !== "type")) return path;
      for (const used of uses.keys()) {
        const next = this.first(used);
        if (next && !paths.has(used)) paths.set(used, [...path, next]);
      }
    }
    return undefined;
  }
}
