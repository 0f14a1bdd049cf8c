// A global or a field that a loop both reads and writes becomes a variable of the loop:
//
//   loop: t = load total; store total, t + x      =>      t0 = load total; loop(t): t' = t + x; ...; store total, t'
//
// That shortens the chain from one iteration to the next, and lets later passes see counters and tags. The stores stay
// in the loop if anything else in it could read the place.
import type { Flow, Loop } from "../machine/flow.js";
import {
  type Block,
  createValue,
  isFloating,
  type Kind,
  type Routine,
  resolve,
  type Value,
  type ValueOf,
} from "../machine/ir.js";
import type { PassContext } from "./context.js";
import { mayOverwrite } from "./effects.js";
import { isSameValue } from "./fold.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { SsaBuilder } from "./ssa.js";

/** Each one costs a reload. */
const MOST_CLOBBERS = 3;

const LARGEST_LOOP = 700;

type Load = ValueOf<"load">;

const isAt = (access: Value, { args, alias, offset }: Load): boolean =>
  (access.op === "load" || access.op === "store") &&
  access.alias === alias &&
  access.offset === offset &&
  isSameValue(access.args[0], args[0]);

/** An object made in this routine is neither another one made here nor one that was passed in. */
function areDistinct(a: Value, b: Value, { blocks: [entry] }: Routine): boolean {
  const isKnown = (object: Value): boolean => object.op === "new" || entry.params.includes(object);
  return a !== b && isKnown(a) && isKnown(b) && (a.op === "new" || b.op === "new");
}

export function promoteLocations(routine: Routine, context: PassContext): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const taken = new Set<Value>();
  const plans: [LoopView, Load, Set<Value>][] = [];
  for (const loop of loops.toReversed()) {
    const view = new LoopView(flow, loop);
    if (view.inside.size > LARGEST_LOOP) continue;
    const all = [...loop.blocks].flatMap(({ body }) => body);
    const stores = all.filter((value) => value.op === "store" && view.isInvariant(value.args[0]));
    for (const load of stores.length > 0 ? all : []) {
      if (load.op !== "load" || taken.has(load) || !stores.some((store) => isAt(store, load))) continue;
      const [address] = load.args;
      if (load.alias.isElements || !(address.kind === "ref" || isFloating(address))) continue;
      // A field that is seldom written, in a loop with much else to do, would only take up a register.
      const isBusy = (block: Block): boolean => view.isOnEveryPath(block) && block.body.some((one) => isAt(one, load));
      if (!loop.isInnermost && !isFloating(address) && ![...loop.blocks].some(isBusy)) continue;
      const clobbers = clobbersIn(view, load, context);
      if (!clobbers) continue;
      for (const access of all) if (isAt(access, load)) taken.add(access);
      plans.push([view, load, clobbers]);
    }
  }
  if (plans.length === 0) return false;
  const builder = new SsaBuilder(routine);
  for (const plan of plans) promote(builder, ...plan);
  return true;
}

/** What else may write the place, unless there is too much of that. */
function clobbersIn(view: LoopView, load: Load, context: PassContext): Set<Value> | undefined {
  const clobbers = new Set<Value>();
  for (const block of view.loop.blocks) {
    for (const value of block.body) {
      if (isAt(value, load) || !mayOverwrite(value, load.alias, context)) continue;
      if (value.op === "store" && areDistinct(value.args[0], load.args[0], view.flow.routine)) continue;
      if (clobbers.add(value).size > MOST_CLOBBERS || view.isOnEveryPath(block)) return undefined;
    }
  }
  return clobbers;
}

/** The blocks that the loop leaves to. Critical edges are split by now, so it is their only predecessor. */
function exitsOf(flow: Flow, { header }: Loop): Block[] {
  const blocks = flow.loops().find((loop) => loop.header === header)?.blocks ?? new Set();
  return [...blocks].flatMap(({ end }) => end.targets.filter((target) => !blocks.has(target)));
}

function promote(builder: SsaBuilder, { loop, entry }: LoopView, load: Load, clobbers: ReadonlySet<Value>): void {
  const [address] = load.args;
  const reload = (): Value => createValue(load, load.kind, [...load.args]);
  const isPrivate =
    isFloating(address) &&
    clobbers.size === 0 &&
    [...loop.blocks].every(({ body }) => body.every(({ op }) => op !== "call" && op !== "host"));
  const definitions = new Map([[entry, reload()]]);
  entry.body.push(...definitions.values());
  const exposed: [Value, Block][] = [];
  for (const block of loop.blocks) {
    const body: Value[] = [];
    let isStale = false;
    const refresh = (): void => {
      if (isStale) definitions.set(block, body[body.push(reload()) - 1]);
      isStale = false;
    };
    for (const value of block.body) {
      if (value.op !== "result") refresh();
      isStale ||= clobbers.has(value);
      if (!(isPrivate && value.op === "store" && isAt(value, load))) body.push(value);
      if (!isAt(value, load)) continue;
      if (value.op === "store") definitions.set(block, value.args[1]);
      else if (definitions.has(block)) value.replacement = definitions.get(block);
      else exposed.push([value, block]);
    }
    refresh();
    block.body = body;
  }
  const atEntry = builder.variable(load.kind as Kind, definitions);
  for (const [value, block] of exposed) value.replacement = atEntry(block);
  for (const exit of isPrivate ? exitsOf(builder.flow, loop) : [])
    exit.body.unshift(createValue({ ...load, op: "store" }, undefined, [address, resolve(atEntry(exit))]));
}
