// if c; x = a else x = b end  =>  x = select(c, a, b), where both sides are cheap. That keeps a loop body in one block.
import { predecessorsIn } from "../machine/flow.js";
import { type Block, createValue, jump, type Routine, type Value } from "../machine/ir.js";
import { operation } from "../support/wasm-operations.js";
import { integerOf, isSameValue } from "./fold.js";

const MOST_INSTRUCTIONS = 3;
const MOST_SELECTS = 2;

/** An engine divides by a power of two with shifts. */
function isShift(value: Value): boolean {
  const divisor =
    value.op === "numeric" && /^i\d+\.(div|rem)_s$/.test(value.name) ? (integerOf(value.args[1]) ?? 0n) : 0n;
  return divisor > 0n && (divisor & (divisor - 1n)) === 0n;
}

export function convertToSelects(routine: Routine): boolean {
  const predecessors = predecessorsIn(routine);
  const isCheapArm = (arm: Block): boolean =>
    arm.end.op === "jump" &&
    predecessors.get(arm)?.length === 1 &&
    arm.body.every(
      (value) =>
        value.op === "select" ||
        isShift(value) ||
        (value.op === "numeric" && !operation(value.name).mayTrap && !/div|sqrt/.test(value.name)),
    );
  let isChanged = false;
  for (const block of routine.blocks.toReversed()) {
    if (block.end.op !== "branch") continue;
    const {
      targets: [yes, no],
      args: [condition],
    } = block.end;
    const after = yes.end.targets[0];
    if (
      !after ||
      !isCheapArm(yes) ||
      !isCheapArm(no) ||
      after !== no.end.targets[0] ||
      yes.body.length + no.body.length > MOST_INSTRUCTIONS
    )
      continue;
    const differs = yes.end.args.map((value, index) => !isSameValue(value, no.end.args[index]));
    if (differs.filter(Boolean).length > MOST_SELECTS) continue;
    // An engine chooses between floats by branching anyway. That pays only as a vector's mask, which a tag never is.
    const choosesFloat = yes.end.args.some(({ kind }, index) => differs[index] && kind?.[0] === "f");
    if (choosesFloat && condition.op === "numeric" && /^i32\.(eq|ne)$/.test(condition.name)) continue;
    const args = yes.end.args.map((value, index) =>
      differs[index] ? createValue({ op: "select" }, value.kind, [condition, value, no.end.args[index]]) : value,
    );
    block.body.push(...yes.body, ...no.body, ...args.filter((_, index) => differs[index]));
    block.end = jump(after, args);
    isChanged = true;
  }
  return isChanged;
}
