// Subtyping. A variable of a `where` on the left is rigid: the relation must hold whatever it is. One on the right is
// open: matching collects constraints on it and then looks for a value that meets them.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { last, memo } from "../support/collections.js";
import { internTable } from "../support/intern.js";
import { isConcrete, isKind, kindOf, literalTypes, typeDef } from "./core.js";
import { substitute, supertypeOf, unionOf } from "./substitute.js";
import {
  Any,
  Bottom,
  childrenOf,
  type DataType,
  type Erased,
  integerParameter,
  isAny,
  isType,
  type Term,
  type TypeVar,
  tupleDef,
  tupleType,
  typeVar,
  type UnionAll,
  vararg,
} from "./term.js";

/** Says whether an erased value equals another parameter. Only the running program knows; see infer/erasure.ts. */
export type Oracle = (unknown: Erased, other: Term) => boolean;

interface Constraints {
  readonly isOpen: boolean;
  /** How many invariant positions enclose the variable's `where`. */
  readonly depth: number;
  readonly exact?: Term;
  readonly lowers: readonly Term[];
  readonly uppers: readonly Term[];
}

const answers = internTable<number, boolean>();

export function isSubtype(a: Term, b: Term, oracle?: Oracle): boolean {
  if (a.hasErased || b.hasErased) return new Matcher(oracle).subtype(a, b);
  return a === b || isAny(b) || memo(answers, a.id * 2 ** 26 + b.id, () => new Matcher().subtype(a, b));
}

export function isSameType(a: Term, b: Term, oracle?: Oracle): boolean {
  return new Matcher(oracle).equal(a, b);
}

/** Matches argument types against a signature. The result has a value for each variable that the match determines. */
export function matchSignature(
  args: Term,
  variables: readonly TypeVar[],
  params: Term,
  oracle?: Oracle,
): (Term | undefined)[] | undefined {
  return new Matcher(oracle).solve(variables, params, args);
}

function occursInvariantly(variable: TypeVar, term: Term): boolean {
  if (term === variable || !term.free.includes(variable)) return false;
  if (term.kind === "data" && term.def !== tupleDef) return true;
  return childrenOf(term).some((child) => occursInvariantly(variable, child));
}

/** `f(x::T)` called with the type `Int` makes `T` a `DataType`, not a `Type{Int}`. */
function widened(term: Term): Term {
  return term.kind === "data" && term.def === typeDef && term.free.length === 0 ? kindOf(term.params[0]) : term;
}

class Matcher {
  private environment = new Map<TypeVar, Constraints>();
  private depth = 0;

  constructor(private readonly oracle?: Oracle) {}

  solve(variables: readonly TypeVar[], body: Term, subject: Term): (Term | undefined)[] | undefined {
    for (const variable of variables)
      this.environment.set(variable, { isOpen: true, depth: this.depth, lowers: [], uppers: [] });
    const values: (Term | undefined)[] = [];
    let holds = this.subtype(subject, body);
    // An inner variable's bound can constrain an outer one, as in `where {T, A <: Vector{T}}`.
    for (let index = variables.length - 1; index >= 0 && holds; index--) {
      const variable = variables[index];
      const { exact, lowers } = this.constraints(variable);
      const value = exact ?? (lowers.length > 0 ? unionOf(lowers.map(widened)) : undefined);
      const isInvariant = [body, ...variables.map(({ upper }) => upper)].some((term) =>
        occursInvariantly(variable, term),
      );
      holds = this.admits(variable, value, isInvariant);
      values[index] = value;
    }
    for (const variable of variables) this.environment.delete(variable);
    return holds ? values : undefined;
  }

  private admits(variable: TypeVar, value: Term | undefined, isInvariant: boolean): boolean {
    const { exact, lowers, uppers } = this.constraints(variable);
    if (!value) return uppers.every((upper) => this.subtype(variable.lower, upper));
    if (!isType(value)) return isAny(variable.upper);
    // The diagonal rule: in Tuple{T, T} both elements have one concrete type.
    if (!exact && !isInvariant && lowers.length > 1) {
      const [first, ...others] = lowers.map(widened);
      if (!(isConcrete(first) || first.kind === "var") || !others.every((other) => this.equal(first, other)))
        return false;
    }
    const candidates = exact ? [exact] : lowers;
    if (exact && !(lowers.every((lower) => this.subtype(lower, exact)) && this.subtype(variable.lower, exact)))
      return false;
    return [variable.upper, ...uppers].every((upper) => candidates.every((one) => this.subtype(one, upper)));
  }

  private constraints(variable: TypeVar): Constraints {
    return this.environment.get(variable) ?? { isOpen: false, depth: 0, lowers: [], uppers: [] };
  }

  private isOpen(term: Term): term is TypeVar & { readonly isOpen: true } {
    return term.kind === "var" && this.constraints(term).isOpen;
  }

  /** Runs `test` and keeps the constraints that it adds only if it holds. */
  private attempt(test: () => boolean): boolean {
    const saved = new Map(this.environment);
    const holds = test();
    if (!holds) this.environment = saved;
    return holds;
  }

  /** The same `where` can be met again inside itself, as in Vector{Vector} <: Vector. */
  private opened({ variable, body }: UnionAll): [TypeVar, Term] {
    const renamed = typeVar(variable.name, variable.upper, variable.lower);
    return [renamed, substitute(body, [variable], [renamed])];
  }

  subtype(a: Term, b: Term): boolean {
    if (!isType(a) || !isType(b)) return this.equal(a, b);
    if ((a === b && !a.hasErased) || isAny(b) || a === Bottom) return true;
    if (this.isOpen(b) && !(this.isOpen(a) && this.isInner(a, b))) return this.constrain(b, a, "lowers");
    if (this.isOpen(a)) return this.constrain(a, b, "uppers");
    if (a.kind === "union") return a.members.every((member) => this.subtype(member, b));
    if (a.kind === "where") {
      const [variable, body] = this.opened(a);
      this.environment.set(variable, { isOpen: false, depth: this.depth, lowers: [], uppers: [] });
      return this.subtype(body, b);
    }
    if (b.kind === "where") {
      const variables: TypeVar[] = [];
      let body: Term = b;
      while (body.kind === "where") {
        const isTaken: boolean = this.environment.has(body.variable) || a.free.includes(body.variable);
        const [variable, inner]: [TypeVar, Term] = isTaken ? this.opened(body) : [body.variable, body.body];
        variables.push(variable);
        body = inner;
      }
      return this.solve(variables, body, a) !== undefined || this.distributes(a, b);
    }
    if (b.kind === "union") {
      const members = [...b.members].sort((x, y) => Number(x.kind === "var") - Number(y.kind === "var"));
      if (members.some((member) => this.attempt(() => this.subtype(a, member))) || this.distributes(a, b)) return true;
    }
    if (b.kind === "var" && b.lower !== Bottom && this.attempt(() => this.subtype(a, b.lower))) return true;
    if (a.kind === "var") return this.subtype(a.upper, b);
    if (a.kind === "erased" && this.subtype(a.bound, b)) return true;
    if (a.kind === "erased" || b.kind === "erased") return this.forgotten();
    return a.kind === "data" && b.kind === "data" && this.dataSubtype(a, b);
  }

  private isInner(a: TypeVar, b: TypeVar): boolean {
    const order = [...this.environment.keys()];
    return order.indexOf(a) > order.indexOf(b);
  }

  // Tuple{Union{A, B}} is Union{Tuple{A}, Tuple{B}}.
  private distributes(a: Term, b: Term): boolean {
    if (a.kind !== "data" || a.def !== tupleDef) return false;
    const at = a.params.findIndex((param) => param.kind === "union" && param !== Bottom);
    return at >= 0 && childrenOf(a.params[at]).every((member) => this.subtype(tupleType(a.params.with(at, member)), b));
  }

  private constrain(variable: TypeVar, term: Term, side: "lowers" | "uppers"): boolean {
    const known = this.constraints(variable);
    if (known.exact) return side === "lowers" ? this.subtype(term, known.exact) : this.subtype(known.exact, term);
    if (side === "lowers" && variable.upper.free.length === 0 && !this.subtype(term, variable.upper)) return false;
    this.environment.set(variable, { ...known, [side]: [...known[side], term] });
    return true;
  }

  private bind(variable: TypeVar, term: Term): boolean {
    const known = this.constraints(variable);
    if (known.exact) return this.equal(known.exact, term);
    // In Vector{Vector{T} where T} <: Vector{Vector{S}} where S, no single S stands for every T.
    if (term.free.some((other) => this.constraints(other).depth > known.depth)) return false;
    if (isType(term) && variable.upper.free.length === 0 && !this.subtype(term, variable.upper)) return false;
    this.environment.set(variable, { ...known, exact: term });
    return true;
  }

  private dataSubtype(a: DataType, b: DataType): boolean {
    if (a.def === typeDef && isKind(b)) return a.params[0].kind !== "var" && kindOf(a.params[0]) === b;
    if (isKind(a) && b.def === typeDef) return this.isOpen(b.params[0]) && this.bind(b.params[0], typeVar("T"));
    let ancestor = a;
    while (ancestor.def !== b.def) {
      if (ancestor === Any) return false;
      ancestor = supertypeOf(ancestor);
    }
    if (b.def === tupleDef) return this.tupleSubtype(a.params, b.params);
    this.depth++;
    const holds = ancestor.params.every((param, index) => this.equal(param, b.params[index]));
    this.depth--;
    return holds;
  }

  private tupleSubtype(left: readonly Term[], right: readonly Term[]): boolean {
    const [leftRest, rightRest] = [last(left), last(right)].map((term) => (term?.kind === "vararg" ? term : undefined));
    const length = leftRest?.count?.kind === "var" ? this.constraints(leftRest.count).exact : undefined;
    if (leftRest && length?.kind === "value")
      return this.tupleSubtype(tupleType(left.with(-1, vararg(leftRest.element, length))).params, right);
    if (leftRest?.count?.kind === "erased" && right.length > (rightRest ? 1 : 0)) {
      // An erased length is that of a long tuple, which has as many elements as any open tuple type asks for.
      const expanded = Array(right.length).fill(leftRest.element);
      if (rightRest) return !rightRest.count && this.tupleSubtype(expanded, right);
      return this.tupleSubtype(expanded, right) && this.equal(leftRest.count, integerParameter(right.length));
    }
    const leftCount = left.length - (leftRest ? 1 : 0);
    const rightCount = right.length - (rightRest ? 1 : 0);
    if (rightRest ? leftCount < rightCount : leftRest || leftCount !== rightCount) return false;
    for (let index = 0; index < leftCount; index++) {
      if (!this.subtype(left[index], index < rightCount || !rightRest ? right[index] : rightRest.element)) return false;
    }
    if (!rightRest) return true;
    if (!leftRest) return !rightRest.count || this.equal(integerParameter(leftCount - rightCount), rightRest.count);
    // The rest stands for any number of elements, so it is matched twice for the sake of the diagonal rule.
    if (![0, 1].every(() => this.subtype(leftRest.element, rightRest.element))) return false;
    return (
      !rightRest.count || this.equal((leftCount === rightCount && leftRest.count) || typeVar("N"), rightRest.count)
    );
  }

  equal(a: Term, b: Term): boolean {
    if (a === b && !a.hasErased) return true;
    if (this.isOpen(b) && !(this.isOpen(a) && this.isInner(a, b))) return this.bind(b, a);
    if (this.isOpen(a)) return this.bind(a, b);
    if (a.kind === "erased") return this.equalsErased(a, b);
    if (b.kind === "erased") return this.equalsErased(b, a);
    if (a.kind === "values" && b.kind === "values") {
      return (
        a.struct === b.struct &&
        a.items.length === b.items.length &&
        a.items.every((item, index) => this.equal(item, b.items[index]))
      );
    }
    if (!isType(a) || !isType(b)) return false;
    if (a.kind === "data" && b.kind === "data") {
      if (a.def !== b.def) return false;
      const isFixed = ![...a.params, ...b.params].some((param) => param.kind === "vararg");
      const spelledOut = isFixed ? undefined : (this.spellOut(a, b) ?? this.spellOut(b, a));
      if (spelledOut !== undefined) return spelledOut;
      if (isFixed)
        return (
          a.params.length === b.params.length && a.params.every((param, index) => this.equal(param, b.params[index]))
        );
    }
    return this.subtype(a, b) && this.subtype(b, a);
  }

  /** Tuple{Int, Int} equals NTuple{N, Int} if N is 2. */
  private spellOut({ params: fixed }: DataType, { params }: DataType): boolean | undefined {
    const rest = last(params);
    if (last(fixed)?.kind === "vararg" || rest?.kind !== "vararg" || !rest.count) return undefined;
    const count = fixed.length - (params.length - 1);
    const fits = count >= 0 && this.equal(integerParameter(count), rest.count);
    return (
      fits && fixed.every((param, index) => this.equal(param, index < params.length - 1 ? params[index] : rest.element))
    );
  }

  private equalsErased(unknown: Erased, other: Term): boolean {
    if (!unknown.isValue) return isType(other) && this.forgotten();
    const type =
      other.kind === "value"
        ? literalTypes[other.literal.type]
        : other.kind === "erased" && other.isValue && other.bound;
    if (type !== unknown.bound) return false;
    // Without an oracle the question is whether the two may be equal.
    return !this.oracle || unknown === other || this.oracle(unknown, other);
  }

  private forgotten(): boolean {
    if (!this.oracle) return true;
    throw new Unsupported("a test on the parameters of a type that nests itself without bound");
  }
}
