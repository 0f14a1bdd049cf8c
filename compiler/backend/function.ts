// One routine to one Wasm function. Control flow is structured along the dominator tree (Norman Ramsey, "Beyond
// Relooper", 2022): a loop header opens a `loop`, and a merge point follows a `block` that its predecessors leave.
import { Flow } from "../machine/flow.js";
import { type Block, hasEffect, isFloating, operandsOf, type Routine, type Value } from "../machine/ir.js";
import { memo, required } from "../support/collections.js";
import { operation } from "../support/wasm-operations.js";
import { expressionOf, type ModuleContext, readGlobal, resultGlobal, typeOf } from "./expressions.js";
import {
  constantExpression,
  type Expression,
  plain,
  block as sequence,
  type WasmFunction,
  type WasmType,
  wasmType,
} from "./wasm.js";

/** Deeper trees gain nothing and strain the stacks of tools that walk them. */
const DEEPEST_TREE = 40;

export function emitFunction(context: ModuleContext, routine: Routine): WasmFunction {
  return new FunctionEmitter(context, routine).emit();
}

class FunctionEmitter {
  private readonly flow: Flow;
  private readonly locals = new Map<Value, number>();
  private readonly types: WasmType[] = [];
  private readonly uses = new Map<Value, number>();
  /** Values that are computed where their one use is, and need no local. */
  private readonly nested = new Set<Value>();

  constructor(
    private readonly context: ModuleContext,
    private readonly routine: Routine,
  ) {
    this.flow = new Flow(routine);
  }

  emit(): WasmFunction {
    const { blocks, results } = this.routine;
    const [entry] = blocks;
    for (const param of entry.params) this.localOf(param);
    this.countUses();
    for (const block of blocks) this.findNested(block);
    const body = this.tree(entry);
    return {
      name: this.context.nameOf(this.routine),
      params: this.types.slice(0, entry.params.length),
      result: results[0] && wasmType(results[0]),
      locals: this.types.slice(entry.params.length),
      body,
    };
  }

  /** A value that only serves as an owner has no use, and is not computed. */
  private countUses(): void {
    const use = (value: Value): void => void this.uses.set(value, (this.uses.get(value) ?? 0) + 1);
    for (const block of this.routine.blocks.toReversed()) {
      block.end.args.forEach(use);
      for (const value of block.body.toReversed()) {
        if (value.op !== "result" && (hasEffect(value) || this.uses.has(value))) operandsOf(value).forEach(use);
      }
    }
  }

  /** Arithmetic can move down to its use in the same block, and a load can if no effect lies between. */
  private findNested({ body, end }: Block): void {
    const places = new Map<Value, { effects: number; depth: number }>(
      end.args.map((value) => [value, { effects: 0, depth: 0 }]),
    );
    let effects = 0;
    for (const value of body.toReversed()) {
      const place = places.get(value);
      const isFree =
        value.op === "select" ||
        value.op === "cast" ||
        value.op === "narrow" ||
        value.op === "vector" ||
        (value.op === "numeric" && !operation(value.name).mayTrap);
      const isMovable = isFree || (place?.effects === effects && (value.op === "load" || value.op === "numeric"));
      const isNested = place !== undefined && place.depth < DEEPEST_TREE && isMovable && this.uses.get(value) === 1;
      if (isNested) this.nested.add(value);
      if (hasEffect(value)) effects++;
      if (!hasEffect(value) && !this.uses.has(value)) continue;
      for (const operand of operandsOf(value))
        places.set(operand, isNested ? { ...place, depth: place.depth + 1 } : { effects, depth: 0 });
    }
  }

  private localOf(value: Value): number {
    return memo(this.locals, value, () => this.types.push(typeOf(value)) - 1);
  }

  private operand(value: Value): Expression {
    if (isFloating(value) || this.nested.has(value)) return this.expression(value);
    return { op: "local", index: this.localOf(value), type: typeOf(value) };
  }

  private expression(value: Value): Expression {
    const { context } = this;
    const inner = expressionOf(context, value, (operand) => this.operand(operand));
    return context.locatesAll && value.site ? { op: "located", site: context.siteNumber(value.site), inner } : inner;
  }

  private statements({ body }: Block): Expression[] {
    return body.flatMap((value) => {
      if (this.nested.has(value) || !(hasEffect(value) || this.uses.has(value))) return [];
      const expression = this.expression(value);
      if (this.uses.has(value)) return plain("local.set", this.localOf(value), expression);
      return value.kind ? plain("drop", expression) : expression;
    });
  }

  private isMerge(block: Block): boolean {
    const sources = this.flow.before(block);
    return sources.length - this.flow.latchesOf(block).length > 1 || sources.some(({ end }) => end.op === "switch");
  }

  private label(prefix: string, block: Block): string {
    return `${prefix}${this.flow.indexOf(block)}`;
  }

  /** The code of a block and of all that it dominates. It never falls off its end. */
  private tree(root: Block): Expression[] {
    const all: Expression[] = [];
    // The last thing that a block leads to is handled by this loop, so that a long chain does not nest.
    for (let block: Block | undefined = root; block; ) {
      const current: Block = block;
      const merges = this.flow.childrenOf(current).filter((child) => this.isMerge(child));
      const isLoop = this.flow.latchesOf(current).length > 0;
      const [code, next] = this.terminator(current, this.statements(current));
      let wrapped = code;
      block = next;
      for (const merge of merges) {
        wrapped = [sequence([...wrapped, ...(block ? this.tree(block) : [])], this.label("to", merge))];
        block = merge;
      }
      if (isLoop) {
        const body = sequence([...wrapped, ...(block ? this.tree(block) : [])]);
        return [...all, plain("loop", this.label("loop", current), body)];
      }
      for (const expression of wrapped) all.push(expression);
    }
    return all;
  }

  private branchLabel(from: Block, to: Block): string | undefined {
    if (this.flow.indexOf(to) <= this.flow.indexOf(from)) return this.label("loop", to);
    return this.isMerge(to) ? this.label("to", to) : undefined;
  }

  /** Appends the terminator to `code`, and says which block is to follow in line. */
  private terminator(block: Block, code: Expression[]): [Expression[], Block | undefined] {
    const { context } = this;
    const { op, targets, args } = block.end;
    const proceed = (target: Block): [Expression[], Block | undefined] => {
      const label = this.branchLabel(block, target);
      return label ? [[...code, plain("br", label)], undefined] : [code, target];
    };
    if (op === "jump") {
      code.push(...this.moves(targets[0].params, args));
      return proceed(targets[0]);
    }
    if (op === "branch" || op === "guard") {
      let condition = op === "branch" ? this.operand(args[0]) : readGlobal(context, "thrown");
      let [taken, other] = targets;
      // The side that leads to less goes inside the `if`.
      if (this.weight(block, taken) > this.weight(block, other))
        [taken, other, condition] = [other, taken, plain("i32.eqz", condition)];
      const label = this.branchLabel(block, taken);
      code.push(label ? plain("br", label, condition) : plain("if", condition, sequence(this.tree(taken))));
      return proceed(other);
    }
    if (op === "switch") {
      const labels = targets.map((target) => required(this.branchLabel(block, target), "a label"));
      const index = this.operand(args[0]);
      return [[...code, { op, labels: labels.slice(0, -1), otherwise: labels[labels.length - 1], index }], undefined];
    }
    if (op === "unreachable") return [[...code, plain("unreachable")], undefined];
    const first = this.routine.results
      .slice(0, 1)
      .map((kind) => (op === "return" ? this.operand(args[0]) : constantExpression(kind, 0)));
    const others = args.slice(1).map((value, index) => {
      const type = typeOf(value);
      return plain("global.set", context.global(resultGlobal(index + 1, type), type), this.operand(value));
    });
    return [[...code, ...others, plain("return", ...first)], undefined];
  }

  private weight(from: Block, to: Block): number {
    return this.branchLabel(from, to)
      ? 0
      : to.end.targets.length === 0
        ? 1
        : 1 + to.end.targets.length + this.flow.childrenOf(to).length;
  }

  /** Assigns the arguments to the parameters as if all at once. */
  private moves(params: readonly Value[], args: readonly Value[]): Expression[] {
    const reads = (value: Value, param: Value): boolean =>
      value === param || (this.nested.has(value) && operandsOf(value).some((operand) => reads(operand, param)));
    const now: Expression[] = [];
    const afterwards: Expression[] = [];
    for (const [index, param] of params.entries()) {
      if (args[index] === param) continue;
      if (args.some((later, at) => at > index && reads(later, param))) {
        const spare = this.types.push(typeOf(param)) - 1;
        now.push(plain("local.set", spare, this.operand(args[index])));
        afterwards.push(plain("local.set", this.localOf(param), { op: "local", index: spare, type: typeOf(param) }));
      } else now.push(plain("local.set", this.localOf(param), this.operand(args[index])));
    }
    return [...now, ...afterwards];
  }
}
