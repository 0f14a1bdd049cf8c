// The machine IR: SSA over Wasm's own number types, plus `ref` for a pointer that the collector must know about.
// Tuples, structs and unions are gone by now. What remains of Julia's types is the alias class of each memory access.
import type { Span } from "../diagnostics/diagnostic.js";
import type { CallFlags } from "../lower/ir.js";
import type { NumberKind, Scalar } from "../support/wasm-operations.js";

export type Kind = NumberKind | "ref" | "v128";

/** How a value lies in memory. */
export type Storage = Kind | "i8" | "u8" | "i16" | "u16";

export const kindOfStorage = (storage: Storage): Kind => (/^[iu](8|16)$/.test(storage) ? "i32" : (storage as Kind));

const sizes: Readonly<Record<Storage, number>> = {
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  f32: 4,
  ref: 4,
  i64: 8,
  f64: 8,
  v128: 16,
};
export const sizeOf = (storage: Storage): number => sizes[storage];

/** Accesses of different classes never overlap. There is one for each scalar of each global, field and element type. */
export interface AliasClass {
  readonly name: string;
  /** Written only when the object is made. */
  readonly isConstant: boolean;
  readonly isElements?: boolean;
  /** The place holds a size, which lies between 0 and this. */
  readonly largest?: bigint;
  /** Where an element has several scalars, the class of bulk copies and those of the scalars overlap after all. */
  readonly overlaps?: readonly AliasClass[];
}

export interface Access {
  readonly storage: Storage;
  readonly offset: number;
  readonly alias: AliasClass;
}

/** Bytes in the module's data segment. */
export interface StaticData {
  readonly bytes: Uint8Array;
  readonly label: string;
}

/** A place in the source, and the places of the calls that it has been inlined through. */
export interface Site {
  readonly function: string;
  /** The function's parameters and their types. */
  readonly parameters?: string;
  readonly span: Pick<Span, "file" | "line">;
  readonly isLibrary: boolean;
  readonly caller?: Site;
}

/** The Wasm globals: whether an exception is in flight, how many `try` blocks are open, and the two stacks' depths. */
export type Register = "thrown" | "handlers" | "depth" | "depthLimit" | "roots";

export type Operation =
  // These two belong to no block. They are written out wherever they are used.
  | { readonly op: "constant"; readonly value: Scalar }
  | { readonly op: "address"; readonly target: StaticData | string }
  | { readonly op: "parameter" }
  /** `mayReassociate` marks a float addition or product under `@simd` or `@fastmath`. */
  | { readonly op: "numeric"; readonly name: string; readonly mayReassociate?: boolean }
  /** A vector instruction. `lane` is for those that take one. */
  | { readonly op: "vector"; readonly name: string; readonly lane?: number }
  /** condition, whenTrue, whenFalse */
  | { readonly op: "select" }
  /** pointer, tag. The pointer out of a union, once its tag is known. It keeps loads from moving above that test. */
  | { readonly op: "narrow" }
  /** The same bits as a `ref`, or as an `i32`. */
  | { readonly op: "cast" }
  /** address, [owner]. The owner is the object that an interior address points into, which must stay alive. */
  | ({ readonly op: "load" } & Access)
  /** address, value, [owner] */
  | ({ readonly op: "store" } & Access)
  /** Allocates an object and stores its arguments in it. */
  | { readonly op: "new"; readonly size: number; readonly header: number; readonly fields: readonly Access[] }
  /** copy: target, source, bytes, [owners]. fill: target, byte, bytes, [owner]. */
  | { readonly op: "copy" | "fill"; readonly alias: AliasClass }
  | { readonly op: "size" | "grow" }
  /** A call's value is its first result. */
  | { readonly op: "call"; readonly callee: Routine; readonly flags: CallFlags }
  /** A later result of the call that is its argument. It follows that call directly. */
  | { readonly op: "result"; readonly index: number }
  | { readonly op: "host"; readonly name: string }
  | { readonly op: "get" | "set"; readonly register: Register }
  /** 1, unless inlining into an `@inbounds` call makes it 0. */
  | { readonly op: "boundscheck" };

export type Value = Operation & {
  readonly id: number;
  /** Absent for an instruction without a result. */
  readonly kind?: Kind;
  args: Value[];
  /** Every call has one, and so has what else comes from the user's code, unless a pass has made it anew. */
  site?: Site;
  /** Set by a pass that has found an equal value. `resolve` follows it. */
  replacement?: Value;
};

export type ValueOf<Op extends Value["op"]> = Value & { readonly op: Op };

/** Only a jump passes arguments, so the targets of a branch or guard have no parameters. */
export type Terminator =
  | { readonly op: "jump"; targets: [Block]; args: Value[] }
  /** To the first target if the argument is not zero. */
  | { readonly op: "branch"; targets: [Block, Block]; args: Value[] }
  /** To the first target if the block's last call threw. */
  | { readonly op: "guard"; targets: [Block, Block]; args: Value[] }
  /** To the target that the argument counts to, or else to the last. Only the backend makes these. */
  | { readonly op: "switch"; targets: Block[]; args: Value[] }
  /** `unwind` returns with an exception in flight. */
  | { readonly op: "return" | "unwind" | "unreachable"; targets: []; args: Value[] };

export interface Block {
  readonly id: number;
  params: Value[];
  body: Value[];
  end: Terminator;
  /** Heads a loop that runs only where a faster version of it cannot, and so is not worth improving. */
  isFallback?: boolean;
  /** Heads a loop that has been copied for its settled tags, or that copy. */
  isSpecialized?: boolean;
}

export interface Routine {
  readonly name: string;
  readonly results: readonly Kind[];
  /** The first block's parameters are the routine's. Passes keep the blocks in reverse postorder. */
  blocks: Block[];
  readonly hints: ReadonlySet<string>;
  /** Where it is defined. */
  readonly place?: Site["span"];
  readonly isLibrary: boolean;
}

type KeysOfAny<T> = T extends unknown ? keyof T : never;

let nextId = 0;

export function createValue(
  operation: Operation & Pick<Value, "site">,
  kind: Kind | undefined,
  args: Value[] = [],
): Value {
  // Every value gets every property, in one order, so that the engine sees a single layout.
  const all = operation as Record<KeysOfAny<Operation> | "site", unknown>;
  const {
    op,
    name,
    value,
    target,
    mayReassociate,
    lane,
    storage,
    offset,
    alias,
    size,
    header,
    fields,
    callee,
    flags,
    site,
    index,
    register,
  } = all;
  const created: typeof all & Omit<Value, "op" | "site"> = {
    op,
    id: nextId++,
    kind,
    args,
    replacement: undefined,
    name,
    value,
    target,
    mayReassociate,
    lane,
    storage,
    offset,
    alias,
    size,
    header,
    fields,
    callee,
    flags,
    site,
    index,
    register,
  };
  return created as Value;
}

export const constant = (kind: Kind, value: Scalar): Value =>
  createValue({ op: "constant", value: kind === "i64" ? BigInt(value) : Number(value) }, kind);
export const parameter = (kind: Kind): Value => createValue({ op: "parameter" }, kind);
export const isFloating = (value: Value): boolean => value.op === "constant" || value.op === "address";

export const jump = (target: Block, args: Value[] = []): Terminator => ({ op: "jump", targets: [target], args });
export const branch = (condition: Value, yes: Block, no: Block): Terminator => ({
  op: "branch",
  targets: [yes, no],
  args: [condition],
});
export const exit = (op: "return" | "unwind" | "unreachable", args: Value[] = []): Terminator => ({
  op,
  targets: [],
  args,
});

export function createBlock(params: Value[] = [], end: Terminator = exit("unreachable")): Block {
  return { id: nextId++, params, body: [], end, isFallback: false, isSpecialized: false };
}

export function resolve(value: Value): Value {
  let current = value;
  while (current.replacement) current = current.replacement;
  if (current !== value) value.replacement = current;
  return current;
}

/** Whether the instruction does anything besides computing its result. A load may trap, but only in wrong code. */
export function hasEffect({ op }: Value): boolean {
  return (
    op === "store" || op === "call" || op === "host" || op === "copy" || op === "fill" || op === "grow" || op === "set"
  );
}

/** The arguments that the instruction really reads, which leaves out owners. */
export function operandsOf(value: Value): Value[] {
  const count =
    value.op === "load" || value.op === "narrow"
      ? 1
      : value.op === "store"
        ? 2
        : value.op === "copy" || value.op === "fill"
          ? 3
          : undefined;
  return count === undefined ? value.args : value.args.slice(0, count);
}

export function calleesIn(blocks: Iterable<Block>): Routine[] {
  return [...blocks].flatMap(({ body }) => body.flatMap((value) => (value.op === "call" ? [value.callee] : [])));
}

export const calleesOf = ({ blocks }: Routine): Routine[] => calleesIn(blocks);

export const allocatesBuffer = (value: Value): boolean =>
  value.op === "call" && value.callee.hints.has("allocates buffer");

export function innermostUserFrame(site: Site | undefined): Site | undefined {
  let frame = site;
  while (frame?.isLibrary) frame = frame.caller;
  return frame;
}

/** Whether the routine is the user's, or has some of the user's code inlined. */
export const hasUsersCode = ({ isLibrary, blocks }: Routine): boolean =>
  !isLibrary || blocks.some(({ body }) => body.some(({ site }) => innermostUserFrame(site)));
