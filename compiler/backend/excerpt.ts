import { calleesOf, type Routine } from "../machine/ir.js";
import type { WasmModule } from "./wasm.js";

/**
 * A module for reading: the routines that are shown, an empty stand-in for each other one that they call, and no data.
 * `routines` are those of the module's functions, in the same order.
 */
export function excerptOf(
  module: WasmModule,
  routines: readonly Routine[],
  shows: (routine: Routine) => boolean,
): WasmModule {
  const shown = new Set(routines.filter(shows));
  const called = new Set([...shown].flatMap(calleesOf));
  const functions = module.functions.flatMap((one, index) =>
    shown.has(routines[index]) ? [one] : called.has(routines[index]) ? [{ ...one, locals: [], body: [] }] : [],
  );
  const hosts = new Set(
    [...shown].flatMap(({ blocks }) =>
      blocks.flatMap(({ body }) => body.flatMap((value) => (value.op === "host" ? [value.name] : []))),
    ),
  );
  return {
    ...module,
    memory: { ...module.memory, data: new Uint8Array() },
    imports: module.imports.filter(({ from }) => hosts.has(from[1])),
    functions,
    exports: new Map([...module.exports].filter(([, internal]) => functions.some(({ name }) => name === internal))),
  };
}
