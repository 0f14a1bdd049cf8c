import type { TypedArray } from "../interface.js";
import type { Handles } from "./handles.js";

/** What one `take_` host function gives to Julia. */
export type Item = number | bigint | string | TypedArray | JavaScriptFunction;

export type JavaScriptFunction = (...args: unknown[]) => unknown;

/** An array, dictionary or set of the caller's, of which Julia has a copy for the time of one call. */
export interface Loan {
  readonly slot: number;
  readonly type: string;
  readonly original: object;
  /** Whether the original is a typed array of its very type, and so can stand for it as a result. */
  readonly isTyped: boolean;
  /** Makes the original hold `contents`, which has the form of a result. */
  update(contents: unknown): void;
  /** Where Julia's copy is. */
  address?: number;
}

/** Values on their way to Julia, taken apart into items in the order in which the library asks for them. */
export class Message {
  readonly items: Item[] = [];
  /** Outer containers come first. */
  readonly loans: Loan[] = [];
  private lent?: Map<object, Loan>;

  /** Without `lender`, Julia gets copies and its changes to them go nowhere. */
  constructor(private readonly lender?: Handles) {}

  /** Starts a container, and says whether its contents must follow. The same one twice is one object in Julia too. */
  open(type: string, original: object, isTyped: boolean, update: Loan["update"]): boolean {
    const earlier = this.lent?.get(original);
    if (earlier?.type === type) {
      this.items.push(-earlier.slot);
      return false;
    }
    const loan = { slot: this.lender?.reserve() ?? 0, type, original, isTyped, update };
    this.items.push(loan.slot);
    if (this.lender) {
      this.loans.push(loan);
      this.lent ??= new Map();
      this.lent.set(original, loan);
    }
    return true;
  }
}
