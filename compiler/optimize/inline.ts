// Inlining. Callees are already optimized, so their size is what they will really add.
import { applyReplacements, Flow, reorder } from "../machine/flow.js";
import {
  type Block,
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
import { Cloner } from "./clone.js";
import type { PassContext } from "./context.js";
import { doomedBlocks } from "./temperature.js";

/** In instructions. A call in a loop is worth more, and so is the only call of a routine, which then costs nothing. */
const ALWAYS = 12;
const SMALL = 40;
const IN_LOOP = 120;
const ONLY_CALL = 400;
const LARGEST_CALLER = 4000;

/** The instructions on paths that do not end in an exception. */
export function sizeOf(routine: Routine): number {
  const doomed = doomedBlocks(routine);
  return routine.blocks.reduce((size, block) => size + (doomed.has(block) ? 1 : block.body.length + 1), 0);
}

export function inlineCalls(routine: Routine, context: PassContext): boolean {
  if (!routine.blocks.some(({ body }) => body.some(({ op }) => op === "call"))) return false;
  const inLoops = new Set(new Flow(routine).loops().flatMap(({ blocks }) => [...blocks]));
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
    return true;
  }

  for (const home of [...routine.blocks]) {
    const { body, end } = home;
    const guarded = end.op === "guard" ? body.findLast(({ op }) => op === "call") : undefined;
    let block = home;
    let results: Value[] = [];
    let isGuardResolved = false;
    home.body = [];
    for (const value of body) {
      if (value.op === "result" && value.args[0].replacement) value.replacement = results[value.index];
      else if (value.op === "call" && isWorthInlining(value, home)) {
        const after = createBlock(value.callee.results.map(parameter));
        const failed = value === guarded ? end.targets[0] : undefined;
        block.end = jump(copyBody(value, routine, after, failed), value.args);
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
  return size > sizeBefore;
}

const through = (site: Site | undefined, caller: Site | undefined): Site | undefined => {
  if (!site || !caller) return site ?? caller;
  // The library's frames are never shown.
  return site.isLibrary ? through(site.caller, caller) : { ...site, caller: through(site.caller, caller) };
};

function copyBody(
  { callee, flags, site }: ValueOf<"call">,
  caller: Routine,
  after: Block,
  failed: Block | undefined,
): Block {
  const cloner = new Cloner();
  const blocks = cloner.region(callee.blocks, (value) => {
    if (value.op === "boundscheck" && (flags.inbounds || !caller.hints.has("propagate_inbounds"))) {
      cloner.values.set(value, constant("i32", flags.inbounds ? 0 : 1));
      return undefined;
    }
    if (value.op === "call" || value.op === "host")
      return cloner.instruction(value, { site: through(value.site, site) });
    return cloner.instruction(
      value,
      value.op === "numeric" && flags.reassociate && callee.isLibrary ? { mayReassociate: true } : undefined,
    );
  });
  for (const block of blocks) {
    if (block.end.op === "return") block.end = jump(after, block.end.args);
    // Without a guard no handler can be open, and an exception never comes back.
    else if (block.end.op === "unwind") block.end = failed ? jump(failed) : exit("unreachable");
  }
  return blocks[0];
}
