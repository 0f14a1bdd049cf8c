// The host of code that runs at compile time. It computes as the runtime's does, keeps output, receives code, and has
// no input.
import type { Manifest } from "../../runtime/format.js";
import * as areas from "../../runtime/host/areas.js";
import { HostContext, type HostFunction } from "../../runtime/host/context.js";
import { UNOBSERVED } from "../infer/observations.js";
import type { Failure } from "../program/stage.js";
import type { Heap } from "./heap.js";
import type { Receiver } from "./receiver.js";

/** Ends the run. */
export class Stop extends Error {
  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

/** Ends the run, which is to start again with more of the code inferred. */
export class Unobserved extends Error {
  constructor(readonly stop: number) {
    super();
  }
}

const CLOCK = "uses the clock";

/** The areas that bring input, and what using them is called. */
const inputs: Partial<Record<keyof typeof areas, string>> = {
  clockFunctions: CLOCK,
  entropyFunctions: "uses random numbers",
  environmentFunctions: "uses the command line or the environment",
  fileFunctions: "uses files or standard input",
};

const byteString = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");

export class StageHost {
  readonly output: { descriptor: number; text: string }[] = [];
  /** False while the statements run that the code depends on. What they print or ask is not the code's doing. */
  isListening = false;
  readsClock = false;
  lastSymbol = 0;
  private readonly context: HostContext;
  private readonly functions: Record<string, HostFunction>;
  private readonly refusals = new Map([
    ["exit", "calls `exit`"],
    ["sleep", "calls `sleep`"],
  ]);

  constructor(
    heap: Heap,
    receiver: Receiver,
    private readonly hasClock: boolean,
  ) {
    const sink = (descriptor: number) => ({
      write: (bytes: Uint8Array): void => {
        if (this.isListening) this.output.push({ descriptor, text: byteString(bytes) });
      },
    });
    const manifest = { sites: { strings: [], traces: [], calls: [] } } as unknown as Manifest;
    const context = new HostContext({ stdout: sink(1), stderr: sink(2) }, manifest);
    context.memory = heap.memory;
    this.context = context;
    this.functions = {
      allocate_elements: (count: number, stride: number, header: number) =>
        heap.allocateElements(count, stride, header),
      is_listening: () => this.isListening,
      note_symbol: (count: bigint) => {
        this.lastSymbol = Math.max(this.lastSymbol, Number(count));
      },
      send_code: (kind: number, text: number, number: bigint) => {
        if (this.isListening) receiver.receive(context.text(kind), byteString(context.contents(text)), number);
      },
      [UNOBSERVED]: (stop: bigint) => {
        throw new Unobserved(Number(stop));
      },
      await_answer: () => {
        throw new Stop({ kind: "question", text: "" });
      },
    };
    for (const [title, area] of Object.entries(areas)) {
      const input = inputs[title as keyof typeof areas];
      for (const [name, hostFunction] of Object.entries(area(context))) {
        this.functions[name] = hostFunction;
        if (input && !this.refusals.has(name)) this.refusals.set(name, input);
      }
    }
  }

  flush(): void {
    this.context.output.flush();
  }

  hostFunction(name: string): HostFunction {
    const refusal = Object.hasOwn(this.functions, name) ? this.refusals.get(name) : "calls the host";
    if (refusal === CLOCK && this.hasClock) this.readsClock = true;
    else if (refusal) throw new Stop({ kind: "limit", text: refusal });
    return this.functions[name];
  }
}
