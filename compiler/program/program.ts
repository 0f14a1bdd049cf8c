// Everything that a program defines, with the library behind it.
import { type Span, Unsupported } from "../diagnostics/diagnostic.js";
import { OWN_MODULE, VALUES } from "../expand/quote.js";
import type { Body, TypeDeclaration } from "../lower/ir.js";
import type { OverflowMode } from "../overflow-modes.js";
import { memo, required } from "../support/collections.js";
import { isExpr, type Node } from "../syntax/ast.js";
import { unparse } from "../syntax/unparse.js";
import { coreDefs, FunctionType, typeOfType } from "../types/core.js";
import { showType } from "../types/show.js";
import {
  Any,
  Bottom,
  type DataType,
  dataType,
  defineType,
  type Field,
  type Term,
  type TypeDef,
  vararg,
  wrapperOf,
} from "../types/term.js";
import { DefinitionError, TypeScope } from "./evaluate.js";
import { applyImport } from "./imports.js";
import type { Library, MethodEntry, MethodRecord, NameRecord } from "./library.js";
import { Mentions } from "./mentions.js";
import { createMethod, type LazyMethod, type Method, MethodTable } from "./methods.js";
import { type Binding, type Entry, Module, type Static, type Thunk, Validity, type Variable } from "./module.js";
import type { Stage } from "./stage.js";
import { Values } from "./values.js";
import { Watch } from "./watch.js";

/** What the stages further down lend to this one. */
export interface Services {
  isIntrinsic(name: string): boolean;
  /** The value of an arbitrary expression, which must be a constant. */
  evaluate(program: Program, node: Node, module: Module, world: number): Static;
  /** Building the library runs nothing, and goes without. */
  openStage?(program: Program): Stage;
}

export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

export class Program {
  readonly main = new Module("Main");
  readonly core: Module;
  readonly base: Module;
  readonly watch = new Watch();
  readonly methods = new MethodTable(
    (key) => this.libraryMethods(key),
    () => this.watch.changed(),
  );
  readonly mentions = new Mentions();
  readonly values = new Values();
  /** The user's modules and globals, in the order of their definitions. */
  readonly userModules: Module[] = [];
  readonly variables: Variable[] = [];
  /** Gives the body of a generated function. Equal keys stand for equal arguments. The loader provides it. */
  generate?: (key: string, generator: Node, inputs: readonly Node[]) => Static;
  /** The top-level code, in the order in which it runs. */
  readonly thunks: Thunk[] = [];
  /** The local packages, by name. */
  readonly packages = new Map<string, Module>();
  /** The types that the user's code has declared. */
  readonly userTypes: TypeDef[] = [];
  private readonly libraryModules = new Map<string, Module>();

  constructor(
    private readonly library: Library,
    private readonly services: Services,
    readonly overflow: OverflowMode = "wrap",
  ) {
    this.core = new Module("Core", undefined, (name) => this.coreEntry(name));
    this.libraryModules.set("Core", this.core);
    this.base = required(this.libraryModule("Base"), "Base");
    this.open(this.main, 0);
  }

  evaluateByInference(node: Node, module: Module, world: number): Static {
    return this.services.evaluate(this, node, module, world);
  }

  openStage(): Stage {
    return required(this.services.openStage, "stage")(this);
  }

  /** The module that a name's `from` means. Of several with one path, that is the latest. */
  moduleAt(path: string, when: Validity): Module | undefined {
    if (path === VALUES) return this.values.module;
    return (
      this.libraryModule(path) ??
      this.userModules.findLast((module) => module.path === path && module.entry(OWN_MODULE, when))
    );
  }

  /** Gives a user's module the names that every module starts with. */
  open(module: Module, since: number): void {
    this.userModules.push(module);
    module.define(OWN_MODULE, { since, origin: "own", binding: { kind: "module", module } });
    module.watch = this.watch;
    module.usings.push({ since: 0, module: this.base });
    for (const known of [this.main, this.base, this.core, module]) {
      module.define(known.name, { since, origin: "using", binding: { kind: "module", module: known } });
    }
  }

  get libraryModulePaths(): string[] {
    return Object.keys(this.library.index.modules);
  }

  libraryModule(path: string): Module | undefined {
    const known = this.libraryModules.get(path);
    if (known || !Object.hasOwn(this.library.index.modules, path)) return known;
    const steps = path.split(".");
    const name = required(steps.pop(), "name");
    const module: Module = new Module(name, this.libraryModule(steps.join(".")), (wanted) =>
      this.libraryEntry(module, wanted),
    );
    this.libraryModules.set(path, module);
    module.fallback = path === "Base" ? this.core : this.base;
    const { imports } = this.library.index.modules[path];
    for (const node of imports.toSorted((a, b) => Number(isExpr(b, "export")) - Number(isExpr(a, "export"))))
      applyImport(this, module, node, 0);
    return module;
  }

  private coreEntry(name: string): Entry | undefined {
    const def = coreDefs.find((one) => one.name === name);
    const term = def ? wrapperOf(def) : name === "Bottom" ? Bottom : name === "Vararg" ? vararg(Any) : undefined;
    let binding: Binding | undefined = term && { kind: "type", term };
    if (name === "eval") return this.base.entry(name, new Validity(0));
    if (name === "Core" || name === OWN_MODULE) binding = { kind: "module", module: this.core };
    else if (!binding && this.services.isIntrinsic(name)) binding = this.createFunction(this.core, name);
    return binding && { since: 0, origin: "own", binding };
  }

  private libraryEntry(module: Module, name: string): Entry | undefined {
    const own = (binding: Binding): Entry => ({ since: 0, origin: "own", binding });
    const { names } = this.library.index.modules[module.path];
    if (!Object.hasOwn(names, name)) {
      const inner = name === module.name || name === OWN_MODULE ? module : this.libraryModule(`${module.path}.${name}`);
      return inner && own({ kind: "module", module: inner });
    }
    const place = names[name];
    if (place === "function") return own(this.createFunction(module, name));
    const [declaration, code] = this.library.read<NameRecord>(place);
    const scope = new TypeScope(this, module, 0);
    if (declaration.kind === "type") return own({ kind: "type", term: wrapperOf(this.createType(declaration, scope)) });
    const alias = declaration.kind === "constant" && declaration.value && scope.alias(declaration.value);
    if (alias) return own(alias);
    const variable = this.createVariable(module, name, true);
    if (code.kind === "code")
      variable.writers.push({ module, body: code.body, world: 0, span: { ...code.span, file: module.path } });
    variable.definedSince = 0;
    return own(variable);
  }

  private libraryMethods(key: string): LazyMethod[] {
    if (!Object.hasOwn(this.library.index.owners, key)) return [];
    return this.library.read<MethodEntry[]>(this.library.index.owners[key]).map((entry) => ({
      ...entry,
      get: () =>
        memo(this.loadedMethods, entry.place[0], () =>
          this.libraryMethod(this.library.read<MethodRecord>(entry.place)),
        ),
    }));
  }

  private readonly loadedMethods = new Map<number, Method>();

  libraryMethod({ module, name, signature, span, body }: MethodRecord): Method {
    const scope = new TypeScope(this, required(this.libraryModule(module), module), 0);
    const source = {
      name: methodName(name, signature.self),
      signature,
      span,
      since: 0,
      body: lazy(() => this.library.read<Body>(body)),
    };
    return createMethod(source, name && calleeType(scope.value(name), span), scope);
  }

  /** Exported names of Base and the user's own names print bare. */
  private displayName(module: Module, name: string): string {
    const isBare = module === this.main || (module.isLibrary && this.libraryModule("Base")?.exports.has(name));
    const isStandard = module.isLibrary && !module.parent && module.exports.has(name);
    return isBare || isStandard ? name : `${module.path}.${name}`;
  }

  createFunction(module: Module, name: string): Static & { kind: "function" } {
    const display = `typeof(${this.displayName(module, name)})`;
    const common = { variables: [], supertype: () => FunctionType, fields: () => [] };
    return {
      kind: "function",
      def: defineType({ ...common, name, display, module: module.path, kind: "struct", role: "function" }),
    };
  }

  createVariable(module: Module, name: string, isConstant: boolean): Variable {
    const variable: Variable = {
      kind: "variable",
      module,
      name,
      isConstant,
      writers: [],
      definedSince: Number.POSITIVE_INFINITY,
    };
    if (!module.isLibrary) this.variables.push(variable);
    return variable;
  }

  createType(declaration: TypeDeclaration, outer: TypeScope): TypeDef {
    const { name, form, variables: clauses, supertype, fields, bits, span } = declaration;
    const [variables, scope] = outer.bind(clauses);
    const def = defineType({
      name,
      display: this.displayName(scope.module, name),
      module: scope.module.path,
      kind: form,
      bits: bits && primitiveBits(name, scope.type(bits), span),
      variables,
      supertype: lazy((): DataType => {
        const parent = scope.type(supertype);
        if (parent.kind === "data" && parent.def.kind === "abstract") return parent;
        throw new DefinitionError(
          `invalid subtyping in definition of ${name}: ${showType(parent)} is not an abstract type with all its parameters`,
          span,
        );
      }),
      fields: lazy((): Field[] => fields.map((field) => ({ ...field, type: scope.type(field.type) }))),
    });
    if (!scope.module.isLibrary) this.userTypes.push(def);
    return def;
  }

  /** A function of Base, or of another library module, that the compiler itself calls. */
  baseFunction(name: string, module?: string): TypeDef {
    const binding = (module ? this.libraryModule(module) : this.base)?.resolve(name, new Validity(0));
    if (binding?.kind !== "function") throw new Error(`the library lacks the function ${name}`);
    return binding.def;
  }
}

function primitiveBits(name: string, size: Term, span: Span): number {
  const bits = size.kind === "value" && size.literal.type === "Int64" ? Number(size.literal.value) : 0;
  if (bits < 8 || bits % 8 !== 0) throw new DefinitionError(`invalid number of bits in primitive type ${name}`, span);
  if (bits > 64) throw new Unsupported("a primitive type of more than 64 bits", span);
  return bits;
}

export function methodName(name: Node | undefined, self: Node | undefined): string {
  const shown = name ?? (isExpr(self, "curly") && self.args.length === 2 ? self.args[1] : self);
  return shown
    ? unparse(isExpr(shown, ".") ? shown.args[1] : shown)
        .replace(/^:(?=.)/, "")
        .replace(/^##(.+)#\d+$/, "$1")
    : "anonymous";
}

export function calleeType(callee: Static, span: Span): Term {
  if (callee.kind === "module") throw new DefinitionError("a module cannot have methods", span);
  return callee.kind === "function" ? dataType(callee.def) : typeOfType(callee.term);
}
