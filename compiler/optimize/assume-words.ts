// Under `--overflow promote` each operation has a slow path that rejoins the fast one, so that nothing is known after it.
// An innermost loop gets a copy in which the slow paths lead out, into the original. That finishes the iteration and
// comes back once no variable has limbs. The copy then holds plain words, and no more tests than under `check`:
//
//   top:      if has_limbs(s) goto general else fast
//   fast:     if add_overflows(s, x) goto slow;  s += x;  goto fast
//   general:  if has_limbs(s) || add_overflows(s, x) goto slow;  s += x;  goto top
//   slow:     s = wide_add(s, x);  goto top
//
// A recursive routine without a loop is treated as one iteration.
import {
  type Block,
  branch,
  calleesOf,
  constant,
  createBlock,
  jump,
  type Kind,
  parameter,
  type Routine,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { reachable } from "../support/graph.js";
import { Cloner } from "./clone.js";
import { match } from "./fold.js";
import { canonicalLoops } from "./loops.js";
import { isOverflowTest } from "./range-facts.js";
import { hasOverflowTests, removeProvenChecks } from "./ranges.js";
import { simplify } from "./simplify.js";
import { Duplicates } from "./ssa.js";
import { doomedBlocks } from "./temperature.js";
import { threadKnownTags } from "./thread.js";

const LARGEST_REGION = 1500;

export function assumeWords(routine: Routine): boolean {
  if (!hasOverflowTests(routine)) return false;
  const { flow, loops } = canonicalLoops(routine);
  const doomed = doomedBlocks(routine);
  const duplicates = new Duplicates();
  const regions = loops.filter(({ isInnermost }) => isInnermost).map(({ blocks }) => [...blocks]);
  if (loops.length === 0 && calleesOf(routine).includes(routine)) regions.push(routine.blocks);

  let isChanged = false;
  for (const region of regions) {
    const forks = region.filter(({ end }) => end.op === "branch" && isOverflowTest(end.args[0]));
    const exits = forks.filter(({ end }) => !doomed.has(end.targets[0] as Block));
    if (exits.length === 0 || region.reduce((size, { body }) => size + body.length, 0) > LARGEST_REGION) continue;
    const [header] = region;
    const conditions = forks.map(({ end }) => end.args[0]);
    const limbs = limbsOnEntry(region, conditions, (block) => flow.before(block));

    const cloner = new Cloner();
    for (const value of limbs) cloner.values.set(value, constant("ref", 0));
    // A test of what the loop does not change has been hoisted out of it.
    for (const test of conditions)
      if (limbs.includes(test.args[0]) && !header.params.includes(test.args[0]))
        cloner.values.set(test, constant("i32", 0));
    const [fast] = cloner.region(region);
    for (const block of exits) cloner.block(block).end.targets[0] = block.end.targets[0] as Block;
    duplicates.addAll(region, cloner);

    const params = header.params.map(({ kind }) => parameter(kind as Kind));
    const top = createBlock(params);
    for (const { end } of flow.before(header)) end.targets[0] = top;
    if (header === routine.blocks[0]) routine.blocks = [top, ...routine.blocks];
    const writer = new Writer(top);
    const general = createBlock([], jump(header, [...params]));
    for (const value of limbs) {
      const next = createBlock();
      writer.end(
        branch(writer.numeric("i32.has_limbs", params[header.params.indexOf(value)] ?? value), general, next),
        next,
      );
    }
    const words = header.params.map((param, index) => (limbs.includes(param) ? constant("ref", 0) : params[index]));
    writer.end(jump(fast, words));
    isChanged = true;
  }
  if (!isChanged) return loops.length > 0;
  duplicates.repair(routine);
  for (const pass of [removeProvenChecks, threadKnownTags, removeProvenChecks]) {
    simplify(routine);
    pass(routine);
  }
  return true;
}

/** The pointers that the region may test for limbs, and that exist when it begins. */
function limbsOnEntry(
  region: readonly Block[],
  conditions: readonly Value[],
  sourcesOf: (block: Block) => readonly Block[],
): Value[] {
  const passed = new Map<Value, Value[]>();
  const computed = new Set<Value>();
  for (const block of region) {
    for (const value of block.body) computed.add(value);
    for (const [index, param] of block.params.entries()) {
      if (block !== region[0]) computed.add(param);
      const sources = sourcesOf(block).filter((source) => region.includes(source));
      passed.set(
        param,
        sources.map(({ end }) => end.args[index]),
      );
    }
  }
  const tested = [...computed, ...conditions].flatMap((value) => match(value, "i32.has_limbs") ?? []);
  return reachable(tested, (value) => passed.get(value) ?? []).filter(
    (value) => !computed.has(value) && value.op !== "constant",
  );
}
