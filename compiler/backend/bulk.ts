// In V8, `memory.copy` and `memory.fill` call out of Wasm, which costs more than moving a short string does. So a short
// stretch is done with two accesses, one at each end, that may overlap.
import { RAW_MEMORY } from "../flatten/memory.js";
import { reorder } from "../machine/flow.js";
import {
  type Access,
  branch,
  createBlock,
  exit,
  parameter,
  type Routine,
  type Storage,
  sizeOf,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { memo } from "../support/collections.js";

type Bulk = "copy" | "fill";

/** From the widest down. Each serves stretches of up to twice its size. */
const CHUNKS: readonly (readonly Storage[])[] = [["v128", "v128"], ["v128"], ["i64"], ["i32"], ["u16"], ["u8"]];
const LONGEST = 64;

const bytesIn = (chunk: readonly Storage[]): number => chunk.length * sizeOf(chunk[0]);

/** Everything is read before anything is written, so the two stretches may overlap. */
function writeEnds(
  writer: Writer,
  op: Bulk,
  chunk: readonly Storage[],
  [target, source, count]: readonly Value[],
): void {
  const tail = writer.numeric("i32.sub", count, bytesIn(chunk));
  const accesses = chunk.map((storage, index): Access => ({ storage, offset: 16 * index, alias: RAW_MEMORY }));
  const placesIn = (start: Value): [Access, Value][] =>
    [start, writer.numeric("i32.add", start, tail)].flatMap((end) =>
      accesses.map((access): [Access, Value] => [access, end]),
    );
  const values =
    op === "copy" ? placesIn(source).map((place) => writer.load(...place)) : [repeated(writer, source, chunk[0])];
  for (const [index, place] of placesIn(target).entries()) writer.store(...place, values[index % values.length]);
}

function repeated(writer: Writer, byte: Value, storage: Storage): Value {
  if (storage === "v128") return writer.emit({ op: "vector", name: "i8x16.splat" }, "v128", byte);
  const low = writer.numeric("i32.and", byte, 255);
  if (storage !== "i64") return writer.numeric("i32.mul", low, 0x01010101);
  return writer.numeric("i64.mul", writer.numeric("i64.extend_u", low), 0x0101010101010101n);
}

function bulkRoutine(op: Bulk): Routine {
  const entry = createBlock([parameter("i32"), parameter("i32"), parameter("i32")]);
  const writer = new Writer(entry);
  const from = (least: number, write: () => void): void => {
    const [yes, no] = [createBlock(), createBlock()];
    writer.end(branch(writer.numeric("i32.ge_u", entry.params[2], least), yes, no), yes);
    write();
    writer.end(exit("return"), no);
  };
  from(LONGEST + 1, () => writer.emit({ op, alias: RAW_MEMORY }, undefined, ...entry.params));
  for (const chunk of CHUNKS) from(bytesIn(chunk), () => writeEnds(writer, op, chunk, entry.params));
  writer.end(exit("return"));
  const routine = { name: `${op} bytes`, results: [], blocks: [entry], hints: new Set<string>(), isLibrary: true };
  reorder(routine);
  return routine;
}

/** This forgets the buffers that own the bytes, so the collector's roots must be in place. */
export function lowerBulkMemory(routines: Iterable<Routine>): void {
  const helpers = new Map<Bulk, Routine>();
  for (const block of [...routines].flatMap(({ blocks }) => blocks)) {
    if (!block.body.some(({ op }) => op === "copy" || op === "fill")) continue;
    const { body } = block;
    const writer = new Writer(block);
    block.body = [];
    for (const value of body) {
      const { op, args } = value;
      const count = args[2]?.op === "constant" ? Number(args[2].value) : undefined;
      if ((op !== "copy" && op !== "fill") || (count !== undefined && (count < 0 || count > LONGEST)))
        block.body.push(value);
      else if (count === undefined)
        writer.call(
          memo(helpers, op, () => bulkRoutine(op)),
          args.slice(0, 3),
        );
      else
        for (const chunk of CHUNKS.filter((one) => bytesIn(one) <= count).slice(0, 1))
          writeEnds(writer, op, chunk, args);
    }
  }
}
