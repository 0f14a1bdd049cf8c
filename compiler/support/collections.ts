/** The entry for `key`, made by `create` the first time it is asked for. */
export function memo<K, V>(table: Map<K, V>, key: K, create: () => V): V {
  let value = table.get(key);
  if (value === undefined) {
    value = create();
    table.set(key, value);
  }
  return value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): T[][] {
  const groups = new Map<K, T[]>();
  for (const item of items) memo(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function last<T>(items: readonly T[]): T {
  return items[items.length - 1];
}

/** 0, 1, ..., count - 1 */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** For a value that the compiler's own invariants say is present. */
export function required<T>(value: T | undefined | null, what: string): T {
  if (value === undefined || value === null) throw new Error(`missing ${what}`);
  return value;
}
