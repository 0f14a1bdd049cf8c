// The collector cannot see Wasm's locals, so the pointers that are live across a call that may collect are pushed on a
// stack in memory. Objects never move, so nothing is reloaded afterwards, and code between such calls pays nothing.
import { RAW_MEMORY } from "../flatten/memory.js";
import { type Block, isFloating, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";

const isPointer = (value: Value): boolean => value.kind === "ref" && !isFloating(value);

/** Says whether anything was pushed. */
export function spillRoots(routine: Routine, mayCollect: ReadonlySet<Routine>): boolean {
  const collects = (value: Value): boolean => value.op === "call" && mayCollect.has(value.callee);
  if (!routine.blocks.some(({ body }) => body.some(collects))) return false;

  const liveIn = new Map<Block, Set<Value>>();
  const across = new Map<Value, Value[]>();
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (const block of routine.blocks.toReversed()) {
      const live = new Set(block.end.args.filter(isPointer));
      for (const target of block.end.targets) for (const value of liveIn.get(target) ?? []) live.add(value);
      for (const value of block.body.toReversed()) {
        live.delete(value);
        if (collects(value)) across.set(value, [...live]);
        if (value.op !== "result") for (const argument of value.args) if (isPointer(argument)) live.add(argument);
      }
      for (const param of block.params) live.delete(param);
      isChanged ||= live.size !== (liveIn.get(block)?.size ?? 0);
      liveIn.set(block, live);
    }
  }

  for (const block of routine.blocks) {
    const { body } = block;
    const writer = new Writer(block);
    let restore: Value | undefined;
    block.body = [];
    for (const value of [...body, undefined]) {
      // A call's further results are read before anything else happens.
      if (restore && value?.op !== "result") {
        writer.set("roots", restore);
        restore = undefined;
      }
      const roots = (value && across.get(value)) ?? [];
      if (roots.length > 0) {
        restore = writer.get("roots");
        const top = writer.numeric("i32.sub", restore, 4 * roots.length);
        writer.set("roots", top);
        for (const [index, root] of roots.entries())
          writer.store({ storage: "ref", offset: 4 * index, alias: RAW_MEMORY }, top, root);
      }
      if (value) block.body.push(value);
    }
  }
  return [...across.values()].some((roots) => roots.length > 0);
}
