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

function aliasOf({ def, params }: DataType): { name: string; params: readonly Term[] } | undefined {
  if (def.module !== "Base") return undefined;
  const final = params.at(-1);
  if (def.name === "Complex" && final?.kind === "data" && /^Float\d+$/.test(final.def.name)) {
    return { name: `ComplexF${final.def.name.slice(5)}`, params: [] };
  }
  const name = final?.kind === "value" && rankAliases[def.name]?.[Number(final.literal.value) - 1];
  return name ? { name, params: params.slice(0, -1) } : undefined;
}

export const showType = (term: Term): string => new TypePrinter(true).show(term);

/** The type without an alias at its outermost level, for `Vector{Int64} (alias for Array{Int64, 1})`. */
export const showWithoutAlias = (term: Term): string => new TypePrinter(false).show(term);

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
  return rank(a) - rank(b) || (showType(a) < showType(b) ? -1 : 1);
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
        return `Union{${[...membersOf(term)].sort(unionOrder).map(showType).join(", ")}}`;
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

  // Array{T, 1} where T  =>  Vector, and Vector{T} where T<:Real  =>  Vector{<:Real} if T is anonymous
  private where(term: UnionAll): string {
    const body = unwrap(term);
    if (body.kind === "data" && term === wrapperOf(body.def)) return body.def.display;
    const variables: TypeVar[] = [];
    for (let inner: Term = term; inner.kind === "where"; inner = inner.body) variables.push(inner.variable);
    const once = variables.filter((variable) => occurrences(variable, term) === 1);
    const text = body.kind === "data" ? this.data(body, variables, once) : showType(body);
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
      if (param.kind !== "var" || param.name[0] !== "#" || !variables.includes(param)) return showType(param);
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
    return `Tuple{${params.map(showType).join(", ")}}`;
  }
}
