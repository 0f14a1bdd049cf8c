// Routines to a Wasm module.
import {
  FORMAT_VERSION,
  HOST_MODULE,
  type Interface,
  type Manifest,
  SECTION_NAME,
  type SiteTable,
  STACK_GLOBALS,
} from "../../runtime/format.js";
import type { Routine, StaticData, Value } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { excerptOf } from "./excerpt.js";
import type { ModuleContext } from "./expressions.js";
import { emitFunction } from "./function.js";
import { MemoryMap } from "./memory-map.js";
import { SiteNumbers } from "./sites.js";
import type { Assembler, AssemblyOptions, WasmGlobal, WasmImport, WasmModule } from "./wasm.js";

export interface MachineProgram {
  readonly exports: ReadonlyMap<string, Routine>;
  readonly interface?: Interface;
  readonly routines: readonly Routine[];
  readonly globalSizes: { readonly roots: number; readonly globals: number };
  readonly rootStackSize: number;
}

/** Wasm's default stack holds about this many frames of ordinary size. A host with a larger one raises it. */
const DEFAULT_DEPTH_LIMIT = 4000;

function staticDataOf(routines: readonly Routine[]): StaticData[] {
  const data = new Set<StaticData>();
  const note = (value: Value): void => {
    if (value.op === "address" && typeof value.target !== "string") data.add(value.target);
  };
  for (const { body, end } of routines.flatMap(({ blocks }) => blocks)) {
    for (const value of body) value.args.forEach(note);
    end.args.forEach(note);
  }
  return [...data];
}

/** Readable and distinct names, of the characters that Wasm's text format allows. */
function routineNames(): (routine: Routine) => string {
  const names = new Map<Routine, string>();
  const taken = new Map<string, number>();
  return (routine) =>
    memo(names, routine, () => {
      const name = routine.name
        .replace(/::| /g, "")
        .replace(/[({]/g, "<")
        .replace(/[)}]/g, ">")
        .replace(/[^\w!#$%&*+./:<=>?@^|~-]/g, "_")
        .slice(0, 80);
      taken.set(name, (taken.get(name) ?? 0) + 1);
      return taken.get(name) === 1 ? name : `${name}#${taken.get(name)}`;
    });
}

export interface EmitOptions extends AssemblyOptions {
  /** Makes the module an excerpt, which is only for reading. */
  readonly shows?: (routine: Routine) => boolean;
}

export interface EmittedModule {
  readonly wasm: Uint8Array;
  readonly text?: string;
  readonly sites: SiteTable;
}

export function emitModule(
  assemble: Assembler,
  program: MachineProgram,
  { shows, ...options }: EmitOptions,
): EmittedModule {
  const memory = new MemoryMap(program.rootStackSize, program.globalSizes, staticDataOf(program.routines));
  const sites = new SiteNumbers();
  const globals = new Map<string, WasmGlobal>();
  const imports = new Map<string, WasmImport>();
  const exported: Readonly<Record<string, number>> = {
    ...Object.fromEntries(
      program.interface?.exports || program.interface?.imports ? STACK_GLOBALS.map((name) => [name, 0]) : [],
    ),
    roots: memory.addressOf("roots"),
    depthLimit: DEFAULT_DEPTH_LIMIT,
  };
  const context: ModuleContext = {
    memory,
    nameOf: routineNames(),
    global: (name, type) =>
      memo(globals, name, () => ({ name, type, initial: exported[name] ?? 0, isExported: name in exported })).name,
    hostFunction: (name, params, result) =>
      memo(imports, `${name} ${params} ${result}`, (): WasmImport => {
        return { name: `host.${name}.${imports.size}`, from: [HOST_MODULE, name], params, result };
      }).name,
    siteNumber: (site) => sites.numberOf(site),
    locatesAll: options.sourceMapUrl !== undefined,
  };
  const functions = program.routines.map((routine) => emitFunction(context, routine));
  const whole: WasmModule = {
    memory: { pages: memory.pages, dataStart: memory.dataStart, data: memory.segment() },
    globals: [...globals.values()],
    imports: [...imports.values()],
    functions,
    exports: new Map([...program.exports].map(([name, routine]) => [name, context.nameOf(routine)])),
  };
  const { binary, sourceMap, text } = assemble(shows ? excerptOf(whole, program.routines, shows) : whole, options);
  const table = sites.table(sourceMap);
  return {
    wasm: withSection(binary, { version: FORMAT_VERSION, ...program.interface, sites: table }),
    text,
    sites: table,
  };
}

function leb(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)];
}

/** The manifest goes last, where adding it moves no code. */
function withSection(binary: Uint8Array, manifest: Manifest): Uint8Array {
  const encoder = new TextEncoder();
  const [name, content] = [SECTION_NAME, JSON.stringify(manifest)].map((text) => encoder.encode(text));
  const head = [0, ...leb(1 + name.length + content.length), name.length, ...name];
  const wasm = new Uint8Array(binary.length + head.length + content.length);
  wasm.set(binary);
  wasm.set(head, binary.length);
  wasm.set(content, binary.length + head.length);
  return wasm;
}
