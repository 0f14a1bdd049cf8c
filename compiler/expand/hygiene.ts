// Keeps a macro's names apart from its caller's. Each name that a macro writes is marked with that expansion. Once
// every macro of a statement has run, a marked name that the expansion binds is renamed, and any other becomes a global
// of the macro's module.
import { variablesIn } from "../lower/assignments.js";
import { sequence } from "../lower/rewriting.js";
import {
  type Expr,
  expr,
  isExpr,
  isMethodDefinition,
  isSignature,
  libraryName,
  mapArgs,
  type Name,
  type Node,
  name,
} from "../syntax/ast.js";

/** One call of a macro. */
export interface Expansion {
  readonly id: number;
  /** The path of the module that defines the macro. */
  readonly module: string;
  /** The expansion that wrote the call, and into which `esc` leads. */
  readonly caller?: Expansion;
}

interface MarkedName extends Name {
  readonly expansion?: Expansion;
}

/** These belong to the syntax around them, whoever wrote them. */
const contextual = /^(end|begin|new|ccall|_+|__source__|__module__)$/;

export function marked(node: Name, expansion: Expansion | undefined): Name {
  if (!expansion || node.from || contextual.test(node.name)) return node;
  const mark: MarkedName = { ...node, expansion };
  return mark;
}

export const expansionOf = (node: Node): Expansion | undefined => (node as MarkedName).expansion;

const renamed = (node: Name): string => `#${expansionOf(node)?.id}#${node.name}`;
const unmarked = (node: Node): Node =>
  node.kind === "name" && !node.from ? name(node.name, node.span) : mapArgs(node, unmarked);

/** From the renamed form of each bound name to the text that it gets. `undefined` is a name declared `global`. */
type Bindings = Map<string, string | undefined>;

/** `f(x)` out of `f(x)::T where T`. */
function invocationOf(header: Node): Node {
  const isWrapper = isExpr(header, "where") || (isExpr(header, "::") && isExpr(header.args[0], "call", "tuple"));
  return isWrapper && header.kind === "expr" ? invocationOf(header.args[0]) : header;
}

/** The name that a definition adds a method to. */
export function definedName({ args: [header, body] }: Expr): Name | undefined {
  const invocation = invocationOf(header);
  const callee = !body ? header : isExpr(invocation, "call") ? invocation.args[0] : undefined;
  return callee?.kind === "name" ? callee : undefined;
}

/** The variables of a parameter, a binding such as `x = 1`, or a `where` clause. */
function variablesOf(node: Node): Name[] {
  if (isMethodDefinition(node)) return [definedName(node) ?? []].flat();
  if (isExpr(node, "comparison")) return variablesOf(node.args[2]);
  if (isExpr(node, "block", "tuple", "parameters")) return node.args.flatMap(variablesOf);
  if (isExpr(node, "filter")) return node.args.slice(1).flatMap(variablesOf);
  if (isExpr(node, "::") && node.args.length === 1) return [];
  if (node.kind === "expr" && /^(kw|.*=|\.\.\.|::|<:|>:|const|curly|nospecialize)$/.test(node.head))
    return variablesOf(node.args[0]);
  return variablesIn(node);
}

/** `(; a) = p` and `f(; a)` take a value by its name, so that name has to stay. */
const keywordsIn = (node: Node): Name[] =>
  isExpr(node, "parameters") ? variablesOf(node) : isExpr(node, "tuple", "call") ? node.args.flatMap(keywordsIn) : [];

const scopeHeads = ["->", "let", "for", "while", "try", "generator", "where", "module"];

class Scope {
  private readonly bindings: Bindings;

  constructor(outer?: Scope) {
    this.bindings = new Map(outer?.bindings);
  }

  /** The renamed variables. */
  get variables(): string[] {
    return [...this.bindings].flatMap(([key, text]) => (text === key ? [key] : []));
  }

  private bind(variables: readonly Name[], textOf: (variable: Name) => string | undefined = renamed): this {
    for (const variable of variables) if (expansionOf(variable)) this.bindings.set(renamed(variable), textOf(variable));
    return this;
  }

  private keep(variables: readonly Name[]): this {
    return this.bind(variables, (variable) => variable.name);
  }

  /** Binds what the code declares and assigns, leaving out the scopes inside it. */
  scan(node: Node): this {
    if (node.kind !== "expr" || scopeHeads.includes(node.head)) return this;
    const { head, args } = node;
    const assign = (variables: readonly Name[]): this =>
      this.bind(variables.filter((variable) => !this.bindings.has(renamed(variable))));
    if (isMethodDefinition(node)) return assign(variablesOf(node).filter((callee) => callee.name[0] !== "@"));
    if (head === "struct" || head === "abstract" || head === "primitive")
      return this.keep(variablesOf(args[head === "struct" ? 1 : 0]));
    if (head === "global") this.bind(variablesOf(args[0]), () => undefined);
    else if (head === "local") this.bind(variablesOf(args[0]));
    else if (head === "=") assign(variablesOf(args[0])).keep(keywordsIn(args[0]));
    for (const part of args) this.scan(head === "tuple" && isExpr(part, "=") ? part.args[1] : part);
    return this;
  }

  resolve(node: Node): Node {
    if (node.kind !== "expr") return node.kind === "name" ? this.name(node) : node;
    const { head, args, span } = node;
    const all = (scope: Scope): Node => mapArgs(node, (part) => scope.resolve(part));
    if ((isMethodDefinition(node) && args.length > 1) || head === "->") return this.method(node);
    switch (head) {
      case "using":
      case "import":
      case "export":
      case "public":
      case "module":
        return unmarked(node);
      case "symbolicgoto":
      case "symboliclabel":
        return mapArgs(node, (label) =>
          label.kind === "name" && expansionOf(label) ? name(renamed(label), span) : label,
        );
      case "call":
      case "tuple":
        return mapArgs(node, (part) => this.argument(part, head === "tuple"));
      case "let":
      case "for":
        return this.binder(node, new Scope(this).bind(variablesOf(args[0])).keep(keywordsIn(args[0])).scan(args[1]));
      case "generator":
        return this.binder(node, new Scope(this).bind(args.slice(1).flatMap(variablesOf)).scan(args[0]));
      case "where":
        return all(new Scope(this).bind(args.slice(1).flatMap(variablesOf)));
      case "while":
      case "try":
        return all(new Scope(this).bind(head === "try" ? variablesIn(args[1]) : []).scan(expr("block", args, span)));
      case "struct":
      case "abstract":
        return this.type(node as Expr);
      case "=": {
        const isByName = keywordsIn(args[0]).length > 0;
        return isByName ? expr(head, [this.pattern(args[0]), this.resolve(args[1])], span) : all(this);
      }
      default:
        return all(this);
    }
  }

  private name(node: Name): Node {
    const expansion = expansionOf(node);
    if (!expansion) return node;
    const text = this.bindings.get(renamed(node));
    return text === undefined ? libraryName(node.name, node.span, expansion.module) : name(text, node.span);
  }

  // f(k = v; w)  =>  f(k = #1#v; w = #1#w)
  private argument(node: Node, isEntry: boolean): Node {
    if (isExpr(node, "parameters")) {
      const spelledOut = (entry: Node): Node => (expansionOf(entry) ? expr("kw", [entry, entry], entry.span) : entry);
      return mapArgs(node, (entry) => this.argument(spelledOut(entry), true));
    }
    if (!isExpr(node, "kw") && !(isEntry && isExpr(node, "="))) return this.resolve(node);
    return expr(node.head, [unmarked(node.args[0]), this.resolve(node.args[1])], node.span);
  }

  /** In a signature or on the left of `=`, `k = v` and `; w` name variables. */
  private pattern(node: Node): Node {
    if (isExpr(node, "kw", "="))
      return expr(node.head, [this.pattern(node.args[0]), this.resolve(node.args[1])], node.span);
    const isList = isExpr(node, "where", "::", "call", "tuple", "parameters", "block");
    return isList ? mapArgs(node, (part) => this.pattern(part)) : this.resolve(node);
  }

  // let x = x: the value is found outside, or among the variables before it.
  private binder(node: Expr, inside: Scope): Node {
    const before = new Scope(this);
    const clause = (part: Node): Node => {
      if (isExpr(part, "block")) return mapArgs(part, clause);
      if (isExpr(part, "filter"))
        return expr("filter", [inside.resolve(part.args[0]), ...part.args.slice(1).map(clause)], part.span);
      if (!isExpr(part, "=") || isSignature(part.args[0])) return inside.resolve(part);
      const [target, value] = part.args;
      const resolved = before.resolve(value);
      for (const scope of [before, inside]) scope.bind(variablesOf(target)).keep(keywordsIn(target));
      return expr("=", [inside.pattern(target), resolved], part.span);
    };
    const { head, args, span } = node;
    if (head !== "generator") return expr(head, [clause(args[0]), inside.resolve(args[1])], span);
    const clauses = args.slice(1).map(clause);
    return expr(head, [inside.resolve(args[0]), ...clauses], span);
  }

  private method({ head, args: [header, body], span }: Expr): Node {
    const inside = new Scope(this);
    for (let part = header; isExpr(part, "where"); part = part.args[0])
      inside.bind(part.args.slice(1).flatMap(variablesOf));
    const invocation = invocationOf(header);
    const inputs = isExpr(invocation, "call")
      ? invocation.args.filter((part, index) => index > 0 || isExpr(part, "::"))
      : [invocation];
    inside.bind(inputs.flatMap(variablesOf)).keep(inputs.flatMap(keywordsIn));
    return expr(head, [inside.pattern(header), inside.scan(body).resolve(body)], span);
  }

  private type({ head, args, span }: Expr): Node {
    const header = args[head === "struct" ? 1 : 0];
    const title = isExpr(header, "<:") ? header.args[0] : header;
    const inside = new Scope(this).bind(isExpr(title, "curly") ? title.args.slice(1).flatMap(variablesOf) : []);
    const member = (part: Node): Node => {
      if (isExpr(part, "block", "const")) return mapArgs(part, member);
      if (!isExpr(part, "::")) return part.kind === "name" ? unmarked(part) : inside.resolve(part);
      return expr("::", [unmarked(part.args[0]), inside.resolve(part.args[1])], part.span);
    };
    return expr(
      head,
      args.map((part) => (part === header ? inside.resolve(part) : member(part))),
      span,
    );
  }
}

/** With `isLocal`, what the macros assign at the top level lives only as long as the statement. */
export function applyHygiene(statement: Node, isLocal: boolean): Node {
  const scope = new Scope().scan(statement);
  const resolved = scope.resolve(statement);
  const { span } = statement;
  const declarations = isLocal ? scope.variables.map((text) => expr("local", [name(text, span)], span)) : [];
  return declarations.length > 0 ? sequence(declarations, resolved) : resolved;
}
