// Which of two applicable methods wins. A strict subtype always does. Beyond that Julia compares argument by argument,
// and a method wins if it is ahead somewhere and behind nowhere.
import { last } from "../support/collections.js";
import { isKind, typeDef } from "./core.js";
import { isSubtype } from "./subtype.js";
import { Any, type DataType, membersOf, type Term, type TypeDef, tupleDef, unwrap, wrapIn } from "./term.js";

/** Positive if the first is more specific, negative if the second, 0 for a tie, and NaN if each is ahead somewhere. */
type Order = number;

const closed = (term: Term): Term =>
  wrapIn(
    [...term.free].sort((a, b) => a.id - b.id),
    term,
  );

export function isMoreSpecific(a: Term, b: Term): boolean {
  return compare(a, b) > 0;
}

function combine(orders: readonly Order[]): Order {
  const isAhead = orders.some((order) => order > 0);
  const isBehind = orders.some((order) => order < 0);
  return (isAhead && isBehind) || orders.some(Number.isNaN) ? Number.NaN : Number(isAhead) - Number(isBehind);
}

function compare(a: Term, b: Term): Order {
  if (a === b) return 0;
  if (a.kind === "var" && b.kind === "var") return compare(a.upper, b.upper);
  if (a.kind === "var") return b.kind === "value" || b.kind === "values" ? -1 : compare(a.upper, b);
  if (b.kind === "var") return -compare(b, a);
  const isBelow = isSubtype(closed(a), closed(b));
  const isAbove = isSubtype(closed(b), closed(a));
  if (isBelow || isAbove) return Number(isBelow) - Number(isAbove);
  const [left, right] = [unwrap(a), unwrap(b)];
  if (left.kind === "union" || right.kind === "union") {
    const orders = membersOf(left).flatMap((x) => membersOf(right).map((y) => compare(x, y)));
    return combine(orders.filter((order) => !Number.isNaN(order))) || 0;
  }
  return left.kind === "data" && right.kind === "data" ? compareData(left, right) : 0;
}

function descendsFrom(def: TypeDef, ancestor: TypeDef): boolean {
  return def === ancestor || (def !== Any.def && descendsFrom(def.supertype().def, ancestor));
}

function compareData(a: DataType, b: DataType): Order {
  if (a.def === typeDef && isKind(b)) return 1;
  if (b.def === typeDef && isKind(a)) return -1;
  // Vector beats AbstractArray{Int}: the name counts before the parameters.
  if (a.def !== b.def) return Number(descendsFrom(a.def, b.def)) - Number(descendsFrom(b.def, a.def));
  if (a.def === tupleDef) return compareTuples(a.params, b.params);
  return combine(a.params.map((param, index) => compareParameters(param, b.params[index]))) || 0;
}

function compareParameters(a: Term, b: Term): Order {
  return compare(a, b) || Number(b.kind === "var") - Number(a.kind === "var");
}

function compareTuples(a: readonly Term[], b: readonly Term[]): Order {
  const isOpen = (params: readonly Term[]): boolean => last(params)?.kind === "vararg";
  const at = (params: readonly Term[], index: number): Term => {
    const param = params[Math.min(index, params.length - 1)];
    return param.kind === "vararg" ? param.element : param;
  };
  if (!isOpen(a) && !isOpen(b) && a.length !== b.length) return 0;
  const length = isOpen(a) === isOpen(b) ? Math.max(a.length, b.length) : isOpen(a) ? b.length : a.length;
  const order = combine(Array.from({ length }, (_, index) => compare(at(a, index), at(b, index))));
  return order === 0 ? Number(isOpen(b)) - Number(isOpen(a)) : order;
}
