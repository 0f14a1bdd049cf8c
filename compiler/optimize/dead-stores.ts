// A store is dropped if the same block overwrites the place before anything can read it.
import type { Routine, ValueOf } from "../machine/ir.js";
import { rivalsOf } from "./effects.js";
import { isSameValue } from "./fold.js";

/** Keeps a long block from taking quadratic time. */
const MOST_REMEMBERED = 32;

export function dropDeadStores({ blocks }: Routine): boolean {
  let isChanged = false;
  for (const block of blocks) {
    let later: ValueOf<"store">[] = [];
    const kept = block.body.toReversed().filter((value) => {
      if (value.op === "call" || value.op === "host" || value.op === "copy") later = [];
      if (value.op === "load") later = later.filter(({ alias }) => !rivalsOf(value.alias).includes(alias));
      if (value.op !== "store" || value.alias.isConstant) return true;
      const isDead = later.some(
        ({ alias, offset, storage, args }) =>
          alias === value.alias &&
          offset === value.offset &&
          storage === value.storage &&
          isSameValue(args[0], value.args[0]),
      );
      if (!isDead) later = [value, ...later.slice(0, MOST_REMEMBERED)];
      return !isDead;
    });
    if (kept.length === block.body.length) continue;
    block.body = kept.reverse();
    isChanged = true;
  }
  return isChanged;
}
