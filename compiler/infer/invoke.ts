// Calling the method that dispatch chose: which instance of it, and with which constants.
import { Limit } from "../diagnostics/diagnostic.js";
import type { Body } from "../lower/ir.js";
import type { Match, Method } from "../program/methods.js";
import { Validity } from "../program/module.js";
import { memo } from "../support/collections.js";
import type { Call } from "./calls.js";
import type { TypeQuestion } from "./erasure.js";
import type { Frame } from "./frame.js";
import { Walk } from "./interpreter.js";
import type { Instance, Operand } from "./ir.js";
import { generalize } from "./lattice.js";
import { flowOf } from "./liveness.js";
import { makeTuple } from "./objects.js";
import { known, never, originOf, unassigned } from "./operands.js";
import { applyOverflowMode } from "./overflow/operations.js";
import { calleeFollowsMode } from "./overflow/scope.js";
import { argumentsFor } from "./overflow/wide.js";
import { isKnown, NEVER, namedTupleShape, type TypeSet } from "./shape.js";

/** Instances that differ only in constants: this many for symbols that nothing asked for, and this many in all. */
const FREE_VARIANTS = 3;
const MOST_VARIANTS = 200;

/** The instances of one method whose arguments differ only in constants. */
export interface Family {
  readonly variants: Set<string>;
  wants: number;
}

/** The parameters whose constants every instance of a method has wanted so far. */
const habits = new WeakMap<Method, number>();
const forwarding = new WeakMap<Body, boolean>();
const keyOf = (sets: readonly TypeSet[]): string => sets.map(({ id }) => id).join();

/** A library method that only hands its arguments to intrinsics, like `+` on two Ints, needs no instance. */
export function isForwarding(frame: Frame, method: Method): boolean {
  if (!method.module.isLibrary) return false;
  const body = method.body();
  let answer = forwarding.get(body);
  if (answer === undefined) {
    const { statements } = body.blocks[0];
    const isIntrinsic = (callee: number): boolean => {
      const source = statements[callee];
      const binding =
        source.op === "global" &&
        (source.from ? frame.inference.program.core : method.module).resolve(source.name, new Validity(0));
      return (
        Boolean(binding) && typeof binding === "object" && binding.kind === "function" && binding.def.module === "Core"
      );
    };
    answer =
      body.blocks.length <= 2 &&
      body.blocks[0].terminator.op === "return" &&
      body.hints.length === 0 &&
      statements.every((one) =>
        one.op === "call" ? isIntrinsic(one.callee) && !one.splats : one.op !== "closure" && one.op !== "box",
      );
    forwarding.set(body, answer);
  }
  return answer;
}

export function invoke(frame: Frame, { method, statics }: Match, site: Call, question: TypeQuestion): Operand {
  const underMode = applyOverflowMode(frame, method, site);
  if (underMode) return underMode;
  const { rest, keywords } = site;
  const args = argumentsFor(frame, method, site.args);
  const { parameters, isVariadic, keywords: accepted } = method.signature;
  const inputs = args.slice(0, isVariadic ? parameters.length : undefined);
  if (isVariadic) {
    const extra = args.slice(parameters.length);
    inputs.push(
      rest && extra.length === 0
        ? rest
        : rest
          ? frame.callBase("concat_tuples", makeTuple(frame, extra), rest)
          : makeTuple(frame, extra),
    );
  }
  if (accepted) inputs.push(keywords ?? known(namedTupleShape([], [])));
  const body = method.body();
  for (const value of statics) {
    const isRead = flowOf(body).live[0].includes(inputs.length);
    if (isRead && value && value.free.length > 0)
      return frame.fatal(new Limit(`a tuple this long as a type parameter of \`${method.name}\``));
    inputs.push(isRead && value ? question.valueOf(value) : unassigned);
  }
  if (inputs.some(({ set }) => set === NEVER)) return never;
  if (isForwarding(frame, method)) return new Walk(frame, body, inputs, method.module).inline();

  const followsMode = calleeFollowsMode(frame, method, [...args, ...[rest ?? [], keywords ?? []].flat()]);
  const { callee, constant } = chooseInstance(frame, method, inputs, inputs.length - statics.length, followsMode);
  frame.inference.connect(callee.thrown, frame.thrown);
  frame.isSimple &&= callee.isSimple || (callee.result === NEVER && callee.blocks.length > 0);
  const origin = callee.isSimple ? originOf(inputs) : 0;
  const result = frame.emitThrowing({ op: "call", callee, flags: frame.flags }, inputs, callee.result, origin);
  return constant && result.set !== NEVER ? { id: -1, set: constant, origin } : result;
}

/**
 * An instance is first inferred without the call's numeric constants. If it reports that it would gain from one, as
 * `getindex` on a tuple does, the call uses an instance with that constant instead.
 */
function chooseInstance(
  frame: Frame,
  method: Method,
  inputs: readonly Operand[],
  firstStatic: number,
  followsMode: boolean,
): { callee: Instance; constant?: TypeSet } {
  const { inference, instance: caller } = frame;
  const exact = withGrowthFolded(
    frame,
    method,
    inputs.map(({ set }) => set),
  );
  const at = (level: "call" | "bare"): TypeSet[] =>
    exact.map((set, index) => (index < firstStatic && !inputs[index].isPinned ? generalize(set, level) : set));
  const bare = at("bare");
  const family = memo(
    memo(inference.families, method, () => new Map<string, Family>()),
    keyOf(bare),
    () => ({ variants: new Set<string>(), wants: 0 }),
  );
  const admits = (sets: readonly TypeSet[], limit: number): boolean => {
    if (family.variants.size < limit) family.variants.add(keyOf(sets));
    return family.variants.has(keyOf(sets));
  };

  let params = method.body().hints.includes("cold") ? bare : at("call");
  if (params.some((set, index) => set !== bare[index]) && !admits(params, family.wants ? MOST_VARIANTS : FREE_VARIANTS))
    params = bare;
  const instanceFor = (sets: readonly TypeSet[]): Instance => inference.instance(method, sets, caller, followsMode);
  const sharpened = (wants: number): TypeSet[] =>
    params.map((set, index) => (wants & (1 << index) ? exact[index] : set));
  // `ntuple` has wanted its length every time, so an instance without it would be thrown away.
  const habit = habits.get(method) ?? 0;
  if (habit !== 0 && admits(sharpened(habit), MOST_VARIANTS)) params = sharpened(habit);
  let callee = instanceFor(params);
  habits.set(method, (habits.get(method) ?? -1) & callee.wants);
  for (;;) {
    const { wants } = callee;
    family.wants |= wants;
    for (const [index, input] of inputs.entries()) if (wants & (1 << index)) frame.want(input);
    const sharper = sharpened(wants);
    if (sharper.every((set, index) => set === params[index]) || !admits(sharper, MOST_VARIANTS)) break;
    params = sharper;
    callee = instanceFor(params);
  }

  // 2 * N - 1 is a constant if N is. The general instance still does the work; the constant one only tells the result.
  const isWorthFolding =
    callee.isSimple &&
    !isKnown(callee.result) &&
    exact.every(isKnown) &&
    exact.some((set, index) => set !== params[index]);
  const folded = isWorthFolding && admits(exact, MOST_VARIANTS) ? instanceFor(exact).result : undefined;
  return { callee, constant: folded && isKnown(folded) ? folded : undefined };
}

/** A recursion whose argument nests deeper with each call is a cycle too. */
function withGrowthFolded(
  { inference, instance }: Frame,
  method: Method,
  sets: readonly TypeSet[],
): readonly TypeSet[] {
  if (sets.every(({ members }) => members.every(({ type }) => type.depth < 2))) return sets;
  let ancestor: Instance | undefined = instance;
  while (ancestor && ancestor.code !== method) ancestor = ancestor.parent;
  const earlier = ancestor?.params;
  return earlier ? sets.map((set, index) => inference.fold(earlier[index], set)) : sets;
}
