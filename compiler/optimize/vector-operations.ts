// Which scalar instructions have a vector form.
import type { ValueOf } from "../machine/ir.js";

const shapes: Readonly<Record<string, string>> = { f64: "f64x2", f32: "f32x4", i64: "i64x2", i32: "i32x4" };
const onFloats = /^(add|sub|mul|div|neg|abs|sqrt|min|max|floor|ceil|trunc|nearest|eq|ne|[lg][te])$/;
const onIntegers = /^(add|sub|mul|shl|shr_[su]|eq|ne|[lg][te]_s)$/;

export function vectorName(scalarName: string): string | undefined {
  const [kind, what] = scalarName.split(".");
  if (what === "and" || what === "or" || what === "xor") return `v128.${what}`;
  return (kind[0] === "f" ? onFloats : onIntegers).test(what) ? `${shapes[kind]}.${what}` : undefined;
}

/** What a lane of this reduction starts from, if the reduction may be reordered. A float sum needs permission. */
export function identityOf({ name, mayReassociate }: ValueOf<"numeric">): number | undefined {
  const [kind, what] = name.split(".");
  if (kind[0] === "i") return { add: 0, sub: 0, or: 0, xor: 0, and: -1, mul: 1 }[what];
  if (what === "min" || what === "max") return what === "min" ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  return mayReassociate ? { add: -0, sub: -0, mul: 1 }[what] : undefined;
}
