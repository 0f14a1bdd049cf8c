// Buffers, raw memory, and tuples that are indexed at run time.
import type { Instruction, MemoryOperation, Operand } from "../infer/ir.js";
import { shapeOf } from "../infer/operands.js";
import { type Shape, soleOf } from "../infer/shape.js";
import {
  type AliasClass,
  constant,
  createValue,
  type StaticData,
  type Storage,
  sizeOf,
  type Value,
} from "../machine/ir.js";
import { indices } from "../support/collections.js";
import type { Scalar } from "../support/wasm-operations.js";
import type { InstanceFlattener } from "./instance.js";
import { BUFFER_DATA_OFFSET, BUFFER_LENGTH_OFFSET, CONSTANT_MEMORY, storageOf } from "./layout.js";

/** The collector's own memory. */
export const RAW_MEMORY: AliasClass = { name: "raw memory", isConstant: false };

/** A buffer's header holds the number of pointers in each element, and above that the element's size. */
const STRIDE_SHIFT = 12;

export function flattenMemory(code: InstanceFlattener, name: MemoryOperation, { args, result }: Instruction): Value[] {
  const { writer, whole } = code;
  const { layouts } = whole;
  const scalar = (index: number): Value => code.scalar(args[index]);
  const element = (): ReturnType<typeof layouts.elementOf> => layouts.elementOf(shapeOf(args[0]));
  const elementAddress = (): Value =>
    writer.numeric(
      "i32.add",
      scalar(1),
      writer.numeric("i32.mul", writer.numeric("i32.wrap", scalar(2)), element().size),
    );
  const owners = (...operands: Operand[]): Value[] => operands.flatMap((operand) => code.scalars(operand).slice(0, 1));
  const alias = (): AliasClass => (owners(args[0]).length > 0 ? element().whole : RAW_MEMORY);
  switch (name) {
    case "allocate": {
      const { size, pointers } = layouts.elementOf(result.members[0]);
      const header = pointers > 0 ? pointers | (size << STRIDE_SHIFT) : 0;
      const operands = [writer.numeric("i32.wrap", scalar(0)), constant("i32", size), constant("i32", header)];
      const [address] = writer.call(whole.allocator("allocate_elements", 3), operands);
      return [writer.emit({ op: "cast" }, "ref", address), ...args.slice(1).map((carried) => code.scalar(carried))];
    }
    case "length":
      return [
        writer.numeric(
          "i64.extend_u",
          writer.load({ storage: "i32", offset: BUFFER_LENGTH_OFFSET, alias: CONSTANT_MEMORY }, scalar(0)),
        ),
      ];
    case "start":
      return [writer.numeric("i32.add", scalar(0), BUFFER_DATA_OFFSET)];
    case "stride":
      return [constant("i32", element().size)];
    case "load": {
      const address = elementAddress();
      return element().accesses.map((access) => writer.load(access, address, scalar(0)));
    }
    case "store": {
      const set = layouts.elementSet(shapeOf(args[0]));
      const scalars = set ? code.as(args[3], set) : [scalar(3)];
      const address = elementAddress();
      for (const [index, access] of element().accesses.entries())
        writer.store(access, address, scalars[index], scalar(0));
      return [];
    }
    case "copy":
      writer.emit(
        { op: "copy", alias: alias() },
        undefined,
        scalar(1),
        scalar(3),
        scalar(4),
        ...owners(args[0], args[2]),
      );
      return [];
    case "fill":
      writer.emit({ op: "fill", alias: alias() }, undefined, scalar(1), scalar(2), scalar(3), ...owners(args[0]));
      return [];
    case "address":
      return [writer.emit({ op: "cast" }, "i32", scalar(0))];
    case "peek":
      return [
        writer.load(
          { storage: storageOf(result.members[0].type), offset: 0, alias: alias() },
          scalar(1),
          ...owners(args[0]),
        ),
      ];
    case "poke":
      writer.store(
        { storage: storageOf(shapeOf(args[2]).type), offset: 0, alias: alias() },
        scalar(1),
        scalar(2),
        ...owners(args[0]),
      );
      return [];
    case "size":
    case "grow":
      return [writer.emit({ op: name }, "i32", ...args.map((argument) => code.scalar(argument)))];
  }
}

const tables = new WeakMap<Shape, StaticData>();

function tableOf(tuple: Shape, numbers: readonly Scalar[], storage: Storage): StaticData {
  const width = sizeOf(storage);
  const view = new DataView(new ArrayBuffer(numbers.length * width + 8));
  for (const [index, value] of numbers.entries()) {
    if (storage === "f64") view.setFloat64(index * width, Number(value), true);
    else if (storage === "f32") view.setFloat32(index * width, Number(value), true);
    else view.setBigInt64(index * width, BigInt(value), true);
  }
  const table = tables.get(tuple) ?? {
    bytes: new Uint8Array(view.buffer, 0, numbers.length * width),
    label: `table of ${numbers.length}`,
  };
  tables.set(tuple, table);
  return table;
}

/** A tuple of constant numbers becomes a table in the data segment. Any other is searched by position. */
export function selectElement(code: InstanceFlattener, { args: [tuple, position], result }: Instruction): Value[] {
  const { writer, values, whole } = code;
  const shape = shapeOf(tuple);
  const sets = whole.layouts.fieldSets(shape);
  const offset = code.scalar(position);
  const numbers = sets
    .map(soleOf)
    .flatMap((element) => (element?.kind === "constant" && typeof element.value !== "string" ? [element.value] : []));
  if (numbers.length === sets.length && numbers.length > 3 && result.members.length === 1) {
    const storage = storageOf(result.members[0].type);
    const table = createValue({ op: "address", target: tableOf(shape, numbers, storage) }, "i32");
    const address = writer.numeric(
      "i32.add",
      table,
      writer.numeric("i32.mul", writer.numeric("i32.wrap", offset), sizeOf(storage)),
    );
    return [writer.load({ storage, offset: 0, alias: CONSTANT_MEMORY }, address)];
  }
  const scalars = code.scalars(tuple);
  const isAt = (index: number): Value => writer.numeric("i64.eq", offset, index);
  return writer.choose(whole.layouts.kindsOf(result), indices(sets.length), isAt, (index) =>
    values.convert(values.field(scalars, shape, index), result),
  );
}
