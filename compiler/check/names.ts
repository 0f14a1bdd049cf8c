// Says why a name has no value: it is misspelled, not yet set, part of a circle, or in a module that is not in use.
import type { Span } from "../diagnostics/diagnostic.js";
import { type Module, Validity } from "../program/module.js";
import type { Program } from "../program/program.js";
import type { Explanation } from "./candidates.js";
import type { Definitions } from "./definitions.js";
import { closestName, translations } from "./spelling.js";

export interface NameUse {
  readonly name: string;
  readonly module: Module;
  readonly span: Span;
  /** The local variables around it. */
  readonly locals: readonly string[];
}

const at = ({ file, line }: Span): string => `${file}:${line}`;

export const everDefined = (module: Module, name: string) =>
  module.resolve(name, new Validity(Number.POSITIVE_INFINITY));

function suggestion(program: Program, definitions: Definitions, { name, module, locals }: NameUse): string | undefined {
  const translation = translations.get(name);
  if (translation) return `in Julia this is \`${translation}\``;
  const home = program.libraryModulePaths.find(
    (path) => path !== "Base" && program.libraryModule(path)?.exports.has(name),
  );
  if (home)
    return home.includes(".") ? `write \`${home.replace(/^Base\./, "")}.${name}\`` : `it needs \`using ${home}\``;
  if (locals.includes(name))
    return "a variable that is first assigned inside a loop, `let` or `try` ends with that block";
  const exported = module.usings.flatMap((using) => [...using.module.exports]);
  const guess = closestName(name, [...locals, ...definitions.names, ...exported]);
  return guess && `did you mean \`${guess}\`?`;
}

/** `key` is the same for all the uses that have one cause. */
export function explainUndefined(
  program: Program,
  definitions: Definitions,
  use: NameUse,
): Explanation & { key: string } {
  const { name, module } = use;
  const key = `${module.path}.${name}`;
  const isDefinedSomewhere = everDefined(module, name) !== undefined;
  const circle = definitions.circleThrough(name);
  if (circle && circle.length > 1 && (isDefinedSomewhere || circle[0].kind === "type")) {
    const names = circle.map((definition) => definition.name);
    const following = [...names.slice(1), name];
    const links = circle.map(
      (one, index) =>
        `\`${one.name}\` uses \`${following[index]}\` at ${at(one.uses.get(following[index]) ?? one.span)}`,
    );
    const cure = circle[0].kind === "type" ? ["declare an abstract type first, and give it to one of the fields"] : [];
    return {
      key: names.toSorted().join(" "),
      message: `these definitions depend on each other in a circle: ${[name, ...following].join(" → ")}`,
      notes: [...links, ...cure],
    };
  }
  if (isDefinedSomewhere) {
    const later = definitions.first(name);
    const message = `\`${name}\` is ${!later || later.kind === "value" ? "read before it is set" : "used before it is defined"}`;
    return { key, message, notes: later ? [`its definition, at ${at(later.span)}, runs only afterwards`] : [] };
  }
  const note = suggestion(program, definitions, use);
  const place = module === program.main ? "" : ` in \`${module.path}\``;
  return { key, message: `\`${name}\` is not defined${place}`, notes: note ? [note] : [] };
}
