// Expanded AST to the core language. Most forms are rewritten by a rule and desugared again.

import { Precedence, precedenceOf } from "../../runtime/operators.js";
import { type Span, Unsupported } from "../diagnostics/diagnostic.js";
import {
  call,
  callBase,
  callIntrinsic,
  type Expr,
  expr,
  isExpr,
  isMethodDefinition,
  isName,
  type NameSupply,
  type Node,
  nothing,
  string,
} from "../syntax/ast.js";
import { arrayRules } from "./arrays.js";
import { rewriteAssignment, rewriteUpdate, variablesIn } from "./assignments.js";
import { dottedCall, fuse, fuseInto, isDottedName, literalPower, withoutDot } from "./broadcast.js";
import { controlRules } from "./control.js";
import type { Core } from "./core.js";
import { calleeOf, readFunction } from "./functions.js";
import type { CallFlags, Item } from "./ir.js";
import { namedTuple, splitArguments } from "./keywords.js";
import { shortenCall } from "./long-lists.js";
import { assign, block, invalid, type Rule } from "./rewriting.js";
import { readType } from "./structs.js";
import { typeRules } from "./type-expressions.js";

const rules: Readonly<Record<string, Rule>> = {
  ...arrayRules,
  ...controlRules,
  ...typeRules,
  ".=": fuseInto,
  ".": ({ args, span }) => callBase("getproperty", args, span),
  "'": ({ args, span }) => callBase("adjoint", args, span),
  string: ({ args, span }) => callBase("string", args, span),
  meta: ({ span }) => nothing(span),
  nospecialize: ({ span }) => nothing(span),
  do: ({ args: [invocation, lambda] }) => withFirstArgument(invocation as Expr, lambda),
  tuple: ({ args, span }) => {
    if (!args.some((part) => isExpr(part, "=", "parameters"))) return callIntrinsic("tuple", args, span);
    return namedTuple(
      args.flatMap((part) => (isExpr(part, "parameters") ? part.args : [part])),
      span,
    );
  },
};

// f(a) do x ... end  =>  f(x -> ..., a)
function withFirstArgument({ head, args: [callee, ...args], span }: Expr, first: Node): Node {
  if (head === ".") return expr(".", [callee, expr("tuple", [first, ...(args[0] as Expr).args], span)], span);
  return call(callee, [first, ...args], span);
}

const misplaced: Readonly<Record<string, string>> = {
  "...": "`...` belongs in a call or an array",
  $: "`$` belongs in a quoted expression or a string",
  braces: "`{ }` follows a type, as in `Vector{Int}`; an array is written `[ ]`",
  module: "a module can only be defined at the top level",
};

/** What surrounds an expression and changes its meaning. A nested function starts afresh. */
interface Context {
  readonly flags: CallFlags;
  readonly returnType?: Node;
  /** The variable that holds the exception of the enclosing `catch`. */
  readonly exception?: Node;
}

const sequenceOf = (items: readonly Core[]): Core => ({ kind: "sequence", items });
const definition = (item: Item): Core => ({ kind: "definition", item });

export class Desugarer {
  constructor(
    private readonly names: NameSupply,
    private readonly context: Context = { flags: {} },
  ) {}

  private within(change: Partial<Context>): Desugarer {
    return new Desugarer(this.names, { ...this.context, ...change });
  }

  core(node: Node): Core {
    if (node.kind === "literal") return node;
    if (node.kind === "name") {
      if (node.name === "end" || node.name === "begin") throw invalid(`unexpected \`${node.name}\``, node);
      if (/^_+$/.test(node.name)) throw invalid("`_` can be assigned but not read", node);
      // Each use is an object of its own, because scope analysis resolves uses by identity.
      return isDottedName(node) ? this.core(callBase("BroadcastFunction", [withoutDot(node)], node.span)) : { ...node };
    }
    try {
      return this.expression(node);
    } catch (error) {
      if (error instanceof Unsupported)
        return this.core(callIntrinsic("unsupported", [string(error.message, node.span)], node.span));
      throw error;
    }
  }

  private expression(node: Expr): Core {
    if (dottedCall(node)) return this.core(fuse(node));
    if (isMethodDefinition(node) || node.head === "->") return this.method(node);
    const { head, args, span } = node as Expr;
    if (Object.hasOwn(rules, head)) return this.core(rules[head](node, this.names));
    const part = (index: number): Core => this.core(args[index] ?? nothing(span));
    switch (head) {
      case "call":
        return this.call(node);
      case "block":
      case "toplevel":
        return args.length === 0 ? nothing(span) : sequenceOf(args.map((step) => this.core(step)));
      case "=":
        return this.assignment(node);
      case "if":
        return { kind: "if", condition: part(0), yes: part(1), no: part(2), span };
      case "repeat":
        return { kind: "repeat", body: part(0), condition: part(1), span };
      case "scope":
      case "soft_scope":
        return { kind: "scope", isSoft: head === "soft_scope", body: part(0) };
      case "labelled":
        return { kind: "labelled", label: args[0].kind === "literal" ? args[0].value : "", body: part(1) };
      case "break":
      case "continue":
        return { kind: "exit", label: head, span };
      case "symboliclabel":
      case "symbolicgoto":
        if (args[0]?.kind !== "name") throw invalid("`@label` and `@goto` take a name", node);
        return { kind: head === "symbolicgoto" ? "goto" : "label", name: args[0].name, span };
      case "return":
        return { kind: "return", value: this.returned(args[0] ?? nothing(span)) };
      case "try":
        return this.tryBlock(node);
      case "local":
      case "global":
        return this.declaration(head, args[0]);
      case "typed":
        return this.declaration("typed", expr("::", args, span));
      case "const":
        return this.constant(args[0], span);
      case "isdefined":
        if (args[0].kind !== "name") throw invalid("`@isdefined` takes a name", node);
        return { kind: "isDefined", target: { ...args[0] } };
      case "locals":
        return { kind: "locals", span };
      case "inbounds":
      case "reassociate":
        return this.within({ flags: { ...this.context.flags, [head]: true } }).core(args[0]);
      case "struct":
      case "primitive":
      case "abstract": {
        const { declaration, constructors } = readType(node);
        const defined = constructors.map((one) =>
          this.core(isMethodDefinition(one) ? expr("global", [one], span) : one),
        );
        return sequenceOf([definition(declaration), ...defined, nothing(span)]);
      }
      case "using":
      case "import":
      case "export":
      case "public":
        return definition({ kind: "import", node, span });
      case "unsupported":
        throw new Unsupported(args[0].kind === "literal" ? args[0].value : "this", span);
      default:
        if (precedenceOf(head) === Precedence.assignment && head !== ":=")
          return this.core(rewriteUpdate(node, this.names));
        throw invalid(misplaced[head] ?? `\`${head}\` cannot stand here`, node);
    }
  }

  private call({ args: parts, span }: Expr): Core {
    const [callee, ...written] = literalPower(parts) ?? shortenCall(parts) ?? parts;
    const { exception, flags } = this.context;
    // Knowing which exception is meant keeps its types from spreading to every handler.
    if (exception && isName(callee, "rethrow") && written.length === 0)
      return this.core(callIntrinsic("throw", [exception], span));
    const [positional, keywords] = splitArguments(written);
    return {
      kind: "call",
      callee: this.core(callee),
      args: positional.map((argument) => this.core(isExpr(argument, "...") ? argument.args[0] : argument)),
      splats: positional.flatMap((argument, index) => (isExpr(argument, "...") ? [index] : [])),
      keywords: keywords.length > 0 ? this.core(namedTuple(keywords, span)) : undefined,
      flags,
      span,
    };
  }

  private assignment(node: Expr): Core {
    const [target, value] = node.args;
    if (target.kind !== "name") return this.core(rewriteAssignment(node, this.names));
    return /^_+$/.test(target.name)
      ? this.core(value)
      : { kind: "assign", target: { ...target }, value: this.core(value) };
  }

  private returned(value: Node): Core {
    const { returnType } = this.context;
    return this.core(returnType ? callIntrinsic("convert_to", [returnType, value], value.span) : value);
  }

  private method(node: Expr): Core {
    const { args, span } = node;
    if (args.length === 1) return { kind: "method", name: args[0], isAnonymous: false, lambdas: [], span };
    const { target, isAnonymous, methods } = readFunction(node, this.names);
    const lambdas = methods.map(({ signature, inputs, hints, body, returnType }) => {
      return {
        signature,
        inputs,
        hints,
        span,
        body: new Desugarer(this.names, { flags: {}, returnType }).returned(body),
      };
    });
    return { kind: "method", name: target && { ...target }, isAnonymous, lambdas, span };
  }

  // local a, b::T = v  =>  declare a; declare b::T; a, b = v
  private declaration(as: "local" | "global" | "typed", node: Node): Core {
    const isUpdate = node.kind === "expr" && precedenceOf(node.head) === Precedence.assignment;
    const hasEffect = isUpdate || isExpr(node, "function", "const");
    const declared = (part: Node): Core[] => {
      if (isExpr(part, "tuple", "parameters", "...", "const")) return part.args.flatMap(declared);
      if (isMethodDefinition(part)) {
        const callee = part.args.length > 1 ? calleeOf(part.args[0]) : part.args[0];
        return callee.kind === "name" ? declared(callee) : [];
      }
      if (part.kind === "expr" && precedenceOf(part.head) === Precedence.assignment) return declared(part.args[0]);
      const [target, type] = isExpr(part, "::") ? part.args : [part];
      if (target.kind !== "name") throw invalid(`\`${as}\` takes names`, part);
      return [{ kind: "declare", as, target, type }];
    };
    return sequenceOf([...declared(node), this.core(hasEffect ? node : nothing(node.span))]);
  }

  private constant(node: Node, span: Span): Core {
    if (isExpr(node, "global")) return this.constant(node.args[0], span);
    if (!isExpr(node, "=")) throw invalid("`const` needs an assignment", node);
    const [target, value] = node.args;
    if (isExpr(target, "curly")) return this.constant(rewriteAssignment(node, this.names), span);
    if (isExpr(target, "::"))
      return this.constant(assign(target.args[0], callIntrinsic("convert_to", [target.args[1], value], span)), span);
    const constants = variablesIn(target).map(({ name }) =>
      definition({ kind: "constant", name, value: target.kind === "name" ? value : undefined, span }),
    );
    return sequenceOf([...constants, this.core(node)]);
  }

  private tryBlock({ args: [body, variable, handler, cleanup, otherwise], span }: Expr): Core {
    const scoped = (node: Node | undefined, desugarer: Desugarer = this): Core | undefined =>
      node?.kind === "expr" ? desugarer.core(expr("soft_scope", [node], span)) : undefined;
    const exception = this.names.fresh("exception", span);
    const bind = variable.kind === "name" ? expr("local", [assign(variable, exception)], span) : nothing(span);
    const handling = handler.kind === "expr" ? scoped(block(bind, handler), this.within({ exception })) : undefined;
    return {
      kind: "try",
      body: scoped(block(body)) ?? nothing(span),
      handler:
        handling && sequenceOf([{ kind: "assign", target: { ...exception }, value: { kind: "caught" } }, handling]),
      otherwise: scoped(otherwise),
      cleanup: scoped(cleanup),
    };
  }
}
