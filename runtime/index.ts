// Loads a module that jlwasm built. This depends on nothing in the compiler, and runs in Node and in browsers.
import { Exit, framesOf, JuliaError } from "./errors.js";
import { HOST_MODULE, readManifest } from "./format.js";
import { hostAreas } from "./host/areas.js";
import { HostContext } from "./host/context.js";
import type { LoadOptions } from "./options.js";

export { Exit, JuliaError, type StackFrame } from "./errors.js";
export type { LoadOptions, Sink } from "./options.js";

export interface JuliaModule {
  readonly memory: WebAssembly.Memory;
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly roots?: WebAssembly.Global;
  readonly depthLimit?: WebAssembly.Global;
  main(): void;
}

/** Instantiates the module and runs the program's top level. An uncaught exception rejects with a `JuliaError`. */
export async function load(
  wasm: Uint8Array | ArrayBuffer | WebAssembly.Module,
  options: LoadOptions = {},
): Promise<JuliaModule> {
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm as BufferSource);
  const context = new HostContext(options, readManifest(module));
  const host = Object.assign({}, ...hostAreas.map((area) => area(context)));
  const exports = (await WebAssembly.instantiate(module, { [HOST_MODULE]: host })).exports as unknown as Exports;
  context.memory = exports.memory;
  if (exports.depthLimit && options.recursionLimit) exports.depthLimit.value = options.recursionLimit;
  try {
    exports.main();
  } catch (error) {
    if (!(error instanceof Exit && error.status === 0)) throw explained(error, exports, context);
  } finally {
    context.output.finish();
  }
  return { memory: exports.memory };
}

/** The engine reports its own stack overflowing as a RangeError, and the collector's root stack overflows into a trap. */
function explained(error: unknown, { roots }: Exports, { manifest }: HostContext): unknown {
  const isTrap = error instanceof WebAssembly.RuntimeError;
  const isOverflow = isTrap
    ? roots?.value < 0
    : error instanceof Error && /call stack|too much recursion/.test(error.message);
  if (!(error instanceof Error) || !(isTrap || isOverflow)) return error;
  const frames = framesOf(error.stack, manifest.sites);
  if (isOverflow) return new JuliaError("StackOverflowError", "StackOverflowError:", frames);
  return new JuliaError(
    "Trap",
    `the program trapped (${error.message}). Unless an \`@inbounds\` in it is wrong, this is a fault in jlwasm.`,
    frames,
  );
}
