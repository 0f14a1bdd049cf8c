// A test that a small loop cannot change, such as of a global's type, moves in front of two copies of the loop.
import { branch, constant, createBlock, jump, type Routine, type Value } from "../machine/ir.js";
import { Cloner } from "./clone.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { simplify } from "./simplify.js";
import { Duplicates } from "./ssa.js";
import { doomedBlocks } from "./temperature.js";

/** In instructions, for the first and for a second test. */
const LARGEST_LOOPS = [200, 60];

function unswitchOnce(routine: Routine, largest: number): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const doomed = doomedBlocks(routine);
  const duplicates = new Duplicates();
  let isChanged = false;
  for (const loop of loops.filter(({ isInnermost, header }) => isInnermost && !header.isFallback)) {
    const view = new LoopView(flow, loop);
    const blocks = [...loop.blocks];
    const calls = blocks.some((block) => view.isOnEveryPath(block) && block.body.some(({ op }) => op === "call"));
    if (calls || view.inside.size > largest) continue;
    // A test whose one side throws needs no second loop; version.ts has that case.
    const testers = blocks.flatMap(({ body, end }) => [
      ...body.filter(({ op }) => op === "select"),
      ...(end.op === "branch" && !end.targets.some((target) => doomed.has(target)) ? [end] : []),
    ]);
    const condition: Value | undefined = testers.find(({ args }) => view.isInvariant(args[0]))?.args[0];
    if (!condition) continue;

    const cloner = new Cloner();
    const [other] = cloner.region(blocks);
    for (const [outcome, region] of [blocks.map((block) => cloner.block(block)), blocks].entries()) {
      for (const user of region.flatMap(({ body, end }) => [...body, end]))
        if ((user.op === "select" || user.op === "branch") && user.args[0] === condition)
          user.args[0] = constant("i32", outcome);
    }
    duplicates.addAll(blocks, cloner);
    const [yes, no] = [loop.header, other].map((header) => createBlock([], jump(header, [...view.initial])));
    view.entry.end = branch(condition, yes, no);
    isChanged = true;
  }
  if (isChanged) duplicates.repair(routine);
  return isChanged;
}

export function unswitchLoops(routine: Routine): boolean {
  if (!unswitchOnce(routine, LARGEST_LOOPS[0])) return false;
  simplify(routine);
  unswitchOnce(routine, LARGEST_LOOPS[1]);
  return true;
}
