// Dispatch at compile time. The arguments' sets are split until one method fits each combination; what remains of
// dispatch in the program is a switch on tags.
import { Limit } from "../diagnostics/diagnostic.js";
import type { Method } from "../program/methods.js";
import { groupBy, indices, last } from "../support/collections.js";
import { namesOf } from "../types/core.js";
import { type Term, vararg } from "../types/term.js";
import { TypeQuestion } from "./erasure.js";
import type { Frame } from "./frame.js";
import { FEWEST_GUESSES, Guesses } from "./guesses.js";
import { callIntrinsic, intrinsicOf } from "./intrinsics/table.js";
import { invoke } from "./invoke.js";
import type { Operand } from "./ir.js";
import { makeTuple } from "./objects.js";
import { bool, int, shapeOf, text } from "./operands.js";
import {
  HIGHEST_RANK,
  isSettled,
  lengthsThatMatter,
  mayMatch,
  refineFor,
  restrictElements,
  splitByLength,
} from "./refinement.js";
import { dispatchType, isExact, NEVER, type Shape, soleOf } from "./shape.js";
import { specializes } from "./specialization.js";
import { variadicElement } from "./variadic.js";

/** Up to this many combinations each get an instance. Past it, arguments that choose no method stay sets. */
const MOST_COMBINATIONS = 48;

export interface Call {
  /** The callee comes first. */
  readonly args: readonly Operand[];
  /** A variadic tuple of further arguments, which is not empty. */
  readonly rest?: Operand;
  /** A named tuple, which is not empty. */
  readonly keywords?: Operand;
}

function withCallee(
  frame: Frame,
  callee: Operand,
  keywords: Operand | undefined,
  use: (callee: Operand, keywords?: Operand) => Operand,
): Operand {
  return frame.split(callee, (one) => {
    return keywords
      ? frame.split(keywords, (named) => use(one, namesOf(shapeOf(named).type)?.length === 0 ? undefined : named))
      : use(one);
  });
}

export function call(frame: Frame, callee: Operand, args: readonly Operand[], keywords?: Operand): Operand {
  if (!frame.current || frame.inference.hasGivenUp || args.some(({ set }) => set === NEVER))
    return frame.terminate({ op: "unreachable" });
  return withCallee(frame, callee, keywords, (one, named) => {
    const intrinsic = intrinsicOf(shapeOf(one));
    return intrinsic && !named
      ? callIntrinsic(frame, intrinsic, one, args)
      : dispatch(frame, { args: [one, ...args], keywords: named });
  });
}

/** f(a, v...): each length that some method tells apart is a call of its own, and all longer ones share one. */
export function callWithRest(
  frame: Frame,
  callee: Operand,
  fixed: readonly Operand[],
  rest: Operand,
  keywords?: Operand,
): Operand {
  return withCallee(frame, callee, keywords, (one, named) => {
    const short = (elements: Operand[]): Operand => call(frame, one, [...fixed, ...elements], named);
    const { def } = shapeOf(one).type;
    if (intrinsicOf(shapeOf(one))) {
      if (def.name === "tuple")
        return fixed.length === 0 ? rest : frame.callBase("concat_tuples", makeTuple(frame, fixed), rest);
      return splitByLength(frame, rest, HIGHEST_RANK, short, () =>
        frame.fatal(new Limit(`splatting this many arguments into \`${def.name}\``)),
      );
    }
    const head = [one, ...fixed];
    const methods = frame.inference.program.methods.candidates(
      head.map(({ set }) => dispatchType(set)),
      true,
    );
    const longest = Math.max(0, ...methods.map((method) => lengthsThatMatter(method.params) - head.length));
    const open = methods.filter((method) => last(method.params.params).kind === "vararg");
    const peeled = Math.max(0, ...open.map((method) => method.params.params.length - 1 - head.length));
    return splitByLength(frame, rest, longest, short, (long) => {
      const args = [...head, ...indices(peeled).map((index) => variadicElement(frame, long, int(index)))];
      const tails = open.map((method) => declaredAt(method, method.params.params.length));
      return frame.split(peeled > 0 ? frame.callBase("drop_elements", long, int(peeled)) : long, (remainder) =>
        restrictElements(frame, remainder, tails, (restricted) =>
          dispatch(frame, { args, rest: restricted, keywords: named }),
        ),
      );
    });
  });
}

function declaredAt({ params: { params } }: Method, index: number): Term {
  const param = params[Math.min(index, params.length - 1)];
  return param.kind === "vararg" ? param.element : param;
}

function dispatch(frame: Frame, site: Call, combinations = 1, refined: readonly number[] = []): Operand {
  const { args, rest, keywords } = site;
  const isVarying = (operand: Operand, index: number): boolean => {
    const shape = soleOf(operand.set);
    return !refined.includes(index) && !(shape && isExact(shape));
  };
  if (!args.some(isVarying)) return resolve(frame, site);

  const candidates = frame.inference.program.methods
    .candidates(
      args.map(({ set }) => dispatchType(set)),
      rest !== undefined,
    )
    .filter((method) => {
      const fits = args.every(({ set }, index) =>
        set.members.some((member) => mayMatch(member, declaredAt(method, index), true)),
      );
      return fits && (!keywords || method.signature.keywords) && frame.instance.validity.sees(method.since);
    });
  if (candidates.length === 0) return noMethod(frame, site, false);

  const again = (index: number, part: Operand, count: number, done = refined): Operand => {
    const isSame = (other: Operand, at: number): boolean =>
      at === index || (other.id >= 0 && other.id === args[index].id && other.set === args[index].set);
    return dispatch(
      frame,
      { ...site, args: args.map((other, at) => (isSame(other, at) ? part : other)) },
      combinations * count,
      done,
    );
  };
  const declared = (index: number): Term[] => candidates.map((method) => declaredAt(method, index));
  const choosesMethod = (index: number): boolean =>
    !declared(index).every((type) => isSettled(args[index].set, type, true));

  for (const [index, argument] of args.entries()) {
    const { members } = argument.set;
    if (members.length < 2 || refined.includes(index)) continue;
    const isAffordable = combinations === 1 || combinations * members.length <= MOST_COMBINATIONS;
    const specializing = candidates.map((method) => specializes(frame, method, index, members.length, isAffordable));
    if (!specializing.includes(true) && !choosesMethod(index) && !dispatchType(argument.set).hasErased) continue;
    // Members go together if no method takes them, or if the same methods do and nothing is to be gained apart.
    const guesses = members.length < FEWEST_GUESSES ? undefined : new Guesses(frame, args, index);
    const types = declared(index);
    const groups = groupBy(members, (member: Shape): string | number => {
      const takers = types.map((type) => mayMatch(member, type, true));
      const isAlike =
        isExact(member) &&
        !member.type.hasErased &&
        types.every((type, at) => !takers[at] || (type.free.length === 0 && !specializing[at]));
      if (!takers.includes(true) || isAlike) return takers.join();
      return !guesses || guesses.admits(member) ? member.id : "refused";
    });
    return frame.splitGroups(argument, groups, (part) => {
      const proceed = (): Operand =>
        again(index, part, groups.length, part.set.members.length > 1 ? [...refined, index] : refined);
      return guesses ? guesses.follow(part.set.members[0], proceed) : proceed();
    });
  }
  const loose = args.findIndex((argument, index) => isVarying(argument, index) && choosesMethod(index));
  if (loose < 0) return resolve(frame, site);
  return refineFor(frame, args[loose], declared(loose), (part) => again(loose, part, 1, [...refined, loose]));
}

function resolve(frame: Frame, site: Call): Operand {
  const { args, rest, keywords } = site;
  const question = new TypeQuestion(frame);
  const types = args.map((argument) => question.typeOf(argument));
  if (rest) {
    const { element } = last(shapeOf(rest).type.params) as Term & { kind: "vararg" };
    types.push(element, vararg(element));
  }
  const { methods } = frame.inference.program;
  return question.decide(
    (oracle) => methods.lookup(types, keywords !== undefined, frame.instance.validity, oracle),
    (found) => {
      if (typeof found === "string") return noMethod(frame, site, found === "ambiguous");
      const accepted = found.method.signature.keywords;
      const given = (keywords && namesOf(shapeOf(keywords).type)) ?? [];
      if (!accepted?.hasRest && given.some((name) => !accepted?.names.includes(name)))
        return noMethod(frame, site, false);
      return invoke(frame, found, site, question);
    },
  );
}

export function noMethod(
  frame: Frame,
  { args: [callee, ...args], rest, keywords }: Call,
  isAmbiguous: boolean,
): Operand {
  const given = makeTuple(frame, args);
  const all = rest ? frame.callBase("concat_tuples", given, rest) : given;
  const names = (keywords && namesOf(shapeOf(keywords).type)) ?? [];
  return frame.fail("throw_method_error", callee, all, bool(isAmbiguous), text(names.join(", ")));
}
