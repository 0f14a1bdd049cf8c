// Types as Julia prints them.
import { literalText } from "../syntax/print.js";
import { isConcrete, namedTupleDef, namesOf } from "./core.js";
import {
  Any,
  Bottom,
  childrenOf,
  type DataType,
  membersOf,
  type Term,
  type TypeVar,
  tupleDef,
  type UnionAll,
  unwrap,
  wrapperOf,
} from "./term.js";

/** Names for the first and second dimension, as in `Vector{T}` for `Array{T, 1}`. */
const rankAliases: Readonly<Record<string, readonly string[]>> = {
  Array: ["Vector", "Matrix"],
  AbstractArray: ["AbstractVector", "AbstractMatrix"],
  DenseArray: ["DenseVector", "DenseMatrix"],
  BitArray: ["BitVector", "BitMatrix"],
};

/** Names for a first parameter, as in `Memory{T}` for `GenericMemory{:not_atomic, T}`. */
const leadingAliases: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  GenericMemory: { not_atomic: "Memory", atomic: "AtomicMemory" },
  GenericMemoryRef: { not_atomic: "MemoryRef", atomic: "AtomicMemoryRef" },
  Fix: { 1: "Base.Fix1", 2: "Base.Fix2" },
};

/** Names for the slices of a matrix, by where the colon stands. */
const sliceAliases: Readonly<Record<string, string>> = {
  "Tuple{Int64, Colon}": "RowSlices",
  "Tuple{Colon, Int64}": "ColumnSlices",
};

const literalOf = (term: Term | undefined): string => (term?.kind === "value" ? term.literal.value : "");

function aliasOf({ def, params }: DataType): { name: string; params: readonly Term[] } | undefined {
  if (def.module !== "Base") return undefined;
  const named = (name: string | undefined, shown: readonly Term[]) => (name ? { name, params: shown } : undefined);
  const final = params.at(-1);
  if (def.name === "Complex" && final?.kind === "data" && /^Float\d+$/.test(final.def.name)) {
    return named(`ComplexF${final.def.name.slice(5)}`, []);
  }
  if (def.name === "Slices" && literalOf(final) === "1") {
    const [parent, slicemap, axes, slice] = params;
    return named(sliceAliases[showType(slicemap)], [parent, axes, slice]);
  }
  return (
    named(leadingAliases[def.name]?.[literalOf(params[0])], params.slice(1)) ??
    named(rankAliases[def.name]?.[Number(literalOf(final)) - 1], params.slice(0, -1))
  );
}

/** `AbstractVecOrMat{T}` for the union of `AbstractVector{T}` and `AbstractMatrix{T}`, and the like. */
function unionAliasOf(members: readonly Term[]): { name: string; element: Term } | undefined {
  const [a, b] = members;
  if (members.length !== 2 || a.kind !== "data" || b.kind !== "data" || a.def !== b.def) return undefined;
  const ranks = [a, b].map(({ params }) => literalOf(params[1])).sort();
  const vector = a.def.module === "Base" && rankAliases[a.def.name]?.[0];
  if (!vector || ranks.join() !== "1,2" || a.params[0] !== b.params[0]) return undefined;
  return { name: vector.replace("Vector", "VecOrMat"), element: a.params[0] };
}

export const showType = (term: Term): string => new TypePrinter(true).show(term);

/** The type without aliases, for `Vector{Int64} (alias for Array{Int64, 1})`. */
const showWithoutAlias = (term: Term): string => new TypePrinter(false).show(term);

/** What follows "alias for" at the prompt, which is the usual text unless the type itself, or a member, has an alias. */
export function showExpanded(term: Term): string {
  const [short, full] = [showType(term), showWithoutAlias(term)];
  return unwrap(term).kind !== "union" && short.split("{")[0] === full.split("{")[0] ? short : full;
}

function occurrences(variable: TypeVar, term: Term): number {
  if (term === variable) return 1;
  return childrenOf(term).reduce((count, child) => count + occurrences(variable, child), 0);
}

function showBounds(variable: TypeVar, name = variable.name): string {
  const { lower, upper } = variable;
  const bound = (term: Term): string =>
    term.kind === "where" && / where /.test(showType(term)) ? `(${showType(term)})` : showType(term);
  if (lower === Bottom) return upper === Any ? name : `${name}<:${bound(upper)}`;
  return upper === Any ? `${name}>:${bound(lower)}` : `${bound(lower)}<:${name}<:${bound(upper)}`;
}

export const showTypeVar = (variable: TypeVar): string => showBounds(variable);

/** Singletons come first, then plain data, then the rest, each by name. */
function unionOrder(a: Term, b: Term): number {
  const rank = (term: Term): number => {
    if (term.kind !== "data") return 3;
    if (!isConcrete(term) || term.def.kind === "mutable") return 2;
    return term.def.kind === "struct" && term.def !== tupleDef && term.def.fields().length === 0 ? 0 : 1;
  };
  return rank(a) - rank(b) || (showWithoutAlias(a) < showWithoutAlias(b) ? -1 : 1);
}

class TypePrinter {
  constructor(private readonly usesAlias: boolean) {}

  show(term: Term): string {
    switch (term.kind) {
      case "data":
        return this.data(term, []);
      case "where":
        return this.where(term);
      case "union":
        return this.union(term, []);
      case "var":
        return term.name;
      case "vararg":
        return term.element === Any && !term.count
          ? "Vararg{Any}"
          : `Vararg{${childrenOf(term).map(showType).join(", ")}}`;
      case "value":
        return literalText(term.literal);
      case "values": {
        const items = term.items.map(showType).join(", ");
        if (term.struct?.def.role) return term.struct.def.name;
        return term.struct ? `${showType(term.struct)}(${items})` : `(${items}${term.items.length === 1 ? "," : ""})`;
      }
      case "erased":
        return term.label === undefined ? "?" : `\0${term.label}\0`;
    }
  }

  private list(terms: readonly Term[]): string {
    return terms.map((term) => this.show(term)).join(", ");
  }

  /** Removes from `variables` one that needs no `where` clause. */
  private union(term: Term, variables: TypeVar[]): string {
    const alias = this.usesAlias ? unionAliasOf(membersOf(term)) : undefined;
    if (!alias) return `Union{${this.list([...membersOf(term)].sort(unionOrder))}}`;
    const final = variables.at(-1);
    if (final !== alias.element || final.lower !== Bottom || final.upper !== Any) {
      return `${alias.name}{${this.show(alias.element)}}`;
    }
    variables.pop();
    return alias.name;
  }

  // Array{T, 1} where T  =>  Vector, and Vector{T} where T<:Real  =>  Vector{<:Real} if T is anonymous
  private where(term: UnionAll): string {
    const body = unwrap(term);
    if (body.kind === "data" && term === wrapperOf(body.def)) return body.def.display;
    const variables: TypeVar[] = [];
    for (let inner: Term = term; inner.kind === "where"; inner = inner.body) variables.push(inner.variable);
    const once = variables.filter((variable) => occurrences(variable, term) === 1);
    const text =
      body.kind === "data"
        ? this.data(body, variables, once)
        : body.kind === "union"
          ? this.union(body, variables)
          : this.show(body);
    const clauses = variables.map(showTypeVar);
    if (clauses.length === 0) return text;
    return `${text} where ${clauses.length === 1 ? clauses[0] : `{${clauses.join(", ")}}`}`;
  }

  /** Removes from `variables` those that need no `where` clause. */
  private data(type: DataType, variables: TypeVar[], once: readonly TypeVar[] = []): string {
    const { def } = type;
    if (def === tupleDef) return this.tuple(type);
    const names = namesOf(type);
    const types = type.params[1];
    if (def === namedTupleDef && names && types.kind === "data" && types.params.length === names.length) {
      const fields = names.map((name, index) =>
        types.params[index] === Any ? name : `${name}::${showType(types.params[index])}`,
      );
      return `@NamedTuple{${fields.join(", ")}}`;
    }
    if (def.module === "Base" && def.name === "MIME" && type.params[0].kind === "value") {
      return `MIME{Symbol("${type.params[0].literal.value}")}`;
    }
    const hasOpenParameter = type.params.some(
      (param) => param.kind !== "var" && param.free.some((one) => variables.includes(one)),
    );
    const alias = this.usesAlias && !hasOpenParameter ? aliasOf(type) : undefined;
    const params = [...(alias?.params ?? type.params)];
    for (;;) {
      const final = variables.at(-1);
      const declared = def.variables[params.length - 1];
      if (!final || final !== params.at(-1) || !once.includes(final) || !this.usesAlias) break;
      if (final.lower !== declared.lower || showType(final.upper) !== showType(declared.upper)) break;
      params.pop();
      variables.pop();
    }
    const texts = params.map((param) => {
      if (param.kind !== "var" || param.name[0] !== "#" || !variables.includes(param)) return this.show(param);
      variables.splice(variables.indexOf(param), 1);
      return showBounds(param, "") || "<:Any";
    });
    const name = alias?.name ?? def.display;
    return texts.length > 0 ? `${name}{${texts.join(", ")}}` : name;
  }

  private tuple(type: DataType): string {
    const { params } = type;
    const [first] = params;
    if (type === wrapperOf(tupleDef)) return "Tuple";
    if (params.length === 1 && first.kind === "vararg" && first.count)
      return `NTuple{${showType(first.count)}, ${showType(first.element)}}`;
    if (params.length > 3 && params.every((param) => param === first))
      return `NTuple{${params.length}, ${showType(first)}}`;
    return `Tuple{${this.list(params)}}`;
  }
}
