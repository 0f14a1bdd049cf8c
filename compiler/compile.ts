// The pipeline, from source text to a module. It does no I/O, so it runs in a browser as it does in Node.
import { stretchesOf } from "./backend/sites.js";
import { encodeSourceMap } from "./backend/source-map.js";
import { checkProgram } from "./check/check.js";
import { CompileError, type Diagnostic } from "./diagnostics/diagnostic.js";
import { InternalError, isStackOverflow } from "./diagnostics/internal-error.js";
import { Style } from "./diagnostics/listing.js";
import { type Palette, plain } from "./diagnostics/palette.js";
import { Generator } from "./generate.js";
import { verifyInstance } from "./infer/ir.js";
import { inferProgram, services } from "./infer/whole-program.js";
import { Dumper, type DumpOptions } from "./inspect/dumps.js";
import { bodySizes, type FunctionSize } from "./inspect/statistics.js";
import { Boundary } from "./interop/boundary.js";
import { Signatures } from "./interop/signatures.js";
import { printItem } from "./lower/print.js";
import type { OverflowMode } from "./overflow-modes.js";
import type { Library } from "./program/library.js";
import { Loader, type LoadOptions } from "./program/load.js";
import { Program } from "./program/program.js";
import type { Stage } from "./stages.js";
import { openStage } from "./staging/stage.js";
import { forgetInterned } from "./support/intern.js";
import { Stopwatch, type Timing } from "./support/stopwatch.js";
import { printAst } from "./syntax/print.js";

export interface CompileOptions extends LoadOptions, DumpOptions {
  /** The name in messages and stack traces, and the place that `include` starts from. */
  readonly filename?: string;
  /** What signed arithmetic does with a result that does not fit. The default, as in Julia, is to wrap. */
  readonly overflow?: OverflowMode;
  /** Signatures to export besides those in the program, such as `f(::Float64, ::Int)`. With `false`, nothing is exported. */
  readonly exports?: readonly string[] | false;
  /** Make no module, and look for mistakes in the code that never runs too. */
  readonly checksOnly?: boolean;
  /** Stop at this stage and give its text as `ir`. */
  readonly stage?: Stage;
  /** Show only the code for this call, such as `f(::Int, ::Float64)`. The program need not make it. */
  readonly call?: string;
  /** The colours of `ir`. */
  readonly palette?: Palette;
  /** Give the size of each function as `sizes`. */
  readonly measuresCode?: boolean;
  /** Give a `sourceMap`, which the module tells debuggers to fetch from here. */
  readonly sourceMapUrl?: string;
  /** Told as each stage begins. */
  readonly onStage?: (stage: string) => void;
}

export interface CompileResult {
  /** Absent if a diagnostic is an error, or if `stage` stopped the compiler early. */
  readonly wasm?: Uint8Array;
  readonly ir?: string;
  readonly sizes?: readonly FunctionSize[];
  readonly sourceMap?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The text of each file that was read. */
  readonly sources: ReadonlyMap<string, string>;
  /** The time that each stage took, in the pipeline's order. */
  readonly timings: readonly Timing[];
}

type Products = Omit<CompileResult, "diagnostics" | "sources" | "timings">;

const CALL_FILE = "--call";
const TOO_DEEP = "this program nests more deeply than the limit of the compiler's stack";

export async function compileWith(
  library: Library,
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  const stopwatch = new Stopwatch(options.onStage);
  stopwatch.begin("parse and lower");
  forgetInterned();
  const program = new Program(library, { ...services, openStage }, options.overflow);
  const loader = new Loader(program, options);
  const { warnings: diagnostics, sources } = loader;
  let products: Products = {};
  try {
    loader.file(source, options.filename ?? "none");
    loader.finish();
    if (options.stage && options.stage !== "ast" && options.call !== undefined)
      loader.file(`Base.@code_typed(${options.call})`, CALL_FILE);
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
  const { stage, call, verify, sourceMapUrl } = options;
  const { warnings: diagnostics, trees, sources } = loader;
  const style = new Style(options.palette, sources);
  if (stage === "ast") return { ir: trees.map((tree) => `${printAst(tree)}\n`).join("\n") };
  if (stage === "lowered" && call === undefined)
    return { ir: loader.items.flatMap((item) => printItem(item, style) ?? []).join("\n") };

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
  const dumper = new Dumper(inferred, options, style, stopwatch);
  if (stage && call !== undefined) {
    const request = inferred.roots.findLast(({ code }) => code.span.file === CALL_FILE)?.trace.requests[0];
    if (!request) throw new CompileError(`cannot work out the call ${call}`);
    return { ir: await dumper.answer(request, stage) };
  }
  if (stage) return { ir: await dumper.dump(stage) };
  await new Dumper(inferred, options, new Style(plain, sources), stopwatch).answerRequests();

  const generator = new Generator(inferred, options, stopwatch).optimize();
  const linked = generator.link();
  const { wasm, sites } = await generator.emit(linked, { wantsText: false, sourceMapUrl });
  const sizeOf = (bytes: number, index: number): FunctionSize => {
    const { name, isLibrary } = linked.routines[index];
    return { name, isLibrary, bytes };
  };
  return {
    wasm,
    sizes: options.measuresCode ? bodySizes(wasm).map(sizeOf) : undefined,
    sourceMap: sourceMapUrl === undefined ? undefined : encodeSourceMap(stretchesOf(sites), sources),
  };
}
