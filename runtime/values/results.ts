// From Julia to JavaScript. Each `give_` function pushes one value on a stack, and a container first pops its parts.
// The other half of this is stdlib/JavaScript/results.jl.
import type { HostContext, HostFunction } from "../host/context.js";
import { TYPE_PROPERTY } from "./codecs.js";
import type { Handles } from "./handles.js";
import { type TypedArrayClass, typedArrays } from "./typed-arrays.js";

/** Reads strings that are constants of the module, each only once. */
export function constantReader<Value>(context: HostContext, read: (text: string) => Value): (address: number) => Value {
  const known = new Map<number, Value>();
  return (address) => {
    if (!known.has(address)) known.set(address, read(context.text(address)));
    return known.get(address) as Value;
  };
}

export function resultFunctions(
  context: HostContext,
  handles: Handles,
  stack: unknown[],
): Record<string, HostFunction> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
  const give = (value: unknown): undefined => void stack.push(value);
  const parts = (count: number): unknown[] => stack.splice(stack.length - count);
  const kindAt = constantReader(context, (name) => typedArrays.get(name) as TypedArrayClass);
  const labelAt = constantReader<string[]>(context, JSON.parse);

  return {
    give_number: (value: number) => give(value),
    give_int64: (value: bigint) => give(value),
    give_uint64: (value: bigint) => give(BigInt.asUintN(64, value)),
    give_boolean: (value: number) => give(value !== 0),
    give_nothing: () => give(undefined),
    give_missing: () => give(null),
    give_digits(address: number) {
      const digits = context.text(address);
      return give(digits[0] === "-" ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`));
    },
    give_string(address: number) {
      try {
        return give(decoder.decode(context.contents(address)));
      } catch (cause) {
        if (!(cause instanceof TypeError)) throw cause;
        throw new TypeError("a Julia string that is not valid UTF-8 cannot become a JavaScript string", { cause });
      }
    },
    give_numbers: (type: number, start: number, count: number) =>
      give(new (kindAt(type))(context.heap.buffer as ArrayBuffer, start >>> 0, count).slice()),
    give_list: (count: number) => give(parts(count)),
    give_set: (count: number) => give(new Set(parts(count))),
    give_map(count: number) {
      const all = parts(2 * count);
      const map = new Map<unknown, unknown>();
      for (let index = 0; index < all.length; index += 2) map.set(all[index], all[index + 1]);
      if (map.size < count) throw new TypeError("a Julia dictionary has distinct keys that are equal in JavaScript");
      return give(map);
    },
    give_shaped(rank: number) {
      const [data, ...size] = parts(1 + rank);
      return give({ data, size });
    },
    give_record(label: number) {
      const [type, ...names] = labelAt(label);
      const record = Object.fromEntries(parts(names.length).map((value, index) => [names[index], value]));
      return give(type ? Object.defineProperty(record, TYPE_PROPERTY, { value: type }) : record);
    },
    give_handle(type: number, address: number) {
      const [handle, slot] = handles.handleOf(context.text(type), address);
      give(handle);
      return slot;
    },
  };
}
