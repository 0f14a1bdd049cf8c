import { type CompileResult, compileWith } from "../../compiler/compile.js";
import { Library } from "../../compiler/program/library.js";
import { binaryenModule, fractionLoaded, libraryBytes, progress } from "./assets.js";
import { type CompileRequest, type CompilerMessage, FILENAME } from "./protocol.js";

const post = (message: CompilerMessage): void => postMessage(message);

function crashed(error: unknown): CompileResult {
  return { diagnostics: [{ severity: "error", message: String(error) }], sources: new Map(), timings: [] };
}

async function start(): Promise<void> {
  progress.addEventListener("change", () => post({ kind: "progress", fraction: fractionLoaded() }));
  const [bytes] = await Promise.all([libraryBytes, binaryenModule]);
  const library = new Library(new Uint8Array(bytes));
  addEventListener("message", async ({ data: { source, options } }: MessageEvent<CompileRequest>) => {
    const result = await compileWith(library, source, { ...options, filename: FILENAME }).catch(crashed);
    post({ kind: "result", result });
  });
  post({ kind: "ready" });
}

start().catch((error: Error) => post({ kind: "broken", message: error.message }));
