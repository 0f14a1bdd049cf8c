// The commands. Each has a file in commands/, which is loaded only when the command runs.
import type { Settings } from "./options.js";

/** A parsed command line. It is plain data, since it crosses into the worker. */
export interface Invocation {
  readonly command: string;
  /** Absent with `-e`, and for a command that takes no program. */
  readonly file?: string;
  readonly settings: Settings;
  readonly programArguments: readonly string[];
}

export interface Command {
  readonly name: string;
  readonly synopsis: string;
  /** What it takes besides options. With "program and arguments", whatever follows the file belongs to the program. */
  readonly takes: "nothing" | "program" | "program and arguments";
  /** `perform` resolves to the exit status, and ends the process. It may throw a `UsageError` or a `FileError`. */
  load(): Promise<{ perform(invocation: Invocation): Promise<number> }>;
}

export const commands: readonly Command[] = [
  {
    name: "run",
    synopsis: "[options] FILE.jl|FILE.wasm [ARGS...]",
    takes: "program and arguments",
    load: () => import("./commands/run.js"),
  },
  {
    name: "build",
    synopsis: "[options] FILE.jl [-o OUT.wasm]",
    takes: "program",
    load: () => import("./commands/build.js"),
  },
  {
    name: "check",
    synopsis: "[--json] [options] FILE.jl",
    takes: "program",
    load: () => import("./commands/check.js"),
  },
  {
    name: "ir",
    synopsis: "--stage ast|lowered|typed|optimized|wat [options] FILE.jl",
    takes: "program",
    load: () => import("./commands/ir.js"),
  },
  {
    name: "playground",
    synopsis: "[--port N]",
    takes: "nothing",
    load: () => import("./commands/playground.js"),
  },
];
