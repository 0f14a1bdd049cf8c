// Walks a user's files from top to bottom: parses, expands, lowers and defines.
import { CompileError, type Diagnostic, Unsupported } from "../diagnostics/diagnostic.js";
import { expand } from "../expand/expand.js";
import type { Item } from "../lower/ir.js";
import { type Echo, lowerStatement } from "../lower/lower.js";
import { fromByteString } from "../support/bytes.js";
import {
  callBase,
  callIntrinsic,
  type Expr,
  isExpr,
  isMethodDefinition,
  isName,
  type Name,
  NameSupply,
  type Node,
  namesIn,
  nothing,
  string,
  symbol,
} from "../syntax/ast.js";
import { parse, type Statement } from "../syntax/parse.js";
import { CompileTime } from "./compile-time.js";
import { defineItem } from "./define.js";
import { DefinitionError, TypeScope } from "./evaluate.js";
import { Module, type Static, Validity } from "./module.js";
import { constantPath, extendsLoadPath, PackageFinder, type PackageOptions, packagesNamedBy } from "./packages.js";
import type { Program } from "./program.js";

export interface LoadOptions extends PackageOptions {
  /** Behave like Julia's prompt. */
  readonly echo?: boolean;
}

const definitionHeads = ["struct", "abstract", "primitive", "module", "using", "import", "const", "export"];

/** Whether running the statement defines something, looking through `begin` and `if` but not into new scopes. */
function defines(node: Node): boolean {
  if (isExpr(node, "block", "toplevel", "if", "elseif", "&&", "||")) return node.args.some(defines);
  if (isInclude(node) || extendsLoadPath(node)) return true;
  return isMethodDefinition(node) || (node.kind === "expr" && definitionHeads.includes(node.head));
}

const isInclude = (node: Node): boolean =>
  isExpr(node, "call") && isName(node.args[0], "include") && node.args.length === 2;

/** At the prompt, a string on a line of its own is a value, unless what follows is something to document. */
function asTypedAtPrompt(statement: Statement): Statement[] {
  const { node, isSilent } = statement;
  if (!isExpr(node, "macrocall") || !isName(node.args[0], "@doc") || !isExpr(node.args[2], "call")) return [statement];
  return [
    { node: node.args[1], isSilent: false },
    { node: node.args[2], isSilent },
  ];
}

export class Loader {
  readonly warnings: Diagnostic[] = [];
  readonly sources = new Map<string, string>();
  /** What each stage made of the user's code, for `jlwasm ir`. */
  readonly trees: Node[] = [];
  readonly items: Item[] = [];
  private readonly names = new NameSupply();
  private readonly openFiles: string[] = [];
  private readonly finder: PackageFinder;
  private readonly compileTime: CompileTime;
  /** The packages being loaded, outermost first. */
  private readonly openPackages: string[] = [];
  /** Finished modules whose `__init__` waits for the end of the outermost one. */
  private uninitialized?: Module[];
  private isInPromptModule = false;

  constructor(
    private readonly program: Program,
    private readonly options: LoadOptions,
  ) {
    this.finder = new PackageFinder(options);
    this.compileTime = new CompileTime(
      program,
      {
        names: this.names,
        run: (node, module, echo) => this.run(node, module, echo),
        statement: (node, module, echo) => this.statement(node, module, echo),
        emit: (node, module) => this.emit(node, module),
        warn: (warning) => this.warnings.push(warning),
      },
      defines,
    );
  }

  file(text: string, file: string, module: Module = this.program.main): void {
    const isPrompt = this.options.echo && this.openFiles.length === 0;
    this.sources.set(file, text);
    this.openFiles.push(file);
    const statements = parse(text, file);
    for (const { node, isSilent } of isPrompt ? statements.flatMap(asTypedAtPrompt) : statements) {
      this.trees.push(node);
      const echo = isPrompt ? (isSilent ? "errors" : "value") : undefined;
      if (isPrompt) this.compileTime.prompt = node.span;
      this.run(node, module, echo);
    }
    this.openFiles.pop();
  }

  /** Each statement is expanded only when those before it have defined their macros. */
  private run(node: Node, module: Module, echo?: Echo): void {
    if (isExpr(node, "toplevel")) {
      for (const step of node.args) this.run(step, module, step === node.args.at(-1) ? echo : echo && "errors");
    } else this.guarded(node, module, echo, () => this.statement(this.expand(node, module), module, echo));
  }

  private expand(node: Node, module: Module): Node {
    return expand(node, this.names, this.compileTime.surroundings({ module }));
  }

  /** The function marked `@main`, finalizers, and the hooks that `atexit` registered, run after the last statement. */
  finish(): void {
    const entry = this.trees.flatMap(namesIn).find(({ name }) => name === "@main");
    if (entry) this.lower(callBase("run_main", [{ ...entry, name: "main" }], entry.span), this.program.main);
    const mention = this.trees.flatMap(namesIn).find(({ name }) => name === "atexit" || name === "finalizer");
    if (mention) this.lower(callBase("run_exit_hooks", [], mention.span), this.program.main);
  }

  /** What Julia would only find on reaching a statement becomes code that fails there. */
  private guarded(node: Node, module: Module, echo: Echo | undefined, action: () => void): void {
    try {
      action();
    } catch (error) {
      const isDeferred =
        error instanceof DefinitionError || error instanceof Unsupported || (echo && error instanceof CompileError);
      if (!isDeferred) throw error;
      const span = error.diagnostic.span ?? node.span;
      const message = string(error.message, span);
      const name = error instanceof DefinitionError && error.undefinedName;
      const failure = name
        ? callBase("throw_undefined", [symbol(name, span), symbol(module.path, span)], span)
        : callBase("throw_invalid_definition", [message], span);
      this.lower(error instanceof Unsupported ? callIntrinsic("unsupported", [message], span) : failure, module, echo);
    }
  }

  private statement(node: Node, module: Module, echo?: Echo): void {
    const quiet = echo && "errors";
    if (isExpr(node, "module")) this.module(node, module, echo);
    else if (isInclude(node)) this.include(node as Expr, module);
    else if (extendsLoadPath(node)) this.extendLoadPath(node as Expr, module);
    else if (!defines(node)) this.lower(node, module, echo);
    else if (isExpr(node, "block", "toplevel")) {
      for (const [index, step] of node.args.entries())
        this.statement(step, module, index === node.args.length - 1 ? echo : quiet);
    } else if (isExpr(node, "if", "elseif", "&&", "||")) {
      const [condition, first, second] = node.args;
      const holds = this.constant(condition, module) === "true";
      const taken = node.head === "||" ? (holds ? undefined : first) : holds ? first : second;
      this.statement(taken ?? nothing(node.span), module, echo);
    } else this.lower(node, module, echo);
  }

  private constant(node: Node, module: Module): string {
    let value: Static;
    try {
      value = new TypeScope(this.program, module, this.world).value(node);
    } catch (error) {
      // What inference cannot tell, running it may.
      const literal = error instanceof Unsupported && this.compileTime.literal(node, { module });
      if (literal) return literal.value;
      throw error;
    }
    if (value.kind !== "type" || value.term.kind !== "value")
      throw new DefinitionError("expected a plain value here", node.span);
    return value.term.literal.value;
  }

  private get world(): number {
    return this.program.thunks.length + 1;
  }

  private lower(node: Node, module: Module, echo?: Echo): void {
    const rest = this.compileTime.settle(node, module, echo);
    if (rest) this.emit(rest, module, echo);
  }

  private emit(node: Node, module: Module, echo?: Echo): void {
    const items = lowerStatement(
      node,
      {
        names: this.names,
        isInteractive: echo !== undefined,
        hasGlobal: (name) => module.entry(name, new Validity(this.world))?.binding.kind === "variable",
        warn: (warning) => this.warnings.push(warning),
      },
      echo ?? (this.isInPromptModule ? "part" : undefined),
    );
    for (const item of items) {
      if (item.kind === "import") for (const name of packagesNamedBy(item.node)) this.require(name);
      defineItem(this.program, module, item);
    }
    this.items.push(...items);
  }

  private module({ args: [, title, body], span }: Expr, parent: Module, echo?: Echo): void {
    if (title.kind !== "name" || body.kind !== "expr") throw new CompileError("syntax: a module needs a name", span);
    const module = new Module(title.name, parent);
    parent.define(title.name, { since: this.world, origin: "own", binding: { kind: "module", module } });
    const wasInside = this.isInPromptModule;
    this.isInPromptModule ||= echo !== undefined;
    try {
      this.fill(module, body, this.uninitialized);
    } finally {
      this.isInPromptModule = wasInside;
    }
    if (echo) this.lower(callBase("finish_module", [title], span), parent, echo);
  }

  /** Runs a module's body. `__init__` functions run when the outermost module ends, inner modules' first. */
  private fill(module: Module, body: Expr, waiting: Module[] | undefined): void {
    const [outer, finished] = [this.uninitialized, waiting ?? []];
    this.program.open(module, this.world);
    this.uninitialized = finished;
    try {
      for (const step of body.args) this.run(step, module);
    } finally {
      this.uninitialized = outer;
    }
    if (module.entry("__init__", new Validity(this.world))) finished.push(module);
    const { span } = body;
    for (const one of waiting ? [] : finished)
      this.lower({ kind: "expr", head: "call", args: [{ kind: "name", name: "__init__", span }], span }, one);
  }

  /** Loads a local package, unless it is loaded or the library has one of that name. */
  private require(wanted: Name): void {
    const { name, span } = wanted;
    const { program, openPackages } = this;
    if (openPackages.slice(0, -1).includes(name))
      throw new CompileError(`packages use each other in a circle: ${[...openPackages, name].join(" → ")}`, span);
    if (program.libraryModule(name) || program.packages.has(name)) return;
    const { file, text } = this.finder.find(wanted);
    this.sources.set(file, text);
    const trees = parse(text, file).map(({ node }) => node);
    this.trees.push(...trees);
    const definition = trees
      .map((node) => this.expand(node, program.main))
      .find((node) => isExpr(node, "module") && isName(node.args[1], name));
    if (!definition) throw new CompileError(`${file} does not define the module \`${name}\``, span);
    const module = new Module(name);
    program.packages.set(name, module);
    openPackages.push(name);
    this.openFiles.push(file);
    try {
      this.fill(module, (definition as Expr).args[2] as Expr, undefined);
    } finally {
      this.openFiles.pop();
      openPackages.pop();
    }
  }

  private path(node: Node, here: string, module: Module): string {
    return constantPath(node, here, (part) => fromByteString(this.constant(part, module)));
  }

  private extendLoadPath({ args: [callee, , ...folders], span }: Expr, module: Module): void {
    const here = span.file.replace(/[/\\]?[^/\\]*$/, "") || ".";
    const paths = folders.map((folder) => this.path(folder, here, module));
    this.finder.loadPath[isName(callee, "push!") ? "push" : "unshift"](...paths);
  }

  private include({ args: [, argument], span }: Expr, module: Module): void {
    // A path is taken from the including file's folder anyway.
    const path = this.path(argument, ".", module);
    if (!this.options.include) throw new CompileError("`include` needs files, and this compilation has none", span);
    let found: { file: string; text: string };
    try {
      found = this.options.include(path, span.file);
    } catch (error) {
      throw new CompileError(`cannot include ${path}: ${error instanceof Error ? error.message : error}`, span);
    }
    if (this.openFiles.includes(found.file)) {
      throw new CompileError(
        `files include each other in a circle: ${[...this.openFiles, found.file].join(" → ")}`,
        span,
      );
    }
    this.file(found.text, found.file, module);
  }
}
