import { isConcrete } from "../types/core.js";
import { fieldsOf } from "../types/substitute.js";
import type { Term } from "../types/term.js";

/** Julia's `isbitstype`: immutable and free of references. Memory that was never written is a valid value of it. */
export function isPlainData(type: Term): boolean {
  if (type.kind !== "data" || !isConcrete(type)) return false;
  return (
    type.def.kind === "primitive" ||
    (type.def.kind === "struct" && fieldsOf(type).every((field) => isPlainData(field.type)))
  );
}
