// Integers that follow from constants and from the variables of loops over known ranges, and their values.
import type { Span } from "../../diagnostics/diagnostic.js";
import type { Block, Instance } from "../../infer/ir.js";
import { exactResult } from "../../infer/overflow/exact.js";
import { operation } from "../../support/wasm-operations.js";

/** One instance, as it runs for one call. */
export interface Scope {
  readonly instance: Instance;
  /** By the id of each value that has one. */
  readonly formulas: Map<number, Formula>;
  readonly caller?: { readonly scope: Scope; readonly block: Block };
}

export interface Progression {
  readonly first: Formula;
  readonly step: Formula;
  readonly last: Formula;
}

/** Signed `+`, `-`, `*`, `^` or `abs`. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly name: string;
  readonly operands: readonly Formula[];
  readonly width: number;
  readonly scope: Scope;
  readonly block: Block;
  readonly span: Span;
}

/** Takes every value of its range each time that control comes to `start`. */
export interface Variable {
  readonly kind: "variable";
  readonly range: Progression;
  readonly scope: Scope;
  readonly start: Block;
}

export type Formula =
  | Arithmetic
  | Variable
  | { readonly kind: "constant"; readonly value: bigint }
  /** A comparison or the like, which gives 0 or 1. */
  | { readonly kind: "test"; readonly name: string; readonly operands: readonly Formula[] }
  | { readonly kind: "isEmpty"; readonly range: Progression }
  /** An argument, seen from inside the callee. */
  | { readonly kind: "given"; readonly value: Formula; readonly scope: Scope; readonly start: Block };

export type Witness = ReadonlyMap<Variable, bigint>;

export const constant = (value: bigint): Formula => ({ kind: "constant", value });

function partsOf(formula: Formula): readonly Formula[] {
  if ("operands" in formula) return formula.operands;
  if ("range" in formula) return [formula.range.first, formula.range.step, formula.range.last];
  return formula.kind === "given" ? [formula.value] : [];
}

/** The formula and all inside it, each after its own parts. */
export function subformulas(formula: Formula, found = new Set<Formula>()): Set<Formula> {
  if (found.has(formula)) return found;
  for (const part of partsOf(formula)) subformulas(part, found);
  return found.add(formula);
}

/** Past this, a value counts as unknown. Repeated squaring would otherwise fill the memory. */
const LARGEST = 1n << 4096n;

/** The value with unlimited integers. It is absent if the witness does not settle it. */
export function evaluate(formula: Formula, witness: Witness): bigint | undefined {
  const values = new Map<Formula, bigint | undefined>();
  for (const one of subformulas(formula)) {
    const parts = partsOf(one).map((part) => values.get(part));
    const isSettled = parts.every((part) => part !== undefined && -LARGEST < part && part < LARGEST);
    values.set(one, isSettled ? apply(one, parts as bigint[], witness) : undefined);
  }
  return values.get(formula);
}

function apply(formula: Formula, parts: readonly bigint[], witness: Witness): bigint | undefined {
  if (formula.kind === "constant") return formula.value;
  if (formula.kind === "variable") return witness.get(formula);
  if (formula.kind === "given") return parts[0];
  if (formula.kind === "arithmetic") return exactResult(formula.name, parts);
  if (formula.kind === "isEmpty") return BigInt(parts[1] > 0n ? parts[0] > parts[2] : parts[0] < parts[2]);
  const outcome = operation(formula.name).fold(...parts.map((part) => BigInt.asIntN(64, part)));
  return outcome === undefined ? undefined : BigInt(outcome);
}

/** Values for the variables, in the order of the loops: the first `count` of each range, and its last. */
export function* witnesses(
  variables: readonly Variable[],
  count: bigint,
  fixed: Witness = new Map(),
): Generator<Witness> {
  if (variables.length === 0) return yield fixed;
  const [variable, ...inner] = variables;
  const [first, step, last] = partsOf(variable).map((part) => evaluate(part, fixed));
  if (first === undefined || last === undefined || !step || (last - first) * step < 0n) return;
  const steps = (last - first) / step;
  for (let index = 0n; index <= steps; index = index + 1n < count || index === steps ? index + 1n : steps)
    yield* witnesses(inner, count, new Map([...fixed, [variable, first + index * step]]));
}
