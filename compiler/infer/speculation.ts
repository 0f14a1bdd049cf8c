// A value that can have many types is tried as each of them, and most of those guesses never come true. With containers
// they feed each other: arrays of mixed values add up to new kinds of array, which are then guessed too. So guesses are
// made cheapest first, while a budget lasts. One that is never made stops the program if it does come true.
import { memo, unique } from "../support/collections.js";
import { typeDef } from "../types/core.js";
import { Any, childrenOf, isType, type Term, tupleDef } from "../types/term.js";
import type { Instance } from "./ir.js";
import { dispatchType, soleOf } from "./shape.js";

/** What a plain `Vector{Int}` costs. Guesses up to this are made from the start. */
const PLAIN = 1;
/** No dearer guesses are started past the budget, and those that were started stop at this multiple of it. */
const OVERDRAFT = 2;
const PLAIN_OVERDRAFT = 6;
const HOPELESS_OVERDRAFT = 8;
/** A program of this many instances without any guess has twice the budget. */
const CERTAIN_FOR_TWICE = 6000;
/** A guess takes time and code even if its instance exists. This many count as one instance. */
const GUESSES_PER_INSTANCE = 50;

/** These only gather their operands for a later call, and cost what those do. */
const isBundle = (term: Term): boolean =>
  term.kind === "data" &&
  (term.def === tupleDef ||
    term.def.role === "closure" ||
    term.def.name === "Generator" ||
    /^Base\.(Broadcast|Iterators)/.test(term.def.module));

const unbundled = (term: Term): Term[] =>
  isBundle(term) || term.kind === "union" || term.kind === "vararg" ? childrenOf(term).flatMap(unbundled) : [term];

/** The dearest counts in full, and the others by half. */
function combined(costs: readonly number[]): number {
  return (Math.max(0, ...costs) + costs.reduce((sum, cost) => sum + cost, 0)) / 2;
}

export class Speculation {
  /** Whether the code being inferred is reached only through a guess. */
  private isGuessing = false;
  /** How many instances guesses have led to. */
  private spent = 0;
  private certain = 0;
  private allowance = PLAIN;
  private readonly admitted = new Set<string>();
  /** For each instance, the cheapest guess that it was refused. */
  private readonly refused = new Map<Instance, number>();
  /** Types that the program uses without any guess. They are real, however elaborate. */
  private readonly established = new Set<Term>();
  private readonly costs = new Map<Term, number>();

  constructor(private readonly baseBudget: number) {}

  /** A larger program may guess more. */
  private get budget(): number {
    return this.baseBudget * (1 + this.certain / CERTAIN_FOR_TWICE);
  }

  get isOverBudget(): boolean {
    return this.spent > this.budget;
  }

  /** Even the guesses that are never refused have multiplied beyond any use. */
  get isHopeless(): boolean {
    return this.spent > this.budget * HOPELESS_OVERDRAFT;
  }

  within<T>(isGuessing: boolean, action: () => T): T {
    const outer = this.isGuessing;
    this.isGuessing = isGuessing;
    try {
      return action();
    } finally {
      this.isGuessing = outer;
    }
  }

  guess<T>(action: () => T): T {
    this.spent += 1 / GUESSES_PER_INSTANCE;
    return this.within(true, action);
  }

  record(instance: Instance): void {
    instance.isGuess = this.isGuessing && instance.parent !== undefined;
    if (instance.isGuess) this.spent++;
    else {
      this.certain++;
      for (const set of instance.params) if (soleOf(set)) this.established.add(dispatchType(set));
    }
  }

  /** How unlikely a value is to be of this type. It is 0 for a type without parameters. */
  costOf(type: Term): number {
    const costs = unbundled(type).map((part) => {
      if (part.kind === "data" && part.def.role) return 0;
      return this.established.has(part) ? Math.min(this.costOfType(part), PLAIN) : this.costOfType(part);
    });
    return Math.max(0, ...costs);
  }

  /** Pairs of different containers are many, and few of them are real. */
  private costOfPairing(types: readonly Term[]): number {
    const containers = unique(types.flatMap(unbundled)).filter(
      (type) => type.kind === "data" && type.def.kind === "mutable" && type.params.length > 0,
    );
    return containers.length > 1 && containers.some((type) => !this.established.has(type)) ? 0.5 : 0;
  }

  // Int: 0, Pair{Int, Int}: 0.5, Vector{Int}: 1, Vector{Real} and Vector{Vector{Int}}: 2
  private costOfType(type: Term): number {
    return memo(this.costs, type, () => {
      if (type.kind !== "data") return type.kind === "union" || type.kind === "where" ? 1 + type.depth / 2 : 0;
      const { def } = type;
      const inner = combined(unique(type.params.filter(isType)).map((param) => this.costOfType(param)));
      // A type is guessed in order to make a container of it.
      if (def === Any.def || def === typeDef) return inner > 0 ? 1 + inner : 0;
      if (def.role || def.kind === "abstract") return 1 + inner;
      return type.params.length === 0 ? 0 : inner + (def.kind === "mutable" ? 1 : 0.5);
    });
  }

  /** Whether to guess that one argument of a call is of this type, beside the others. */
  admits(instance: Instance, type: Term, others: readonly Term[], surcharge = 0): boolean {
    const key = [type, ...others].map(({ id }) => id).join();
    const cost = this.costOf(type) + this.costOfPairing([type, ...others]) + surcharge;
    const limit = this.budget * (cost <= PLAIN ? PLAIN_OVERDRAFT : OVERDRAFT);
    if (cost <= this.allowance && this.spent <= limit) this.admitted.add(key);
    if (this.admitted.has(key)) return true;
    this.refused.set(instance, Math.min(cost, this.refused.get(instance) ?? cost));
    return false;
  }

  /** Allows the next dearer guesses, if the budget does, and gives the instances that were waiting for them. */
  advance(): Instance[] {
    if (this.isOverBudget || this.refused.size === 0) return [];
    this.allowance = Math.max(
      this.allowance,
      [...this.refused.values()].reduce((a, b) => Math.min(a, b)),
    );
    const ready = [...this.refused].filter(([, cost]) => cost <= this.allowance).map(([instance]) => instance);
    for (const instance of ready) this.refused.delete(instance);
    return ready;
  }
}
