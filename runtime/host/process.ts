// Output, time, and the ways in which a program stops.
import { Exit, framesOf, JuliaError, type StackFrame } from "../errors.js";
import type { HostArea } from "./context.js";

const DEEPEST_TRACE = 200;

export const processFunctions: HostArea = (context) => {
  const { output } = context;
  let thrownAt: StackFrame[] | undefined;

  const captured = (): string => new TextDecoder().decode(Uint8Array.from(output.capture ?? []));

  function here(): StackFrame[] {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = DEEPEST_TRACE;
    const { stack } = new Error();
    Error.stackTraceLimit = limit;
    return framesOf(stack, context.manifest.sites);
  }

  function stop(type: string, message: string): never {
    const frames = thrownAt ?? here();
    thrownAt = undefined;
    output.capture = undefined;
    throw new JuliaError(type, message, frames);
  }

  return {
    write: (descriptor: number, address: number, count: number) =>
      void output.write(descriptor, context.bytes(address, count)),
    write_string: (descriptor: number, string: number) => void output.write(descriptor, context.contents(string)),
    flush: () => void output.flush(),
    take_reply: (target: number) => context.takeReply(target),
    time_ns: () => BigInt(Math.round(performance.now() * 1e6)),
    exit: (status: number) => {
      throw new Exit(status);
    },
    fatal: (message: number) => stop("Unsupported", context.text(message)),
    out_of_memory: () => stop("OutOfMemoryError", "OutOfMemoryError()"),

    // Between these two, the program prints an exception that nothing has caught.
    begin_report: () => {
      if (thrownAt)
        stop("ErrorException", `${captured()}\n(another exception was thrown while this one was being shown)`);
      thrownAt = here();
      output.capture = [];
      return undefined;
    },
    end_report: (type: number) => stop(context.text(type), captured()),
  };
};
