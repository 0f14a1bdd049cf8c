// Has Binaryen build, tidy and encode a module. This is the only file that touches its API.
import type Binaryen from "binaryen";
import { memo } from "../support/collections.js";
import {
  type Assembler,
  type Assembly,
  type AssemblyOptions,
  constantExpression,
  type Expression,
  type Operand,
  type WasmModule,
  type WasmType,
} from "./wasm.js";

type Builder = (...operands: unknown[]) => Binaryen.ExpressionRef;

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

/** Binaryen makes a source map only for a module that ends with the map's address. */
const UNWANTED_SECTION = "\x00\x13\x10sourceMappingURL\x01-";

/** Binaryen is large, so only a compilation that gets as far as needing it loads it. */
export const loadAssembler = async (): Promise<Assembler> => assemblerOf((await import("binaryen")).default);

export function assemblerOf(binaryen: typeof Binaryen): Assembler {
  return (source, options) => {
    const module = new binaryen.Module();
    try {
      build(binaryen, module, source);
      return encode(binaryen, module, options);
    } finally {
      module.dispose();
    }
  };
}

function encode(binaryen: typeof Binaryen, module: Binaryen.Module, options: AssemblyOptions): Assembly {
  binaryen.setDebugInfo(options.sourceMapUrl !== undefined);
  // To save bytes, Binaryen would join two branches in a row into one, and so compute the second's condition in vain.
  binaryen.setShrinkLevel(0);
  if (options.optimizes) module.runPasses(cleanUpPasses);
  const { binary, sourceMap } = module.emitBinary(options.sourceMapUrl ?? "-");
  return {
    binary: options.sourceMapUrl === undefined ? binary.subarray(0, -UNWANTED_SECTION.length) : binary,
    sourceMap: sourceMap ?? '{"mappings":""}',
    text: options.wantsText ? module.emitText().replace(/^ *;;@.*\n/gm, "") : undefined,
  };
}

function build(binaryen: typeof Binaryen, module: Binaryen.Module, source: WasmModule): void {
  const typeOf = (type?: WasmType): Binaryen.Type => (type ? binaryen[type] : binaryen.none);
  const builders = new Map<string, Builder>();
  const builderOf = (name: string): Builder =>
    name.split(".").reduce((owner: unknown, step) => (owner as Record<string, unknown>)[step], module) as Builder;
  const sites: [Binaryen.ExpressionRef, number][] = [];

  const operand = (one: Operand): unknown => (typeof one === "object" && "op" in one ? expression(one) : one);
  function expression(node: Expression): Binaryen.ExpressionRef {
    switch (node.op) {
      case "plain":
        return memo(builders, node.name, () => builderOf(node.name))(...node.operands.map(operand));
      case "local":
        return module.local.get(node.index, typeOf(node.type));
      case "global":
        return module.global.get(node.name, typeOf(node.type));
      case "block":
        return module.block(node.label ?? null, node.body.map(expression));
      case "switch":
        return module.switch([...node.labels], node.otherwise, expression(node.index));
      case "located": {
        const inner = expression(node.inner);
        sites.push([inner, node.site]);
        return inner;
      }
      case "call": {
        const call = module.call(node.name, node.args.map(expression), typeOf(node.type));
        if (node.site !== undefined) sites.push([call, node.site]);
        return call;
      }
    }
  }

  const { MutableGlobals, SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(MutableGlobals | SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt);
  const { pages, dataStart, data } = source.memory;
  const segments = data.length > 0 ? [{ offset: module.i32.const(dataStart), data, passive: false }] : [];
  module.setMemory(pages, -1, "memory", segments);
  module.addDebugInfoFileName("sites");
  for (const { name, type, initial, isExported } of source.globals) {
    module.addGlobal(name, typeOf(type), true, expression(constantExpression(type, initial)));
    if (isExported) module.addGlobalExport(name, name);
  }
  for (const { name, from, params, result } of source.imports)
    module.addFunctionImport(name, ...from, binaryen.createType(params.map(typeOf)), typeOf(result));
  for (const { name, params, result, locals, body } of source.functions) {
    const code = module.block(null, [...body.map(expression), module.unreachable()], typeOf(result));
    const paramTypes = binaryen.createType(params.map(typeOf));
    const added = module.addFunction(name, paramTypes, typeOf(result), locals.map(typeOf), code);
    for (const [call, site] of sites.splice(0)) module.setDebugLocation(added, call, 0, site, 0);
  }
  for (const [external, internal] of source.exports) module.addFunctionExport(internal, external);
}
