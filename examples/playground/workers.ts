// The page's side of the two workers.
import type { CompileResult } from "../../compiler/compile.js";
import type { CompileRequest, CompilerMessage, Outcome, RunnerMessage, Stream } from "./protocol.js";

export interface LoadingEvents {
  onProgress(fraction: number): void;
  onReady(): void;
  onBroken(message: string): void;
}

interface Job extends CompileRequest {
  readonly signal?: AbortSignal;
  resolve(result: CompileResult | undefined): void;
}

/** Compiles one request at a time. */
export class Compiler {
  private worker: Worker;
  private isReady = false;
  private current?: Job;
  private readonly waiting: Job[] = [];

  constructor(private readonly events: LoadingEvents) {
    this.worker = this.start();
  }

  /** Gives `undefined` if `signal` has aborted by the time that the result would be there. */
  compile(request: CompileRequest, signal?: AbortSignal): Promise<CompileResult | undefined> {
    return new Promise((resolve) => {
      this.waiting.push({ ...request, signal, resolve });
      this.next();
    });
  }

  /** Ends the compilation in progress. A macro can loop for ever, and only a new worker gets past that. */
  interrupt(): void {
    if (!this.current) return;
    this.worker.terminate();
    this.isReady = false;
    this.finish(undefined);
    this.worker = this.start();
  }

  private start(): Worker {
    const worker = new Worker("compile-worker.js", { type: "module" });
    worker.onerror = ({ message }) => this.events.onBroken(message ?? "its script could not be fetched");
    worker.onmessage = ({ data }: MessageEvent<CompilerMessage>) => {
      if (data.kind === "progress") this.events.onProgress(data.fraction);
      else if (data.kind === "broken") this.events.onBroken(data.message);
      else if (data.kind === "result") this.finish(data.result);
      else {
        this.isReady = true;
        this.events.onReady();
        this.next();
      }
    };
    return worker;
  }

  private finish(result: CompileResult | undefined): void {
    this.current?.resolve(this.current.signal?.aborted ? undefined : result);
    this.current = undefined;
    this.next();
  }

  private next(): void {
    if (!this.isReady || this.current) return;
    this.current = this.waiting.shift();
    if (this.current?.signal?.aborted) this.finish(undefined);
    else if (this.current) this.worker.postMessage({ source: this.current.source, options: this.current.options });
  }
}

/** Runs a module in a worker of its own. Gives `undefined` if `signal` stops it. */
export function execute(
  wasm: Uint8Array,
  onOutput: (stream: Stream, text: string) => void,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  const worker = new Worker("run-worker.js", { type: "module" });
  return new Promise<Outcome | undefined>((resolve) => {
    signal.addEventListener("abort", () => resolve(undefined));
    worker.onerror = ({ message }) =>
      resolve({ milliseconds: 0, failure: { message: message ?? "the runner could not be fetched", frames: [] } });
    worker.onmessage = ({ data }: MessageEvent<RunnerMessage>) => {
      if (data.kind === "done") resolve(data);
      else if (!signal.aborted) onOutput(data.stream, data.text);
    };
    worker.postMessage(wasm);
  }).finally(() => worker.terminate());
}
