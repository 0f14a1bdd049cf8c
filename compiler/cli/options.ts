// The options of the command line. The parser and the usage text are both made from this table.
import type { CompileOptions } from "../compile.js";
import { overflowModes } from "../overflow-modes.js";
import { stages } from "../stages.js";
import { isFolder, projectFolder } from "./load-path.js";

export class UsageError extends Error {}

/** What the options can set: the compiler's own settings, and those that only the commands read. */
export interface Settings extends CompileOptions {
  readonly code?: string;
  readonly output?: string;
  readonly json?: boolean;
  readonly writesSourceMap?: boolean;
  readonly port?: number;
  readonly staticFolder?: string;
  readonly skipsCache?: boolean;
}

export interface Option {
  readonly names: readonly string[];
  /** How the usage text calls the option's value. A flag has none. */
  readonly value?: string;
  /** The value to use if `next`, the following word, is not meant as one. */
  implied?(next: string | undefined): string | undefined;
  /** The commands that take it. By default, all that compile a file. */
  readonly commands?: readonly string[];
  /** Absent if a command's synopsis shows the option. */
  readonly help?: string;
  set(value: string, given: { readonly name: string; readonly settings: Settings }): Settings;
}

export function oneOf<Choice extends string>(choices: readonly Choice[], value: string, name: string): Choice {
  const choice = choices.find((known) => known === value);
  if (!choice) throw new UsageError(`${name} takes one of ${choices.join(", ")}`);
  return choice;
}

export const options: readonly Option[] = [
  { names: ["-e"], value: "CODE", help: "take the program from the command line", set: (code) => ({ code }) },
  {
    names: ["-O0", "-O1", "-O2", "-O3"],
    help: "-O0 skips the optional passes; the default is the tuned path",
    set: (_, { name }) => ({ optimize: Number(name[2]) as 0 | 1 | 2 | 3 }),
  },
  {
    names: ["--project"],
    value: "DIR",
    help: "look for packages in DIR, before the folders in JULIA_LOAD_PATH",
    implied: (next) => (isFolder(next) || !/^-|\.jl$/.test(next ?? "") ? undefined : "@."),
    set(value) {
      const project = projectFolder(value);
      if (!isFolder(project)) throw new UsageError(`--project needs a folder, and there is none named ${project}`);
      return { project };
    },
  },
  {
    names: ["--overflow"],
    value: "MODE",
    help: "when an integer overflows: wrap, as Julia does; check, and throw; or promote to a big integer",
    set: (value, { name }) => ({ overflow: oneOf(overflowModes, value, name) }),
  },
  { names: ["--gc-stress"], help: "collect at every allocation", set: () => ({ gcStress: true }) },
  {
    names: ["--echo"],
    help: "behave like Julia's prompt: show each value, and go on after an error",
    set: () => ({ echo: true }),
  },
  { names: ["--no-cache"], help: "compile even if the cache has this program", set: () => ({ skipsCache: true }) },
  {
    names: ["--stats"],
    help: "report compile time by stage and code size by function",
    set: () => ({ measuresCode: true, skipsCache: true }),
  },
  { names: ["--verify"], help: "check the compiler's own IRs after every pass", set: () => ({ verify: true }) },

  {
    names: ["-g"],
    commands: ["build"],
    help: "also write OUT.wasm.map, a source map for debuggers",
    set: () => ({ writesSourceMap: true }),
  },
  { names: ["-o"], value: "OUT.wasm", commands: ["build"], set: (output) => ({ output }) },
  {
    names: ["--export"],
    value: "SIGNATURE",
    commands: ["build", "check", "ir"],
    help: "export a function with these types, as in 'f(::Float64, ::Int)'",
    set: (signature, { settings }) => ({ exports: [...(settings.exports || []), signature] }),
  },

  {
    names: ["--port"],
    value: "N",
    commands: ["playground"],
    set(value) {
      if (!/^\d+$/.test(value) || Number(value) > 65535) throw new UsageError("--port takes a number from 0 to 65535");
      return { port: Number(value) };
    },
  },
  {
    names: ["--static"],
    value: "DIR",
    commands: ["playground"],
    help: "copy the playground's files to DIR instead of serving them",
    set: (staticFolder) => ({ staticFolder }),
  },

  {
    names: ["--json"],
    commands: ["check"],
    help: "write the findings to standard output, as JSON",
    set: () => ({ json: true }),
  },

  {
    names: ["--stage"],
    value: "STAGE",
    commands: ["ir"],
    set: (value, { name }) => ({ stage: oneOf(stages, value, name) }),
  },
  {
    names: ["--call"],
    value: "CALL",
    commands: ["ir"],
    help: "show only the code for a call such as 'f(::Int, ::Float64)'",
    set: (call) => ({ call }),
  },
  {
    names: ["--after"],
    value: "PASS",
    commands: ["ir"],
    help: "show the optimized stage as one pass leaves it",
    set: (after) => ({ after }),
  },
  {
    names: ["--library"],
    commands: ["ir"],
    help: "show the library's functions too",
    set: () => ({ showLibrary: true }),
  },
];
