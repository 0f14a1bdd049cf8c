// Types and shapes are interned, so that equal ones are identical. The tables live as long as the process, and
// the built-in entries that modules create as they load must too. A program's entries must not.

const tables: { table: Map<unknown, unknown>; builtIn?: Map<unknown, unknown> }[] = [];

export function internTable<K, V>(): Map<K, V> {
  const table = new Map<K, V>();
  tables.push({ table });
  return table;
}

/** Drops everything that earlier compilations interned. */
export function forgetInterned(): void {
  for (const entry of tables) {
    entry.builtIn ??= new Map(entry.table);
    entry.table.clear();
    for (const [key, value] of entry.builtIn) entry.table.set(key, value);
  }
}
