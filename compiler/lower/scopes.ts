// Scope analysis: which variable each name means, what each closure captures, and which variables need a box.
import { CompileError, type Diagnostic, type Span, Unsupported } from "../diagnostics/diagnostic.js";
import { unique } from "../support/collections.js";
import {
  callBase,
  callIntrinsic,
  expr,
  type Name,
  type NameSupply,
  type Node,
  namesIn,
  nothing,
  symbol,
} from "../syntax/ast.js";
import { type Assignment, type Core, type Lambda, type MethodDefinition, partsOf, type Scope } from "./core.js";
import { Desugarer } from "./desugar.js";
import type { Item } from "./ir.js";

export class Variable {
  type?: Node;
  /** The local function of this name, with the methods of all its definitions. */
  closure?: ClosureScope;
  /** Set when a global method uses a top-level `let` variable, which then has to outlive its block. */
  globalName?: string;
  isAssignedPlainly = false;
  private isCaptured = false;
  private isAssignedLate = false;
  private readonly assigningLoops = new Set<Core>();
  private readonly capturingLoops = new Set<Core>();

  constructor(
    readonly name: string,
    readonly owner: Frame,
    private readonly loopDepth: number,
  ) {}

  noteAssignment(frame: Frame): void {
    if (this.isCaptured || frame !== this.owner || frame.isPastLabel) this.isAssignedLate = true;
    this.noteLoop(this.assigningLoops);
  }

  noteCapture(): void {
    this.isCaptured = true;
    this.noteLoop(this.capturingLoops);
  }

  private noteLoop(loops: Set<Core>): void {
    const outermost = this.owner.loops[this.loopDepth];
    if (outermost) loops.add(outermost);
  }

  /** A closure can keep a copy of the value unless an assignment may run after the closure is made. */
  get isBoxed(): boolean {
    return (
      this.isCaptured && (this.isAssignedLate || [...this.assigningLoops].some((loop) => this.capturingLoops.has(loop)))
    );
  }
}

export interface ClosureScope {
  readonly name: string;
  readonly lambdas: Lambda[];
  readonly captures: Set<Variable>;
  readonly variable?: Variable;
}

/** One function's body, or the top-level statement. */
export interface Frame {
  readonly parent?: Frame;
  /** Absent for a global method. */
  readonly closure?: ClosureScope;
  readonly loops: Core[];
  /** What follows a label can run again after any later code. */
  isPastLabel?: boolean;
}

export interface ScopeOptions {
  readonly names: NameSupply;
  /** At the prompt, an assignment in a top-level loop goes to a global of that name. */
  readonly isInteractive: boolean;
  hasGlobal(name: string): boolean;
  warn(diagnostic: Diagnostic): void;
}

interface Environment {
  readonly parent?: Environment;
  readonly frame: Frame;
  /** Whether only soft scopes lie between here and the top level. */
  readonly isSoft: boolean;
  /** `null` is a name declared `global`. */
  readonly variables: Map<string, Variable | null>;
}

/** `#t1` is a temporary. `##t#1` from `gensym` and `#1#t` from a macro are names like any other. */
const isTemporary = (name: string): boolean => name.lastIndexOf("#") === 0;

export class Scopes {
  /** A name that is absent is a global. */
  readonly variableOf = new Map<Node, Variable>();
  readonly declaredIn = new Map<Core | Lambda, Variable[]>();
  readonly closureOf = new Map<MethodDefinition, ClosureScope>();
  /** Definitions to be made before the statement runs. */
  readonly hoisted: (Item | MethodDefinition)[] = [];
  hasLabels = false;
  private readonly topLevelNames = new Set<string>();
  private conditionalDepth = 0;

  constructor(
    root: Scope,
    private readonly options: ScopeOptions,
  ) {
    this.enter(root, root.body, { frame: { loops: [] }, isSoft: true, variables: new Map() });
  }

  private lookup(name: string, from: Environment | undefined): Variable | null | undefined {
    if (!from) return undefined;
    return from.variables.has(name) ? from.variables.get(name) : this.lookup(name, from.parent);
  }

  private enter(key: Core | Lambda, body: Core, environment: Environment, inputs: readonly string[] = []): void {
    const { variables, frame, parent } = environment;
    const create = (name: string): Variable => {
      const variable = variables.get(name) ?? new Variable(name, frame, frame.loops.length);
      variables.set(name, variable);
      return variable;
    };
    const declared = inputs.map(create);
    const assigned: Name[] = [];
    const types: [Name, Node][] = [];
    const scan = (core: Core): void => {
      if (core.kind === "declare" && !core.target.from) {
        const { as, target, type } = core;
        if (as === "global" && variables.get(target.name))
          throw new CompileError(`syntax: \`${target.name}\` is both local and global`, target.span);
        if (as === "global") variables.set(target.name, null);
        else if (as === "local") create(target.name);
        if (type) types.push([target, type]);
      } else if (core.kind === "assign") assigned.push(core.target);
      else if (core.kind === "method" && core.name?.kind === "name") assigned.push(core.name);
      if (core.kind !== "scope") partsOf(core).forEach(scan);
    };
    scan(body);
    for (const { name, from, span } of assigned) {
      if (from || variables.has(name) || this.lookup(name, parent) !== undefined) continue;
      if (!parent && !isTemporary(name)) this.topLevelNames.add(name);
      else if (!environment.isSoft || !(this.topLevelNames.has(name) || this.options.hasGlobal(name))) create(name);
      else if (!this.options.isInteractive) {
        create(name);
        const notes = [`write \`global ${name}\` to assign the global, or \`local ${name}\` to keep the new variable`];
        this.options.warn({
          severity: "warning",
          message: `this assignment makes a new local \`${name}\` that hides the global`,
          span,
          notes,
        });
      }
    }
    for (const [target, type] of types) {
      const variable = this.lookup(target.name, environment);
      if (variable) variable.type = type;
      else if (!this.hoisted.some((item) => item.kind === "global" && item.type === type)) {
        this.hoisted.push({ kind: "global", name: target.name, type, span: target.span });
      }
    }
    const others = [...variables.values()].filter((variable) => variable && !declared.includes(variable)) as Variable[];
    this.declaredIn.set(key, [...declared, ...others]);
    this.visit(body, environment);
  }

  private resolve(name: Name, environment: Environment): Variable | undefined {
    const variable = name.from ? undefined : this.lookup(name.name, environment);
    if (!variable) return undefined;
    this.variableOf.set(name, variable);
    for (let frame = environment.frame; frame !== variable.owner && frame.parent; frame = frame.parent) {
      // A local function reaches itself through its own first slot.
      if (frame.closure?.variable === variable && !variable.isAssignedPlainly) break;
      if (frame.closure) frame.closure.captures.add(variable);
      else variable.globalName ??= this.options.names.fresh(variable.name, name.span).name;
      if (frame.parent === variable.owner) variable.noteCapture();
    }
    return variable;
  }

  private visit(core: Core, environment: Environment): void {
    const { frame } = environment;
    switch (core.kind) {
      case "name":
        this.resolve(core, environment);
        return;
      case "locals":
        core.value = this.listOfLocals(environment, core.span);
        this.visit(core.value, environment);
        return;
      case "isDefined":
        this.resolve(core.target, environment);
        return;
      case "label":
        frame.isPastLabel = true;
        this.hasLabels = true;
        return;
      case "assign":
        this.assignment(core, environment);
        return;
      case "scope":
        this.enter(core, core.body, {
          parent: environment,
          frame,
          isSoft: environment.isSoft && core.isSoft,
          variables: new Map(),
        });
        return;
      case "method":
        this.method(core, environment);
        return;
      case "definition":
        this.hoist(core.item, environment);
        return;
      default: {
        const isConditional = core.kind === "repeat" || core.kind === "if";
        if (core.kind === "repeat") frame.loops.push(core);
        this.conditionalDepth += Number(isConditional);
        for (const part of partsOf(core)) this.visit(part, environment);
        this.conditionalDepth -= Number(isConditional);
        if (core.kind === "repeat") frame.loops.pop();
      }
    }
  }

  // locals_dict((:x, :y), @isdefined(x) ? Some(x) : nothing, @isdefined(y) ? Some(y) : nothing)
  private listOfLocals(environment: Environment, span: Span): Core {
    const namesOf = (scope?: Environment): string[] =>
      scope ? [...namesOf(scope.parent), ...scope.variables.keys()] : [];
    const names = unique(namesOf(environment)).filter((text) => !text.includes("#") && this.lookup(text, environment));
    const values = names.map((text) => {
      const variable: Name = { kind: "name", name: text, span };
      return expr("if", [expr("isdefined", [variable], span), callBase("Some", [variable], span)], span);
    });
    const keys = expr(
      "tuple",
      names.map((text) => symbol(text, span)),
      span,
    );
    return new Desugarer(this.options.names).core(callBase("locals_dict", [keys, ...values], span));
  }

  private hoist(item: Item | MethodDefinition, { frame }: Environment): void {
    if (frame.parent)
      throw new CompileError(
        `syntax: this ${item.kind} definition belongs at the top level, not in a function`,
        item.span,
      );
    if (this.conditionalDepth > 0 && item.kind !== "constant") {
      throw new Unsupported("a definition that depends on a condition known only at run time", item.span);
    }
    this.hoisted.push(item);
  }

  private assignment(core: Assignment, environment: Environment): void {
    const { target } = core;
    const type = target.from ? undefined : this.lookup(target.name, environment)?.type;
    if (type) {
      const conversion = new Desugarer(this.options.names).core(
        callIntrinsic("convert_to", [type, nothing(target.span)], target.span),
      );
      if (conversion.kind === "call") core.value = { ...conversion, args: [conversion.args[0], core.value] };
    }
    this.visit(core.value, environment);
    const variable = this.resolve(target, environment);
    variable?.noteAssignment(environment.frame);
    if (variable) variable.isAssignedPlainly = true;
  }

  private method(core: MethodDefinition, environment: Environment): void {
    const variable = core.name?.kind === "name" ? this.resolve(core.name, environment) : undefined;
    const isFirst = !variable?.closure;
    let closure = variable?.closure;
    if (isFirst && (variable || core.isAnonymous)) {
      closure = {
        name: variable?.name ?? this.options.names.fresh("", core.span).name,
        lambdas: [],
        captures: new Set(),
        variable,
      };
      if (variable) variable.closure = closure;
    }
    if (closure) {
      this.closureOf.set(core, closure);
      closure.lambdas.push(...core.lambdas);
    } else this.hoist(core, environment);

    for (const lambda of core.lambdas) {
      const frame: Frame = { parent: environment.frame, closure, loops: [] };
      // A closure's signature can mention the type parameters of the function around it.
      const { parameters, variables } = lambda.signature;
      const outside: Environment = { parent: environment, frame, isSoft: false, variables: new Map() };
      for (const type of closure ? [...parameters.map((parameter) => parameter.type), ...variables] : []) {
        for (const name of type ? namesIn(type) : []) this.resolve(name, outside);
      }
      this.enter(lambda, lambda.body, outside, lambda.inputs);
    }
    variable?.noteAssignment(environment.frame);
  }
}
