// The host of code that runs at compile time. It computes as the runtime's does, keeps output, receives code, and has
// no input.
import type { Manifest } from "../../runtime/format.js";
import { bigNumberFunctions } from "../../runtime/host/big-numbers.js";
import { HostContext, type HostFunction } from "../../runtime/host/context.js";
import { floatFunctions } from "../../runtime/host/floats.js";
import { processFunctions } from "../../runtime/host/process.js";
import { textFunctions } from "../../runtime/host/text.js";
import type { Failure } from "../program/stage.js";
import type { Heap } from "./heap.js";
import type { Receiver } from "./receiver.js";

/** Ends the run. */
export class Stop extends Error {
  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

/** What the host functions that are refused would do. */
const inputs: readonly (readonly [RegExp, string])[] = [
  [/^(argument|variable)|_variable$/, "uses the command line or the environment"],
  [/^time|milliseconds$|^sleep$/, "uses the clock"],
  [/^random/, "uses random numbers"],
  [/^exit$/, "calls `exit`"],
];

const byteString = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");

export class StageHost {
  readonly output: { descriptor: number; text: string }[] = [];
  /** False while the statements run that the code depends on. What they print or ask is not the code's doing. */
  isListening = false;
  readsClock = false;
  lastSymbol = 0;
  private readonly context: HostContext;
  private readonly functions: Readonly<Record<string, HostFunction>>;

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
      ...Object.assign(
        {},
        ...[bigNumberFunctions, floatFunctions, processFunctions, textFunctions].map((area) => area(context)),
      ),
      allocate_elements: (count: number, stride: number, header: number) =>
        heap.allocateElements(count, stride, header),
      is_listening: () => this.isListening,
      note_symbol: (count: bigint) => {
        this.lastSymbol = Math.max(this.lastSymbol, Number(count));
      },
      send_code: (kind: number, text: number, number: bigint) => {
        if (this.isListening) receiver.receive(context.text(kind), byteString(context.contents(text)), number);
      },
      await_answer: () => {
        throw new Stop({ kind: "question", text: "" });
      },
    };
  }

  flush(): void {
    this.context.output.flush();
  }

  hostFunction(name: string): HostFunction {
    const known = Object.hasOwn(this.functions, name);
    const isClock = this.hasClock && name.startsWith("time");
    this.readsClock ||= isClock;
    const input = inputs.find(([pattern]) => pattern.test(name))?.[1];
    if (isClock || (known && !input)) return this.functions[name];
    throw new Stop({ kind: "limit", text: input ?? "uses files or standard input" });
  }
}
