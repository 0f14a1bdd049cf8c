// The library as it is stored: lowered, cut into records, and indexed, so that a compilation decodes only what it uses.
// The file is a 32-bit length, that many bytes of index, and the records. All of it is JSON in UTF-8.

import type { Span } from "../diagnostics/diagnostic.js";
import type { Body, Item, Signature } from "../lower/ir.js";
import type { Node } from "../syntax/ast.js";

/** Where a record lies: its offset and its length. */
export type Place = readonly [number, number];

export interface ModuleIndex {
  /** A function needs no record. */
  readonly names: Record<string, Place | "function">;
  readonly imports: Node[];
}

export interface LibraryIndex {
  readonly modules: Record<string, ModuleIndex>;
  /** The list of `MethodEntry` for each function, constructor or callable type, by `ownerKey`. */
  readonly owners: Record<string, Place>;
}

/** The items that define one name: a type, or a constant or global with its initializer. */
export type NameRecord = readonly Item[];

export interface MethodEntry {
  /** For each parameter, the names of which an argument's type needs one among its ancestors. Empty means any. */
  readonly heads: readonly (readonly string[])[];
  readonly isVariadic: boolean;
  readonly place: Place;
}

export interface MethodRecord {
  readonly module: string;
  readonly name?: Node;
  readonly signature: Signature;
  readonly span: Span;
  readonly body: Place;
}

export class Library {
  readonly index: LibraryIndex;
  private readonly records: Uint8Array;
  private readonly decoder = new TextDecoder();

  constructor(bytes: Uint8Array) {
    const end = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
    this.index = JSON.parse(this.decoder.decode(bytes.subarray(4, end)));
    this.records = bytes.subarray(end);
  }

  read<T extends NameRecord | readonly MethodEntry[] | MethodRecord | Body>([offset, length]: Place): T {
    return JSON.parse(this.decoder.decode(this.records.subarray(offset, offset + length)));
  }
}

export class LibraryWriter {
  readonly index: LibraryIndex = { modules: {}, owners: {} };
  private readonly chunks: Uint8Array[] = [];
  private size = 0;

  /** A library span is only ever shown as a frame of a stack trace, so those inside a record keep just their line. */
  write(record: NameRecord | readonly MethodEntry[] | MethodRecord | Body): Place {
    const text = JSON.stringify(record, function (key, value) {
      return key === "span" && value && this !== record ? { line: value.line } : value;
    });
    const chunk = new TextEncoder().encode(text);
    this.chunks.push(chunk);
    this.size += chunk.length;
    return [this.size - chunk.length, chunk.length];
  }

  finish(): Uint8Array {
    const index = new TextEncoder().encode(
      JSON.stringify(this.index, (key, value) => (key === "span" ? undefined : value)),
    );
    const bytes = new Uint8Array(4 + index.length + this.size);
    new DataView(bytes.buffer).setUint32(0, index.length, true);
    [index, ...this.chunks].reduce((offset, chunk) => {
      bytes.set(chunk, offset);
      return offset + chunk.length;
    }, 4);
    return bytes;
  }
}
