export interface Timing {
  readonly stage: string;
  readonly milliseconds: number;
}

/** Adds up the time spent in each stage. A stage that runs inside another is not counted in the outer one. */
export class Stopwatch {
  private readonly totals = new Map<string, number>();
  private since = performance.now();
  private running: string | undefined;

  constructor(private readonly onStage?: (stage: string) => void) {}

  /** The stage that is running. After an exception, the one that threw it. */
  get stage(): string | undefined {
    return this.running;
  }

  /** Ends the running stage, and begins this one. */
  begin(stage: string | undefined): void {
    const now = performance.now();
    if (this.running) this.totals.set(this.running, (this.totals.get(this.running) ?? 0) + now - this.since);
    this.since = now;
    this.running = stage;
    if (stage) this.onStage?.(stage);
  }

  during<Result>(stage: string, action: () => Result): Result {
    const outer = this.running;
    this.begin(stage);
    const result = action();
    this.begin(outer);
    return result;
  }

  /** In the order in which the stages first ended. */
  finish(): Timing[] {
    this.begin(undefined);
    return [...this.totals].map(([stage, milliseconds]) => ({ stage, milliseconds }));
  }
}
