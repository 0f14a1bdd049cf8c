// Method tables and dispatch.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Body, Signature } from "../lower/ir.js";
import { memo, unique } from "../support/collections.js";
import { kindOf, typeDef } from "../types/core.js";
import { isMoreSpecific } from "../types/specificity.js";
import { matchSignature, type Oracle } from "../types/subtype.js";
import {
  Any,
  type DataType,
  isAny,
  membersOf,
  type Term,
  type TypeDef,
  type TypeVar,
  tupleType,
  unwrap,
  vararg,
  wrapIn,
} from "../types/term.js";
import { DefinitionError, type TypeScope } from "./evaluate.js";
import type { MethodEntry } from "./library.js";
import { type Module, Validity } from "./module.js";

export interface Method {
  readonly name: string;
  readonly module: Module;
  readonly signature: Signature;
  readonly variables: readonly TypeVar[];
  /** The type of the callee, and then those of the parameters. */
  readonly params: DataType;
  /** `params` under its `where` clauses. A later method with the same one replaces this method. */
  readonly type: Term;
  readonly since: number;
  readonly span: Span;
  body(): Body;
}

export type MethodSource = Omit<Method, "variables" | "params" | "type" | "module">;

/** `callee` is the type of the named function. Without it, the signature says what is called. */
export function createMethod(source: MethodSource, callee: Term | undefined, outer: TypeScope): Method {
  const { signature, span } = source;
  const [variables, scope] = outer.bind(signature.variables);
  const types = signature.parameters.map((parameter, index) => {
    const written = scope.type(parameter.type);
    const type = unwrap(written).kind === "vararg" ? unwrap(written) : written;
    if (type.kind === "value" || type.kind === "values") {
      throw new DefinitionError(
        `ArgumentError: invalid type for argument ${parameter.name} in method definition for ${source.name}`,
        span,
      );
    }
    const isRest = signature.isVariadic && index === signature.parameters.length - 1;
    return isRest && type.kind !== "vararg" ? vararg(type) : type;
  });
  const params = tupleType([callee ?? scope.type(signature.self), ...types]);
  return { ...source, module: scope.module, variables, params, type: wrapIn(variables, params) };
}

export const keyOf = (def: TypeDef): string =>
  def.module === "Main" || def.module.startsWith("Main.") ? `#${def.id}` : `${def.module}.${def.name}`;

/** The names under which a parameter's type is indexed. `Type{Int}` is "new Int64". An empty list admits everything. */
export function headsOf(term: Term): string[] {
  const body = unwrap(term);
  if (body.kind === "var") return headsOf(body.upper);
  if (body.kind === "vararg") return headsOf(body.element);
  if (body.kind === "union") {
    const lists = membersOf(body).map(headsOf);
    return lists.some((list) => list.length === 0) ? [] : unique(lists.flat());
  }
  if (body.kind !== "data" || isAny(body)) return [];
  const inner = body.def === typeDef ? headsOf(body.params[0]) : [];
  return inner.length > 0 ? inner.map((head) => `new ${head}`) : [keyOf(body.def)];
}

function ancestorKeys(def: TypeDef): string[] {
  return def === Any.def ? [] : [keyOf(def), ...ancestorKeys(def.supertype().def)];
}

/** Every head under which a method that takes this type can be indexed. */
function keysOf(term: Term): string[] {
  const body = unwrap(term);
  if (body.kind === "union") return membersOf(body).flatMap(keysOf);
  if (body.kind === "erased") return keysOf(body.bound);
  if (body.kind === "var") return keysOf(body.upper);
  if (body.kind !== "data") return [];
  if (body.def !== typeDef) return ancestorKeys(body.def);
  return [...ancestorKeys(kindOf(body.params[0]).def), ...keysOf(body.params[0]).map((key) => `new ${key}`)];
}

export type Match = { readonly method: Method; readonly statics: readonly (Term | undefined)[] };
export type Lookup = Match | "none" | "ambiguous";

/** A library method that is decoded only if its heads admit some call. */
export interface LazyMethod extends Pick<MethodEntry, "heads" | "isVariadic"> {
  get(): Method;
}

export class MethodTable {
  /** The user's methods, in the order of their definitions. */
  readonly added: Method[] = [];
  private readonly byOwner = new Map<string, LazyMethod[]>();
  private readonly keySets = new Map<Term, ReadonlySet<string>>();
  private readonly lookups = new Map<number, { lookup: Lookup; validity: Validity }[]>();

  /** The keys of all the types that a lookup has involved. */
  private readonly seenKeys = new Set<string>();

  constructor(
    private readonly loadOwner: (key: string) => LazyMethod[],
    /** Called when a new method may change the answer to an earlier lookup. */
    private readonly onChange: () => void,
  ) {}

  add(method: Method): void {
    const [callee, ...params] = method.params.params;
    const entry = { heads: params.map(headsOf), isVariadic: params.at(-1)?.kind === "vararg", get: () => method };
    for (const key of headsOf(callee)) this.owned(key).push(entry);
    this.added.push(method);
    const isSeen = (heads: readonly string[]): boolean =>
      heads.length === 0 || heads.some((head) => this.seenKeys.has(head));
    if (!isSeen(headsOf(callee))) return;
    this.lookups.clear();
    if (entry.heads.slice(0, entry.isVariadic ? -1 : undefined).every(isSeen)) this.onChange();
  }

  private owned(key: string): LazyMethod[] {
    return memo(this.byOwner, key, () => this.loadOwner(key));
  }

  private keys(type: Term): ReadonlySet<string> {
    return memo(this.keySets, type, () => {
      const keys = new Set(keysOf(type));
      for (const key of keys) this.seenKeys.add(key);
      return keys;
    });
  }

  /** The methods that arguments of these types could match, in any world. With `isOpen`, more arguments may follow. */
  candidates([callee, ...args]: readonly Term[], isOpen = false): Method[] {
    const keys = args.map((type) => this.keys(type));
    const found = new Set<Method>();
    for (const owner of this.keys(callee)) {
      for (const entry of this.owned(owner)) {
        const { heads, isVariadic } = entry;
        const fixed = heads.length - Number(isVariadic);
        if ((args.length > fixed && !isVariadic) || (args.length < fixed && !isOpen)) continue;
        const admits = (own: ReadonlySet<string>, index: number): boolean => {
          const wanted = heads[Math.min(index, heads.length - 1)];
          return wanted.length === 0 || own.size === 0 || wanted.some((head) => own.has(head));
        };
        if (keys.every(admits)) found.add(entry.get());
      }
    }
    return [...found];
  }

  /** The method that a call with exactly these types runs. `types` starts with the callee's. */
  lookup(types: readonly Term[], hasKeywords: boolean, when: Validity, oracle: Oracle): Lookup {
    const args = tupleType(types);
    if (args.hasErased) return this.search(args, hasKeywords, when, oracle);
    const known = memo(this.lookups, args.id * 2 + Number(hasKeywords), () => []);
    let answer = known.find(({ validity }) => validity.includes(when.world));
    if (!answer) {
      const validity = new Validity(when.world);
      answer = { lookup: this.search(args, hasKeywords, validity, oracle), validity };
      known.push(answer);
    }
    when.intersect(answer.validity);
    return answer.lookup;
  }

  private search(args: DataType, hasKeywords: boolean, when: Validity, oracle: Oracle): Lookup {
    const isOpen = args.params.at(-1)?.kind === "vararg";
    const latest = new Map<Term, Match>();
    for (const method of this.candidates(isOpen ? args.params.slice(0, -1) : args.params, isOpen)) {
      if (hasKeywords && !method.signature.keywords) continue;
      const statics = matchSignature(args, method.variables, method.params, oracle);
      if (statics && when.sees(method.since)) latest.set(method.type, { method, statics });
    }
    const matches = [...latest.values()];
    if (matches.length < 2) return matches[0] ?? "none";
    const unbeaten = matches.filter(
      (one) => !matches.some((other) => other !== one && isMoreSpecific(other.method.type, one.method.type)),
    );
    return unbeaten.length === 1 ? unbeaten[0] : "ambiguous";
  }
}
