// A Wasm module as plain data. Binaryen builds the binary from it, and can do so in another thread.
import type { Kind } from "../machine/ir.js";

export type WasmType = Exclude<Kind, "ref">;

export const wasmType = (kind: Kind): WasmType => (kind === "ref" ? "i32" : kind);

/** The arguments of Binaryen's builder for an instruction. */
export type Operand = Expression | number | bigint | string | readonly number[];

export type Expression =
  /** Any instruction that needs nothing special, under the dotted name of its builder, such as `i32.add`. */
  | { readonly op: "plain"; readonly name: string; readonly operands: readonly Operand[] }
  | { readonly op: "local"; readonly index: number; readonly type: WasmType }
  | { readonly op: "global"; readonly name: string; readonly type: WasmType }
  | { readonly op: "block"; readonly label?: string; readonly body: readonly Expression[] }
  | {
      readonly op: "switch";
      readonly labels: readonly string[];
      readonly otherwise: string;
      readonly index: Expression;
    }
  /** Gives any instruction a site, as a call has one. */
  | { readonly op: "located"; readonly site: number; readonly inner: Expression }
  /** `site` comes back in the source map, as the line of the call's address. */
  | {
      readonly op: "call";
      readonly name: string;
      readonly args: readonly Expression[];
      readonly type?: WasmType;
      readonly site?: number;
    };

export const plain = (name: string, ...operands: Operand[]): Expression => ({ op: "plain", name, operands });
export const block = (body: readonly Expression[], label?: string): Expression => ({ op: "block", label, body });

export function constantExpression(kind: Kind, value: number | bigint): Expression {
  if (kind === "v128") return plain("v128.const", Array(16).fill(0));
  return plain(`${wasmType(kind)}.const`, kind === "i64" ? BigInt(value) : value);
}

interface Signature {
  readonly name: string;
  readonly params: readonly WasmType[];
  readonly result?: WasmType;
}

export interface WasmFunction extends Signature {
  readonly locals: readonly WasmType[];
  /** It never falls off its end. */
  readonly body: readonly Expression[];
}

export interface WasmImport extends Signature {
  readonly from: readonly [module: string, name: string];
}

export interface WasmGlobal {
  readonly name: string;
  readonly type: WasmType;
  readonly initial: number;
  readonly isExported: boolean;
}

export interface WasmModule {
  readonly memory: { readonly pages: number; readonly dataStart: number; readonly data: Uint8Array };
  readonly globals: readonly WasmGlobal[];
  readonly imports: readonly WasmImport[];
  readonly functions: readonly WasmFunction[];
  /** The function behind each exported name. */
  readonly exports: ReadonlyMap<string, string>;
}

export interface AssemblyOptions {
  readonly optimizes: boolean;
  readonly wantsText: boolean;
  /** Where a debugger is to find the source map. With it, the module keeps the names of its functions. */
  readonly sourceMapUrl?: string;
}

export interface Assembly {
  readonly binary: Uint8Array;
  readonly sourceMap: string;
  readonly text?: string;
}

export type Assembler = (module: WasmModule, options: AssemblyOptions) => Assembly;
