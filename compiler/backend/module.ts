// Routines to a Wasm module.
import { FORMAT_VERSION, HOST_MODULE, type Manifest, SECTION_NAME } from "../../runtime/format.js";
import type { Kind, Routine, StaticData, Value } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import type { BinaryenApi } from "./binaryen.js";
import { constantExpression, type ModuleContext, wasmType } from "./expressions.js";
import { emitFunction } from "./function.js";
import { MemoryMap } from "./memory-map.js";
import { SiteNumbers } from "./sites.js";

export interface MachineProgram {
  readonly main: Routine;
  readonly routines: readonly Routine[];
  readonly globalSizes: { readonly roots: number; readonly globals: number };

  readonly rootStackSize: number;
}

export interface EmitOptions {
  readonly optimizes: boolean;
  readonly wantsText: boolean;
}

/** The heavy lifting is done by then. These tidy up locals and branches, and leave every call where it is. */
const cleanUpPasses = [
  "remove-unused-names",
  "remove-unused-brs",
  "merge-blocks",
  "simplify-locals-nostructure",
  "coalesce-locals",
  "vacuum",
  "reorder-locals",
];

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

export function emitModule(
  binaryen: BinaryenApi,
  program: MachineProgram,
  options: EmitOptions,
): { wasm: Uint8Array; text?: string } {
  const module = new binaryen.Module();
  try {
    const { Features } = binaryen;
    module.setFeatures(
      Features.MutableGlobals |
        Features.SIMD128 |
        Features.BulkMemory |
        Features.BulkMemoryOpt |
        Features.SignExt |
        Features.NontrappingFPToInt,
    );
    const memory = new MemoryMap(
      program.rootStackSize,
      program.globalSizes,

      staticDataOf(program.routines),
    );
    const segment = { offset: module.i32.const(memory.dataStart), data: memory.segment(), passive: false };
    module.setMemory(memory.pages, -1, "memory", segment.data.length > 0 ? [segment] : []);
    module.addDebugInfoFileName("sites");

    const sites = new SiteNumbers();
    const names = new Map<Routine, string>();
    const taken = new Map<string, number>();
    const declared = new Map<string, string>();
    const initial: Readonly<Record<string, number>> = {
      roots: memory.addressOf("roots"),
      depthLimit: DEFAULT_DEPTH_LIMIT,
    };
    const context: ModuleContext = {
      binaryen,
      module,
      memory,
      nameOf: (routine) =>
        memo(names, routine, () => {
          const name = routine.name
            .replace(/::| /g, "")
            .replace(/[({]/g, "<")
            .replace(/[)}]/g, ">")
            .replace(/[^\w!#$%&*+./:<=>?@^|~-]/g, "_")
            .slice(0, 80);
          taken.set(name, (taken.get(name) ?? 0) + 1);
          return taken.get(name) === 1 ? name : `${name}#${taken.get(name)}`;
        }),
      global: (name, kind) =>
        memo(declared, `global ${name}`, () => {
          module.addGlobal(name, wasmType(context, kind), true, constantExpression(context, kind, initial[name] ?? 0));
          if (name in initial) module.addGlobalExport(name, name);
          return name;
        }),
      hostFunction: (name, params, result) =>
        memo(declared, `host ${name} ${params.map((kind) => wasmType(context, kind))} ${result}`, () => {
          const internal = `host.${name}.${declared.size}`;
          module.addFunctionImport(
            internal,
            HOST_MODULE,
            name,
            binaryen.createType(params.map((kind: Kind) => wasmType(context, kind))),
            wasmType(context, result),
          );
          return internal;
        }),
      siteNumber: (site) => sites.numberOf(site),
    };
    for (const routine of program.routines) emitFunction(context, routine);
    module.addFunctionExport(context.nameOf(program.main), "main");

    binaryen.setDebugInfo(false);
    if (options.optimizes) module.runPasses(cleanUpPasses);
    const { binary, sourceMap } = module.emitBinary("sites");
    const manifest: Manifest = { version: FORMAT_VERSION, sites: sites.table(sourceMap ?? '{"mappings":""}') };
    return {
      wasm: withSection(binary, manifest),
      text: options.wantsText ? module.emitText().replace(/^ *;;@.*\n/gm, "") : undefined,
    };
  } finally {
    module.dispose();
  }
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
