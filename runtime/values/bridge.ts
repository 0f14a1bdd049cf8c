// Carries the values that are more than one Wasm number. JavaScript knows nothing of their layout: Julia builds each
// argument from items that it asks for, and describes each result part by part. Both queues are stacks, so calls nest.
import { type ExportSignature, isReturnedDirectly, shareExport } from "../format.js";
import type { Gate } from "../gate.js";
import type { HostContext, HostFunction } from "../host/context.js";
import type { SharedArray, TypedArray } from "../interface.js";
import { Callbacks } from "./callbacks.js";
import { Codecs } from "./codecs.js";
import { describe } from "./fit.js";
import { Handles } from "./handles.js";
import { type Item, type Loan, Message } from "./message.js";
import { resultFunctions } from "./results.js";
import { scalars } from "./scalars.js";
import { bytesOf, typedArrays } from "./typed-arrays.js";

type Call = (args: readonly unknown[]) => unknown;

/** What the bridge knows about one call in progress. */
interface Activation {
  readonly args: readonly unknown[];
  readonly loans: readonly Loan[];
  /** The loan that is being handed back, and all that are still out by their address. */
  settling?: { loan: Loan; readonly others: Map<number | undefined, Loan> };
  /** The result is this argument. Its view is made last, when memory can no longer grow. */
  shared?: SharedArray<TypedArray>;
}

export class Bridge {
  readonly handles: Handles;
  readonly codecs: Codecs;
  readonly callbacks: Callbacks;
  readonly results: unknown[] = [];
  private readonly items: Item[] = [];
  private readonly loansBySlot: (Loan | undefined)[] = [];
  private active: Activation = { args: [], loans: [] };

  constructor(
    readonly context: HostContext,
    readonly gate: Gate,
  ) {
    this.handles = new Handles(context, gate);
    this.codecs = new Codecs(context.manifest.types ?? {}, this.handles);
    this.callbacks = new Callbacks(this);
  }

  send(items: readonly Item[]): void {
    for (let index = items.length - 1; index >= 0; index--) this.items.push(items[index]);
  }

  take(): Item | undefined {
    return this.items.pop();
  }

  /** `callWithScalars` passes the Wasm parameters and converts the Wasm result. This adds everything else. */
  around({ name, parameters, result }: ExportSignature, callWithScalars: Call): Call {
    const codecs = parameters.map(([, type]) => (scalars.has(type) ? undefined : this.codecs.of(type)));
    const isDirect = isReturnedDirectly(result);
    return (args) => {
      const message = new Message(this.handles);
      for (const [index, codec] of codecs.entries()) codec?.put(args[index], message);
      const activation: Activation = { args, loans: message.loans };
      const value = this.run(name, activation, message.items, () => {
        const returned = callWithScalars(args);
        return isDirect ? returned : this.results.pop();
      });
      const { shared } = activation;
      return shared?.size.length === 1 ? shared.data : (shared ?? value);
    };
  }

  private run(name: string, activation: Activation, items: readonly Item[], action: () => unknown): unknown {
    const [outer, itemCount, resultCount] = [this.active, this.items.length, this.results.length];
    this.active = activation;
    this.send(items);
    for (const loan of activation.loans) this.loansBySlot[loan.slot] = loan;
    try {
      return this.gate.enter(action);
    } finally {
      // What Julia wrote before an exception counts too.
      const failures = activation.loans.flatMap((loan) => this.settle(name, loan));
      this.active = outer;
      if (this.items.length > itemCount) this.items.length = itemCount;
      if (this.results.length > resultCount) this.results.length = resultCount;
      // biome-ignore lint/correctness/noUnsafeFinally: a write that was lost matters more than the outcome of the call
      if (failures.length > 0) throw failures[0];
    }
  }

  /** Ends a loan, and returns what went wrong in doing so. */
  private settle(name: string, loan: Loan): unknown[] {
    const { active } = this;
    active.settling ??= { loan, others: new Map(active.loans.map((other) => [other.address, other])) };
    active.settling.loan = loan;
    try {
      if (loan.address === undefined) this.handles.empty(loan.slot);
      else this.gate.enter(() => this.handles.empty(loan.slot));
      return [];
    } catch (error) {
      return [error instanceof TypeError ? new TypeError(`${name} changed an argument, but ${error.message}`) : error];
    } finally {
      active.settling.others.delete(loan.address);
      this.loansBySlot[loan.slot] = undefined;
    }
  }

  share(kind: unknown, size: readonly unknown[]): SharedArray<TypedArray> {
    const [element, known] = [...typedArrays].find(([, one]) => one === kind) ?? [];
    if (!known) throw new TypeError(`share: the kind must be a class such as Float64Array, not ${describe(kind)}`);
    const dimensions = size.filter((n): n is number => typeof n === "number" && n === (n | 0) && n >= 0);
    if (dimensions.length < size.length) throw new TypeError("share: each size must be an integer from 0 to 2^31 - 1");
    const type = Object.entries(this.context.manifest.types ?? {}).find(
      ([name, form]) =>
        form.kind === "array" &&
        form.element === element &&
        form.rank === size.length &&
        this.gate.function(shareExport(name)),
    )?.[0];
    if (!type) throw new TypeError(`share: no export takes an Array{${element}, ${size.length}}`);
    const slot = this.handles.reserve();
    const allocate = (): unknown => this.gate.function(shareExport(type))?.(slot);
    const address = this.run("share", { args: [], loans: [] }, dimensions, allocate) as number;
    return this.handles.share(type, known, dimensions, { slot, address, isShared: true });
  }

  functions(): Record<string, HostFunction> {
    const { context, handles, results } = this;
    const takeNumber = (): number => this.take() as number;
    const giveOriginal = (loan: Loan | undefined): boolean => loan !== undefined && results.push(loan.original) > 0;
    return {
      ...resultFunctions(context, handles, results),
      ...this.callbacks.functions(),
      take_i32: takeNumber,
      take_i64: takeNumber,
      take_f64: takeNumber,
      take_text: () => context.reply(this.take() as string),
      take_numbers: (_buffer: number, start: number, count: number) => {
        const array = this.take() as TypedArray;
        if (array.byteLength !== count >>> 0)
          throw new TypeError("an array changed its length while it was being passed");
        context.heap.set(bytesOf(array), start >>> 0);
        return undefined;
      },
      note_loan: (slot: number, address: number) => {
        (this.loansBySlot[slot] as Loan).address = address;
        return undefined;
      },
      note_place: (start: number, length: number, hasMoved: number) => {
        handles.place = { start: start >>> 0, length, hasMoved: hasMoved !== 0 };
        return undefined;
      },
      write_back: () => void this.active.settling?.loan.update(results.pop()),
      give_if_lent: (address: number) => giveOriginal(this.active.settling?.others.get(address)),
      give_if_argument: (address: number) => {
        const { active } = this;
        active.shared = active.args
          .map((argument) => handles.sharedArrayOf(argument))
          .find((shared) => shared && handles.addressOf(shared) === address);
        if (active.shared) return results.push(undefined) > 0;
        return giveOriginal(active.loans.find((loan) => loan.address === address && loan.isTyped));
      },
    };
  }
}
