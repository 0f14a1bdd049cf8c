// Modules and their names, over time. Time is counted in worlds: each top-level statement runs in its own, and sees the
// definitions made in that world or before.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Body } from "../lower/ir.js";
import { memo } from "../support/collections.js";
import type { Term, TypeDef } from "../types/term.js";
import type { Watch } from "./watch.js";

/** The worlds, both ends included, in which an answer holds. Each question that is asked narrows it. */
export class Validity {
  from = 0;
  to = Number.POSITIVE_INFINITY;

  constructor(readonly world: number) {}

  /** Notes that the answer depends on something that exists from `since` on, and says whether it exists yet. */
  sees(since: number): boolean {
    if (since <= this.world) this.from = Math.max(this.from, since);
    else this.to = Math.min(this.to, since - 1);
    return since <= this.world;
  }

  /** Says whether that changed anything. */
  intersect(other: Validity): boolean {
    if (other.from <= this.from && other.to >= this.to) return false;
    this.from = Math.max(this.from, other.from);
    this.to = Math.min(this.to, other.to);
    return true;
  }

  includes(world: number): boolean {
    return this.from <= world && world <= this.to;
  }
}

/** A top-level statement's code, or the initializer of a library constant. */
export interface Thunk {
  readonly module: Module;
  readonly body: Body;
  readonly world: number;
  readonly span: Span;
}

/** What is known without running anything. */
export type Static =
  | { readonly kind: "type"; readonly term: Term }
  | { readonly kind: "function"; readonly def: TypeDef }
  | { readonly kind: "module"; readonly module: Module };

export interface Variable {
  readonly kind: "variable";
  readonly module: Module;
  readonly name: string;
  readonly isConstant: boolean;
  type?: Term;
  /** The top-level statements that assign it. */
  readonly writers: Thunk[];
  /** The first world in which it certainly has a value. */
  definedSince: number;
}

/** `missing` is a name that Julia has and this library lacks. */
export type Binding = Static | Variable | { readonly kind: "missing"; readonly what: string };

export interface Entry {
  readonly since: number;
  readonly binding: Binding;
  /** `import M: f` lets the module add methods to `f`, and `using M: f` does not. */
  readonly origin: "own" | "import" | "using";
}

export class Module {
  readonly path: string;
  readonly exports = new Set<string>();
  /** The names declared `public`. */
  readonly publics = new Set<string>();
  readonly usings: { readonly since: number; readonly module: Module }[] = [];
  /** The library module whose every name, exported or not, is visible in this library module. */
  fallback?: Module;
  /** Told of lookups and definitions in a user's module. */
  watch?: Watch;
  private readonly entries = new Map<string, Entry[]>();

  /** A library module has `load`, which supplies a name when it is first asked for. */
  constructor(
    readonly name: string,
    readonly parent?: Module,
    private readonly load?: (name: string) => Entry | undefined,
  ) {
    this.path = parent ? `${parent.path}.${name}` : name;
  }

  get isLibrary(): boolean {
    return this.load !== undefined;
  }

  /** Of a library module, only those that have been asked for. */
  get ownNames(): Iterable<string> {
    return this.entries.keys();
  }

  define(name: string, entry: Entry): void {
    memo(this.entries, name, () => []).push(entry);
    this.watch?.redefined(name);
  }

  use(module: Module, since: number): void {
    this.usings.push({ since, module });
    for (const name of module.exports) this.watch?.redefined(name);
  }

  /** The module's own or explicitly imported meaning of a name. */
  entry(name: string, when: Validity): Entry | undefined {
    this.watch?.lookedUp(name);
    if (this.load && !this.entries.has(name)) {
      const loaded = this.load(name);
      this.entries.set(name, loaded ? [loaded] : []);
    }
    return this.entries.get(name)?.findLast((entry) => when.sees(entry.since));
  }

  resolve(name: string, when: Validity): Binding | undefined {
    const own = this.entry(name, when);
    if (own) return own.binding;
    const offered = this.usings.filter(({ module, since }) => module.exports.has(name) && when.sees(since));
    const bindings = new Set(offered.map(({ module }) => module.resolve(name, when)));
    // Two modules that export different things under one name cancel out, as in Julia.
    if (bindings.size > 0) return bindings.size === 1 ? [...bindings][0] : undefined;
    const inherited = this.fallback?.resolve(name, when);
    if (inherited || !this.isLibrary || !this.exports.has(name)) return inherited;
    return { kind: "missing", what: `\`${name}\` from ${this.path}` };
  }
}
