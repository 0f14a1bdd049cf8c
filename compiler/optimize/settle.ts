// After `total = 0; for x in v; total += x; end` has added one float, `total` is a float for good. A loop whose tags
// settle gets a copy in which they are constants, and moves over to it as soon as they have.
//
//   loop(tag, bits): ...      =>      loop(tag, bits): if tag == FLOAT goto settled(bits) else ...;  settled(bits): ...
import { type Block, branch, constant, createBlock, jump, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { unique } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { operation } from "../support/wasm-operations.js";
import { Cloner } from "./clone.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { simplify } from "./simplify.js";
import { Duplicates } from "./ssa.js";

const LARGEST_LOOP = 700;
const MOST_COPIES = 6;
const MOST_CHOICES = 3;

/** What 32-bit values are known to be. `undefined` under a key means that the value varies. */
type Known = Map<Value, number | undefined>;

/** The constants in a loop whose header's parameters are as assumed: conditional constant propagation. */
function propagate({ loop, latch }: LoopView, assumed: Known): { known: Known; repeated: (number | undefined)[] } {
  const known: Known = new Map(assumed);
  const numberOf = (value: Value): number | undefined =>
    value.op === "constant" && value.kind === "i32" ? Number(value.value) : known.get(value);
  const reached = new Set<Block>([loop.header]);
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (const block of loop.blocks) {
      if (!reached.has(block)) continue;
      for (const value of block.body) {
        if (value.kind !== "i32" || (value.op !== "numeric" && value.op !== "select")) continue;
        const [first, second, third] = value.args.map(numberOf);
        if (value.op === "select") known.set(value, first === undefined ? undefined : first ? second : third);
        else if (first === undefined || (value.args.length > 1 && second === undefined)) known.set(value, undefined);
        else known.set(value, operation(value.name).fold(first, second ?? 0) as number | undefined);
      }
      const { op, targets, args } = block.end;
      const outcome = op === "branch" ? numberOf(args[0]) : undefined;
      for (const target of outcome === undefined ? targets : targets.slice(...(outcome ? [0, 1] : [1]))) {
        if (target === loop.header || !loop.blocks.has(target)) continue;
        reached.add(target);
        for (const [index, param] of target.params.entries()) {
          const passed = numberOf(args[index]);
          if (!known.has(param)) known.set(param, passed);
          else if (known.get(param) !== undefined && known.get(param) !== passed) {
            known.set(param, undefined);
            isChanged = true;
          }
        }
      }
    }
  }
  return { known, repeated: reached.has(latch) ? latch.end.args.map(numberOf) : [] };
}

/** The constants that the loop can pass back for one of its parameters. */
function choicesFor({ flow, loop, latch }: LoopView, index: number): number[] {
  const homes = new Map([...loop.blocks].flatMap((block) => block.params.map((param) => [param, block] as const)));
  const sources = reachable([latch.end.args[index]], (value) => {
    const home = homes.get(value);
    if (value.op === "select") return value.args.slice(1);
    return home && home !== loop.header ? flow.before(home).map(({ end }) => end.args[home.params.indexOf(value)]) : [];
  });
  return unique(sources.flatMap((value) => (value.op === "constant" ? [Number(value.value)] : [])));
}

/** The tags that, once they have these values, keep them. */
function settledTags(view: LoopView): Known {
  const { params } = view.loop.header;
  const tested = new Set(
    [...view.inside].flatMap((one) => (one.op === "numeric" && /^i32\.(eq|ne)$/.test(one.name) ? one.args[0] : [])),
  );
  const assumed: Known = new Map();
  for (const [index, param] of params.entries()) {
    const choices = param.kind === "i32" ? choicesFor(view, index) : [];
    if (choices.length === 0 || choices.length > MOST_CHOICES) continue;
    const start = view.initial[index];
    const stable = choices.filter((tag) => propagate(view, new Map([[param, tag]])).repeated[index] === tag);
    const best = stable.find((tag) => start.op === "constant" && start.value === tag) ?? stable[0];
    if (best !== undefined) assumed.set(param, best);
  }
  if (assumed.size === 0) return assumed;
  // Only a value that the loop tests, itself or in an inner loop, is worth a copy.
  const { known } = propagate(view, assumed);
  return [...tested].some((value) => value.op === "parameter" && known.get(value) !== undefined) ? assumed : new Map();
}

function specialize(routine: Routine, view: LoopView, tags: Known): void {
  const { header, blocks, isInnermost } = view.loop;
  const { known } = propagate(view, tags);
  const rest = createBlock([], header.end);
  [rest.body, header.body, header.end] = [header.body, [], jump(rest)];

  const originals = [header, rest, ...[...blocks].slice(1)];
  const cloner = new Cloner();
  const [settled] = cloner.region(originals);
  const duplicates = new Duplicates();
  duplicates.addAll(originals, cloner);

  const writer = new Writer(header);
  const tests = [...tags].map(([param, tag]) => writer.numeric("i32.eq", param, tag ?? 0));
  const isSettled = tests.reduce((a, b) => writer.numeric("i32.and", a, b));
  writer.end(branch(isSettled, createBlock([], jump(settled, [...header.params])), rest));
  header.isSpecialized = settled.isSpecialized = true;
  header.isFallback = isInnermost;
  duplicates.repair(routine);
  for (const [value, tag] of known)
    if (value.op === "parameter" && tag !== undefined) cloner.value(value).replacement = constant("i32", tag);
}

export function settleLoops(routine: Routine): boolean {
  let copies = 0;
  for (; copies < MOST_COPIES; copies++) {
    const { flow, loops } = canonicalLoops(routine);
    // An outer loop goes first: in its copy, the inner ones are settled from the start.
    const isDone = !loops.toReversed().some((loop) => {
      if (loop.header.isSpecialized || !loop.header.params.some(({ kind }) => kind === "i32")) return false;
      const view = new LoopView(flow, loop);
      const tags = view.inside.size <= LARGEST_LOOP ? settledTags(view) : undefined;
      if (tags?.size) specialize(routine, view, tags);
      return Boolean(tags?.size);
    });
    if (isDone) break;
    simplify(routine);
  }
  return copies > 0;
}
