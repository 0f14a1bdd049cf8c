// The types in signatures and declarations. Nearly all are plain names, braces and `where`, which need no inference.
import { CompileError, type Span, Unsupported } from "../diagnostics/diagnostic.js";
import { nameBounds, readClause } from "../lower/type-expressions.js";
import { isExpr, isName, NameSupply, type Node } from "../syntax/ast.js";
import { applyType, InvalidType } from "../types/apply.js";
import { kindOf } from "../types/core.js";
import {
  Any,
  Bottom,
  dataType,
  type Term,
  type TypeVar,
  tupleParameter,
  typeVar,
  valueParameter,
  wrapIn,
} from "../types/term.js";
import { type Binding, type Module, type Static, Validity } from "./module.js";
import type { Program } from "./program.js";

/** A definition that Julia would refuse when it came to it. The program throws there, after what came before. */
export class DefinitionError extends CompileError {
  constructor(
    message: string,
    span: Span,
    readonly undefinedName?: string,
  ) {
    super(message, span);
  }
}

const asType = (term: Term): Static => ({ kind: "type", term });

export class TypeScope {
  constructor(
    private readonly program: Program,
    readonly module: Module,
    private readonly world: number,
    private readonly locals: ReadonlyMap<string, Term> = new Map(),
  ) {}

  /** The variables of some `where` clauses, and the scope in which they are visible. */
  bind(clauses: readonly Node[]): [TypeVar[], TypeScope] {
    const locals = new Map(this.locals);
    const inner = new TypeScope(this.program, this.module, this.world, locals);
    const variables = clauses.map(readClause).map(({ name, lower, upper }) => {
      const variable = typeVar(name.name, inner.type(upper), lower ? inner.type(lower) : Bottom);
      locals.set(name.name, variable);
      return variable;
    });
    return [variables, inner];
  }

  /** An absent annotation means `Any`. */
  type(node: Node | undefined): Term {
    if (!node) return Any;
    const value = this.value(node);
    if (value.kind === "module") throw new DefinitionError(`the module ${value.module.name} is not a type`, node.span);
    return value.kind === "type" ? value.term : tupleParameter([], dataType(value.def));
  }

  value(node: Node): Static {
    return this.direct(node) ?? this.program.evaluateByInference(node, this.module, this.world);
  }

  /** The value of an alias such as `const Grid = Matrix{Int}`, if the expression is of that simple kind. */
  alias(node: Node): Static | undefined {
    const isSimple = (part: Node): boolean => {
      if (part.kind !== "expr") return part.kind === "literal" || this.lookup(part)?.kind !== "variable";
      if (isExpr(part, "call"))
        return isName(part.args[0], "Symbol") && part.args.length === 2 && part.args[1].kind === "literal";
      return isExpr(part, "curly", "where", "<:", ".", "tuple") && part.args.every(isSimple);
    };
    const isAlias = node.kind !== "literal" && !isExpr(node, "tuple", "<:", "call") && isSimple(node);
    return isAlias ? this.direct(node) : undefined;
  }

  private lookup({ name, from }: Node & { kind: "name" }): Binding | undefined {
    const local = from ? undefined : this.locals.get(name);
    const now = new Validity(this.world);
    return local ? asType(local) : (from ? this.program.moduleAt(from, now) : this.module)?.resolve(name, now);
  }

  private direct(node: Node): Static | undefined {
    const typeOf = (part: Node): Term => this.type(part);
    if (node.kind === "literal") return asType(valueParameter(node));
    if (node.kind === "name") return this.known(this.lookup(node), node.name, node.span);
    const { head, args, span } = node;
    if (head === "tuple") return asType(tupleParameter(args.map(typeOf)));
    if (head === "block" && args.length === 1) return this.value(args[0]);
    if (head === "where") {
      const [variables, inner] = this.bind(args.slice(1));
      return asType(wrapIn(variables, inner.type(args[0])));
    }
    if (head === "curly") {
      const named = nameBounds(node, new NameSupply());
      if (named !== node) return this.value(named);
      if (args.some((part) => isExpr(part, "..."))) return undefined;
      try {
        return asType(applyType(typeOf(args[0]), args.slice(1).map(typeOf)));
      } catch (error) {
        throw error instanceof InvalidType ? new DefinitionError(`TypeError: ${error.message}`, span) : error;
      }
    }
    const [first, second] = args;
    const isPath = (part: Node): boolean => part.kind === "name" || (isExpr(part, ".") && isPath(part.args[0]));
    if (head === "." && second.kind === "literal" && isPath(first)) {
      const owner = this.direct(first);
      if (owner?.kind === "module")
        return this.known(owner.module.resolve(second.value, new Validity(this.world)), second.value, span);
    }
    if (head === "call" && args.length === 2 && isName(first, "typeof") && isPath(second)) {
      const value = this.direct(second);
      if (value && value.kind !== "module")
        return asType(value.kind === "function" ? dataType(value.def) : kindOf(value.term));
    }
    if (
      head === "call" &&
      args.length === 2 &&
      isName(first, "Symbol") &&
      second.kind === "literal" &&
      second.type === "String"
    ) {
      return asType(valueParameter({ type: "Symbol", value: second.value }));
    }
    return undefined;
  }

  private known(binding: Binding | undefined, name: string, span: Span): Static | undefined {
    if (!binding) throw new DefinitionError(`\`${name}\` not defined in \`${this.module.path}\``, span, name);
    if (binding.kind === "missing") throw new Unsupported(binding.what, span);
    return binding.kind === "variable" ? undefined : binding;
  }
}
