// Moves what does not change in a loop to the block in front of it.
import type { Block, Routine, Value } from "../machine/ir.js";
import { operation } from "../support/wasm-operations.js";
import type { PassContext } from "./context.js";
import { rivalsOf, writesIn } from "./effects.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { doomedBlocks } from "./temperature.js";

/**
 * Whether the instruction is harmless even where the program would not have run it. A field is: its object either has
 * the right type, since a pointer out of a union passes through `narrow`, or is null, and low memory holds zeros.
 */
function canSpeculate(value: Value): boolean {
  if (value.op === "numeric") return !operation(value.name).mayTrap;
  return (
    value.op === "select" ||
    value.op === "vector" ||
    (value.op === "load" && (value.args[0].kind === "ref" || value.args[0].op === "address"))
  );
}

export function hoistInvariants(routine: Routine, context: PassContext): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const doomed = doomedBlocks(routine);
  for (const loop of loops) {
    const view = new LoopView(flow, loop);
    const written = writesIn(loop.blocks, context);
    const leaves = (block: Block): boolean => block.end.targets.some((target) => !loop.blocks.has(target));
    // Up to the first way out, what every iteration does is certain to happen.
    let isCertain = true;
    for (const block of loop.blocks) {
      const runs = isCertain && view.isOnEveryPath(block);
      block.body = block.body.filter((value) => {
        if (value.op === "call" || value.op === "host") isCertain = false;
        const isPure =
          value.op === "load"
            ? !rivalsOf(value.alias).some((rival) => written.has(rival))
            : ["numeric", "vector", "select", "narrow"].includes(value.op);
        if (!isPure || !value.args.every((argument) => view.isInvariant(argument))) return true;
        const isCostly = value.op === "numeric" && /div|sqrt/.test(value.name) && !view.isOnEveryPath(block);
        if (
          isCostly ||
          (doomed.has(block) && !doomed.has(loop.header)) ||
          !(canSpeculate(value) || (runs && isCertain))
        )
          return true;
        view.entry.body.push(value);
        view.inside.delete(value);
        return false;
      });
      isCertain &&= !leaves(block);
    }
  }
  return loops.length > 0;
}
