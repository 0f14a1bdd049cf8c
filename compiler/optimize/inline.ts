// Inlining. Callees are already optimized, so their size is what they will really add.
import { applyReplacements, Flow, hasLoop, reorder } from "../machine/flow.js";
import {
  type Block,
  calleesOf,
  constant,
  createBlock,
  exit,
  jump,
  parameter,
  type Routine,
  type Site,
  type Value,
  type ValueOf,
} from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { Cloner } from "./clone.js";
import type { PassContext } from "./context.js";
import { doomedBlocks } from "./temperature.js";

/** In instructions. A call in a loop is worth more, and so is the only call of a routine, which then costs nothing. */
const ALWAYS = 12;
const SMALL = 40;
const IN_LOOP = 120;
const ONLY_CALL = 400;
const LARGEST_CALLER = 4000;
const LARGEST_UNROLLED = 160;
const MOST_UNROLLINGS = 2;

/** The instructions on paths that do not end in an exception. */
export function sizeOf(routine: Routine): number {
  const doomed = doomedBlocks(routine);
  return routine.blocks.reduce((size, block) => size + (doomed.has(block) ? 1 : block.body.length + 1), 0);
}

/** A body that lands in a loop brings calls with it that were not worth inlining where they were, and now are. */
export function inlineCalls(routine: Routine, context: PassContext): boolean {
  if (!inlineOnce(routine, context)) return false;
  if (context.isHot && hasLoop(routine)) inlineOnce(routine, context);
  return true;
}

/** A small recursive routine is inlined into itself, which saves most of the calls at the leaves of its recursion. */
export function unrollRecursion(routine: Routine): boolean {
  const ownCalls = (): number => calleesOf(routine).filter((callee) => callee === routine).length;
  if (ownCalls() === 0 || routine.hints.has("noinline") || hasLoop(routine)) return false;
  const [original, size] = [new Cloner().region(routine.blocks), sizeOf(routine)];
  let rounds = 0;
  for (; rounds < MOST_UNROLLINGS && sizeOf(routine) + ownCalls() * size <= LARGEST_UNROLLED; rounds++)
    replaceCalls(routine, ({ callee }) => (callee === routine ? original : undefined));
  return rounds > 0;
}

function inlineOnce(routine: Routine, context: PassContext): boolean {
  if (!routine.blocks.some(({ body }) => body.some(({ op }) => op === "call"))) return false;
  const inLoops = new Set(hasLoop(routine) ? new Flow(routine).loops().flatMap(({ blocks }) => [...blocks]) : []);
  const doomed = doomedBlocks(routine);
  const sizeBefore = sizeOf(routine);
  let size = sizeBefore;

  function isWorthInlining({ callee }: ValueOf<"call">, home: Block): boolean {
    const { hints } = callee;
    const summary = context.summaryOf(callee);
    if (!summary || summary.isRecursive || hints.has("noinline") || hints.has("cold") || hints.has("collects"))
      return false;
    let limit = ALWAYS;
    if (context.isHot && !doomed.has(home) && size < LARGEST_CALLER) {
      // Top-level code runs once, so outside its loops there is nothing to gain.
      if (inLoops.has(home)) limit = IN_LOOP;
      else if (!routine.hints.has("once")) limit = summary.hasLoop ? ALWAYS : SMALL;
      if (context.callCount(callee) === 1 && (inLoops.has(home) || (!summary.hasLoop && !routine.hints.has("once"))))
        limit = ONLY_CALL;
      if (hints.has("inline") || hints.has("propagate_inbounds")) limit = LARGEST_CALLER;
    }
    if (summary.size > limit) return false;
    size += summary.size;
    if (context.callCount(callee) > 1) calleesOf(callee).forEach(context.countCall);
    return true;
  }

  replaceCalls(routine, (call, home) => (isWorthInlining(call, home) ? call.callee.blocks : undefined));
  return size > sizeBefore;
}

/** Puts a copy of the blocks that `bodyFor` gives in the place of each call for which it gives any. */
function replaceCalls(
  routine: Routine,
  bodyFor: (call: ValueOf<"call">, home: Block) => readonly Block[] | undefined,
): void {
  for (const home of [...routine.blocks]) {
    const { body, end } = home;
    const guarded = end.op === "guard" ? body.findLast(({ op }) => op === "call") : undefined;
    let block = home;
    let results: Value[] = [];
    let isGuardResolved = false;
    home.body = [];
    for (const value of body) {
      const inlined = value.op === "call" && bodyFor(value, home);
      if (value.op === "result" && value.args[0].replacement) value.replacement = results[value.index];
      else if (inlined) {
        const after = createBlock(value.callee.results.map(parameter));
        const failed = value === guarded ? end.targets[0] : undefined;
        block.end = jump(copyBody(value, inlined, routine, after, failed), value.args);
        results = after.params;
        value.replacement = results[0] ?? constant("i32", 0);
        isGuardResolved ||= value === guarded;
        block = after;
      } else block.body.push(value);
    }
    block.end = isGuardResolved && end.op === "guard" ? jump(end.targets[1]) : end;
  }
  reorder(routine);
  applyReplacements(routine);
}

const through = (site: Site | undefined, caller: Site | undefined): Site | undefined => {
  if (!site || !caller) return site ?? caller;
  // The library's frames are never shown.
  return site.isLibrary ? through(site.caller, caller) : { ...site, caller: through(site.caller, caller) };
};

function copyBody(
  { callee, flags, site }: ValueOf<"call">,
  body: readonly Block[],
  caller: Routine,
  after: Block,
  failed: Block | undefined,
): Block {
  const cloner = new Cloner();
  const sites = new Map<Site, Site | undefined>();
  const blocks = cloner.region(body, (value) => {
    if (value.op === "boundscheck" && (flags.inbounds || !caller.hints.has("propagate_inbounds"))) {
      cloner.values.set(value, constant("i32", flags.inbounds ? 0 : 1));
      return undefined;
    }
    const isReassociated = value.op === "numeric" && flags.reassociate && callee.isLibrary;
    const copy = cloner.instruction(value, isReassociated ? { mayReassociate: true } : undefined);
    copy.site = value.site ? memo(sites, value.site, () => through(value.site, site)) : site;
    return copy;
  });
  for (const block of blocks) {
    if (block.end.op === "return") block.end = jump(after, block.end.args);
    // Without a guard no handler can be open, and an exception never comes back.
    else if (block.end.op === "unwind") block.end = failed ? jump(failed) : exit("unreachable");
  }
  return blocks[0];
}
