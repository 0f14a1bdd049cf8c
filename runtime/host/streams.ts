// Standard output and error, and their redirection.
import type { HostArea } from "./context.js";

export const streamFunctions: HostArea = (context) => {
  const { output, options } = context;
  const oneByte = new Uint8Array(1);
  /** For each descriptor, the redirections in force, innermost last. */
  const captures: number[][][] = [[], [], []];

  function write(descriptor: number, bytes: Uint8Array): undefined {
    const capture = output.capture ? undefined : captures[descriptor].at(-1);
    if (!capture) output.write(descriptor, bytes);
    else for (const byte of bytes) capture.push(byte);
  }

  return {
    write: (descriptor: number, address: number, count: number) => write(descriptor, context.bytes(address, count)),
    write_string: (descriptor: number, string: number) => write(descriptor, context.contents(string)),
    write_byte: (descriptor: number, byte: number) => write(descriptor, oneByte.fill(byte)),
    flush: () => void output.flush(),
    is_terminal: (descriptor: number) => {
      const sink = descriptor === 1 ? options.stdout : options.stderr;
      return typeof sink === "object" && sink.isTerminal === true && captures[descriptor].length === 0;
    },
    begin_capture: (descriptor: number) => void captures[descriptor].push([]),
    end_capture: (descriptor: number) => context.reply(Uint8Array.from(captures[descriptor].pop() ?? [])),
  };
};
