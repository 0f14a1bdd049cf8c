// The Julia objects that JavaScript holds. Each has a slot in a table of the module's, which the collector sees.
import { LOCATE_EXPORT, RELEASE_EXPORT, type TypeName } from "../format.js";
import type { Gate } from "../gate.js";
import type { HostContext } from "../host/context.js";
import type { Handle, SharedArray, TypedArray } from "../interface.js";
import { Mismatch } from "./fit.js";
import type { TypedArrayClass } from "./typed-arrays.js";

/** What outlives a dropped handle. */
interface Claim {
  readonly slot: number;
  /** 0 for a value without an identity. */
  readonly address: number;
  readonly isShared: boolean;
}

const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for("Symbol.dispose") as never);

class JuliaHandle implements Handle {
  readonly #owner: Handles;

  constructor(
    owner: Handles,
    readonly type: TypeName,
  ) {
    this.#owner = owner;
  }

  get [Symbol.toStringTag](): string {
    return `handle of ${this.type}`;
  }

  dispose(): void {
    this.#owner.dispose(this);
  }

  [DISPOSE](): void {
    this.dispose();
  }
}

class SharedHandle extends JuliaHandle implements SharedArray<TypedArray> {
  readonly #view: () => TypedArray;
  readonly #size: readonly number[];

  constructor(owner: Handles, type: TypeName, kind: TypedArrayClass, size: readonly number[]) {
    super(owner, type);
    this.#view = () => owner.viewOf(this, kind);
    this.#size = size;
  }

  get data(): TypedArray {
    return this.#view();
  }

  get size(): readonly number[] {
    return this.#size.length === 1 ? [this.data.length] : [...this.#size];
  }
}

export class Handles {
  private readonly claims = new WeakMap<object, Claim>();
  private readonly byAddress = new Map<number, { readonly claim: Claim; readonly handle: WeakRef<JuliaHandle> }>();
  /** A view keeps its array alive, and can be passed in its place. */
  private readonly viewOwners = new WeakMap<object, SharedHandle>();
  private readonly dropped = new FinalizationRegistry<Claim>((claim) => this.release(claim));
  private readonly freeSlots: number[] = [];
  private slotCount = 0;
  /** What the module last said about a shared array. */
  place = { start: 0, length: 0, hasMoved: false };

  constructor(
    private readonly context: HostContext,
    private readonly gate: Gate,
  ) {}

  /** Slots count from 1. */
  reserve(): number {
    return this.freeSlots.pop() ?? ++this.slotCount;
  }

  /** Lets Julia forget what a slot holds. If that is a loan which has changed, it first gives its contents. */
  empty(slot: number): void {
    try {
      this.gate.function(RELEASE_EXPORT)?.(slot);
    } finally {
      this.freeSlots.push(slot);
    }
  }

  /** The handle of an object, and the slot in which Julia must keep it, or 0 if it already does. */
  handleOf(type: TypeName, address: number): [Handle, number] {
    const known = this.byAddress.get(address)?.handle.deref();
    if (known) return [known, 0];
    const claim = { slot: this.reserve(), address, isShared: false };
    const handle = this.track(new JuliaHandle(this, type), claim);
    if (address !== 0) this.byAddress.set(address, { claim, handle: new WeakRef(handle) });
    return [handle, claim.slot];
  }

  share(type: TypeName, kind: TypedArrayClass, size: readonly number[], claim: Claim): SharedArray<TypedArray> {
    return this.track(new SharedHandle(this, type, kind, size), claim);
  }

  private track<Tracked extends object>(handle: Tracked, claim: Claim): Tracked {
    this.claims.set(handle, claim);
    this.dropped.register(handle, claim, handle);
    return handle;
  }

  dispose(handle: object): void {
    const claim = this.claims.get(handle);
    if (!claim) return;
    this.claims.delete(handle);
    this.dropped.unregister(handle);
    this.release(claim);
  }

  private release(claim: Claim): void {
    if (this.byAddress.get(claim.address)?.claim === claim) this.byAddress.delete(claim.address);
    this.empty(claim.slot);
    if (claim.isShared) this.detachViews();
  }

  /** Growing by nothing empties every view, so that none can reach memory that is about to be reused. */
  private detachViews(): void {
    this.context.memory.grow(0);
  }

  viewOf(handle: SharedHandle, kind: TypedArrayClass): TypedArray {
    if (!this.claims.has(handle)) throw new TypeError("this shared array has been disposed of");
    this.gate.function(LOCATE_EXPORT)?.(this.slotOf(handle));
    const { start, length, hasMoved } = this.place;
    if (hasMoved) this.detachViews();
    const view = new kind(this.context.memory.buffer, start, length);
    this.viewOwners.set(view, handle);
    return view;
  }

  sharedArrayOf(value: unknown): SharedArray<TypedArray> | undefined {
    return value instanceof SharedHandle ? value : this.viewOwners.get(value as object);
  }

  isViewOfMemory(array: TypedArray): boolean {
    return array.buffer === this.context.heap.buffer;
  }

  fit(value: unknown, type: TypeName): number | Mismatch {
    if (!(value instanceof JuliaHandle) || value.type !== type) return new Mismatch(`a handle of ${type}`, value);
    if (this.claims.has(value)) return 0;
    return new Mismatch(`a live handle of ${type}`, value, "one that is disposed of or from another instance");
  }

  addressOf(handle: object): number | undefined {
    return this.claims.get(handle)?.address;
  }

  slotOf(handle: unknown): number {
    return (this.claims.get(handle as object) as Claim).slot;
  }
}
