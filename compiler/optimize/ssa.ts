// Restores SSA form after a pass has given a value several definitions.
import { Flow, predecessorsIn, reorder } from "../machine/flow.js";
import {
  type Block,
  constant,
  createBlock,
  jump,
  type Kind,
  parameter,
  type Routine,
  type Value,
} from "../machine/ir.js";
import { memo } from "../support/collections.js";
import type { Cloner } from "./clone.js";

/** Puts a block on each edge from a branch to a merge point, so that any merge point can take parameters. */
export function splitCriticalEdges(routine: Routine): void {
  reorder(routine);
  const predecessors = predecessorsIn(routine);
  for (const { end } of routine.blocks) {
    if (end.targets.length < 2) continue;
    for (const [index, target] of end.targets.entries()) {
      if ((predecessors.get(target)?.length ?? 0) > 1) end.targets[index] = createBlock([], jump(target));
    }
  }
}

export class SsaBuilder {
  readonly flow: Flow;
  private readonly frontiers = new Map<Block, Set<Block>>();

  constructor(routine: Routine) {
    splitCriticalEdges(routine);
    this.flow = new Flow(routine);
    for (const block of routine.blocks) {
      if (this.flow.before(block).length < 2) continue;
      for (let runner of this.flow.before(block)) {
        for (; runner !== this.flow.dominatorOf(block); runner = this.flow.dominatorOf(runner))
          memo(this.frontiers, runner, () => new Set()).add(block);
      }
    }
  }

  /** Takes a variable's last definition in each block that has one, and gives its value on entry to any block. */
  variable(kind: Kind, definitions: ReadonlyMap<Block, Value>): (block: Block) => Value {
    const { flow } = this;
    const merges = new Set<Block>();
    const pending = [...definitions.keys()];
    for (const block of pending) {
      for (const frontier of this.frontiers.get(block) ?? []) {
        if (!merges.has(frontier)) pending.push(frontier);
        merges.add(frontier);
      }
    }
    const parameters = new Map<Block, Value>();
    const atExit = (block: Block): Value => definitions.get(block) ?? atEntry(block);
    const atEntry = (start: Block): Value => {
      let block = start;
      while (!merges.has(block)) {
        // No definition reaches here, so the value is never really used.
        if (block === flow.dominatorOf(block)) return constant(kind, 0);
        block = flow.dominatorOf(block);
        const defined = definitions.get(block);
        if (defined) return defined;
      }
      const known = parameters.get(block);
      if (known) return known;
      const param = parameter(kind);
      const position = block.params.push(param) - 1;
      parameters.set(block, param);
      for (const source of flow.before(block)) source.end.args[position] = param;
      for (const source of flow.before(block)) source.end.args[position] = atExit(source);
      return param;
    };
    return atEntry;
  }
}

/** Values that have been copied along with their blocks. Each use is made to see whichever definition reaches it. */
export class Duplicates {
  private readonly definitions = new Map<Value, Map<Block, Value>>();

  add(home: Block, copy: Block, copyOf: (value: Value) => Value): void {
    for (const value of [...home.params, ...home.body]) {
      if (value.kind) memo(this.definitions, value, () => new Map([[home, value]])).set(copy, copyOf(value));
    }
  }

  addAll(originals: Iterable<Block>, cloner: Cloner): void {
    for (const block of originals) this.add(block, cloner.block(block), (value) => cloner.value(value));
  }

  repair(routine: Routine): void {
    const builder = new SsaBuilder(routine);
    const readers = new Map<Value, (block: Block) => Value>();
    const uses: [Value[], number, Block][] = [];
    for (const block of routine.blocks) {
      for (const { args } of [...block.body, block.end]) {
        for (const [index, value] of args.entries()) {
          if (this.definitions.has(value) && this.definitions.get(value)?.get(block) !== value)
            uses.push([args, index, block]);
        }
      }
    }
    for (const [args, index, block] of uses) {
      const value = args[index];
      args[index] = memo(readers, value, () =>
        builder.variable(value.kind as Kind, this.definitions.get(value) ?? new Map()),
      )(block);
    }
  }
}
