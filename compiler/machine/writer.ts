import type { CallFlags } from "../lower/ir.js";
import { operation } from "../support/wasm-operations.js";
import {
  type Access,
  type Block,
  branch,
  constant,
  createBlock,
  createValue,
  jump,
  type Kind,
  kindOfStorage,
  type Operation,
  parameter,
  type Register,
  type Routine,
  type Site,
  type Terminator,
  type Value,
} from "./ir.js";

/** Appends instructions to a block, and moves on to others. */
export class Writer {
  /** Where in the source the instructions come from. */
  site?: Site;

  constructor(public block: Block) {}

  emit(what: Operation & Pick<Value, "site">, kind: Kind | undefined, ...args: Value[]): Value {
    const value = createValue(what, kind, args);
    value.site ??= this.site;
    this.block.body.push(value);
    return value;
  }

  /** A plain number stands for a constant of the other operand's kind. */
  numeric(name: string, first: Value, ...rest: (Value | number | bigint)[]): Value {
    const kind = first.kind === "ref" ? "i32" : (first.kind ?? "i32");
    const args = [first, ...rest.map((one) => (typeof one === "object" ? one : constant(kind, one)))];
    return this.emit({ op: "numeric", name }, operation(name).result, ...args);
  }

  select(condition: Value, yes: Value, no: Value): Value {
    return this.emit({ op: "select" }, yes.kind, condition, yes, no);
  }

  load({ storage, offset, alias }: Access, address: Value, ...owner: Value[]): Value {
    return this.emit({ op: "load", storage, offset, alias }, kindOfStorage(storage), address, ...owner);
  }

  store({ storage, offset, alias }: Access, address: Value, value: Value, ...owner: Value[]): void {
    this.emit({ op: "store", storage, offset, alias }, undefined, address, value, ...owner);
  }

  get(register: Register): Value {
    return this.emit({ op: "get", register }, "i32");
  }

  set(register: Register, value: Value): void {
    this.emit({ op: "set", register }, undefined, value);
  }

  adjust(register: Register, amount: number): Value {
    const value = this.numeric("i32.add", this.get(register), amount);
    this.set(register, value);
    return value;
  }

  call(callee: Routine, args: Value[], flags: CallFlags = {}, site?: Site): Value[] {
    const call = this.emit({ op: "call", callee, flags, site }, callee.results[0], ...args);
    return callee.results.map((kind, index) => (index === 0 ? call : this.emit({ op: "result", index }, kind, call)));
  }

  /** Ends the block, and continues in `next` if there is one. */
  end(terminator: Terminator, next?: Block): void {
    this.block.end = terminator;
    if (next) this.block = next;
  }

  /** Runs the first case whose test holds, or the last one, and gives the values that it yields. */
  choose<T>(
    kinds: readonly Kind[],
    items: readonly T[],
    test: (item: T) => Value,
    body: (item: T) => Value[],
  ): Value[] {
    if (items.length === 1) return body(items[0]);
    const after = createBlock(kinds.map(parameter));
    for (const [index, item] of items.entries()) {
      const [yes, no] = [createBlock(), createBlock()];
      if (index < items.length - 1) this.end(branch(test(item), yes, no), yes);
      this.end(jump(after, body(item)), no);
    }
    this.block = after;
    return [...after.params];
  }
}
