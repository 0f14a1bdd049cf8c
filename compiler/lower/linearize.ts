// The core language to blocks.
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { memo, required } from "../support/collections.js";
import type { Name } from "../syntax/ast.js";
import type { Core, Lambda, MethodDefinition, Scope, Try } from "./core.js";
import type { Block, Body, Closure, LoweredMethod, Operation, Slot, Temp, Terminator } from "./ir.js";
import { type LabelPlace, labelsIn } from "./labels.js";
import { withNaturalLoops } from "./natural-loops.js";
import type { ClosureScope, Scopes, Variable } from "./scopes.js";

/** A block that is jumped to before it is placed. Blocks are numbered as they are placed, which is source order. */
interface Label {
  index: number;
}

/** A construct that a `return`, `break`, `continue` or `@goto` may have to leave. */
type Enclosure =
  | { readonly kind: "region"; readonly labels: ReadonlyMap<string, Label & LabelPlace> }
  | { readonly kind: "labelled"; readonly label: string; readonly after: Label }
  | { readonly kind: "protected"; readonly handler: Label; readonly cleanup?: Core };

export function linearizeMethod(lambda: Lambda, scopes: Scopes, closure?: ClosureScope): LoweredMethod {
  const body = new Linearizer(scopes, closure).run(lambda, lambda.body, lambda.inputs.length, lambda.hints);
  return { signature: lambda.signature, body, span: lambda.span };
}

export function linearizeStatement(root: Core & { kind: "scope" }, scopes: Scopes): Body {
  return new Linearizer(scopes).run(root, root.body, 0, []);
}

class Linearizer {
  private readonly blocks: Block[] = [];
  private readonly slotNames: string[] = [];
  private readonly slots = new Map<Variable, Slot>();
  private readonly patches: (() => void)[] = [];
  private readonly closures = new Map<ClosureScope, Closure>();
  private enclosures: readonly Enclosure[] = [];
  /** Absent after a jump, where code is unreachable until the next label. */
  private current?: Block;
  private nextTemp = 0;
  private exception: Temp = -1;
  private readonly openScopes: Scope[] = [];
  private hasJumped = false;

  constructor(
    private readonly scopes: Scopes,
    private readonly closure?: ClosureScope,
  ) {}

  run(key: Core | Lambda, body: Core, inputCount: number, hints: readonly string[]): Body {
    this.place(this.label());
    const declared = required(this.scopes.declaredIn.get(key), "scope");
    for (const variable of declared.slice(0, inputCount)) this.slotOf(variable);
    for (const [index, variable] of [...(this.closure?.captures ?? [])].entries()) {
      this.write(this.slotOf(variable), this.emit({ op: "capture", index }));
    }
    for (const [index, variable] of declared.entries()) {
      if (!variable.isBoxed) continue;
      const argument = index < inputCount ? this.emit({ op: "peek", slot: index }) : undefined;
      this.declare(variable);
      if (argument !== undefined) this.store(variable, argument);
    }
    const value = this.region(body, true) ?? this.nothing();
    this.end(() => ({ op: "return", value }));
    for (const patch of this.patches) patch();
    const lowered = { slots: this.slotNames, blocks: this.blocks, hints };
    return this.hasJumped ? withNaturalLoops(lowered, this.nextTemp) : lowered;
  }

  private label(): Label {
    return { index: -1 };
  }

  private place(label: Label): void {
    this.jump(label);
    const block: Block = { statements: [], terminator: { op: "jump", to: -1 } };
    const handler = this.enclosures.findLast((enclosure) => enclosure.kind === "protected")?.handler;
    if (handler) this.patches.push(() => Object.assign(block, { handler: handler.index }));
    label.index = this.blocks.push(block) - 1;
    this.current = block;
  }

  private end(terminator: () => Terminator): void {
    const block = this.current;
    if (block) this.patches.push(() => Object.assign(block, { terminator: terminator() }));
    this.current = undefined;
  }

  private jump(label: Label): void {
    this.end(() => ({ op: "jump", to: label.index }));
  }

  private emit(operation: Operation, span?: Span): Temp {
    if (!this.current) this.place(this.label());
    this.current?.statements.push({ ...operation, id: this.nextTemp, span });
    return this.nextTemp++;
  }

  private nothing(): Temp {
    return this.emit({ op: "literal", type: "Nothing", value: "nothing" });
  }

  private slotOf(variable: Variable): Slot {
    const isSelf = variable === this.closure?.variable && !this.closure.captures.has(variable);
    return isSelf ? 0 : memo(this.slots, variable, () => this.slotNames.push(variable.name) - 1);
  }

  private write(slot: Slot, value: Temp): void {
    this.emit({ op: "write", slot, value });
  }

  private isInBox(variable: Variable): boolean {
    return variable.isBoxed && !(this.slotOf(variable) === 0 && variable === this.closure?.variable);
  }

  private declare(variable: Variable): void {
    if (variable.isBoxed) this.write(this.slotOf(variable), this.emit({ op: "box", name: variable.name }));
    else if (variable.name[0] !== "#") this.emit({ op: "clear", slot: this.slotOf(variable) });
  }

  private peek(variable: Variable): Temp {
    const held = this.emit({ op: "peek", slot: this.slotOf(variable) });
    return this.isInBox(variable) ? this.emit({ op: "unbox", box: held }) : held;
  }

  private store(variable: Variable, value: Temp): void {
    if (variable.globalName) this.emit({ op: "setGlobal", name: variable.globalName, value });
    else if (variable.isBoxed)
      this.emit({ op: "rebox", box: this.emit({ op: "peek", slot: this.slotOf(variable) }), value });
    else this.write(this.slotOf(variable), value);
  }

  private read(node: Name): Temp {
    const { name, from, span } = node;
    const variable = this.scopes.variableOf.get(node);
    if (!variable || variable.globalName)
      return this.emit({ op: "global", name: variable?.globalName ?? name, from }, span);
    if (this.isInBox(variable)) return this.emit({ op: "present", value: this.peek(variable), name }, span);
    return this.emit({ op: "read", slot: this.slotOf(variable) }, span);
  }

  private value(core: Core): Temp {
    return this.generate(core, true) ?? this.nothing();
  }

  /** Yields nothing for an expression whose value is `nothing`, or is not `isWanted`. */
  private generate(core: Core, isWanted: boolean): Temp | undefined {
    switch (core.kind) {
      case "literal":
        return isWanted ? this.emit({ op: "literal", type: core.type, value: core.value }, core.span) : undefined;
      case "locals":
        return this.generate(required(core.value, "list of locals"), isWanted);
      case "name":
        return isWanted || core.name[0] !== "#" ? this.read(core) : undefined;
      case "call": {
        const callee = this.value(core.callee);
        const args = core.args.map((argument) => this.value(argument));
        const keywords = core.keywords && this.value(core.keywords);
        return this.emit(
          {
            op: "call",
            callee,
            args,
            splats: core.splats.length > 0 ? core.splats : undefined,
            keywords,
            ...core.flags,
          },
          core.span,
        );
      }
      case "assign": {
        const value = this.value(core.value);
        const variable = this.scopes.variableOf.get(core.target);
        if (variable) this.store(variable, value);
        else this.emit({ op: "setGlobal", name: core.target.name, from: core.target.from, value }, core.target.span);
        return value;
      }
      case "sequence":
        return core.items.map((item, index) => this.generate(item, isWanted && index === core.items.length - 1)).at(-1);
      case "scope": {
        this.open(core);
        this.openScopes.push(core);
        const value = this.generate(core.body, isWanted);
        this.openScopes.pop();
        return value;
      }
      case "label":
        this.place(this.labelNamed(core).label);
        return undefined;
      case "goto":
        this.goto(core);
        return undefined;
      case "if": {
        const [yes, no] = [this.label(), this.label()];
        this.branch(core.condition, yes, no, core.span);
        return this.merge(isWanted, (arm) => {
          this.place(yes);
          arm(core.yes);
          this.place(no);
          arm(core.no);
        });
      }
      case "repeat": {
        const [start, after] = [this.label(), this.label()];
        this.place(start);
        this.generate(core.body, false);
        this.branch(core.condition, start, after, core.span);
        this.place(after);
        return undefined;
      }
      case "labelled": {
        const after = this.label();
        this.inside({ kind: "labelled", label: core.label, after }, () => this.generate(core.body, false));
        this.place(after);
        return undefined;
      }
      case "exit": {
        const depth = this.enclosures.findLastIndex((one) => one.kind === "labelled" && one.label === core.label);
        const target = this.enclosures[depth];
        if (target?.kind !== "labelled")
          throw new CompileError(`syntax: \`${core.label}\` is outside any loop`, core.span);
        this.leave(depth, () => this.jump(target.after));
        return undefined;
      }
      case "return": {
        const value = this.value(core.value);
        this.leave(0, () => this.end(() => ({ op: "return", value })));
        return undefined;
      }
      case "try":
        return core.cleanup ? this.withCleanup(core, core.cleanup, isWanted) : this.withHandler(core, isWanted);
      case "caught":
        return this.exception;
      case "isDefined": {
        const variable = this.scopes.variableOf.get(core.target);
        if (variable && !variable.globalName) return this.emit({ op: "isPresent", value: this.peek(variable) });
        return this.emit({ op: "hasGlobal", name: variable?.globalName ?? core.target.name, from: core.target.from });
      }
      case "method":
        return this.method(core, isWanted);
      case "declare":
      case "definition":
        return undefined;
    }
  }

  private open(scope: Scope): void {
    for (const variable of this.scopes.declaredIn.get(scope) ?? []) this.declare(variable);
  }

  /** A function's body or a part of a `try`, which no jump can enter. */
  private region(core: Core, isWanted: boolean): Temp | undefined {
    if (!this.scopes.hasLabels) return this.generate(core, isWanted);
    const labels = new Map([...labelsIn(core)].map(([name, place]) => [name, { ...this.label(), ...place }]));
    return this.inside({ kind: "region", labels }, () => this.generate(core, isWanted));
  }

  private labelNamed({ name, span }: { name: string; span: Span }): { label: Label & LabelPlace; depth: number } {
    const depth = this.enclosures.findLastIndex((one) => one.kind === "region" && one.labels.has(name));
    const region = this.enclosures[depth];
    if (region?.kind === "region") return { label: required(region.labels.get(name), name), depth };
    const note = "a jump cannot leave its function or enter a `try`";
    throw new CompileError(`syntax: label "${name}" referenced but not defined`, span, [note]);
  }

  private goto(target: { name: string; span: Span }): void {
    const { label, depth } = this.labelNamed(target);
    if (this.enclosures.slice(depth).some((one) => one.kind === "protected" && one.cleanup))
      throw new CompileError("syntax: goto from a try/finally block is not permitted", target.span);
    this.hasJumped = true;
    this.leave(depth, () => {
      for (const scope of label.scopes) if (!this.openScopes.includes(scope)) this.open(scope);
      this.jump(label);
    });
  }

  /** Runs `generateArms`, whose arms all continue after it, and yields the value of whichever arm ran. */
  private merge(
    isWanted: boolean,
    generateArms: (arm: (core: Core | (() => Temp | undefined)) => void) => void,
  ): Temp | undefined {
    const after = this.label();
    const slot = isWanted ? this.slotNames.push(`#value${this.slotNames.length}`) - 1 : undefined;
    generateArms((core) => {
      const value = typeof core === "function" ? core() : this.generate(core, isWanted);
      if (slot !== undefined && this.current) this.write(slot, value ?? this.nothing());
      this.jump(after);
    });
    this.place(after);
    return slot === undefined ? undefined : this.emit({ op: "peek", slot });
  }

  // `a && b` as a condition jumps straight to its targets, so that what `a` proves is still known there.
  private branch(condition: Core, yes: Label, no: Label, span: Span): void {
    if (condition.kind === "literal" && condition.type === "Bool") this.jump(condition.value === "true" ? yes : no);
    else if (condition.kind === "if") {
      const [first, second] = [this.label(), this.label()];
      this.branch(condition.condition, first, second, condition.span);
      this.place(first);
      this.branch(condition.yes, yes, no, span);
      this.place(second);
      this.branch(condition.no, yes, no, span);
    } else {
      const value = this.value(condition);
      this.end(() => ({ op: "branch", condition: value, yes: yes.index, no: no.index, span }));
    }
  }

  private inside<T>(enclosure: Enclosure, generate: () => T): T {
    const outer = this.enclosures;
    this.enclosures = [...outer, enclosure];
    const result = generate();
    this.enclosures = outer;
    return result;
  }

  /** Leaves every enclosure from `depth` inwards. Each exit gets its own copy of a `finally` block. */
  private leave(depth: number, exit: () => void): void {
    const inner = this.enclosures;
    for (let index = inner.length - 1; index >= depth; index--) {
      const enclosure = inner[index];
      if (enclosure.kind !== "protected") continue;
      this.enclosures = inner.slice(0, index);
      this.place(this.label());
      this.emit({ op: "leave" });
      if (enclosure.cleanup) this.region(enclosure.cleanup, false);
    }
    exit();
    this.enclosures = inner;
  }

  private protect(handler: Label, cleanup: Core | undefined, generate: () => Temp | undefined): Temp | undefined {
    this.emit({ op: "enter" });
    const value = this.inside({ kind: "protected", handler, cleanup }, () => {
      this.place(this.label());
      return generate();
    });
    this.place(this.label());
    this.emit({ op: "leave" });
    return value;
  }

  private land(handler: Label): Temp {
    this.place(handler);
    this.emit({ op: "leave" });
    return this.emit({ op: "caught" });
  }

  private withHandler({ body, handler, otherwise }: Try, isWanted: boolean): Temp | undefined {
    if (!handler) return this.region(body, isWanted);
    const landing = this.label();
    return this.merge(isWanted, (arm) => {
      arm(() => {
        const value = this.protect(landing, undefined, () => this.region(body, isWanted && !otherwise));
        return otherwise ? this.region(otherwise, isWanted) : value;
      });
      this.exception = this.land(landing);
      arm(() => this.region(handler, isWanted));
    });
  }

  private withCleanup(core: Try, cleanup: Core, isWanted: boolean): Temp | undefined {
    const landing = this.label();
    return this.merge(isWanted, (arm) => {
      arm(() => {
        const value = this.protect(landing, cleanup, () => this.withHandler(core, isWanted));
        this.region(cleanup, false);
        return value;
      });
      const exception = this.land(landing);
      this.region(cleanup, false);
      arm(() =>
        this.emit({ op: "call", callee: this.emit({ op: "global", name: "throw", from: "Core" }), args: [exception] }),
      );
    });
  }

  private method(core: MethodDefinition, isWanted: boolean): Temp | undefined {
    const scope = this.scopes.closureOf.get(core);
    if (!scope) return isWanted && core.name?.kind === "name" ? this.read(core.name) : undefined;
    const captured = [...scope.captures];
    const closure = memo(this.closures, scope, () => ({
      name: scope.name,
      captures: captured.map(({ name }) => name),
      methods: scope.lambdas.map((lambda) => linearizeMethod(lambda, this.scopes, scope)),
    }));
    const captures = captured.map((variable) =>
      variable.globalName ? this.nothing() : this.emit({ op: "peek", slot: this.slotOf(variable) }),
    );
    const value = this.emit({ op: "closure", closure, captures }, core.span);
    if (scope.variable) this.store(scope.variable, value);
    return value;
  }
}
