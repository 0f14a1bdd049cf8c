// What the compiler and the runtime agree on about a module. docs/format.md describes it.

/** Raised when a module of the previous version would no longer run as it is. */
export const FORMAT_VERSION = 1;

/** The custom section that holds the manifest, as JSON. */
export const SECTION_NAME = "jlwasm";

/** The import module of the host functions. */
export const HOST_MODULE = "host";

/** Maps the addresses of calls to the user's source. */
export interface SiteTable {
  readonly strings: readonly string[];
  /** Each is a list of frames, innermost first. A frame is three numbers: function and file in `strings`, and line. */
  readonly traces: readonly (readonly number[])[];
  /** Pairs: the distance from the previous address, and the trace, counted from 1, that holds from there on. */
  readonly calls: readonly number[];
}

/** The host functions during which JavaScript may call into the module again. */
export const REENTRANT_FUNCTIONS: readonly string[] = ["call_function", "call_import"];

/** The globals that an exception leaves behind in any state. The runtime puts them back. */
export const STACK_GLOBALS: readonly string[] = ["roots", "handlers", "depth", "thrown"];

/** The types that cross as one Wasm parameter or result. */
export const SCALAR_TYPES: readonly string[] = [
  ...["Float64", "Float32", "Bool"],
  ...["Int64", "Int32", "Int16", "Int8", "UInt64", "UInt32", "UInt16", "UInt8"],
];

/** The exports through which the runtime manages the values that it holds. */
export const RELEASE_EXPORT = "jlwasm.release";
export const LOCATE_EXPORT = "jlwasm.locate";
export const shareExport = (arrayType: string): string => `jlwasm.share ${arrayType}`;

/** A Julia type as Julia prints it. Numbers, text, `Nothing` and `Missing` need no entry in the manifest's `types`. */
export type TypeName = string;

export type Named = readonly [name: string, type: TypeName];

/** What the values of a type look like in JavaScript. */
export type Form =
  | { readonly kind: "tuple"; readonly elements: readonly TypeName[] }
  | { readonly kind: "struct" | "namedTuple"; readonly fields: readonly Named[] }
  | { readonly kind: "array"; readonly element: TypeName; readonly rank: number }
  | { readonly kind: "set"; readonly element: TypeName }
  | { readonly kind: "dict"; readonly key: TypeName; readonly value: TypeName }
  /** An argument is one of the members. With `isOpen`, a result can be something else too. */
  | { readonly kind: "union"; readonly members: readonly TypeName[]; readonly isOpen?: boolean }
  | { readonly kind: "enum"; readonly members: readonly string[] }
  | { readonly kind: "function" | "handle" };

export interface Signature {
  /** The Julia name. */
  readonly name: string;
  readonly parameters: readonly Named[];
  readonly result: TypeName;
}

export interface ExportSignature extends Signature {
  /** The name of the Wasm export, where that is not the Julia name. */
  readonly symbol?: string;
  /** The function reads a global. */
  readonly isVariable?: boolean;
  /** What it passes to JavaScript functions, if that is the same in every call. Only declarations use this. */
  readonly callbackArguments?: readonly TypeName[];
}

export interface Interface {
  readonly exports?: readonly ExportSignature[];
  /** What `@ccall` calls. */
  readonly imports?: readonly Signature[];
  /** Present if anything crosses other than as a Wasm parameter or result. */
  readonly types?: Readonly<Record<TypeName, Form>>;
}

export interface Manifest extends Interface {
  readonly version: number;
  readonly sites: SiteTable;
}

/** Whether the Wasm function itself returns the result, if there is one. */
export const isReturnedDirectly = (type: TypeName): boolean =>
  SCALAR_TYPES.includes(type) || type === "Nothing" || type === "Union{}";
