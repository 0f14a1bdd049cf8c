// Runs machine IR inside the compiler. Code that runs at compile time is short-lived, so this is quicker than making a
// Wasm module of it, and it can count the steps. A routine is flattened, and a block prepared, when it is first reached.
import type { HostFunction } from "../../runtime/host/context.js";
import { type Block, operandsOf, type Routine, type StaticData, type Value } from "../machine/ir.js";
import { memo, required } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import type { Scalar } from "../support/wasm-operations.js";
import { Heap } from "./heap.js";
import { numericFunction } from "./numeric.js";

/** Control has reached a point that never returns. Unless something has printed it, an exception went uncaught. */
export class Unreachable extends Error {}

/** The code has used up its instructions or its stack. */
export class Exhausted extends Error {}

const MOST_INSTRUCTIONS = 100_000_000;
const DEEPEST_CALL = 50_000;

type Frame = Scalar[];
type Step = (frame: Frame) => void;

interface PreparedBlock {
  readonly steps: readonly Step[];
  readonly params: readonly number[];
  readonly args: readonly number[];
}

/** Every value has a slot in the routine's frame. A new frame is a copy of `initial`, which holds the constants. */
interface PreparedRoutine {
  readonly slots: Map<Value, number>;
  readonly initial: Frame;
  readonly blocks: Map<Block, PreparedBlock>;
}

type Host = (name: string) => HostFunction;

export class Executor {
  readonly heap = new Heap();
  private readonly routines = new Map<Routine, PreparedRoutine>();
  private readonly addresses = new Map<StaticData | string, number>();
  private readonly registers = { thrown: 0, handlers: 0, depth: 0, depthLimit: 0, roots: 0 };
  private results: readonly Scalar[] = [];
  private fuel = MOST_INSTRUCTIONS;
  private depth = 0;

  private host?: Host;

  /** `complete` gives a routine its blocks, if it has none yet. */
  constructor(private readonly complete: (routine: Routine) => void) {}

  /** Forgets everything but the code. */
  restart(host: Host): void {
    this.host = host;
    this.heap.clear();
    this.fuel = MOST_INSTRUCTIONS;
    this.depth = this.registers.thrown = this.registers.handlers = 0;
  }

  run(routine: Routine): void {
    try {
      this.call(routine, []);
    } catch (error) {
      const isOverflow = error instanceof Error && /call stack|too much recursion/.test(error.message);
      throw isOverflow ? new Exhausted("recurses without end") : error;
    }
  }

  private call(routine: Routine, args: readonly Scalar[]): void {
    if (++this.depth > DEEPEST_CALL) throw new Exhausted("recurses without end");
    const prepared = this.routines.get(routine) ?? this.prepare(routine);
    const frame = prepared.initial.slice();
    let incoming = args;
    for (let block = routine.blocks[0]; ; ) {
      const { steps, params, args: outgoing } = prepared.blocks.get(block) ?? this.prepareBlock(block, prepared);
      this.fuel -= steps.length + 1;
      if (this.fuel < 0) throw new Exhausted(`does not finish within ${MOST_INSTRUCTIONS / 1e6} million instructions`);
      for (let index = 0; index < params.length; index++) frame[params[index]] = incoming[index];
      for (const step of steps) step(frame);
      const { op, targets } = block.end;
      if (op === "branch") block = targets[frame[outgoing[0]] ? 0 : 1];
      else if (op === "guard") block = targets[this.registers.thrown ? 0 : 1];
      else if (op === "unreachable") throw new Unreachable();
      else {
        if (outgoing.length > 0) incoming = outgoing.map((slot) => frame[slot]);
        if (op !== "jump") break;
        block = targets[0];
      }
    }
    this.results = incoming;
    this.depth--;
  }

  private prepare(routine: Routine): PreparedRoutine {
    this.complete(routine);
    const slots = new Map<Value, number>();
    const initial: Frame = [];
    const place = (value: Value): void => {
      if (slots.has(value)) return;
      slots.set(value, initial.length);
      initial.push(value.op === "constant" ? value.value : value.op === "address" ? this.addressOf(value.target) : 0);
    };
    for (const { params, body, end } of reachable(routine.blocks.slice(0, 1), ({ end }) => end.targets)) {
      params.forEach(place);
      body.forEach(place);
      for (const value of body) value.args.forEach(place);
      end.args.forEach(place);
    }
    return memo(this.routines, routine, () => ({ slots, initial, blocks: new Map() }));
  }

  private addressOf(target: StaticData | string): number {
    return memo(this.addresses, target, () =>
      typeof target === "string" ? this.heap.area() : this.heap.place(target.bytes),
    );
  }

  private prepareBlock(block: Block, { slots, blocks }: PreparedRoutine): PreparedBlock {
    const slotOf = (value: Value): number => required(slots.get(value), "slot");
    return memo(blocks, block, () => ({
      steps: block.body.map((value) => this.step(value, slotOf(value), operandsOf(value).map(slotOf))),
      params: block.params.map(slotOf),
      args: block.end.args.map(slotOf),
    }));
  }

  private step(value: Value, target: number, operands: readonly number[]): Step {
    const { heap, registers } = this;
    const [a, b, c] = operands;
    const assign = (compute: (frame: Frame) => Scalar): Step => {
      return (frame) => {
        frame[target] = compute(frame);
      };
    };
    switch (value.op) {
      case "numeric": {
        const compute = numericFunction(value.name);
        const second = b ?? a;
        return (frame) => {
          frame[target] = compute(frame[a], frame[second]);
        };
      }
      case "select":
        return assign((frame) => frame[frame[a] ? b : c]);
      case "narrow":
      case "cast":
        return assign((frame) => frame[a]);
      case "boundscheck":
        return assign(() => 1);
      case "load":
        return assign((frame) => heap.load(value.storage, Number(frame[a]) + value.offset));
      case "store":
        return (frame) => heap.store(value.storage, Number(frame[a]) + value.offset, frame[b]);
      case "new":
        return assign((frame) => {
          const address = heap.allocate(value.size);
          heap.store("i32", address, value.header);
          for (const [index, { storage, offset }] of value.fields.entries())
            heap.store(storage, address + offset, frame[operands[index]]);
          return address;
        });
      case "copy":
      case "fill":
        return (frame) => heap[value.op](Number(frame[a]), Number(frame[b]), Number(frame[c]));
      case "call":
        return (frame) => {
          this.call(
            value.callee,
            operands.map((slot) => frame[slot]),
          );
          frame[target] = this.results[0] ?? 0;
        };
      case "result":
        return assign(() => this.results[value.index] ?? 0);
      case "host":
        return assign((frame) => {
          const result = required(this.host, "host")(value.name)(...operands.map((slot) => frame[slot] as never)) ?? 0;
          return value.kind === "i64" ? BigInt.asIntN(64, BigInt(result)) : hostNumber(Number(result), value.kind);
        });
      case "get":
        return assign(() => registers[value.register]);
      case "set":
        return (frame) => {
          registers[value.register] = Number(frame[a]);
        };
      default:
        return () => {
          throw new Error(`${value.op} cannot run at compile time`);
        };
    }
  }
}

const hostNumber = (value: number, kind: Value["kind"]): number =>
  kind === "f64" ? value : kind === "f32" ? Math.fround(value) : value | 0;
