import { calleesOf, type Routine } from "../machine/ir.js";
import type { WasmImport, WasmModule } from "./wasm.js";

/**
 * A module for reading: the routines that are shown, an import for each other one that they call, and no data.
 * `routines` are those of the module's functions, in the same order.
 */
export function excerptOf(
  module: WasmModule,
  routines: readonly Routine[],
  shows: (routine: Routine) => boolean,
): WasmModule {
  const shown = new Set(routines.filter(shows));
  const called = new Set([...shown].flatMap(calleesOf));
  const functions = module.functions.filter((_, index) => shown.has(routines[index]));
  const hidden = module.functions
    .filter((_, index) => called.has(routines[index]) && !shown.has(routines[index]))
    .map(({ name, params, result }): WasmImport => ({ name, params, result, from: ["library", name] }));
  const hosts = new Set(
    [...shown].flatMap(({ blocks }) =>
      blocks.flatMap(({ body }) => body.flatMap((value) => (value.op === "host" ? [value.name] : []))),
    ),
  );
  return {
    ...module,
    memory: { ...module.memory, data: new Uint8Array() },
    imports: [...module.imports.filter(({ from }) => hosts.has(from[1])), ...hidden],
    functions,
    exports: new Map([...module.exports].filter(([, internal]) => functions.some(({ name }) => name === internal))),
  };
}
