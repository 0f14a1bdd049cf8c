import type { Flow } from "../machine/flow.js";
import type { Block, Value } from "../machine/ir.js";

/** A map whose entries can be taken back, for what is known in a block and in the blocks that it dominates. */
export class ScopedMap<K, V> {
  private readonly entries = new Map<K, V | undefined>();
  private readonly log: [K, V | undefined][] = [];

  get(key: K): V | undefined {
    return this.entries.get(key);
  }

  set(key: K, value: V): void {
    this.log.push([key, this.entries.get(key)]);
    this.entries.set(key, value);
  }

  /** Gives a function that undoes everything from now on. */
  mark(): () => void {
    const { length } = this.log;
    return () => {
      for (const [key, value] of this.log.splice(length).reverse()) this.entries.set(key, value);
    };
  }
}

/** Visits each block after its dominators, with `maps` holding only what those have put in. */
export function walkDominators(
  flow: Flow,
  maps: readonly Pick<ScopedMap<never, never>, "mark">[],
  visit: (block: Block) => void,
): void {
  const stack: (Block | (() => void))[] = [flow.routine.blocks[0]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (typeof next === "function") next();
    else {
      stack.push(...maps.map((map) => map.mark()));
      visit(next);
      stack.push(...flow.childrenOf(next).toReversed());
    }
  }
}

/** The condition that leads to a block, and its outcome, if only one branch does. */
export function entryCondition(flow: Flow, block: Block): [Value, boolean] | undefined {
  const sources = flow.before(block);
  const end = sources.length === 1 ? sources[0].end : undefined;
  return end?.op === "branch" ? [end.args[0], end.targets[0] === block] : undefined;
}
