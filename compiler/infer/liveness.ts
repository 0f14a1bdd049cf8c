// What the interpreter needs to know about a lowered body before it walks it.
import { type Body, type Slot, successorsOf } from "../lower/ir.js";

export interface Flow {
  /** For each block, the slots whose values on entry may still be read. */
  readonly live: readonly (readonly Slot[])[];
  /** For each block that starts a loop, the live slots that the loop assigns. */
  readonly loops: ReadonlyMap<number, readonly Slot[]>;
  /** The slots that are handed to `typeof`. */
  readonly inspected: ReadonlySet<Slot>;
  /** For each slot, how many statements read it. */
  readonly reads: readonly number[];
}

const known = new WeakMap<Body, Flow>();

export function flowOf(body: Body): Flow {
  const flow = known.get(body) ?? analyze(body);
  known.set(body, flow);
  return flow;
}

function inspectedSlots(blocks: Body["blocks"]): Set<Slot> {
  const statements = new Map(blocks.flatMap((block) => block.statements).map((one) => [one.id, one]));
  const slots = new Set<Slot>();
  for (const statement of statements.values()) {
    if (statement.op !== "call" || statement.args.length !== 1) continue;
    const [callee, argument] = [statements.get(statement.callee), statements.get(statement.args[0])];
    if (callee?.op === "global" && /^[Tt]ypeof$/.test(callee.name) && argument?.op === "read") slots.add(argument.slot);
  }
  return slots;
}

function analyze({ blocks, slots }: Body): Flow {
  const reads = slots.map(() => 0);
  for (const { statements } of blocks) for (const one of statements) if (one.op === "read") reads[one.slot]++;
  const live = blocks.map(() => new Set<Slot>());
  const loopEnds = new Map<number, number>();
  for (const [index, block] of blocks.entries())
    for (const to of successorsOf(block)) if (to <= index) loopEnds.set(to, index);

  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (let index = blocks.length - 1; index >= 0; index--) {
      const block = blocks[index];
      const slots = new Set(successorsOf(block).flatMap((to) => [...live[to]]));
      for (const statement of block.statements.toReversed()) {
        if (statement.op === "write" || statement.op === "clear") slots.delete(statement.slot);
        else if ("slot" in statement) slots.add(statement.slot);
      }
      // A handler can be entered before any of the block's assignments.
      if (block.handler !== undefined) for (const slot of live[block.handler]) slots.add(slot);
      isChanged ||= loopEnds.has(index) && slots.size > live[index].size;
      live[index] = slots;
    }
  }

  const loops = new Map<number, Slot[]>();
  for (const [start, end] of loopEnds) {
    const statements = blocks.slice(start, end + 1).flatMap((block) => block.statements);
    const assigned = new Set(statements.flatMap((one) => (one.op === "write" || one.op === "clear" ? [one.slot] : [])));
    loops.set(
      start,
      [...live[start]].filter((slot) => assigned.has(slot)),
    );
  }
  return { live: live.map((slots) => [...slots]), loops, inspected: inspectedSlots(blocks), reads };
}
