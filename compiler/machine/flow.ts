// The shape of a routine's control flow: order, predecessors, dominators and loops.
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { type Block, type Routine, resolve, type Value } from "./ir.js";

/** Drops unreachable blocks and restores reverse postorder. The first target of a branch comes first. */
export function reorder(routine: Routine): void {
  routine.blocks = reachable([routine.blocks[0]], ({ end: { targets } }) =>
    targets.length === 2 ? [targets[1], targets[0]] : targets,
  ).reverse();
}

/** Makes every argument refer to the end of its chain of replacements, and drops the replaced instructions. */
export function applyReplacements(routine: Routine): void {
  const update = (args: Value[]): void => {
    for (let index = 0; index < args.length; index++) if (args[index].replacement) args[index] = resolve(args[index]);
  };
  for (const block of routine.blocks) {
    if (block.body.some((value) => value.replacement)) block.body = block.body.filter((value) => !value.replacement);
    for (const value of block.body) update(value.args);
    update(block.end.args);
  }
}

export function predecessorsIn({ blocks }: Routine): Map<Block, Block[]> {
  const predecessors = new Map<Block, Block[]>(blocks.map((block) => [block, []]));
  for (const block of blocks) for (const target of block.end.targets) predecessors.get(target)?.push(block);
  return predecessors;
}

/** The blocks must be in reverse postorder. */
export function hasLoop({ blocks }: Routine): boolean {
  const seen = new Set<Block>();
  return blocks.some((block) => seen.add(block) && block.end.targets.some((target) => seen.has(target)));
}

export interface Loop {
  readonly header: Block;
  /** In reverse postorder, the blocks of inner loops included. */
  readonly blocks: ReadonlySet<Block>;
  readonly latches: readonly Block[];
  readonly isInnermost: boolean;
}

/** A snapshot, which a change to the routine's edges makes stale. */
export class Flow {
  readonly predecessors: ReadonlyMap<Block, readonly Block[]>;
  readonly position = new Map<Block, number>();
  private readonly dominators: number[] = [0];
  private childLists?: Map<Block, Block[]>;

  constructor(readonly routine: Routine) {
    reorder(routine);
    this.predecessors = predecessorsIn(routine);
    for (const [index, block] of routine.blocks.entries()) this.position.set(block, index);
    // The graph is reducible, so one pass that ignores back edges finds every dominator.
    for (let index = 1; index < routine.blocks.length; index++) {
      const earlier = this.before(routine.blocks[index])
        .map((block) => this.indexOf(block))
        .filter((other) => other < index);
      this.dominators[index] = earlier.reduce((a, b) => this.commonDominator(a, b));
    }
  }

  private commonDominator(first: number, second: number): number {
    let [a, b] = [first, second];
    while (a !== b) {
      if (a > b) a = this.dominators[a];
      else b = this.dominators[b];
    }
    return a;
  }

  indexOf(block: Block): number {
    return this.position.get(block) ?? -1;
  }

  before(block: Block): readonly Block[] {
    return this.predecessors.get(block) ?? [];
  }

  /** The entry block is its own dominator. */
  dominatorOf(block: Block): Block {
    return this.routine.blocks[this.dominators[this.indexOf(block)]];
  }

  dominates(upper: Block, lower: Block): boolean {
    const goal = this.indexOf(upper);
    let index = this.indexOf(lower);
    while (index > goal) index = this.dominators[index];
    return index === goal;
  }

  /** The blocks that this one dominates directly, in reverse postorder. */
  childrenOf(block: Block): readonly Block[] {
    if (!this.childLists) {
      const lists = new Map<Block, Block[]>();
      for (const child of this.routine.blocks.slice(1)) memo(lists, this.dominatorOf(child), () => []).push(child);
      this.childLists = lists;
    }
    return this.childLists.get(block) ?? [];
  }

  latchesOf(block: Block): Block[] {
    return this.before(block).filter((source) => this.indexOf(source) >= this.indexOf(block));
  }

  /** Inner loops come before the loops around them. */
  loops(): Loop[] {
    const loops: Loop[] = [];
    for (const header of this.routine.blocks.toReversed()) {
      const latches = this.latchesOf(header);
      if (latches.length === 0) continue;
      const members = reachable(latches, (block) => (block === header ? [] : this.before(block)));
      const blocks = new Set(members.sort((a, b) => this.indexOf(a) - this.indexOf(b)));
      loops.push({ header, blocks, latches, isInnermost: !loops.some((inner) => blocks.has(inner.header)) });
    }
    return loops;
  }
}
