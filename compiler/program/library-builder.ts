// Builds the stored library from its source. The order of files and of definitions in them means nothing.
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { expand } from "../expand/expand.js";
import { type Item, statementsIn, verifyBody } from "../lower/ir.js";
import { lowerStatement } from "../lower/lower.js";
import { memo, required } from "../support/collections.js";
import { isExpr, NameSupply, type Node, namesIn } from "../syntax/ast.js";
import { coreDefs } from "../types/core.js";
import type { Term } from "../types/term.js";
import { Library, LibraryWriter, type MethodEntry, type MethodRecord, type ModuleIndex } from "./library.js";
import { headsOf, type Method } from "./methods.js";
import { Validity } from "./module.js";
import { Program, type Services } from "./program.js";

export interface LibraryFile {
  readonly module: string;
  readonly statements: readonly Node[];
}

const steps = (node: Node): readonly Node[] => (isExpr(node, "block") ? node.args.flatMap(steps) : [node]);

export function buildLibrary(
  files: readonly LibraryFile[],
  services: Services,
): { bytes: Uint8Array; problems: Diagnostic[] } {
  const writer = new LibraryWriter();
  const problems: Diagnostic[] = [];
  const methods: [MethodRecord, Item & { kind: "method" }][] = [];
  const attempt = (span: Node["span"], action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      problems.push({ ...error.diagnostic, span: error.diagnostic.span?.file ? error.diagnostic.span : span });
    }
  };

  function register(module: string, index: ModuleIndex, items: readonly Item[]): void {
    for (const item of items) {
      if (item.kind === "import") index.imports.push(item.node);
      else if (item.kind === "function") index.names[item.name] ??= "function";
      else if (item.kind === "method") {
        const { signature, body, span } = item.method;
        verifyBody(body);
        methods.push([{ module, name: item.name, signature, span, body: writer.write(body) }, item]);
      } else if (item.kind === "type" || item.kind === "constant") {
        if (Object.hasOwn(index.names, item.name))
          throw new CompileError(`\`${item.name}\` is defined twice`, item.span);
        index.names[item.name] = writer.write(item.kind === "type" ? [item] : [item, items[items.length - 1]]);
      } else if (items[0].kind !== "constant")
        throw new CompileError("the library's top level holds only definitions and constants", item.span);
    }
  }

  for (const { module, statements } of files) {
    const index = writer.index.modules[module] ?? { names: {}, imports: [] };
    writer.index.modules[module] = index;
    const options = { names: new NameSupply(), isInteractive: false, hasGlobal: () => false, warn: () => {} };
    for (const node of statements) {
      attempt(node.span, () => {
        for (const step of steps(expand(node, options.names))) register(module, index, lowerStatement(step, options));
      });
    }
  }

  // A method of a name that is neither a type nor imported makes that name a function of its module.
  for (const [{ module, name }] of methods) {
    const { names, imports } = writer.index.modules[module];
    if (
      name?.kind !== "name" ||
      name.from ||
      Object.hasOwn(names, name.name) ||
      coreDefs.some((def) => def.name === name.name)
    )
      continue;
    const isImported = imports.some(
      (node) => isExpr(node, "import") && namesIn(node).some((one) => one.name === name.name),
    );
    if (!isImported) names[name.name] = "function";
    if (module === "Base" && services.isIntrinsic(name.name)) {
      problems.push({
        severity: "error",
        message: `\`${name.name}\` is an intrinsic and cannot have methods`,
        span: name.span,
      });
    }
  }

  // The names are enough to evaluate every signature, and that tells under which owner each method belongs.
  const program = new Program(new Library(writer.finish()), services);
  const owners = new Map<string, MethodEntry[]>();
  const seen = new Map<Term, Method>();
  for (const [
    record,
    {
      method: { body },
      span,
    },
  ] of methods) {
    attempt(span, () => {
      const method = program.libraryMethod(record);
      const twin = seen.get(method.type);
      if (twin) throw new CompileError(`this method repeats the one at ${twin.span.file}:${twin.span.line}`, span);
      seen.set(method.type, method);
      const [callee, ...params] = method.params.params;
      const entry = {
        heads: params.map(headsOf),
        isVariadic: params.at(-1)?.kind === "vararg",
        place: writer.write(record),
      };
      for (const key of headsOf(callee)) memo(owners, key, () => []).push(entry);
      for (const statement of statementsIn(body)) {
        if (statement.op !== "global") continue;
        const module = statement.from ? required(program.libraryModule(statement.from), statement.from) : method.module;
        if (!module.resolve(statement.name, new Validity(0)))
          throw new CompileError(`\`${statement.name}\` is not defined`, statement.span);
      }
    });
  }
  for (const [key, entries] of owners) writer.index.owners[key] = writer.write(entries);
  return { bytes: writer.finish(), problems };
}
