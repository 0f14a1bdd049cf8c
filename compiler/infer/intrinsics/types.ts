// Types as values.
import { Limit, Unsupported } from "../../diagnostics/diagnostic.js";
import { groupBy, indices, memo, unique } from "../../support/collections.js";
import { internTable } from "../../support/intern.js";
import { applyType, elementJoin, InvalidType, typeJoin } from "../../types/apply.js";
import { AnyType, isConcrete, kinds, literalTypes } from "../../types/core.js";
import { isSubtype } from "../../types/subtype.js";
import { isType, type Term, type TypeVar, tupleDef, typeVar, unionAll, unwrap } from "../../types/term.js";
import { TypeQuestion } from "../erasure.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { makeTuple, readFields } from "../objects.js";
import { bool, int, narrowed, shapeOf, symbol, typeValue } from "../operands.js";
import { EVERYTHING, HIGHEST_RANK, refineFor, splitByLength } from "../refinement.js";
import { isExact, setOf, soleOf } from "../shape.js";
import { type Intrinsic, type IntrinsicTable, intrinsic, MANY, splitSymbols, termOf, wordOf } from "./intrinsic.js";

/** Inference runs many times over one statement and must get the same variable each time. */
const variables = internTable<string, TypeVar>();

function typeOfValue(frame: Frame, value: Operand, isSharp: boolean): Operand {
  return refineFor(frame, value, [EVERYTHING], (refined) => {
    const shape = shapeOf(refined);
    if (shape.kind === "type" && !isSharp) return typeValue(shape.type);
    const question = new TypeQuestion(frame);
    const type = question.typeOf(refined);
    if (isExact(shape) || isConcrete(type)) return question.valueOf(type);
    return frame.fatal(new Limit(`the type of a tuple of more than ${HIGHEST_RANK} splatted elements of mixed types`));
  });
}

/** Splits a would-be type parameter into constants where it has few values. With `isRank`, an Int counts as such. */
function enumerate(frame: Frame, value: Operand, isRank: boolean, use: (value: Operand) => Operand): Operand {
  return frame.split(value, (part) => {
    const shape = shapeOf(part);
    if (shape.kind === "type") return use(part);
    frame.want(part);
    const tooLarge = (): Operand =>
      frame.fatal(new Limit(`a rank or tuple length above ${HIGHEST_RANK} that is known only at run time`));
    const all = (elements: Operand[]): Operand =>
      enumerateAll(frame, elements, false, (constants) => use(makeTuple(frame, constants)));
    if (shape.kind === "variadic") return splitByLength(frame, part, HIGHEST_RANK, all, tooLarge);
    if (shape.type.def === tupleDef) return all(readFields(frame, part));
    if (shape.kind !== "scalar") return splitSymbols(frame, part, use);
    if (shape.type === literalTypes.Bool)
      return frame.branch(
        part,
        () => use(bool(true)),
        () => use(bool(false)),
      );
    if (shape.type !== literalTypes.Int64 || !isRank) return use(part);
    return frame.cases(
      indices(HIGHEST_RANK + 1).map(int),
      (rank) => frame.machine("i64.eq", [part, rank]),
      use,
      tooLarge,
    );
  });
}

function enumerateAll(
  frame: Frame,
  values: readonly Operand[],
  isRank: boolean,
  use: (values: Operand[]) => Operand,
): Operand {
  const from = (done: Operand[]): Operand =>
    done.length === values.length
      ? use(done)
      : enumerate(frame, values[done.length], isRank, (value) => from([...done, value]));
  return from([]);
}

function apply(frame: Frame, head: Operand, ...params: Operand[]): Operand {
  const shape = shapeOf(head);
  if (shape.kind !== "type") return frame.fail("throw_type_error", symbol("apply_type"), typeValue(kinds.where), head);
  const body = unwrap(shape.term);
  // The library's own integer parameters are ranks and lengths, on which layouts depend.
  const isRank =
    body.kind !== "data" ||
    (frame.inference.program.libraryModule(body.def.module) !== undefined && body.def.name !== "Val");
  return enumerateAll(frame, params, isRank, (constants) => {
    const question = new TypeQuestion(frame);
    try {
      const terms = constants.map((constant) => question.termOf(constant));
      if (body.kind === "data" && body.def.name === "NamedTuple" && terms[0]?.hasErased)
        throw new Unsupported("a named tuple whose names are known only at run time");
      return question.valueOf(applyType(question.termOf(head), terms));
    } catch (error) {
      if (!(error instanceof InvalidType)) throw error;
      return frame.fail(
        "throw_type_error",
        symbol(error.context),
        question.valueOf(error.expected),
        question.valueOf(error.got),
      );
    }
  });
}

function onTypes(name: string, compute: (question: TypeQuestion, a: Term, b: Term) => Operand): Intrinsic {
  return intrinsic(2, "all", (frame, ...args) => {
    const wrong = args.find((argument) => {
      const shape = shapeOf(argument);
      return shape.kind !== "type" || !isType(shape.term);
    });
    if (wrong) return frame.fail("throw_type_error", symbol(name), typeValue(AnyType), wrong);
    const question = new TypeQuestion(frame);
    return compute(question, question.termOf(args[0]), question.termOf(args[1]));
  });
}

const joinElements = onTypes("typejoin", (question, a, b) => question.valueOf(elementJoin(a, b))).elaborate;

/** Most of the types that a value can have join with a given one to the same few, so they are taken in groups. */
function joinElementTypes(frame: Frame, type: Operand, other: Operand): Operand {
  const own = shapeOf(type);
  const groups = groupBy(other.set.members, (member) =>
    own.kind === "type" && member.kind === "type" && !own.term.hasErased && !member.term.hasErased
      ? elementJoin(own.term, member.term)
      : member,
  );
  return frame.splitGroups(other, groups, (part) =>
    joinElements(frame, type, narrowed(part, setOf(part.set.members[0]))),
  );
}

export const types: IntrinsicTable = {
  typeof: intrinsic(1, [], (frame, value) => typeOfValue(frame, value, false)),
  /** Like `typeof`, but `Type{Int}` for `Int`. */
  Typeof: intrinsic(1, [], (frame, value) => typeOfValue(frame, value, true)),
  apply_type: intrinsic([1, MANY], [0], apply),
  "<:": onTypes("<:", (question, a, b) => question.decide((oracle) => isSubtype(a, b, oracle), bool)),
  join_types: onTypes("typejoin", (question, a, b) => question.valueOf(typeJoin(a, b))),

  join_element_types: intrinsic(2, [0], joinElementTypes),

  /** regional(T, values) is `T`. If that is `Any`, literals whose values are of the same kinds get a region of their own. */
  regional: intrinsic(2, [0], (frame, type, values) => {
    const shape = soleOf(values.set);
    const { regions } = frame.inference;
    if (!regions || shape?.kind !== "record" || !shape.elements.every(soleOf)) return type;
    const kinds = unique(shape.elements.map(({ members }) => members[0].type.def.id));
    return regions.written(kinds.sort().join(), type);
  }),

  type_variable: intrinsic(3, "all", (_, name, lower, upper) => {
    const key = `${wordOf(name)} ${termOf(lower).id} ${termOf(upper).id}`;
    return typeValue(memo(variables, key, () => typeVar(wordOf(name), termOf(upper), termOf(lower))));
  }),

  union_all: intrinsic(2, "all", (frame, variable, body) => {
    const question = new TypeQuestion(frame);
    return question.valueOf(unionAll(termOf(variable) as TypeVar, question.termOf(body)));
  }),
};
