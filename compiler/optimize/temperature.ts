import { type Block, calleesOf, type Routine } from "../machine/ir.js";
import { reachable } from "../support/graph.js";

/** The blocks from which every path ends in an exception. */
export function doomedBlocks({ blocks }: Routine): Set<Block> {
  const doomed = new Set<Block>();
  for (const block of blocks.toReversed()) {
    const { op, targets } = block.end;
    if (op !== "return" && targets.every((target) => doomed.has(target))) doomed.add(block);
  }
  return doomed;
}

/** The routines that run other than to report an error or to print. Only they are worth optimizing hard. */
export function hotRoutines(...roots: Routine[]): Set<Routine> {
  return new Set(reachable(roots, (routine) => calleesOf(routine).filter(({ hints }) => !hints.has("cold"))));
}
