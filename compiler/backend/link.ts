// From optimized routines to a program that is ready to emit: allocation, the collector, and its roots.
import { lowerCoroutines } from "../coroutines/coroutines.js";
import type { Flattener } from "../flatten/flatten.js";
import { calleesOf, type Routine } from "../machine/ir.js";
import { hotRoutines } from "../optimize/temperature.js";
import { components, cyclicNodes, reachable } from "../support/graph.js";
import { lowerAllocations } from "./allocation.js";
import type { MachineProgram } from "./module.js";
import { spillRoots } from "./roots.js";

/** Enough for any chain of calls that does not recurse. A recursion gets as much as Julia's own stack. */
const SMALL_ROOT_STACK = 64 * 1024;
const LARGE_ROOT_STACK = 8 * 1024 * 1024;

export function link(main: Routine, flattener: Flattener, optimize: (root: Routine) => void): MachineProgram {
  const exports = new Map([["main", main], ...flattener.exports]);
  const roots = [...exports.values()];
  let allocate: Routine | undefined;
  const allocator = (): Routine => {
    if (!allocate) {
      allocate = flattener.allocator("allocate_bytes", 1);
      flattener.drain();
      optimize(allocate);
    }
    return allocate;
  };
  lowerCoroutines(reachable(roots, calleesOf), flattener.globalSizes);
  const hot = hotRoutines(...roots);
  for (const routine of reachable(roots, calleesOf)) lowerAllocations(routine, hot.has(routine), allocator);

  const routines = reachable(roots, calleesOf);
  const mayCollect = new Set<Routine>();
  for (const group of components(roots, calleesOf)) {
    const collects = group.some(
      (routine) => routine.hints.has("collects") || calleesOf(routine).some((callee) => mayCollect.has(callee)),
    );
    if (collects) for (const routine of group) mayCollect.add(routine);
  }
  const recursive = cyclicNodes(roots, calleesOf);
  const spilling = routines.filter((routine) => spillRoots(routine, mayCollect));
  const rootStackSize = spilling.some((routine) => recursive.has(routine))
    ? LARGE_ROOT_STACK
    : spilling.length > 0 || flattener.program.counted.size > 0
      ? SMALL_ROOT_STACK
      : 0;
  return {
    exports,
    interface: flattener.program.interface,
    routines,
    globalSizes: flattener.globalSizes,
    rootStackSize,
  };
}
