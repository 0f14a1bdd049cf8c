import type { LoadOptions, Sink } from "../options.js";

const CAPACITY = 1 << 16;
const NEWLINE = 10;

interface Stream {
  write(bytes: Uint8Array): void;
  readonly isTerminal?: boolean;
  finish?(): void;
}

function streamOf(sink: Sink | undefined, log: (line: string) => void): Stream {
  if (typeof sink === "object") return sink;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  if (sink) return { write: (bytes) => sink(decoder.decode(bytes, { stream: true })) };
  let unfinished = "";
  return {
    isTerminal: true,
    write(bytes) {
      const lines = (unfinished + decoder.decode(bytes, { stream: true })).split("\n");
      unfinished = lines.pop() ?? "";
      for (const line of lines) log(line);
    },
    finish() {
      if (unfinished) log(unfinished);
      unfinished = "";
    },
  };
}

/** Standard output and error behind one buffer, so that their order is kept. */
export class Output {
  /** While set, it receives everything instead. */
  capture?: number[];
  /** Whether anything has been written since `finish`. */
  isUnfinished = false;
  private readonly streams: readonly Stream[];
  private readonly buffer = new Uint8Array(CAPACITY);
  private used = 0;
  private stream: Stream;

  constructor({ stdout, stderr }: LoadOptions) {
    this.streams = [streamOf(stdout, console.log), streamOf(stderr, console.error)];
    this.stream = this.streams[0];
  }

  /** `descriptor` is 1 or 2. */
  write(descriptor: number, bytes: Uint8Array): void {
    if (this.capture) {
      for (const byte of bytes) this.capture.push(byte);
      return;
    }
    const stream = this.streams[descriptor - 1];
    this.isUnfinished = true;
    if (stream !== this.stream || this.used + bytes.length > CAPACITY) this.flush();
    this.stream = stream;
    if (bytes.length > CAPACITY) {
      stream.write(bytes);
      return;
    }
    this.buffer.set(bytes, this.used);
    this.used += bytes.length;
    if ((stream.isTerminal || descriptor === 2) && bytes.includes(NEWLINE)) this.flush();
  }

  flush(): void {
    const { used } = this;
    this.used = 0;
    if (used > 0) this.stream.write(this.buffer.subarray(0, used));
  }

  /** Called whenever control returns to the host. */
  finish(): void {
    if (!this.isUnfinished) return;
    this.isUnfinished = false;
    this.flush();
    for (const stream of this.streams) stream.finish?.();
  }
}
