import type { TypedArray } from "../interface.js";

export interface TypedArrayClass {
  new (elements: number | ArrayLike<never>): TypedArray;
  new (buffer: ArrayBuffer, start: number, length: number): TypedArray;
  readonly name: string;
}

/** By the Julia type of their elements. */
export const typedArrays: ReadonlyMap<string, TypedArrayClass> = new Map(
  Object.entries<TypedArrayClass>({
    Float64: Float64Array,
    Float32: Float32Array,
    Int64: BigInt64Array,
    Int32: Int32Array,
    Int16: Int16Array,
    Int8: Int8Array,
    UInt64: BigUint64Array,
    UInt32: Uint32Array,
    UInt16: Uint16Array,
    UInt8: Uint8Array,
  }),
);

/** This also knows the arrays of another realm, such as a frame. A canvas's clamped bytes count as bytes. */
export function isTypedArrayOf(kind: TypedArrayClass, value: unknown): value is TypedArray {
  const name = ArrayBuffer.isView(value) && (value as TypedArray | Uint8ClampedArray)[Symbol.toStringTag];
  return name === kind.name || (name === "Uint8ClampedArray" && kind.name === "Uint8Array");
}

export const bytesOf = ({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);
