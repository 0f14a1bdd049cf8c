// From optimized routines to a program that is ready to emit: allocation, the collector, and its roots.
import { lowerCoroutines } from "../coroutines/coroutines.js";
import type { Flattener } from "../flatten/flatten.js";
import { calleesOf, type Routine } from "../machine/ir.js";
import type { Optimizer } from "../optimize/pipeline.js";
import { hotRoutines } from "../optimize/temperature.js";
import { components, cyclicNodes, reachable } from "../support/graph.js";
import { lowerAllocations } from "./allocation.js";
import { lowerBulkMemory } from "./bulk.js";
import type { MachineProgram } from "./module.js";
import { outlineLoops } from "./outline.js";
import { spillRoots } from "./roots.js";
import { formSwitches } from "./switches.js";

/** Enough for any chain of calls that does not recurse. A recursion gets as much as Julia's own stack. */
const SMALL_ROOT_STACK = 64 * 1024;
const LARGE_ROOT_STACK = 8 * 1024 * 1024;

export function link(main: Routine, flattener: Flattener, optimizer: Optimizer): MachineProgram {
  const exports = new Map([["main", main], ...flattener.exports]);
  const roots = [...exports.values()];
  let allocate: Routine | undefined;
  const allocator = (): Routine => {
    if (!allocate) {
      allocate = flattener.allocator("allocate_bytes", 1);
      flattener.drain();
      optimizer.run(allocate);
    }
    return allocate;
  };
  if (optimizer.options.isEnabled) outlineLoops(roots);
  lowerCoroutines(reachable(roots, calleesOf), flattener.globalSizes);
  const hot = hotRoutines(...roots);
  for (const routine of reachable(roots, calleesOf)) lowerAllocations(routine, hot.has(routine), allocator);

  const mayCollect = new Set<Routine>();
  for (const group of components(roots, calleesOf)) {
    const collects = group.some(
      (routine) => routine.hints.has("collects") || calleesOf(routine).some((callee) => mayCollect.has(callee)),
    );
    if (collects) for (const routine of group) mayCollect.add(routine);
  }
  const recursive = cyclicNodes(roots, calleesOf);
  const spilling = reachable(roots, calleesOf).filter((routine) => spillRoots(routine, mayCollect));
  if (optimizer.options.isEnabled) {
    lowerBulkMemory(reachable(roots, calleesOf));
    reachable(roots, calleesOf).forEach(formSwitches);
  }
  const rootStackSize = spilling.some((routine) => recursive.has(routine))
    ? LARGE_ROOT_STACK
    : spilling.length > 0 || flattener.program.counted.size > 0
      ? SMALL_ROOT_STACK
      : 0;
  return {
    exports,
    interface: flattener.program.interface,
    routines: reachable(roots, calleesOf),
    globalSizes: flattener.globalSizes,
    rootStackSize,
  };
}
