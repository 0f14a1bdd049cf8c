// Machine IR instructions to Binaryen expressions.
import type Binaryen from "binaryen";
import { type Kind, operandsOf, type Routine, type Site, type Storage, type Value } from "../machine/ir.js";
import type { BinaryenApi } from "./binaryen.js";
import type { MemoryMap } from "./memory-map.js";

export type Expression = Binaryen.ExpressionRef;
type Builder = (...operands: (number | bigint)[]) => Expression;

/** What the whole module provides to the code of each function. */
export interface ModuleContext {
  readonly binaryen: BinaryenApi;
  readonly module: Binaryen.Module;
  readonly memory: MemoryMap;
  nameOf(routine: Routine): string;
  /** Declares the global or the import on first use, and gives its name. */
  global(name: string, kind: Kind): string;
  hostFunction(name: string, params: readonly Kind[], result: Kind | undefined): string;
  siteNumber(site: Site): number;
}

export function wasmType({ binaryen }: ModuleContext, kind: Kind | undefined): Binaryen.Type {
  return kind ? binaryen[kind === "ref" ? "i32" : kind] : binaryen.none;
}

/** Results after the first are returned in globals: Binaryen optimizes little around multiple values. */
export const resultGlobal = (context: ModuleContext, index: number, kind: Kind): string => {
  const plain = kind === "ref" ? "i32" : kind;
  return context.global(`result${index + 1}.${plain}`, plain);
};

/** Binaryen's builder for an instruction, by its dotted name. */
function builder({ module }: ModuleContext, name: string): Builder {
  return name.split(".").reduce((owner: unknown, step) => (owner as Record<string, unknown>)[step], module) as Builder;
}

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

export function constantExpression(context: ModuleContext, kind: Kind, value: number | bigint): Expression {
  if (kind === "v128") return context.module.v128.const(Array(16).fill(0));
  return builder(context, `${kind === "ref" ? "i32" : kind}.const`)(kind === "i64" ? BigInt(value) : value);
}

export function expressionOf(context: ModuleContext, value: Value, operand: (value: Value) => Expression): Expression {
  const { module, memory } = context;
  const kind = value.kind ?? "i32";
  const operands = (): Expression[] => operandsOf(value).map(operand);
  switch (value.op) {
    case "constant":
      return constantExpression(context, kind, value.value);
    case "address":
      return module.i32.const(memory.addressOf(value.target));
    case "boundscheck":
      return module.i32.const(1);
    case "numeric":
      return builder(context, value.name)(...operands());
    case "vector": {
      const [first, ...others] = operands();
      return builder(context, value.name)(first, ...(value.lane === undefined ? [] : [value.lane]), ...others);
    }
    case "select": {
      const [condition, yes, no] = operands();
      return module.select(condition, yes, no);
    }
    case "cast":
    case "narrow":
      return operand(value.args[0]);
    case "load":
      return builder(context, loads[value.storage] ?? `${value.storage}.load`)(value.offset, 0, ...operands());
    case "store":
      return builder(context, stores[value.storage] ?? `${value.storage}.store`)(value.offset, 0, ...operands());
    case "copy":
    case "fill":
    case "size":
    case "grow":
      return builder(context, `memory.${value.op}`)(...operands());
    case "call":
      return module.call(context.nameOf(value.callee), operands(), wasmType(context, value.kind));
    case "host": {
      const name = context.hostFunction(
        value.name,
        value.args.map((argument) => argument.kind ?? "i32"),
        value.kind,
      );
      return module.call(name, operands(), wasmType(context, value.kind));
    }
    case "result":
      return module.global.get(resultGlobal(context, value.index, kind), wasmType(context, kind));
    case "get":
      return module.global.get(context.global(value.register, "i32"), wasmType(context, "i32"));
    case "set":
      return module.global.set(context.global(value.register, "i32"), operand(value.args[0]));
    case "parameter":
    case "new":
      throw new Error(`${value.op} has no expression of its own`);
  }
}
