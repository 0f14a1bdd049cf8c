import type { StackFrame } from "../errors.js";
import type { Manifest } from "../format.js";
import type { LoadOptions } from "../options.js";
import { Output } from "./output.js";

/** An `Int64` arrives as a bigint, and a string or buffer as its address. */
export type HostFunction = (...args: never[]) => number | bigint | boolean | undefined;

/** One area of host functions, by the names that the library passes to `host`. */
export type HostArea = (context: HostContext) => Readonly<Record<string, HostFunction>>;

const LENGTH_OFFSET = 4;
const DATA_OFFSET = 8;

/** What the host functions of one instance share. */
export class HostContext {
  memory = new WebAssembly.Memory({ initial: 0 });
  readonly output: Output;
  /** Where the uncaught exception that is being printed was thrown. */
  thrownAt?: StackFrame[];
  private view = new Uint8Array(0);
  private pending: Uint8Array = new Uint8Array(0);
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    readonly options: LoadOptions,
    readonly manifest: Manifest,
  ) {
    this.output = new Output(options);
  }

  /** All of memory. Growing it detaches the previous view, which then has length 0. */
  get heap(): Uint8Array {
    if (this.view.length === 0) this.view = new Uint8Array(this.memory.buffer);
    return this.view;
  }

  /** A view, not a copy. Addresses are unsigned, but Wasm hands them over signed. */
  bytes(address: number, count: number): Uint8Array {
    return this.heap.subarray(address >>> 0, (address >>> 0) + count);
  }

  /** The contents of a `String` or a `Buffer{UInt8}`. */
  contents(object: number): Uint8Array {
    const { heap } = this;
    const at = (object >>> 0) + LENGTH_OFFSET;
    return this.bytes(
      object + DATA_OFFSET,
      heap[at] | (heap[at + 1] << 8) | (heap[at + 2] << 16) | (heap[at + 3] << 24),
    );
  }

  text(string: number): string {
    return this.decoder.decode(this.contents(string));
  }

  /** The host cannot allocate. It keeps a result and returns its length; the library's `host_string` fetches it. */
  reply(result: string | Uint8Array): number {
    this.pending = typeof result === "string" ? this.encoder.encode(result) : result;
    return this.pending.length;
  }

  takeReply(target: number): undefined {
    this.contents(target).set(this.pending);
  }
}

export const replyFunctions: HostArea = (context) => ({ take_reply: (target: number) => context.takeReply(target) });
