// The mistakes that inference turns into a call of a throwing function, recognized by that call and put in words.
import type { Block, Instance, Instruction, Operand } from "../infer/ir.js";
import { boolOf, symbolOf, textOf } from "../infer/operands.js";
import { showSet } from "../infer/print.js";
import { dispatchType, NEVER, soleOf } from "../infer/shape.js";
import type { MethodTable } from "../program/methods.js";
import { fromByteString } from "../support/bytes.js";
import { literalTypes, namesOf } from "../types/core.js";
import { showType } from "../types/show.js";
import { fieldsOf } from "../types/substitute.js";
import { aValueOf, type Explanation, explainFailedCall } from "./candidates.js";
import { didYouMean } from "./spelling.js";

export type Fault =
  | { readonly kind: "undefined"; readonly name: string; readonly scope: string; readonly instance: Instance }
  | {
      readonly kind: "call";
      /** The mistake is in the call of the function that finds it, as with a missing keyword. */
      readonly blamesCaller?: boolean;
      readonly involvesNothing: boolean;
      explain(methods: MethodTable): Explanation;
    };

type Recognizer = (args: readonly Operand[], methods: MethodTable, instance: Instance) => Explanation;

const typeText = ({ set }: Operand): string => showType(dispatchType(set));
/** The `T` of an operand that is the type `T`. */
const namedType = (operand: Operand): string => typeText(operand).replace(/^Type\{(.*)\}$/, "$1");

const recognizers: Readonly<Record<string, Recognizer>> = {
  throw_method_error([callee, tuple, isAmbiguous, keywords], methods, { validity }) {
    const shape = tuple.set.members[0];
    const args = shape.kind === "record" ? shape.elements.map(dispatchType) : shape.type.params;
    const names = fromByteString(textOf(keywords) ?? "")
      .split(", ")
      .filter(Boolean);
    const call = { callee: dispatchType(callee.set), args, keywords: names, world: validity.world };
    return explainFailedCall(methods, call, boolOf(isAmbiguous) === true);
  },
  throw_missing_keyword: ([name], _, { code }) => ({
    message: `this call of \`${code.name}\` lacks the keyword argument \`${symbolOf(name)}\`, which has no default`,
  }),
  throw_field_error([owner, key]) {
    const { type } = owner.set.members[0];
    const fields = namesOf(type) ?? (type.def.module === "Core" ? [] : fieldsOf(type).map(({ name }) => name));
    const name = symbolOf(key);
    const known = fields.length > 0 ? [`its fields are ${fields.map((field) => `\`${field}\``).join(", ")}`] : [];
    const guess = didYouMean(name ?? "", fields);
    return {
      message: `${aValueOf(typeText(owner))} has no field ${name === undefined ? "of this name" : `\`${name}\``}`,
      notes: guess.length > 0 ? guess : known,
    };
  },
  throw_invalid_definition: ([message]) => ({ message: fromByteString(textOf(message) ?? "") }),
  throw_not_bool: ([value]) => ({
    message: `a condition must be a Bool, and this one is ${aValueOf(typeText(value))}`,
    notes: ["compare it with something, as in `x != 0`, `x !== nothing` or `!isempty(x)`"],
  }),
  throw_type_error: ([, expected, got]) => ({
    message: `expected ${aValueOf(namedType(expected))}, but got ${aValueOf(typeText(got))}`,
  }),
};

/** These two are also called by the source, and are a mistake only where the compiler itself refuses. */
const refusals: Readonly<Record<string, Recognizer>> = {
  error: ([message]) => ({ message: fromByteString(textOf(message) ?? "this statement always fails") }),
  throw_bounds_error: ([owner, index]) => ({
    message: `${aValueOf(typeText(owner))} has no element ${showSet(index.set)}`,
  }),
};

/** The instruction that ends a block by never returning. */
export function exitOf({ instructions }: Block): Instruction | undefined {
  const final = instructions.at(-1);
  return final?.result === NEVER ? final : undefined;
}

export function faultAt(instance: Instance, block: Block): Fault | undefined {
  const exit = exitOf(block);
  if (exit?.op !== "call" || !exit.callee.code.module.isLibrary) return undefined;
  const { name } = exit.callee.code;
  const args = exit.args.slice(1);
  if (name === "throw_undefined") {
    const [variable, scope] = args.map(symbolOf);
    return variable && scope ? { kind: "undefined", name: variable, scope, instance } : undefined;
  }
  const table = Object.hasOwn(recognizers, name) ? recognizers : instance.trace.refusals.has(block) ? refusals : {};
  if (!Object.hasOwn(table, name)) return undefined;
  const types = args.flatMap(({ set }) => {
    const shape = soleOf(set);
    return shape ? [shape.type, ...shape.type.params] : [];
  });
  return {
    kind: "call",
    blamesCaller: name === "throw_missing_keyword",
    involvesNothing: types.includes(literalTypes.Nothing),
    explain: (methods) => table[name](args, methods, instance),
  };
}
