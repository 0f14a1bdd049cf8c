/// <reference lib="esnext.disposable" preserve="true" />
// The types of what a loaded module hands out. The generated declarations contain this file, so it imports nothing.

export type TypedArray =
  | Float64Array
  | Float32Array
  | BigInt64Array
  | Int32Array
  | Int16Array
  | Int8Array
  | BigUint64Array
  | Uint32Array
  | Uint16Array
  | Uint8Array;

/** An array of any rank but 1. The elements are in Julia's order, column by column. */
export interface Shaped<Data> {
  readonly data: Data;
  readonly size: readonly number[];
}

/** A Julia object, which stays alive until the handle is disposed of or dropped. */
export interface Handle<Type extends string = string> {
  /** The object's Julia type. */
  readonly type: Type;
  dispose(): void;
  [Symbol.dispose](): void;
}

/** A Julia array that JavaScript reads and writes in place. */
export interface SharedArray<Data> extends Handle, Shaped<Data> {
  /** A view of the elements. A call or an `await` may leave an earlier view empty, so read this again after each. */
  readonly data: Data;
}

/** What every loaded module has. A Julia export of the same name takes a member's place. */
export interface ModuleBase {
  /** The module's `WebAssembly.Memory`. */
  readonly memory: { readonly buffer: ArrayBuffer };
  /** Makes an array of zeros in the module's memory. Some export must take arrays of this element type and rank. */
  share<Data extends TypedArray>(kind: new (length: number) => Data, ...size: number[]): SharedArray<Data>;
}
