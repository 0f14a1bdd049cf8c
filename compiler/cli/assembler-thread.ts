// The other end of assembler.ts. Every request gets a reply, since the thread that sent it is blocked until then.
import { setFlagsFromString } from "node:v8";
import { workerData } from "node:worker_threads";
import { assemblerOf } from "../backend/binaryen.js";
import type { Assembler } from "../backend/wasm.js";
import type { AssemblerChannel, Reply } from "./assembler.js";

const { port, signal }: AssemblerChannel = workerData;

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

const fail = (error: unknown): void =>
  reply({ failure: `Binaryen: ${error instanceof Error ? error.message : error}` });

// Optimizing Binaryen's own code would take longer than the work that it has to do.
setFlagsFromString("--wasm-tiering-budget=2000000000");

// The build makes this copy of the package, which loads faster.
const assemble = await import(new URL("../../binaryen/index.js", import.meta.url).href).then(
  (module) => assemblerOf(module.default),
  (error): Assembler =>
    () => {
      throw error;
    },
);
port.on("messageerror", fail);
port.on("message", (request: Parameters<Assembler>) => {
  try {
    reply(assemble(...request));
  } catch (error) {
    fail(error);
  }
});
