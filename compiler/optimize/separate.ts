// `B[k, j]` does not change in `for i in rows; C[i, j] += A[i, k] * B[k, j]; end`, provided that B and C are different
// arrays. A loop that gets a second version can test that on entry, and load the element once.
import { hasEffect, sizeOf, type Value, type ValueOf } from "../machine/ir.js";
import type { Writer } from "../machine/writer.js";
import { unique } from "../support/collections.js";
import { operation } from "../support/wasm-operations.js";
import { rivalsOf } from "./effects.js";
import type { LoopView } from "./loops.js";

export interface Separation {
  readonly load: ValueOf<"load">;
  /** The buffers that the loop writes, and that the load's own must not be. */
  readonly written: readonly Value[];
}

/** The loads that are invariant under that proviso. The view takes them as such, with whatever follows from them. */
export function assumeSeparate(view: LoopView): { separations: Separation[]; hoisted: Value[] } {
  const effects = [...view.inside].filter(hasEffect);
  const separations: Separation[] = [];
  const hoisted: Value[] = [];
  if (effects.some(({ op }) => op !== "store")) return { separations, hoisted };
  for (const value of [...view.loop.blocks].flatMap((block) => (view.isOnEveryPath(block) ? block.body : []))) {
    if (!value.args.every((argument) => view.isInvariant(argument))) continue;
    if (value.op === "load" && value.alias.isElements && value.args.length === 2) {
      const stores = effects.filter((store) => store.op === "store" && rivalsOf(value.alias).includes(store.alias));
      const written = unique(stores.map(({ args }) => args[2]));
      if (!written.every((owner) => owner && owner !== value.args[1] && view.isInvariant(owner))) continue;
      separations.push({ load: value, written });
    } else if (value.op !== "numeric" || operation(value.name).mayTrap) continue;
    hoisted.push(value);
    view.inside.delete(value);
  }
  return { separations, hoisted };
}

/** What must hold for the load to move. Its bounds check may come later, so it must at least stay inside memory. */
export function conditionsOf({ load, written }: Separation, writer: Writer): Value[] {
  const [address, owner] = load.args;
  const end = writer.numeric("i64.add", writer.numeric("i64.extend_u", address), load.offset + sizeOf(load.storage));
  const memoryEnd = writer.numeric("i64.shl", writer.numeric("i64.extend_u", writer.emit({ op: "size" }, "i32")), 16);
  return [
    writer.numeric("i64.le_u", end, memoryEnd),
    ...written.map((other) => writer.numeric("i32.ne", owner, other)),
  ];
}
