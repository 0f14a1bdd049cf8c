// An object that is only ever read and written, and never passed anywhere, becomes one variable for each field. That is
// the end of most `Ref`s, mutable iterators, and boxes of captured variables. Immutable values were never on the heap.
import { type Block, type Kind, kindOfStorage, type Routine, type Value, type ValueOf } from "../machine/ir.js";
import { SsaBuilder } from "./ssa.js";

export function replaceObjects(routine: Routine): boolean {
  const objects = new Set(routine.blocks.flatMap(({ body }) => body.filter((value) => value.op === "new")));
  if (objects.size === 0) return false;
  for (const { body, end } of routine.blocks) {
    for (const user of [...body, end]) {
      const isAccess = user.op === "load" || user.op === "store";
      for (const [index, value] of user.args.entries())
        if (value.op === "new" && !(isAccess && index === 0)) objects.delete(value);
    }
  }
  if (objects.size === 0) return false;
  const builder = new SsaBuilder(routine);
  for (const object of objects) {
    for (const [index, { storage }] of object.fields.entries())
      replaceField(routine, builder, object, index, kindOfStorage(storage));
  }
  for (const block of routine.blocks) {
    block.body = block.body.filter(
      (value) => !(value.op === "store" && value.args[0].op === "new" && objects.has(value.args[0])),
    );
  }
  return true;
}

function replaceField(routine: Routine, builder: SsaBuilder, object: ValueOf<"new">, index: number, kind: Kind): void {
  const definitions = new Map<Block, Value>();
  const exposed: [Value, Block][] = [];
  for (const block of routine.blocks) {
    for (const value of block.body) {
      if (value === object) definitions.set(block, object.args[index]);
      if (
        (value.op !== "load" && value.op !== "store") ||
        value.args[0] !== object ||
        value.offset !== object.fields[index].offset
      )
        continue;
      if (value.op === "store") definitions.set(block, value.args[1]);
      else if (definitions.has(block)) value.replacement = definitions.get(block);
      else exposed.push([value, block]);
    }
  }
  const atEntry = builder.variable(kind, definitions);
  for (const [load, block] of exposed) load.replacement = atEntry(block);
}
