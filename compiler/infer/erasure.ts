// Questions about types, when some of their parameters are values that only the running program has: `Mod{p}(3)` for a
// `p` read from a file. Such a parameter is erased from the type and carried by the object. Where an answer hinges on
// one, the program compares it, and inference follows both outcomes.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { AnyType, isConcrete, literalTypes } from "../types/core.js";
import { erasedValuesOf, mapErased, overAllErased } from "../types/substitute.js";
import { isSubtype, type Oracle } from "../types/subtype.js";
import {
  type Erased,
  erased,
  isAny,
  isType,
  type Term,
  tupleDef,
  tupleParameter,
  tupleType,
  valueParameter,
  vararg,
} from "../types/term.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { construct, makeTuple, readFields } from "./objects.js";
import { bool, known, never, shapeOf, symbol, typeValue } from "./operands.js";
import { HIGHEST_RANK, mayMatch, refineFor } from "./refinement.js";
import {
  dispatchType,
  isExact,
  isKnown,
  isTupleLike,
  literalOf,
  literalShape,
  NEVER,
  recordShape,
  type Shape,
  type ShapeOf,
  setOf,
  shapeOfType,
  soleOf,
  type TypeSet,
  typeOfSet,
  typeShape,
} from "./shape.js";
import { variadicLength } from "./variadic.js";

class Undecided {
  constructor(
    readonly unknown: Erased,
    readonly other: Term,
  ) {}
}

const pairKey = (a: Term, b: Term): string => `${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;

/** The type of a long tuple whose elements are all of one type is `NTuple{n, T}`, with its length erased. */
const isUniform = ({ element }: ShapeOf<"variadic">): boolean =>
  isConcrete(typeOfSet(element)) && !typeOfSet(element).hasErased;

/** Whether the erased parameters of the set's type can be read from a value without a test. */
function carriesParameters(set: TypeSet): boolean {
  const shape = soleOf(set);
  if (!dispatchType(set).hasErased) return true;
  if (!shape || shape.kind === "variadic") return false;
  return shape.kind !== "record" || !isTupleLike(shape) || shape.elements.every(carriesParameters);
}

export class TypeQuestion {
  /** The run-time value of each labelled parameter. */
  private readonly values: Operand[] = [];

  constructor(private readonly frame: Frame) {}

  private label(value: Operand): Erased {
    const index = this.values.indexOf(value);
    return erased(true, shapeOf(value).type, index >= 0 ? index : this.values.push(value) - 1);
  }

  private labelled(term: Term, carrier: Operand): Term {
    if (!term.hasErased || erasedValuesOf(term).length === 0) return term;
    // Dispatch has split the value as far as any declared type asks, so among several types none is asked about.
    if (!carriesParameters(carrier.set)) return overAllErased(term);
    const carried = this.carriedBy(carrier);
    return mapErased(term, () => this.label(carried.shift() ?? never));
  }

  private carriedBy(carrier: Operand): Operand[] {
    const shape = soleOf(carrier.set);
    const parameters = erasedValuesOf(shape?.kind === "type" ? shape.term : dispatchType(carrier.set));
    if (parameters.length === 0) return [];
    if (shape && isTupleLike(shape))
      return readFields(this.frame, carrier).flatMap((element) => this.carriedBy(element));
    return parameters.map(({ bound }, index) =>
      this.frame.compute({ op: "erased", index }, [carrier], setOf(shapeOfType(bound) as Shape)),
    );
  }

  /** The type that dispatch sees for a value. */
  typeOf(value: Operand): Term {
    const shape = soleOf(value.set);
    if (shape?.kind === "variadic" && isUniform(shape) && shape.minimum > HIGHEST_RANK) {
      return tupleType([vararg(typeOfSet(shape.element), this.label(variadicLength(this.frame, value)))]);
    }
    if (shape?.kind !== "record" || shape.type.def !== tupleDef || isExact(shape))
      return this.labelled(dispatchType(value.set), value);
    return tupleType(
      readFields(this.frame, value).map((element) =>
        isKnown(element.set) ? typeOfSet(element.set) : this.typeOf(element),
      ),
    );
  }

  /** A value as a type or a type parameter. */
  termOf(value: Operand): Term {
    const shape = shapeOf(value);
    if (shape.kind === "type") return this.labelled(shape.term, value);
    if (shape.kind === "constant") return valueParameter(literalOf(shape));
    if (shape.kind === "record") {
      const items = readFields(this.frame, value).map((element) => this.termOf(element));
      return tupleParameter(items, shape.type.def.name === "Tuple" ? undefined : shape.type);
    }
    if ((shape.kind !== "scalar" && shape.kind !== "symbols") || shape.type === literalTypes.String) {
      throw new Unsupported(`a value of type ${shape.type.def.name} as a type parameter`);
    }
    return this.label(value);
  }

  labelledValue(label: number): Operand {
    return this.values[label];
  }

  /** The inverse of `termOf`. */
  valueOf(term: Term): Operand {
    if (term.kind === "erased" && term.label !== undefined) return this.values[term.label];
    if (term.kind === "value") return known(literalShape(term.literal));
    if (term.kind === "values") {
      const items = term.items.map((item) => this.valueOf(item));
      return term.struct
        ? construct(
            this.frame,
            recordShape(
              term.struct,
              items.map(({ set }) => set),
            ),
            items,
          )
        : makeTuple(this.frame, items);
    }
    return term.hasErased ? construct(this.frame, typeShape(unlabelled(term)), this.carried(term)) : typeValue(term);
  }

  /** The values that an object of this type has to carry. */
  carried(term: Term): Operand[] {
    return erasedValuesOf(term).map((parameter) => this.valueOf(parameter));
  }

  /** Calls `use` with the answer to `ask`, once for each way in which the comparisons that it needs can turn out. */
  decide<T>(
    ask: (oracle: Oracle) => T,
    use: (answer: T) => Operand,
    outcomes: ReadonlyMap<string, boolean> = new Map(),
  ): Operand {
    let answer: T;
    try {
      answer = ask((unknown, other) => {
        const outcome = outcomes.get(pairKey(unknown, other));
        if (outcome === undefined) throw new Undecided(unknown, other);
        return outcome;
      });
    } catch (signal) {
      if (!(signal instanceof Undecided)) throw signal;
      const { unknown, other } = signal;
      const assuming = (outcome: boolean) => (): Operand =>
        this.decide(ask, use, new Map([...outcomes, [pairKey(unknown, other), outcome]]));
      return this.frame.branch(
        this.frame.callBase("same_value", this.valueOf(unknown), this.valueOf(other)),
        assuming(true),
        assuming(false),
      );
    }
    return use(answer);
  }
}

export const unlabelled = (term: Term): Term => mapErased(term, ({ bound }) => erased(true, bound));

/** `value isa type`, for one type. */
export function isInstance(frame: Frame, value: Operand, type: Operand): Operand {
  const shape = shapeOf(type);
  if (shape.kind !== "type" || !isType(shape.term))
    return frame.fail("throw_type_error", symbol("isa"), typeValue(AnyType), type);
  if (isAny(shape.term) || value.set === NEVER) return value.set === NEVER ? never : bool(true);
  // Most members answer without looking at the value. The others are tuples that vary, or have erased parameters.
  const verdict = (member: Shape): boolean | undefined => {
    const own = dispatchType(setOf(member));
    if (!mayMatch(member, shape.term, true)) return false;
    if (shape.term.hasErased || own.hasErased) return undefined;
    return isSubtype(own, shape.term) || (isExact(member) ? false : undefined);
  };
  if (value.set.members.every((member) => verdict(member) !== undefined))
    return frame.is(value, (member) => verdict(member) === true);
  return frame.split(value, (part) => {
    const sure = verdict(shapeOf(part));
    if (sure !== undefined) return bool(sure);
    return refineFor(frame, part, [shape.term], (refined) => {
      const question = new TypeQuestion(frame);
      const [own, wanted] = [question.typeOf(refined), question.termOf(type)];
      return question.decide((oracle) => isSubtype(own, wanted, oracle), bool);
    });
  });
}
