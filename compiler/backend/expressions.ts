// Machine IR instructions to Wasm expressions.
import { type Kind, operandsOf, type Routine, type Site, type Storage, type Value } from "../machine/ir.js";
import type { MemoryMap } from "./memory-map.js";
import { constantExpression, type Expression, plain, type WasmType, wasmType } from "./wasm.js";

/** What the whole module provides to the code of each function. */
export interface ModuleContext {
  readonly memory: MemoryMap;
  nameOf(routine: Routine): string;
  /** Declares the global or the import on first use, and gives its name. */
  global(name: string, type: WasmType): string;
  hostFunction(name: string, params: readonly WasmType[], result: WasmType | undefined): string;
  siteNumber(site: Site): number;
  /** Whether every instruction is to have a site, and not just the calls. */
  readonly locatesAll: boolean;
}

export const typeOf = ({ kind }: Value): WasmType => wasmType(kind ?? "i32");

export const readGlobal = (context: ModuleContext, name: string, type: WasmType = "i32"): Expression => ({
  op: "global",
  name: context.global(name, type),
  type,
});

/** Results after the first are returned in globals: Binaryen optimizes little around multiple values. */
export const resultGlobal = (index: number, kind: Kind): string => `result${index + 1}.${wasmType(kind)}`;

const loads: Partial<Record<Storage, string>> = {
  i8: "i32.load8_s",
  u8: "i32.load8_u",
  i16: "i32.load16_s",
  u16: "i32.load16_u",
  ref: "i32.load",
};
const stores: Partial<Record<Storage, string>> = {
  i8: "i32.store8",
  u8: "i32.store8",
  i16: "i32.store16",
  u16: "i32.store16",
  ref: "i32.store",
};

export function expressionOf(context: ModuleContext, value: Value, operand: (value: Value) => Expression): Expression {
  const operands = (): Expression[] => operandsOf(value).map(operand);
  switch (value.op) {
    case "constant":
      return constantExpression(typeOf(value), value.value);
    case "address":
      return constantExpression("i32", context.memory.addressOf(value.target));
    case "boundscheck":
      return constantExpression("i32", 1);
    case "numeric":
      return plain(value.name, ...operands());
    case "vector": {
      const [first, ...others] = operands();
      return plain(value.name, first, ...(value.lane === undefined ? [] : [value.lane]), ...others);
    }
    case "select":
      return plain("select", ...operands());
    case "cast":
    case "narrow":
      return operand(value.args[0]);
    case "load":
      return plain(loads[value.storage] ?? `${value.storage}.load`, value.offset, 0, ...operands());
    case "store":
      return plain(stores[value.storage] ?? `${value.storage}.store`, value.offset, 0, ...operands());
    case "copy":
    case "fill":
    case "size":
    case "grow":
      return plain(`memory.${value.op}`, ...operands());
    case "call":
    case "host": {
      const type = value.kind && typeOf(value);
      const name =
        value.op === "call"
          ? context.nameOf(value.callee)
          : context.hostFunction(value.name, value.args.map(typeOf), type);
      // A call without a site would pass for part of the one before it. The first site has no frames.
      return { op: "call", name, args: operands(), type, site: value.site ? context.siteNumber(value.site) : 1 };
    }
    case "result":
      return readGlobal(context, resultGlobal(value.index, typeOf(value)), typeOf(value));
    case "get":
      return readGlobal(context, value.register);
    case "set":
      return plain("global.set", context.global(value.register, "i32"), operand(value.args[0]));
    case "parameter":
    case "new":
      throw new Error(`${value.op} has no expression of its own`);
  }
}
