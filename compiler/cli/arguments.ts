// Reads a command line, and writes the usage text, from the tables of commands and options.
import { type Command, commands, type Invocation } from "./commands.js";
import { packageEnvironment } from "./load-path.js";
import { type Option, options, type Settings, UsageError } from "./options.js";

const accepts = ({ name, takes }: Command, option: Option): boolean =>
  option.commands ? option.commands.includes(name) : takes !== "nothing";

export function commandNamed(name: string | undefined): Command {
  const command = commands.find((known) => known.name === name);
  if (command) return command;
  if (name?.endsWith(".jl")) throw new UsageError(`no command given; to run this file, write \`jlwasm run ${name}\``);
  throw new UsageError(name ? `unknown command \`${name}\`` : "no command given");
}

export function parseArguments([verb, ...words]: readonly string[]): Invocation {
  const command = commandNamed(verb);
  let settings: Settings = packageEnvironment();
  let file: string | undefined;
  const hasProgram = (): boolean => file !== undefined || settings.code !== undefined;
  while (words.length > 0 && !(hasProgram() && command.takes === "program and arguments")) {
    const [name, attached] = (words.shift() ?? "").split(/(?<=^--[\w-]+)=(.*)/s);
    if (name.startsWith("-")) {
      const option = options.find((known) => known.names.includes(name) && accepts(command, known));
      if (!option) throw new UsageError(`\`${verb}\` has no option ${name}`);
      if (!option.value && attached !== undefined) throw new UsageError(`${name} takes no value`);
      const value = option.value ? (attached ?? option.implied?.(words[0]) ?? words.shift()) : "";
      if (value === undefined) throw new UsageError(`${name} needs a value`);
      settings = { ...settings, ...option.set(value, { name, settings }) };
    } else if (command.takes === "nothing") throw new UsageError(`\`${verb}\` takes no file`);
    else if (file === undefined) file = name;
    else throw new UsageError(`\`${verb}\` takes one file`);
  }
  if (file !== undefined && settings.code !== undefined) throw new UsageError("give a file or -e, not both");
  if (command.takes !== "nothing" && !hasProgram()) throw new UsageError("no file given");
  return { command: command.name, file, settings, programArguments: words };
}

export function usage(): string {
  const synopses = commands.map(({ name, synopsis }) => `jlwasm ${name} ${synopsis}`);
  const spelling = ({ names, value }: Option): string =>
    `${names.length > 2 ? `${names[0]} ... ${names.at(-1)}` : names.join(", ")}${value ? ` ${value}` : ""}`;
  const described = options.filter(({ help }) => help);
  const width = Math.max(...described.map((option) => spelling(option).length));
  const sections = new Map<string, string[]>();
  for (const option of described) {
    const title = option.commands ? `options of ${option.commands.join(" and ")}:` : "options:";
    sections.set(title, [...(sections.get(title) ?? []), `  ${spelling(option).padEnd(width)}  ${option.help}`]);
  }
  const paragraphs = [...sections].map(([title, lines]) => [title, ...lines].join("\n"));
  return `usage: ${[...synopses, "jlwasm --version | --help"].join("\n       ")}\n\n${paragraphs.join("\n\n")}\n`;
}
