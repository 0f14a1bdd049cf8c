// In a recurrence such as `x[i+1] = f(x[i])`, each iteration loads what the one before has stored. The value is carried
// round the loop instead, which takes the trip through memory out of the chain that limits its speed.
import { type Kind, parameter, type Routine, sizeOf } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import type { PassContext } from "./context.js";
import { mayOverwrite } from "./effects.js";
import { addScaled, canonicalLoops, LoopView, materialize } from "./loops.js";

export function carryStoredValues(routine: Routine, context: PassContext): boolean {
  const { flow, loops } = canonicalLoops(routine);
  let isChanged = false;
  for (const loop of loops.filter(({ isInnermost, header }) => isInnermost && !header.isFallback)) {
    const view = new LoopView(flow, loop);
    const { header, blocks } = loop;
    const all = [...blocks].flatMap(({ body }) => body);
    // The first iteration's load moves in front of the loop, so it must be certain to happen.
    for (const load of header.body) {
      if (load.op !== "load" || !load.alias.isElements || sizeOf(load.storage) < 4) continue;
      if (!load.args.slice(1).every((owner) => view.isInvariant(owner))) continue;
      const [store, ...others] = all.filter((value) => mayOverwrite(value, load.alias, context));
      if (store?.op !== "store" || store.storage !== load.storage || others.length > 0) continue;
      const isAlwaysStored = [...blocks].some((block) => block.body.includes(store) && view.isOnEveryPath(block));
      const [from, to] = [load, store].map(({ args }) => view.progression(args[0]));
      if (!from || !to || from.stride === 0n || from.stride !== to.stride || !isAlwaysStored) continue;
      const gap = view.expanded(addScaled(to.start, from.start, -1n));
      if (gap.terms.size > 0 || gap.offset + BigInt(store.offset - load.offset) !== from.stride) continue;
      if (sizeOf(load.storage) > Math.abs(Number(from.stride))) continue;

      const writer = new Writer(view.entry);
      load.replacement = parameter(load.kind as Kind);
      header.params.push(load.replacement);
      view.entry.end.args.push(writer.load(load, materialize(writer, from.start, "i32"), ...load.args.slice(1)));
      view.latch.end.args.push(store.args[1]);
      isChanged = true;
    }
  }
  return isChanged;
}
