// Loads a module that jlwasm built. This depends on nothing in the compiler, and runs in Node and in browsers.
import * as areas from "./host/areas.js";
import { instantiate } from "./instance.js";
import type { ModuleBase } from "./interface.js";
import type { LoadOptions } from "./options.js";
import type { Source } from "./source.js";
import { Bridge } from "./values/bridge.js";

export { Exit, JuliaError, ModuleError, type StackFrame } from "./errors.js";
export type { Handle, ModuleBase, Shaped, SharedArray, TypedArray } from "./interface.js";
export type { FileSystem, LoadOptions, Sink } from "./options.js";
export type { Source } from "./source.js";

/** Without declarations for a module, every name counts as a function. */
export type JuliaModule<Exports = Readonly<Record<string, (...args: unknown[]) => unknown>>> = ModuleBase & Exports;

/** Instantiates the module and runs the program's top level. An uncaught exception rejects with a `JuliaError`. */
export function load<Exports = JuliaModule>(wasm: Source, options: LoadOptions = {}): Promise<JuliaModule<Exports>> {
  return instantiate(wasm, options, { areas: Object.values(areas), Bridge }) as Promise<JuliaModule<Exports>>;
}
