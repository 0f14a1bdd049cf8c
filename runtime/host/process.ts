// The ways in which a program stops.
import { Exit, JuliaError, type StackFrame } from "../errors.js";
import { DEEPEST_TRACE, framesOf } from "../frames.js";
import type { HostArea } from "./context.js";

export const processFunctions: HostArea = (context) => {
  const { output } = context;

  const captured = (): string => new TextDecoder().decode(Uint8Array.from(output.capture ?? []));

  function here(): StackFrame[] {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = DEEPEST_TRACE;
    const { stack } = new Error();
    Error.stackTraceLimit = limit;
    return framesOf(stack, context.manifest.sites);
  }

  function stop(type: string, message: string): never {
    const frames = context.thrownAt ?? here();
    throw new JuliaError(type, message, frames);
  }

  return {
    exit: (status: number) => {
      throw new Exit(status);
    },
    user_position: () => {
      const [frame] = here();
      return context.reply(frame ? ` at ${frame.file}:${frame.line}` : "");
    },
    fatal: (message: number) => stop("Unsupported", context.text(message)),
    out_of_memory: () => stop("OutOfMemoryError", "OutOfMemoryError()"),

    // Between these two, the program prints an exception that nothing has caught.
    begin_report: () => {
      if (context.thrownAt)
        stop("ErrorException", `${captured()}\n(another exception was thrown while this one was being shown)`);
      context.thrownAt = here();
      output.capture = [];
      return undefined;
    },
    end_report: (type: number) => stop(context.text(type), captured()),
  };
};
