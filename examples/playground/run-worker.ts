import { JuliaError, load, type Sink } from "../../runtime/index.js";
import type { Failure, RunnerMessage, Stream } from "./protocol.js";

const MEMORY_LIMIT = 2 ** 30;

// A loop that prints without end must not bury the page, or Stop would never be heard. Past these, only a tail is kept.
const MOST_WRITES = 5000;
const MOST_CHARACTERS = 400_000;
const TAIL_CHARACTERS = 4000;

const post = (message: RunnerMessage): void => postMessage(message);

let [writes, characters] = [0, 0];
let tail: string | undefined;

function emit(stream: Stream, text: string): void {
  characters += text.length;
  if (tail === undefined && ++writes <= MOST_WRITES && characters <= MOST_CHARACTERS) {
    post({ kind: "output", stream, text });
    return;
  }
  if (tail === undefined)
    post({ kind: "output", stream: "note", text: "… too much output: only its end will be shown\n" });
  tail = (tail ?? "") + text;
  if (tail.length > 2 * TAIL_CHARACTERS) tail = tail.slice(-TAIL_CHARACTERS).replace(/^.*\n/, "");
}

/** A terminal gets each line as soon as it is complete. */
function terminal(stream: Stream): Sink {
  const decoder = new TextDecoder();
  return { isTerminal: true, write: (bytes) => emit(stream, decoder.decode(bytes, { stream: true })) };
}

function failureOf(error: unknown): Failure {
  if (error instanceof JuliaError) return { message: error.message, frames: error.frames };
  return { message: error instanceof Error ? error.message : String(error), frames: [] };
}

addEventListener("message", async ({ data: wasm }: MessageEvent<Uint8Array>) => {
  const start = performance.now();
  const options = { stdout: terminal("stdout"), stderr: terminal("stderr"), memoryLimit: MEMORY_LIMIT };
  const failure = await load(wasm, options).then(() => undefined, failureOf);
  const milliseconds = performance.now() - start;
  if (tail) post({ kind: "output", stream: "stdout", text: tail });
  post({ kind: "done", milliseconds, failure });
});
