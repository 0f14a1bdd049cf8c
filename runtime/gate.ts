// Every way from JavaScript into a module leads through here, so that the module is fit for the next call however this
// one ends. An uncaught exception skips the Wasm code that would have popped the module's stacks.
import { Exit, JuliaError } from "./errors.js";
import { STACK_GLOBALS } from "./format.js";
import { framesOf } from "./frames.js";
import type { HostContext } from "./host/context.js";

export type WasmFunction = (...args: unknown[]) => unknown;

export class Gate {
  /** How many calls into Wasm are in progress. Another can start if each waits for a callback, its roots on the stack. */
  entries = 0;
  /** Set if the top level stopped early, so that globals may be unassigned. */
  exit?: Exit;
  /** How many calls from Julia to JavaScript are in progress. */
  private callbacks = 0;
  /** Turns the error of a call into the one that its caller should see. */
  translate = (error: unknown): unknown => error;
  private exports: WebAssembly.Exports = {};
  private globals: WebAssembly.Global[] = [];
  private initial: number[] = [];

  constructor(private readonly context: HostContext) {}

  attach(exports: WebAssembly.Exports): void {
    this.exports = exports;
    this.globals = STACK_GLOBALS.flatMap((name) => this.global(name) ?? []);
    this.initial = this.globals.map(({ value }) => value);
  }

  global(name: string): WebAssembly.Global | undefined {
    const found = this.exports[name];
    return found instanceof WebAssembly.Global ? found : undefined;
  }

  function(name: string): WasmFunction | undefined {
    return this.exports[name] as WasmFunction | undefined;
  }

  /** Runs `action`, which calls Wasm. */
  enter<Result>(action: () => Result): Result {
    if (this.exit) throw this.exit;
    if (this.entries > this.callbacks)
      throw new Error("a Julia function cannot be called while the module is reading or writing");
    const outer = this.callbacks > 0 ? this.suspend() : undefined;
    this.entries++;
    try {
      return action();
    } catch (error) {
      throw this.recover(error);
    } finally {
      this.entries--;
      if (outer) this.restore(outer);
      else this.context.output.finish();
    }
  }

  /** Runs JavaScript on behalf of Julia. It may enter again. */
  leave<Result>(action: () => Result): Result {
    this.context.output.flush();
    this.callbacks++;
    try {
      return action();
    } finally {
      this.callbacks--;
    }
  }

  /** Resets the stacks after Wasm has thrown `error`, and gives the error that the caller should see. */
  recover(error: unknown): unknown {
    const explained = this.translate(this.explain(error));
    if (this.callbacks === 0) this.restore(this.initial);
    this.context.thrownAt = undefined;
    this.context.output.capture = undefined;
    return explained;
  }

  /** A `try` below a JavaScript frame cannot catch what is thrown above it. */
  private suspend(): number[] {
    const values = this.globals.map(({ value }) => value);
    const handlers = this.global("handlers");
    if (handlers) handlers.value = 0;
    return values;
  }

  private restore(values: readonly number[]): void {
    for (const [index, global] of this.globals.entries()) global.value = values[index];
  }

  /** The engine reports its own stack overflowing as a RangeError, and the collector's root stack overflows into a trap. */
  private explain(error: unknown): unknown {
    if (!(error instanceof Error) || error instanceof JuliaError || error instanceof Exit) return error;
    const isTrap = error instanceof WebAssembly.RuntimeError;
    const isOverflow = isTrap
      ? this.global("roots")?.value < 0
      : ["Maximum call stack", "too much recursion"].some((start) => error.message.startsWith(start));
    if (!isTrap && !isOverflow) return error;
    const frames = framesOf(error.stack, this.context.manifest.sites);
    if (isOverflow) return new JuliaError("StackOverflowError", "StackOverflowError:", frames);
    return new JuliaError(
      "Trap",
      `the program trapped (${error.message}). Unless an \`@inbounds\` in it is wrong, this is a fault in jlwasm.`,
      frames,
    );
  }
}
