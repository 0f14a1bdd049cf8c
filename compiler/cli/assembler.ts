// Binaryen in a thread of its own, where it loads while the front end works.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Assembler, Assembly } from "../backend/wasm.js";

export interface AssemblerChannel {
  readonly port: MessagePort;
  /** Becomes 1 when a reply is in the port. */
  readonly signal: Int32Array;
}

export type Reply = Assembly | { readonly failure: string };

/** A deeply nested function takes as deep a recursion to copy and to build. */
const STACK_MEGABYTES = 256;

export function startAssembler(): Assembler {
  const { port1: port, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL("./assembler-thread.js", import.meta.url), {
    workerData: { port: port2, signal } satisfies AssemblerChannel,
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  }).unref();
  return (...request) => {
    Atomics.store(signal, 0, 0);
    port.postMessage(request);
    Atomics.wait(signal, 0, 0);
    const reply: Reply = receiveMessageOnPort(port)?.message;
    if ("failure" in reply) throw new Error(reply.failure);
    return reply;
  };
}
