// Jump threading. `iterate` returns "nothing or a tuple", and its caller at once asks which:
//
//   a: goto c(0)    b: goto c(1)    c(tag): if tag == 0 goto done else more     =>     a: goto done    b: goto more
//
// A block whose branch is decided by what a predecessor passes is copied for that predecessor.
import { Flow } from "../machine/flow.js";
import { type Block, isFloating, type Routine, type Value } from "../machine/ir.js";
import { Cloner } from "./clone.js";
import { fold } from "./fold.js";
import { simplify } from "./simplify.js";
import { Duplicates } from "./ssa.js";

const LARGEST_BLOCK = 16;
const MOST_ROUNDS = 6;

const isTelling = (value: Value): boolean => isFloating(value) || value.op === "new";

function isDecided(block: Block, args: readonly Value[]): boolean {
  const cloner = new Cloner();
  for (const [index, param] of block.params.entries()) cloner.values.set(param, args[index]);
  for (const value of block.body) {
    if (value.op !== "numeric" && value.op !== "select") continue;
    const copy = cloner.instruction(value);
    cloner.values.set(value, fold(copy, []) ?? copy);
  }
  return cloner.value(block.end.args[0]).op === "constant";
}

function threadOnce(routine: Routine): boolean {
  const flow = new Flow(routine);
  const duplicates = new Duplicates();
  const touched = new Set<Block>();
  // Copying a loop's header would give the loop a second entry.
  const isHeader = (block: Block): boolean => flow.latchesOf(block).length > 0;
  for (const block of routine.blocks.slice(1)) {
    const { params, body, end } = block;
    if (params.length === 0 || body.length > LARGEST_BLOCK || isHeader(block)) continue;
    // A block that only hands its parameters on is in the way of threading the next one.
    const isRelay =
      end.op === "jump" &&
      body.length === 0 &&
      !isHeader(end.targets[0]) &&
      end.args.some((value) => params.includes(value));
    if (end.op !== "branch" && !isRelay) continue;
    for (const source of flow.before(block)) {
      if (touched.has(source) || !source.end.args.some(isTelling) || !(isRelay || isDecided(block, source.end.args)))
        continue;
      const cloner = new Cloner();
      const [copy] = cloner.region([block]);
      source.end.targets[0] = copy;
      duplicates.add(block, copy, (value) => cloner.value(value));
      touched.add(block);
    }
  }
  if (touched.size > 0) duplicates.repair(routine);
  return touched.size > 0;
}

export function threadKnownTags(routine: Routine): boolean {
  let rounds = 0;
  while (rounds < MOST_ROUNDS && threadOnce(routine)) {
    simplify(routine);
    rounds++;
  }
  return rounds > 0;
}
