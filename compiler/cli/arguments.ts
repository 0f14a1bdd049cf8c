import type { CompileOptions, Stage } from "../compile.js";

export const USAGE = `usage: jlwasm run [options] FILE.jl|FILE.wasm [ARGS...]
       jlwasm run [options] -e CODE [ARGS...]
       jlwasm build [options] FILE.jl [-o OUT.wasm]
       jlwasm ir --stage ast|lowered|typed|optimized|wat [options] FILE.jl

options:
  -O0 ... -O3    -O0 skips the optional passes; the default is the tuned path
  --gc-stress    collect at every allocation
  --echo         behave like Julia's prompt: show each value, and go on after an error
  --library      with ir, show the library's functions too
  --verify       check the compiler's own IRs after every pass
  --version, --help
`;

export class UsageError extends Error {}

export interface Command {
  readonly verb: "run" | "build" | "ir";
  readonly input: { readonly file: string } | { readonly code: string };
  readonly output?: string;
  readonly options: CompileOptions;
  readonly programArguments: readonly string[];
}

const STAGES: readonly Stage[] = ["ast", "lowered", "typed", "optimized", "wat"];

/** Options come before the file. For `run`, whatever follows the file belongs to the program. */
export function parseArguments([verb, ...words]: readonly string[]): Command {
  if (verb !== "run" && verb !== "build" && verb !== "ir")
    throw new UsageError(verb ? `unknown command \`${verb}\`` : "no command given");
  let options: CompileOptions = {};
  let input: Command["input"] | undefined;
  let output: string | undefined;
  while (words.length > 0 && !(input && verb === "run")) {
    const [word, attached] = (words.shift() ?? "").split(/(?<=^--[\w-]+)=(.*)/s);
    const value = (): string => {
      const given = attached ?? words.shift();
      if (given === undefined) throw new UsageError(`${word} needs a value`);
      return given;
    };
    if (/^-O[0-3]$/.test(word)) options = { ...options, optimize: Number(word[2]) as 0 | 1 | 2 | 3 };
    else if (word === "--gc-stress") options = { ...options, gcStress: true };
    else if (word === "--echo") options = { ...options, echo: true };
    else if (word === "--verify") options = { ...options, verify: true };
    else if (word === "--library" && verb === "ir") options = { ...options, showLibrary: true };
    else if (word === "--stage" && verb === "ir") {
      const given = value();
      const stage = STAGES.find((known) => known === given);
      if (!stage) throw new UsageError(`--stage takes one of ${STAGES.join(", ")}`);
      options = { ...options, stage };
    } else if (word === "-o" && verb === "build") output = value();
    else if (word === "-e" && !input) input = { code: value() };
    else if (word.startsWith("-")) throw new UsageError(`\`${verb}\` has no option ${word}`);
    else if (input) throw new UsageError(`\`${verb}\` takes one file`);
    else input = { file: word };
  }
  if (!input) throw new UsageError("no file given");
  if (verb === "ir" && !options.stage) throw new UsageError("`ir` needs --stage");
  if (verb === "build" && "code" in input && !output) throw new UsageError("`build -e` needs -o");
  return { verb, input, output, options, programArguments: words };
}
