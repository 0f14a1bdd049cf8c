// Whether a loop can be vectorized, and which of its values then become vectors.
import { type Block, hasEffect, sizeOf, type Value, type ValueOf } from "../machine/ir.js";
import type { Counting, LoopView, Progression } from "./loops.js";
import { testedOperator } from "./range-facts.js";
import { identityOf, vectorName } from "./vector-operations.js";

type Numeric = ValueOf<"numeric">;
type MemoryAccess = ValueOf<"load" | "store">;

export interface Plan {
  readonly view: LoopView;
  readonly counting: Counting;
  readonly body: readonly Value[];
  /** The bytes in a lane, the same for every vector in the loop. */
  readonly width: number;
  /** The values that become vectors. */
  readonly vectors: ReadonlySet<Value>;
  readonly accesses: ReadonlyMap<MemoryAccess, Progression>;
  /** For each parameter that accumulates, the instruction that does it. */
  readonly reductions: ReadonlyMap<Value, Numeric>;
  /** The tests for overflow that leave the loop. They all come before its first store. */
  readonly guards: readonly Value[];
}

export function planFor(view: LoopView): Plan | undefined {
  const { loop, latch } = view;
  const { header } = loop;
  const counting = view.counting();
  const blocks = [...loop.blocks];
  const body = blocks.flatMap((block) => block.body);
  if (!counting || counting.test !== blocks.at(-2) || latch.body.some(({ op }) => op !== "numeric")) return undefined;
  const isGuard = ({ end, body }: Block): boolean =>
    end.op === "branch" &&
    testedOperator(end.args[0]) !== undefined &&
    !loop.blocks.has(end.targets[0]) &&
    !body.some(hasEffect);
  if (!blocks.slice(0, -2).every(isGuard)) return undefined;
  const guards = blocks.slice(0, -2).map(({ end }) => end.args[0]);

  const reductions = new Map<Value, Numeric>();
  const usersOf = (value: Value): Value[] => body.filter(({ args }) => args.includes(value));
  for (const [index, param] of header.params.entries()) {
    if (view.stepOf(param) !== undefined) continue;
    const next = latch.end.args[index];
    if (next.op !== "numeric" || identityOf(next) === undefined || next.args[0] === next.args[1]) return undefined;
    const isOnlyAccumulated = usersOf(param).length === 1 && usersOf(param)[0] === next && usersOf(next).length === 0;
    if (
      !isOnlyAccumulated ||
      (next.name.endsWith("sub") && next.args[0] !== param) ||
      latch.end.args.filter((one) => one === next || one === param).length > 1
    )
      return undefined;
    reductions.set(param, next);
  }

  if (guards.length > 0 && (reductions.size > 0 || !body.some(hasEffect))) return undefined;
  const roots = [...body.filter(hasEffect), ...reductions.values(), ...guards.flatMap(({ args }) => args)];
  const first = roots[0]?.op === "store" ? roots[0].args[1] : roots[0];
  const width = first?.kind && first.kind !== "ref" ? sizeOf(first.kind) : 0;
  const vectors = new Set<Value>(reductions.keys());
  const accesses = new Map<MemoryAccess, Progression>();
  const fits = (value: Value): boolean =>
    value.kind !== undefined && value.kind !== "ref" && sizeOf(value.kind) === width;

  function isMask(value: Value): boolean {
    return (
      value.op === "numeric" &&
      value.args.every(fits) &&
      /\.(eq|ne|[lg][te](_s)?)$/.test(value.name) &&
      widens(value, true)
    );
  }
  function widens(value: Value, asMask = false): boolean {
    if (value.op !== "store" && !asMask && !fits(value)) return false;
    if (vectors.has(value) || view.isInvariant(value)) return !view.isInvariant(value) || !asMask;
    vectors.add(value);
    if (value.op === "load" || value.op === "store") {
      const at = view.progression(value.args[0]);
      if (!at || at.stride !== BigInt(width) || sizeOf(value.storage) !== width) return false;
      accesses.set(value, at);
      return value.op === "load" || widens(value.args[1]);
    }
    if (laneSource(view, value)) return true;
    if (isCount(value)) return isMask(value.args[0]);
    if (value.op === "select") return isMask(value.args[0]) && value.args.slice(1).every((side) => widens(side));
    if (value.op !== "numeric" || !vectorName(value.name) || (!asMask && /\.(eqz?|ne|[lg][te])/.test(value.name)))
      return false;
    return /\.sh/.test(value.name)
      ? view.isInvariant(value.args[1]) && widens(value.args[0])
      : value.args.every((argument) => widens(argument));
  }
  return width > 0 && roots.every((root) => widens(root)) && accesses.size + reductions.size > 0
    ? { view, counting, body, width, vectors, accesses, reductions, guards }
    : undefined;
}

/** A test's outcome as an Int. In a lane, a test that holds gives -1. */
export const isCount = (value: Value): boolean => value.op === "numeric" && value.name === "i64.extend_u";

/** A counter, or a counter converted to a float, is computed lane by lane. */
export function laneSource(view: LoopView, value: Value): Progression | undefined {
  const isConversion = value.op === "numeric" && value.name.includes(".convert_");
  return isConversion ? view.progression(value.args[0]) : value.kind?.[0] === "i" ? view.progression(value) : undefined;
}
