// Arrays, dictionaries and sets on their way to Julia, and how Julia's changes get back into the caller's own.
import type { TypeName } from "../format.js";
import type { Shaped, TypedArray } from "../interface.js";
import { type Codec, type Codecs, isRecord } from "./codecs.js";
import { describe, Mismatch } from "./fit.js";
import { scalars } from "./scalars.js";
import { isTypedArrayOf, typedArrays } from "./typed-arrays.js";

type Elements = TypedArray | unknown[];

function costOfAll(codec: Codec, values: readonly unknown[], step: (index: number) => string): number | Mismatch {
  let total = 0;
  for (let index = 0; index < values.length; index++) {
    const cost = codec.fit(values[index]);
    if (cost instanceof Mismatch) return cost.within(step(index));
    total += cost;
  }
  return total;
}

/** Where the caller wrote its `Int64`s as numbers, they stay numbers as far as that is exact. */
function likeThoseIn(originals: Iterable<unknown>): (value: unknown) => unknown {
  const all = [...originals];
  if (all.length === 0 || all.some((value) => typeof value !== "number")) return (value) => value;
  return (value) => (typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value);
}

function updateElements(target: Elements, contents: Elements): void {
  if (Array.isArray(target)) {
    const adapt = likeThoseIn(target);
    target.length = contents.length;
    for (let index = 0; index < contents.length; index++) target[index] = adapt(contents[index]);
  } else if (target.length === contents.length) target.set(contents as never);
  else throw new TypeError(`${describe(target)} cannot change its length: pass a plain array or a shared one`);
}

function isShaped(value: unknown, rank: number): value is Shaped<unknown> {
  const size = isRecord(value) && value.size;
  return Array.isArray(size) && size.length === rank && size.every((n) => n === (n | 0) && n >= 0);
}

export function arrayCodec(codecs: Codecs, type: TypeName, elementType: TypeName, rank: number): Codec {
  const { handles } = codecs;
  const element = codecs.of(elementType);
  const kind = typedArrays.get(elementType);
  const lower = kind && scalars.get(elementType)?.lower;
  const list = kind ? `a ${kind.name} or an array` : "an array";
  const shaped = `{data, size} with ${rank} sizes`;

  function fitElements(data: unknown): number | Mismatch {
    if (kind && isTypedArrayOf(kind, data))
      return handles.isViewOfMemory(data) ? new Mismatch(list, data, "a view of the module's own memory") : 0;
    if (!Array.isArray(data)) return new Mismatch(list, data);
    const cost = costOfAll(element, data, (index) => `[${index}]`);
    // The first element of even an empty array would have been a liberty with some types.
    return cost instanceof Mismatch || !kind ? cost : cost + 0.5 + Number(element.fit(0)) / 64;
  }

  return {
    fit(value) {
      const shared = handles.sharedArrayOf(value);
      if (shared) return handles.fit(shared, type);
      if (rank === 1) return fitElements(value);
      if (!isShaped(value, rank)) return new Mismatch(shaped, value);
      const cost = fitElements(value.data);
      if (cost instanceof Mismatch) return cost.within(".data");
      const [length, needed] = [(value.data as Elements).length, value.size.reduce((a, b) => a * b, 1)];
      return length === needed ? cost : new Mismatch(`of length ${needed}`, value, String(length)).within(".data");
    },

    put(value, message) {
      const shared = handles.sharedArrayOf(value);
      if (shared) return void message.items.push(-handles.slotOf(shared));
      const dataOf = (array: unknown): Elements => (rank === 1 ? array : (array as Shaped<unknown>).data) as Elements;
      const data = dataOf(value);
      const isTyped = kind !== undefined && data instanceof kind;
      if (!message.open(type, value as object, isTyped, (contents) => updateElements(data, dataOf(contents)))) return;
      message.items.push(...(rank === 1 ? [data.length] : (value as Shaped<unknown>).size));
      if (!kind || !lower) for (const one of data) element.put(one, message);
      else message.items.push(Array.isArray(data) ? new kind(data.map(lower) as never[]) : data);
    },
  };
}

export function setCodec(type: TypeName, element: Codec): Codec {
  return {
    fit: (value) =>
      value instanceof Set ? costOfAll(element, [...value], () => "'s element") : new Mismatch("a Set", value),
    put(value, message) {
      const set = value as Set<unknown>;
      const update = (contents: unknown): void => {
        const adapt = likeThoseIn(set);
        set.clear();
        for (const one of contents as Set<unknown>) set.add(adapt(one));
      };
      if (!message.open(type, set, false, update)) return;
      message.items.push(set.size);
      for (const one of set) element.put(one, message);
    },
  };
}

const entriesOf = (table: object): [unknown, unknown][] => (table instanceof Map ? [...table] : Object.entries(table));

/** The keys that remain keep their order. */
function updateEntries(target: object, contents: Map<unknown, unknown>): void {
  const before = entriesOf(target);
  const [adaptKey, adaptValue] = [0, 1].map((side) => likeThoseIn(before.map((entry) => entry[side])));
  const after = new Map([...contents].map(([key, value]) => [adaptKey(key), adaptValue(value)]));
  for (const [key] of before.filter(([old]) => !after.has(old))) {
    if (target instanceof Map) target.delete(key);
    else delete (target as Record<string, unknown>)[key as string];
  }
  for (const [key, value] of after) {
    if (target instanceof Map) target.set(key, value);
    else Object.defineProperty(target, key as string, { value, writable: true, enumerable: true, configurable: true });
  }
}

export function dictCodec(type: TypeName, keys: Codec, values: Codec): Codec {
  return {
    fit(value) {
      const takesObjects = !(keys.fit("key") instanceof Mismatch);
      if (!(value instanceof Map || (takesObjects && isRecord(value))))
        return new Mismatch(takesObjects ? "a Map or an object" : "a Map", value);
      let total = value instanceof Map ? 0 : 1;
      for (const [key, entry] of entriesOf(value)) {
        const [keyCost, cost] = [keys.fit(key), values.fit(entry)];
        if (keyCost instanceof Mismatch) return keyCost.within("'s key");
        if (cost instanceof Mismatch) return cost.within(`[${describe(key)}]`);
        total += keyCost + cost;
      }
      return total;
    },
    put(value, message) {
      const update = (contents: unknown): void => updateEntries(value as object, contents as Map<unknown, unknown>);
      if (!message.open(type, value as object, false, update)) return;
      const entries = entriesOf(value as object);
      message.items.push(entries.length);
      for (const [key, entry] of entries) {
        keys.put(key, message);
        values.put(entry, message);
      }
    },
  };
}
