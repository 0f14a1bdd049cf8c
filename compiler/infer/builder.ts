// Builds typed IR. Inference and translation are one walk: each attempt at an instance builds its IR, and the attempt
// after which nothing changes is the one that is kept.
import type { Span } from "../diagnostics/diagnostic.js";
import type { CallFlags } from "../lower/ir.js";
import { operation, type Scalar } from "../support/wasm-operations.js";
import { literalTypes } from "../types/core.js";
import type { DataType } from "../types/term.js";
import type { Block, Operand, Operation, Terminator } from "./ir.js";
import { joinAll } from "./lattice.js";
import { bool, boolOf, known, narrowed, never, originOf } from "./operands.js";
import {
  BOOL,
  constantShape,
  filterSet,
  isKnown,
  NEVER,
  type Shape,
  scalarShape,
  setOf,
  soleOf,
  type TypeSet,
} from "./shape.js";

/** A block that still lacks its terminator, and the values that it carries to wherever it goes. */
export interface Arrival {
  readonly block: Block;
  readonly values: readonly Operand[];
}

export class Builder {
  readonly blocks: Block[] = [];
  /** Absent where control cannot be. Emitting there does nothing and yields `never`. */
  current?: Block;
  span?: Span;
  /** Those of the statement being inferred. They apply to everything that it turns into. */
  flags: CallFlags = {};
  private readonly created: Block[] = [];

  constructor(private nextId: number) {
    this.resume(this.createBlock());
  }

  createBlock(params: Operand[] = []): Block {
    const block: Block = { params, instructions: [], terminator: { op: "unreachable" } };
    this.created.push(block);
    return block;
  }

  /** Continues in a block. It moves to the end of the list, so that definitions stay ahead of their uses. */
  resume(block: Block): void {
    this.blocks.push(block);
    this.current = block;
  }

  /** All blocks, those that were never entered included. */
  finish(): Block[] {
    return [...new Set([...this.blocks, ...this.created])];
  }

  /** Forgets the blocks that were made since `block` was current, and continues in it. */
  discardAfter(block: Block): void {
    for (const other of this.blocks.splice(this.blocks.indexOf(block) + 1)) {
      if (other !== block) Object.assign(other, { instructions: [], terminator: { op: "unreachable" } });
    }
    this.current = block;
  }

  /** Stops here and hands over the open block. */
  suspend(): Block | undefined {
    const block = this.current;
    this.current = undefined;
    return block;
  }

  terminate(terminator: Terminator): Operand {
    const block = this.suspend();
    if (block) block.terminator = terminator;
    return never;
  }

  value(set: TypeSet, origin = 0): Operand {
    return { id: this.nextId++, set, origin };
  }

  /** Appends an instruction even if it does not return. */
  append(operation: Operation, args: readonly Operand[], result: TypeSet, origin = 0): Operand {
    if (!this.current) return never;
    const value = this.value(result, origin);
    this.current.instructions.push({ ...operation, id: value.id, args, result, span: this.span });
    return value;
  }

  emit(operation: Operation, args: readonly Operand[], result: TypeSet, origin = 0): Operand {
    if (result === NEVER || args.some(({ set }) => set === NEVER)) return this.terminate({ op: "unreachable" });
    return this.append(operation, args, result, origin);
  }

  /** An instruction without effects, which is left out if its result is known anyway. */
  compute(operation: Operation, args: readonly Operand[], result: TypeSet): Operand {
    const origin = originOf(args);
    return this.current && isKnown(result)
      ? { id: -1, set: result, origin }
      : this.emit(operation, args, result, origin);
  }

  machine(name: string, args: readonly Operand[], type: DataType = literalTypes.Bool): Operand {
    const shapes = args.map(({ set }) => soleOf(set));
    if (shapes.every((shape) => shape?.kind === "constant" && typeof shape.value !== "string")) {
      const values = shapes.map((shape) => (shape as Shape & { value: Scalar }).value);
      const value = name === "same" ? values[0] : operation(name).fold(...values);
      if (value !== undefined) return known(constantShape(type, value), originOf(args));
    }
    return this.compute(
      { op: "machine", name, mayReassociate: this.flags.reassociate },
      args,
      setOf(scalarShape(type)),
    );
  }

  /** Whether the operand is one of the members that pass `test`. */
  is(operand: Operand, test: (member: Shape) => boolean): Operand {
    const whenTrue = filterSet(operand.set, test);
    if (whenTrue === operand.set || whenTrue === NEVER) return bool(whenTrue !== NEVER);
    const whenFalse = filterSet(operand.set, (member) => !whenTrue.members.includes(member));
    return {
      ...this.emit({ op: "is", members: whenTrue }, [operand], BOOL),
      facts: { id: operand.id, whenTrue, whenFalse },
    };
  }

  /** Ends the block with a branch, and gives the two blocks that follow. Only one exists if the outcome is known. */
  fork(condition: Operand): [Block | undefined, Block | undefined] {
    const outcome = boolOf(condition);
    if (!this.current || condition.set === NEVER) return [undefined, undefined];
    if (outcome !== undefined) return outcome ? [this.suspend(), undefined] : [undefined, this.suspend()];
    const [yes, no] = [this.createBlock(), this.createBlock()];
    this.terminate({ op: "branch", condition, yes, no });
    return [yes, no];
  }

  /** Runs the first case whose test holds, or else `otherwise`, and joins what they yield. */
  cases<T>(
    items: readonly T[],
    test: (item: T) => Operand,
    body: (item: T) => Operand,
    otherwise: () => Operand,
  ): Operand {
    const arrivals: Arrival[] = [];
    const run = (action: () => Operand): void => {
      const value = action();
      const block = this.suspend();
      if (block && value.set !== NEVER) arrivals.push({ block, values: [value] });
    };
    for (const item of items) {
      if (!this.current) break;
      const [yes, no] = this.fork(test(item));
      if (yes) {
        this.resume(yes);
        run(() => body(item));
      }
      if (no) this.resume(no);
    }
    if (this.current) run(otherwise);
    return this.merge(arrivals)?.[0] ?? never;
  }

  branch(condition: Operand, yes: () => Operand, no: () => Operand): Operand {
    return this.cases([condition], (test) => test, yes, no);
  }

  /** Runs `body` once for each group of the operand's members. If the results are Bools, they remember the groups. */
  splitGroups(operand: Operand, groups: readonly (readonly Shape[])[], body: (part: Operand) => Operand): Operand {
    if (groups.length < 2) return groups.length === 0 ? this.terminate({ op: "unreachable" }) : body(operand);
    const outcomes = { whenTrue: [] as Shape[], whenFalse: [] as Shape[] };
    const run = (group: readonly Shape[]): Operand => {
      const result = body(narrowed(operand, setOf(...group)));
      if (result.set !== NEVER && boolOf(result) !== false) outcomes.whenTrue.push(...group);
      if (result.set !== NEVER && boolOf(result) !== true) outcomes.whenFalse.push(...group);
      return result;
    };
    const test = (group: readonly Shape[]): Operand =>
      this.emit({ op: "is", members: setOf(...group) }, [operand], BOOL);
    const result = this.cases(groups.slice(0, -1), test, run, () => run(groups[groups.length - 1]));
    if (result.set !== BOOL) return result;
    return {
      ...result,
      facts: { id: operand.id, whenTrue: setOf(...outcomes.whenTrue), whenFalse: setOf(...outcomes.whenFalse) },
    };
  }

  split(operand: Operand, body: (part: Operand) => Operand): Operand {
    return this.splitGroups(
      operand,
      operand.set.members.map((member) => [member]),
      body,
    );
  }

  /** Continues after all the arrivals, with a block parameter for each position at which their values differ. */
  merge(arrivals: readonly Arrival[]): Operand[] | undefined {
    if (arrivals.length < 2) {
      if (arrivals[0]) this.resume(arrivals[0].block);
      return arrivals[0] && [...arrivals[0].values];
    }
    const target = this.createBlock();
    const carried: number[] = [];
    const values = arrivals[0].values.map((first, index) => {
      if (arrivals.every(({ values }) => values[index] === first)) return first;
      const column = arrivals.map(({ values }) => values[index]);
      const set = joinAll(column.map((operand) => operand.set));
      if (isKnown(set) || (first.id >= 0 && column.every(({ id }) => id === first.id)))
        return { id: first.id, set, origin: originOf(column) };
      carried.push(index);
      target.params.push(this.value(set, originOf(column)));
      return target.params[target.params.length - 1];
    });
    for (const { block, values } of arrivals)
      block.terminator = { op: "jump", to: target, args: carried.map((index) => values[index]) };
    this.resume(target);
    return values;
  }
}
