// Turns `new` into a bump of its size class's cursor. The other half of this is the library's collector.
import { landmark } from "../flatten/flatten.js";
import { BUFFER_DATA_OFFSET, BUFFER_LENGTH_OFFSET } from "../flatten/layout.js";
import { RAW_MEMORY } from "../flatten/memory.js";
import { applyReplacements, reorder } from "../machine/flow.js";
import {
  type Access,
  allocatesBuffer,
  branch,
  constant,
  createBlock,
  jump,
  parameter,
  type Routine,
  type Value,
  type ValueOf,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";

/** Up to here there is a class for every multiple of 8, and its cursor and limit lie at `allocator + size`. */
const LARGEST_DIRECT_CLASS = 128;

const raw = (offset: number): Access => ({ storage: "i32", offset, alias: RAW_MEMORY });

/** `allocate` gives the routine that takes a size and returns zeroed memory. */
export function lowerAllocations(routine: Routine, isHot: boolean, allocate: () => Routine): void {
  for (const block of routine.blocks) {
    if (!block.body.some((value) => value.op === "new" || allocatesBuffer(value))) continue;
    const { body, end } = block;
    const writer = new Writer(block);
    block.body = [];
    for (const value of body) {
      writer.site = value.site;
      if (value.op === "new")
        value.replacement = initialize(writer, value, reserve(writer, value.size, isHot, allocate()));
      else if (!isHot || !reserveSmallBuffer(writer, value, allocate)) writer.block.body.push(value);
    }
    writer.end(end);
  }
  reorder(routine);
  applyReplacements(routine);
}

/** A buffer of a small and constant size, as for `[x, y]`, is allocated like an object. */
function reserveSmallBuffer(writer: Writer, call: Value, allocate: () => Routine): boolean {
  if (!allocatesBuffer(call)) return false;
  const [count, stride] = call.args.map((argument) =>
    argument.op === "constant" ? Number(argument.value) >>> 0 : Number.NaN,
  );
  const size = Math.ceil((BUFFER_DATA_OFFSET + count * stride) / 8) * 8;
  if (!(size <= LARGEST_DIRECT_CLASS)) return false;
  call.replacement = reserve(writer, size, true, allocate());
  writer.store(raw(0), call.replacement, call.args[2]);
  writer.store(raw(BUFFER_LENGTH_OFFSET), call.replacement, call.args[0]);
  return true;
}

function reserve(writer: Writer, size: number, isHot: boolean, allocate: Routine): Value {
  if (!isHot || size > LARGEST_DIRECT_CLASS) return writer.call(allocate, [constant("i32", size)])[0];
  const [fits, isFull, after] = [createBlock(), createBlock(), createBlock([parameter("i32")])];
  const cursor = writer.load(raw(size), landmark("allocator"));
  const next = writer.numeric("i32.add", cursor, size);
  writer.end(
    branch(writer.numeric("i32.le_u", next, writer.load(raw(size + 4), landmark("allocator"))), fits, isFull),
    fits,
  );
  writer.store(raw(size), landmark("allocator"), next);
  writer.end(jump(after, [cursor]), isFull);
  writer.end(jump(after, writer.call(allocate, [constant("i32", size)])), after);
  return after.params[0];
}

function initialize(writer: Writer, { header, fields, args }: ValueOf<"new">, address: Value): Value {
  const object = writer.emit({ op: "cast" }, "ref", address);
  const store = (access: Access, value: Value): void => {
    if (value.op !== "constant" || !Object.is(Number(value.value), 0)) writer.store(access, object, value);
  };
  store(raw(0), constant("i32", header));
  for (const [index, access] of fields.entries()) store(access, args[index]);
  return object;
}
