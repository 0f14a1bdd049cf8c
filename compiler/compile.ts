// The pipeline, from source text to a module. It does no I/O, so it runs in a browser as it does in Node.
import { loadAssembler } from "./backend/binaryen.js";
import { link } from "./backend/link.js";
import { emitModule } from "./backend/module.js";
import type { Assembler } from "./backend/wasm.js";
import { checkProgram } from "./check/check.js";
import { CompileError, type Diagnostic } from "./diagnostics/diagnostic.js";
import { InternalError, isStackOverflow } from "./diagnostics/internal-error.js";
import { Flattener } from "./flatten/flatten.js";
import { verifyInstance } from "./infer/ir.js";
import { printInstance } from "./infer/print.js";
import { inferProgram, services } from "./infer/whole-program.js";
import { Boundary } from "./interop/boundary.js";
import { Signatures } from "./interop/signatures.js";
import { printItem } from "./lower/print.js";
import { calleesOf } from "./machine/ir.js";
import { printRoutine } from "./machine/print.js";
import { lowerOverflowTests } from "./optimize/overflow-tests.js";
import { Optimizer } from "./optimize/pipeline.js";
import type { OverflowMode } from "./overflow-modes.js";
import type { Library } from "./program/library.js";
import { Loader, type LoadOptions } from "./program/load.js";
import { Program } from "./program/program.js";
import type { Stage } from "./stages.js";
import { reachable } from "./support/graph.js";
import { forgetInterned } from "./support/intern.js";
import { Stopwatch, type Timing } from "./support/stopwatch.js";
import { printAst } from "./syntax/print.js";

export interface CompileOptions extends LoadOptions {
  /** The name in messages and stack traces, and the place that `include` starts from. */
  readonly filename?: string;
  /** 0 skips every optional pass. The default, like 1 to 3, is the tuned path. */
  readonly optimize?: 0 | 1 | 2 | 3;
  /** What signed arithmetic does with a result that does not fit. The default, as in Julia, is to wrap. */
  readonly overflow?: OverflowMode;
  /** Signatures to export besides those in the program, such as `f(::Float64, ::Int)`. With `false`, nothing is exported. */
  readonly exports?: readonly string[] | false;
  /** Collect at every allocation, and poison what is freed. */
  readonly gcStress?: boolean;
  /** Make no module, and look for mistakes in the code that never runs too. */
  readonly checksOnly?: boolean;
  /** Stop at this stage and give its text as `ir`. */
  readonly stage?: Stage;
  /** Show the library's functions in `ir` too. */
  readonly showLibrary?: boolean;
  /** Check the compiler's own IRs after every pass. */
  readonly verify?: boolean;
  /** Stands in for loading Binaryen in this thread. The command line has another thread load it meanwhile. */
  readonly assembler?: Assembler;
  /** Told as each stage begins. */
  readonly onStage?: (stage: string) => void;
}

export interface CompileResult {
  /** Absent if a diagnostic is an error, or if `stage` stopped the compiler early. */
  readonly wasm?: Uint8Array;
  readonly ir?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The text of each file that was read. */
  readonly sources: ReadonlyMap<string, string>;
  /** The time that each stage took, in the pipeline's order. */
  readonly timings: readonly Timing[];
}

type Products = Omit<CompileResult, "diagnostics" | "sources" | "timings">;

const TOO_DEEP = "this program nests more deeply than the limit of the compiler's stack";

export async function compileWith(
  library: Library,
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  const stopwatch = new Stopwatch(options.onStage);
  stopwatch.begin("parse and lower");
  forgetInterned();
  const program = new Program(library, services, options.overflow);
  const loader = new Loader(program, options);
  const { warnings: diagnostics, sources } = loader;
  let products: Products = {};
  try {
    loader.file(source, options.filename ?? "none");
    loader.finish();
    products = await translate(program, loader, options, stopwatch);
  } catch (error) {
    if (error instanceof CompileError) diagnostics.push(error.diagnostic);
    else if (isStackOverflow(error)) diagnostics.push({ severity: "error", message: TOO_DEEP });
    else throw error instanceof Error ? new InternalError(error, stopwatch.stage ?? "") : error;
  }
  return { ...products, diagnostics, sources, timings: stopwatch.finish() };
}

/** The stages after the program's definitions have been loaded. */
async function translate(
  program: Program,
  loader: Loader,
  options: CompileOptions,
  stopwatch: Stopwatch,
): Promise<Products> {
  const { stage, showLibrary = false, verify = false } = options;
  const optimizes = options.optimize !== 0;
  const { warnings: diagnostics, trees } = loader;
  const dump = (parts: readonly (string | undefined)[]): Products => ({ ir: parts.filter(Boolean).join("\n") });
  if (stage === "ast") return dump(loader.trees.map((tree) => `${printAst(tree)}\n`));
  if (stage === "lowered") return dump(loader.items.map(printItem));

  stopwatch.begin("infer");
  const { exports = options.echo ? false : [] } = options;
  const boundary = new Boundary(exports ? new Signatures(program, trees, exports) : undefined);
  const inferred = inferProgram(program, undefined, boundary);
  if (verify) inferred.instances.forEach(verifyInstance);
  // The prompt reports each error as it comes to it, so it needs no warning beforehand.
  const scope = options.checksOnly ? "everything" : options.echo ? "unsupported" : "reachable";
  diagnostics.push(...checkProgram(inferred, { scope, trees, earlier: diagnostics }));
  // A generic export is no fault in a program that is only looked at.
  if (!stage && !options.checksOnly) diagnostics.push(...boundary.problems);
  if (options.checksOnly || (!stage && boundary.problems.some(({ severity }) => severity === "error"))) return {};
  if (stage === "typed")
    return dump(inferred.instances.filter(({ code }) => showLibrary || !code.module.isLibrary).map(printInstance));

  stopwatch.begin("flatten");
  const flattener = new Flattener(inferred, { gcStress: options.gcStress ?? false });
  const main = flattener.main();
  stopwatch.begin("optimize");
  const optimizer = new Optimizer({ isEnabled: optimizes, verifies: verify });
  const roots = [main, ...flattener.exports.values()];
  optimizer.run(...roots);
  if (stage === "optimized")
    return dump(
      reachable(roots, calleesOf)
        .filter(({ isLibrary }) => showLibrary || !isLibrary)
        .map(printRoutine),
    );

  for (const routine of reachable(roots, calleesOf)) lowerOverflowTests(routine, optimizes);
  const machineProgram = link(main, flattener, (routine) => optimizer.run(routine));
  stopwatch.begin("emit");
  const assemble = options.assembler ?? (await loadAssembler());
  const { wasm, text } = emitModule(assemble, machineProgram, { optimizes, wantsText: stage === "wat" });
  return { wasm, ir: text };
}
