// `===`
import { literalTypes } from "../../types/core.js";
import { isSameType } from "../../types/subtype.js";
import { TypeQuestion } from "../erasure.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { choicesOf, familyOf } from "../lattice.js";
import { bool, narrowed, shapeOf } from "../operands.js";
import { ADDRESS, filterSet, isKnown, isSingleton, isTupleLike, numberKindOf, type Shape } from "../shape.js";
import { type IntrinsicTable, intrinsic } from "./intrinsic.js";

/** Two shapes can stand for one value, because two terms can stand for one type. */
function isSameSingleton(a: Shape, b: Shape): boolean {
  if (a === b || a.type.def !== b.type.def) return a === b;
  if (a.kind === "type" && b.kind === "type") return isSameType(a.term, b.term);
  if (a.kind !== "record" || b.kind !== "record" || !isSameType(a.type, b.type)) return false;
  return a.elements.every(({ members }, index) => isSameSingleton(members[0], b.elements[index].members[0]));
}

function mayBeIdentical(a: Shape, b: Shape): boolean {
  if (a === b) return true;
  if (isSingleton(a) && isSingleton(b)) return isSameSingleton(a, b);
  if (a.type.def !== b.type.def) return false;
  if (a.kind === "variadic" || b.kind === "variadic") return true;
  if (isTupleLike(a)) return familyOf(a) === familyOf(b);
  if (a.kind === "type" && b.kind === "type") return isSameType(a.term, b.term);
  const [left, right] = [choicesOf(a), choicesOf(b)];
  return left && right ? left.some((choice) => right.includes(choice)) : isSameType(a.type, b.type);
}

function compare(frame: Frame, a: Operand, b: Operand): Operand {
  const shape = shapeOf(a);
  const { type } = shape;
  if (isKnown(a.set) && isKnown(b.set))
    return { ...bool(isSameSingleton(shape, shapeOf(b))), origin: a.origin | b.origin };
  if (type === literalTypes.Symbol) return frame.callBase("same_symbol", a, b);
  if (type === literalTypes.String) return frame.callBase("same_bytes", a, b);
  if (shape.kind === "wide" || shapeOf(b).kind === "wide") return frame.callBase("same_integer", a, b);
  if (type.def.kind === "primitive") {
    const kind = numberKindOf(type);
    const whole = kind.endsWith("64") ? literalTypes.Int64 : literalTypes.Int32;
    const bits = (value: Operand): Operand =>
      kind[0] === "f" ? frame.machine(`${numberKindOf(whole)}.reinterpret`, [value], whole) : value;
    return frame.machine(`${numberKindOf(whole)}.eq`, [bits(a), bits(b)]);
  }
  if (shape.kind === "type") {
    const question = new TypeQuestion(frame);
    const [left, right] = [question.termOf(a), question.termOf(b)];
    return question.decide((oracle) => isSameType(left, right, oracle), bool);
  }
  if (type.def.kind !== "mutable") return frame.callBase("same_fields", a, b);
  return frame.machine(
    "i32.eq",
    [a, b].map((value) => frame.emit({ op: "memory", name: "address" }, [value], ADDRESS)),
  );
}

function identical(frame: Frame, a: Operand, b: Operand): Operand {
  if (isKnown(a.set) && !isKnown(b.set)) return identical(frame, b, a);
  if ([a, b].every(({ set }) => set.members.some(({ type }) => type === literalTypes.Symbol)))
    for (const side of [a, b]) frame.want(side);
  const matches = (member: Shape): boolean => b.set.members.some((other) => mayBeIdentical(member, other));
  const candidates = a.set.members.filter(matches);
  // x === nothing is a test of the tag, and narrows x.
  if (candidates.length === 0 || (isKnown(b.set) && candidates.every(isSingleton))) return frame.is(a, matches);
  const groups = [...candidates.map((member) => [member]), a.set.members.filter((member) => !matches(member))];
  return frame.splitGroups(
    a,
    groups.filter((group) => group.length > 0),
    (left) => {
      if (!matches(left.set.members[0])) return bool(false);
      const isRival = (member: Shape): boolean => mayBeIdentical(shapeOf(left), member);
      const same = (): Operand =>
        frame.split(narrowed(b, filterSet(b.set, isRival)), (right) => compare(frame, left, right));
      return frame.branch(frame.is(b, isRival), same, () => bool(false));
    },
  );
}

export const identity: IntrinsicTable = { "===": intrinsic(2, [], identical) };
