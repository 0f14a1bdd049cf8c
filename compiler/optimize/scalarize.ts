// An object that is only ever read and written, and never passed anywhere, becomes one variable for each field. That is
// the end of most `Ref`s, mutable iterators, and boxes of captured variables. Immutable values were never on the heap.
// The buffer of a short vector such as `[x, y, z]` goes the same way, if every index into it is a constant.
import { BUFFER_DATA_OFFSET, BUFFER_LENGTH_OFFSET } from "../flatten/layout.js";
import {
  allocatesBuffer,
  type Block,
  constant,
  kindOfStorage,
  type Routine,
  type Storage,
  sizeOf,
  type Value,
} from "../machine/ir.js";
import { integerOf } from "./fold.js";
import { SsaBuilder } from "./ssa.js";

const LARGEST_BUFFER = 160n;

interface Slot {
  readonly storage: Storage;
  readonly initial: Value;
  /** Its allocation, loads and stores, in the order of the blocks. */
  readonly events: [Value, Block][];
}

interface Candidate {
  readonly allocation: [Value, Block];
  readonly size: number;
  readonly slots: Map<number, Slot>;
  escapes: boolean;
}

/** What an instruction allocates, with the contents that it starts with other than zeros. */
function candidateOf(value: Value, home: Block): Candidate | undefined {
  const allocation: [Value, Block] = [value, home];
  const slot = (storage: Storage, initial: Value): Slot => ({ storage, initial, events: [allocation] });
  if (value.op === "new") {
    const slots = new Map(value.fields.map(({ offset, storage }, index) => [offset, slot(storage, value.args[index])]));
    return { allocation, size: value.size, slots, escapes: false };
  }
  if (!allocatesBuffer(value)) return undefined;
  const [count = -1n, stride = 0n] = value.args.map(integerOf);
  if (count < 0n || count * stride > LARGEST_BUFFER) return undefined;
  const slots = new Map([[BUFFER_LENGTH_OFFSET, slot("i32", value.args[0])]]);
  return { allocation, size: BUFFER_DATA_OFFSET + Number(count * stride), slots, escapes: false };
}

/** Says whether the access fits one slot. */
function noteAccess(candidate: Candidate, at: number, access: Value & { storage: Storage }, home: Block): boolean {
  const { slots, size, allocation } = candidate;
  const { storage } = access;
  const end = at + sizeOf(storage);
  if (!slots.has(at)) {
    const overlaps = [...slots].some(([start, other]) => start < end && at < start + sizeOf(other.storage));
    if (overlaps || at < BUFFER_DATA_OFFSET || end > size) return false;
    slots.set(at, { storage, initial: constant(kindOfStorage(storage), 0), events: [allocation] });
  }
  slots.get(at)?.events.push([access, home]);
  return slots.get(at)?.storage === storage;
}

function findLocalObjects({ blocks }: Routine): Candidate[] {
  const candidates: Candidate[] = [];
  const pointers = new Map<Value, [Candidate, offset: number]>();
  const leak = (value: Value): void => {
    const [candidate] = pointers.get(value) ?? [];
    if (candidate) candidate.escapes = true;
  };
  for (const block of blocks) {
    for (const value of block.body) {
      const made = candidateOf(value, block);
      if (made) pointers.set(value, [candidates[candidates.push(made) - 1], 0]);
      const [candidate, offset = 0] = pointers.get(value.args[0]) ?? [];
      const addend = value.op === "numeric" && value.name === "i32.add" ? integerOf(value.args[1]) : undefined;
      if (candidate && (value.op === "load" || value.op === "store")) {
        if (!noteAccess(candidate, offset + value.offset, value, block)) candidate.escapes = true;
        const owner = value.args[value.op === "load" ? 1 : 2];
        if (pointers.get(owner)?.[0] !== candidate) leak(owner);
        if (value.op === "store") leak(value.args[1]);
      } else if (candidate && (addend !== undefined || (value.op === "cast" && value.kind === "ref")))
        pointers.set(value, [candidate, offset + Number(addend ?? 0)]);
      else value.args.forEach(leak);
    }
    block.end.args.forEach(leak);
  }
  return candidates.filter(({ escapes }) => !escapes);
}

export function replaceObjects(routine: Routine): boolean {
  const objects = findLocalObjects(routine);
  if (objects.length === 0) return false;
  const builder = new SsaBuilder(routine);
  const dropped = new Set<Value>();
  for (const {
    allocation: [made],
    slots,
  } of objects) {
    for (const { storage, initial, events } of slots.values()) {
      const definitions = new Map<Block, Value>();
      const exposed: [Value, Block][] = [];
      for (const [value, block] of events) {
        if (value.op !== "load") definitions.set(block, value === made ? initial : value.args[1]);
        else if (definitions.has(block)) value.replacement = definitions.get(block);
        else exposed.push([value, block]);
        if (value.op === "store") dropped.add(value);
      }
      const atEntry = builder.variable(kindOfStorage(storage), definitions);
      for (const [load, block] of exposed) load.replacement = atEntry(block);
    }
    if (made.op === "call") made.replacement = constant("i32", 0);
  }
  for (const block of routine.blocks) block.body = block.body.filter((value) => !dropped.has(value));
  return true;
}
