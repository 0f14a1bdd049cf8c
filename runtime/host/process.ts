// Output, arguments, the environment, time, and the ways in which a program stops.
import { Exit, framesOf, JuliaError, type StackFrame } from "../errors.js";
import type { HostArea } from "./context.js";

const DEEPEST_TRACE = 200;

function sleep(milliseconds: number): undefined {
  const end = performance.now() + milliseconds;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // A browser lets only workers block, and only on isolated pages. The loop below waits instead.
  }
  while (performance.now() < end);
}

const environmentFunctions: HostArea = (context) => {
  const { args = [], programFile = "", env = {} } = context.options;
  const variables = new Map(Object.entries(env).filter(([, value]) => value !== undefined));
  return {
    argument_count: () => args.length,
    argument: (index: number) => context.reply(index === 0 ? programFile : args[index - 1]),
    variable_count: () => variables.size,
    variable_name: (index: number) => context.reply([...variables.keys()][index - 1]),
    get_variable: (name: number) => {
      const value = variables.get(context.text(name));
      return value === undefined ? -1 : context.reply(value);
    },
    set_variable: (name: number, value: number) => void variables.set(context.text(name), context.text(value)),
    delete_variable: (name: number) => void variables.delete(context.text(name)),
  };
};

const outputFunctions: HostArea = (context) => {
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
    ...environmentFunctions(context),
    ...outputFunctions(context),
    take_reply: (target: number) => context.takeReply(target),
    time_ns: () => BigInt(Math.round(performance.now() * 1e6)),
    time: () => (performance.timeOrigin + performance.now()) / 1000,
    sleep: (seconds: number) => {
      output.flush();
      return sleep(seconds * 1000);
    },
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
