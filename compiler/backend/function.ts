// One routine to one Wasm function. Control flow is structured along the dominator tree (Norman Ramsey, "Beyond
// Relooper", 2022): a loop header opens a `loop`, and a merge point follows a `block` that its predecessors leave.
import { Flow } from "../machine/flow.js";
import {
  type Block,
  hasEffect,
  isFloating,
  type Kind,
  operandsOf,
  type Routine,
  type Site,
  type Value,
} from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { operation } from "../support/wasm-operations.js";
import {
  constantExpression,
  type Expression,
  expressionOf,
  type ModuleContext,
  resultGlobal,
  wasmType,
} from "./expressions.js";

/** Deeper trees gain nothing and strain the stacks of tools that walk them. */
const DEEPEST_TREE = 40;

export function emitFunction(context: ModuleContext, routine: Routine): void {
  new FunctionEmitter(context, routine).emit();
}

class FunctionEmitter {
  private readonly flow: Flow;
  private readonly locals = new Map<Value, number>();
  private readonly kinds: Kind[] = [];
  private readonly uses = new Map<Value, number>();
  /** Values that are computed where their one use is, and need no local. */
  private readonly nested = new Set<Value>();
  private readonly sites: [Expression, Site][] = [];

  constructor(
    private readonly context: ModuleContext,
    private readonly routine: Routine,
  ) {
    this.flow = new Flow(routine);
  }

  emit(): void {
    const { context, routine } = this;
    const { binaryen, module } = context;
    const [entry] = routine.blocks;
    for (const param of entry.params) this.localOf(param);
    this.countUses();
    for (const block of routine.blocks) this.findNested(block);
    const body = module.block(null, [...this.tree(entry), module.unreachable()], wasmType(context, routine.results[0]));
    const types = this.kinds.map((kind) => wasmType(context, kind));
    const params = binaryen.createType(types.slice(0, entry.params.length));
    const added = module.addFunction(
      context.nameOf(routine),
      params,
      wasmType(context, routine.results[0]),
      types.slice(entry.params.length),
      body,
    );
    for (const [expression, site] of this.sites)
      module.setDebugLocation(added, expression, 0, context.siteNumber(site), 0);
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
    return memo(this.locals, value, () => this.kinds.push(value.kind ?? "i32") - 1);
  }

  private operand(value: Value): Expression {
    if (isFloating(value) || this.nested.has(value)) return this.expression(value);
    return this.context.module.local.get(this.localOf(value), wasmType(this.context, value.kind));
  }

  private expression(value: Value): Expression {
    const expression = expressionOf(this.context, value, (operand) => this.operand(operand));
    if ((value.op === "call" || value.op === "host") && value.site) this.sites.push([expression, value.site]);
    return expression;
  }

  private statements({ body }: Block): Expression[] {
    const { module } = this.context;
    return body.flatMap((value) => {
      if (this.nested.has(value) || !(hasEffect(value) || this.uses.has(value))) return [];
      const expression = this.expression(value);
      return [
        this.uses.has(value)
          ? module.local.set(this.localOf(value), expression)
          : value.kind
            ? module.drop(expression)
            : expression,
      ];
    });
  }

  private isMerge(block: Block): boolean {
    return this.flow.before(block).length - this.flow.latchesOf(block).length > 1;
  }

  private label(prefix: string, block: Block): string {
    return `${prefix}${this.flow.indexOf(block)}`;
  }

  /** The code of a block and of all that it dominates. It never falls off its end. */
  private tree(root: Block): Expression[] {
    const { module } = this.context;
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
        wrapped = [module.block(this.label("to", merge), [...wrapped, ...(block ? this.tree(block) : [])])];
        block = merge;
      }
      if (isLoop)
        return [
          ...all,
          module.loop(
            this.label("loop", current),
            module.block(null, [...wrapped, ...(block ? this.tree(block) : [])]),
          ),
        ];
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
    const { module } = context;
    const { op, targets, args } = block.end;
    const proceed = (target: Block): [Expression[], Block | undefined] => {
      const label = this.branchLabel(block, target);
      return label ? [[...code, module.br(label)], undefined] : [code, target];
    };
    if (op === "jump") {
      code.push(...this.moves(targets[0].params, args));
      return proceed(targets[0]);
    }
    if (op === "branch" || op === "guard") {
      let condition =
        op === "branch"
          ? this.operand(args[0])
          : module.global.get(context.global("thrown", "i32"), wasmType(context, "i32"));
      let [taken, other] = targets;
      // The side that leads to less goes inside the `if`.
      if (this.weight(block, taken) > this.weight(block, other))
        [taken, other, condition] = [other, taken, module.i32.eqz(condition)];
      const label = this.branchLabel(block, taken);
      code.push(label ? module.br(label, condition) : module.if(condition, module.block(null, this.tree(taken))));
      return proceed(other);
    }
    if (op === "unreachable") return [[...code, module.unreachable()], undefined];
    const [kind] = this.routine.results;
    const first = op === "return" && kind ? this.operand(args[0]) : kind && constantExpression(context, kind, 0);
    const others = args
      .slice(1)
      .map((value, index) =>
        module.global.set(resultGlobal(context, index + 1, value.kind ?? "i32"), this.operand(value)),
      );
    return [[...code, ...others, module.return(first)], undefined];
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
    const { module } = this.context;
    const reads = (value: Value, param: Value): boolean =>
      value === param || (this.nested.has(value) && operandsOf(value).some((operand) => reads(operand, param)));
    const now: Expression[] = [];
    const afterwards: Expression[] = [];
    for (const [index, param] of params.entries()) {
      if (args[index] === param) continue;
      if (args.some((later, at) => at > index && reads(later, param))) {
        const spare = this.kinds.push(param.kind ?? "i32") - 1;
        now.push(module.local.set(spare, this.operand(args[index])));
        afterwards.push(
          module.local.set(this.localOf(param), module.local.get(spare, wasmType(this.context, param.kind))),
        );
      } else now.push(module.local.set(this.localOf(param), this.operand(args[index])));
    }
    return [...now, ...afterwards];
  }
}
