import { noMethod } from "../calls.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { shapeOf } from "../operands.js";
import { argumentsForIntrinsic, wideIntegers } from "../overflow/wide.js";
import type { Shape } from "../shape.js";
import { arithmetic } from "./arithmetic.js";
import { control } from "./control.js";
import { crossing } from "./crossing.js";
import { fields } from "./fields.js";
import { identity } from "./identity.js";
import { inspection } from "./inspection.js";
import type { Intrinsic } from "./intrinsic.js";
import { memory } from "./memory.js";
import { reflection } from "./reflection.js";
import { staging } from "./staging.js";
import { tuples } from "./tuples.js";
import { types } from "./types.js";

let table: ReadonlyMap<string, Intrinsic> | undefined;

/** The parts import the code that imports this file, so they are gathered on first use. */
function lookup(name: string): Intrinsic | undefined {
  table ??= new Map(
    [
      arithmetic,
      control,
      crossing,
      fields,
      identity,
      inspection,
      memory,
      reflection,
      staging,
      tuples,
      types,
      wideIntegers,
    ].flatMap(Object.entries),
  );
  return table.get(name);
}

export const isIntrinsic = (name: string): boolean => lookup(name) !== undefined;

export function intrinsicOf({ type: { def } }: Shape): Intrinsic | undefined {
  return def.role === "function" && def.module === "Core" ? lookup(def.name) : undefined;
}

export function callIntrinsic(
  frame: Frame,
  { arity, splits, elaborate }: Intrinsic,
  callee: Operand,
  args: readonly Operand[],
): Operand {
  if (args.length < arity[0] || args.length > arity[1]) return noMethod(frame, { args: [callee, ...args] }, false);
  const splitFrom = (current: readonly Operand[]): Operand => {
    const index = current.findIndex(
      ({ set }, at) => set.members.length > 1 && (splits === "all" || splits.includes(at)),
    );
    return index < 0
      ? elaborate(frame, ...current)
      : frame.split(current[index], (part) => splitFrom(current.with(index, part)));
  };
  return splitFrom(argumentsForIntrinsic(frame, shapeOf(callee).type.def.name, args));
}
