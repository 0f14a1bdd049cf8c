// Strength reduction. In an innermost loop, `start + 8 * wrap(i + k)` becomes a pointer that moves with the loop, and
// accesses that differ by a constant share one pointer and keep the constant as their offset.
import { createValue, parameter, type Routine, type Value, type ValueOf } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { groupBy } from "../support/collections.js";
import { canonicalLoops, LoopView, materialize, type Progression } from "./loops.js";

/** An offset does not wrap, so a pointer may lie only as far before its buffer as memory surely extends. */
const FARTHEST_OFFSET = 1024n;

type MemoryAccess = ValueOf<"load" | "store">;

export function reduceAddresses(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  for (const loop of loops.filter(({ isInnermost, header }) => isInnermost && !header.isFallback)) {
    const view = new LoopView(flow, loop);
    const moving: { access: MemoryAccess; at: Progression }[] = [];
    for (const access of [...loop.blocks].flatMap(({ body }) => body)) {
      // Only the elements of a buffer, which name their owner, are sure to lie well inside memory.
      if ((access.op !== "load" && access.op !== "store") || !access.alias.isElements) continue;
      const at = view.progression(access.args[0]);
      if (at && at.stride !== 0n && ![...at.start.terms.keys()].some(({ op }) => op === "address"))
        moving.push({ access, at });
    }
    const keyOf = ({ at: { start, stride } }: (typeof moving)[0]): string =>
      `${stride} ${(start.offset + FARTHEST_OFFSET / 2n) / FARTHEST_OFFSET} ${[...start.terms].map(([term, factor]) => `${term.id}*${factor}`).sort()}`;
    const replaced = new Map<Value, Value>();
    for (const group of groupBy(moving, keyOf)) {
      const { start, stride } = group.reduce((a, b) => (b.at.start.offset < a.at.start.offset ? b : a)).at;
      const pointer = parameter("i32");
      loop.header.params.push(pointer);
      view.entry.end.args.push(materialize(new Writer(view.entry), start, "i32"));
      view.latch.end.args.push(new Writer(view.latch).numeric("i32.add", pointer, BigInt.asIntN(32, stride)));
      for (const { access, at } of group) {
        const offset = access.offset + Number(at.start.offset - start.offset);
        access.replacement = createValue({ ...access, offset }, access.kind, [pointer, ...access.args.slice(1)]);
        replaced.set(access, access.replacement);
      }
    }
    for (const block of loop.blocks) block.body = block.body.map((value) => replaced.get(value) ?? value);
  }
  return loops.length > 0;
}
