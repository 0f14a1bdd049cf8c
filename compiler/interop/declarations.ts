// A module's manifest to TypeScript declarations.
import type { ExportSignature, Form, Interface, Named, Signature, TypeName } from "../../runtime/format.js";
import { typedArrays } from "../../runtime/values/typed-arrays.js";
import { groupBy } from "../support/collections.js";

/** More is accepted on the way into Julia than comes out of it. */
type Direction = "in" | "out";

const WIDE_INTEGERS = ["Int64", "UInt64", "Int128", "UInt128", "BigInt"];

const leaves: Readonly<Record<string, Readonly<Record<Direction, string>>>> = {
  ...Object.fromEntries(WIDE_INTEGERS.map((name) => [name, { in: "bigint | number", out: "bigint" }])),
  ...Object.fromEntries(["String", "Symbol", "Char"].map((name) => [name, { in: "string", out: "string" }])),
  Bool: { in: "boolean", out: "boolean" },
  Nothing: { in: "undefined | null", out: "undefined" },
  Missing: { in: "null | undefined", out: "null" },
  "Union{}": { in: "never", out: "never" },
};

const RESERVED_WORDS = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let never new null number object
  package private protected public return static string super switch symbol this throw true try typeof undefined unknown
  var void while with yield`.split(/\s+/),
);

/** The names that this file writes, besides those in the preamble. */
const OWN_NAMES = "Exports Imports Module Options Array Map Set Omit Promise Record Uint8ClampedArray init";

// Text of the program's enters the declarations only through these three.
const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
const comment = (text: string): string => `/** ${text.replace(/\*\//g, "*\\/").replace(/\s+/g, " ")} */`;
const key = (name: string): string => (/^[A-Za-z_]\w*$/.test(name) && name !== "new" ? name : quote(name));

function freshName(wanted: string, taken: Set<string>): string {
  const words = wanted.match(/[\p{sc=Latin}\p{sc=Greek}\w]+/gu) ?? ["value"];
  let name = words
    .join("_")
    .replace(/[^\p{ID_Continue}]/gu, "_")
    .replace(/^(?=\P{ID_Start})/u, "_");
  while (taken.has(name) || RESERVED_WORDS.has(name)) name += "_";
  taken.add(name);
  return name;
}

const listOf = (element: string): string => (/^\w+$/.test(element) ? `${element}[]` : `Array<${element}>`);

class Declarer {
  readonly aliases: string[] = [];
  private readonly names = new Map<string, string>();

  constructor(
    private readonly types: Readonly<Record<TypeName, Form>>,
    private readonly taken: Set<string>,
  ) {}

  private type(name: TypeName, direction: Direction): string {
    if (!Object.hasOwn(this.types, name)) return leaves[name]?.[direction] ?? "number";
    const form = this.types[name];
    const of = (part: TypeName): string => this.type(part, direction);
    const isIn = direction === "in";
    switch (form.kind) {
      case "tuple":
        return `${isIn ? "readonly " : ""}[${form.elements.map(of).join(", ")}]`;
      case "namedTuple":
        return this.object(form.fields, direction);
      case "struct": {
        const label = isIn ? [`$type?: ${quote(name)}`] : [];
        return this.alias(name, direction, () => this.object(form.fields, direction, label));
      }
      case "array":
        return this.array(form.element, form.rank, direction);
      case "set":
        return `Set<${of(form.element)}>`;
      case "dict": {
        const map = `Map<${of(form.key)}, ${of(form.value)}>`;
        return isIn && ["String", "Symbol", "Any"].includes(form.key)
          ? `${map} | { [key: string]: ${of(form.value)} }`
          : map;
      }
      case "union": {
        if (form.isOpen && !isIn) return "unknown";
        const members = (): string => [...new Set(form.members.map(of))].join(" | ") || "never";
        return form.isOpen && name !== "Function" ? this.alias(name, direction, members) : members();
      }
      case "enum":
        return form.members.map(quote).join(" | ");
      case "function":
        return "((...args: any[]) => unknown)";
      case "handle":
        return `Handle<${quote(name)}>`;
    }
  }

  private array(element: TypeName, rank: number, direction: Direction): string {
    const typed = typedArrays.get(element)?.name;
    const plain = listOf(this.type(element, direction));
    const clamped = element === "UInt8" ? " | Uint8ClampedArray" : "";
    const data = typed && direction === "in" ? `${typed}${clamped} | ${plain}` : (typed ?? plain);
    if (rank !== 1) return `Shaped<${data}>`;
    return typed && direction === "in" ? `${data} | SharedArray<${typed}>` : data;
  }

  private object(fields: readonly Named[], direction: Direction, extra: readonly string[] = []): string {
    const members = fields.map(([name, type]) => `${key(name)}: ${this.type(type, direction)}`);
    return `{ ${[...members, ...extra].join("; ")} }`;
  }

  /** A struct gets a name, so that users can refer to it and so that it can contain itself. */
  private alias(type: TypeName, direction: Direction, body: () => string): string {
    const known = this.names.get(`${direction} ${type}`);
    if (known) return known;
    const name = freshName(type.replace(/^Main\./, "") + (direction === "in" ? "Input" : ""), this.taken);
    this.names.set(`${direction} ${type}`, name);
    const text = body();
    this.aliases.push(`export type ${name} = ${text};`);
    return name;
  }

  /** `direction` is that of the arguments. */
  method({ name, parameters, result, callbackArguments }: ExportSignature, direction: Direction): string[] {
    const taken = new Set<string>();
    const passed = callbackArguments?.map((type, index) => `arg${index + 1}: ${this.type(type, "out")}`);
    const declared = (type: TypeName): string =>
      passed && (type === "Function" || this.types[type]?.kind === "function")
        ? `(${passed.join(", ")}) => unknown`
        : this.type(type, direction);
    const list = parameters.map(([label, type]) => `${freshName(label.replace("#", "arg"), taken)}: ${declared(type)}`);
    const returned = result === "Nothing" ? "void" : this.type(result, direction === "in" ? "out" : "in");
    const julia = `${name}(${parameters.map(([label, type]) => `${label.replace(/^#.*/, "")}::${type}`).join(", ")})`;
    return [comment(`${julia}::${result}`), `${key(name)}(${list.join(", ")}): ${returned};`];
  }

  variable({ name, result }: Signature): string[] {
    return [`readonly ${key(name)}: ${this.type(result, "out")};`];
  }

  imports(signatures: readonly Signature[]): string[] {
    const libraryOf = ({ name }: Signature): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));
    return groupBy(signatures, libraryOf).flatMap((group) => {
      const library = libraryOf(group[0]);
      const methods = group.flatMap((one) => this.method({ ...one, name: one.name.replace(/^.*\./s, "") }, "out"));
      return library ? [`${key(library)}: {`, ...methods.map((line) => `  ${line}`), "};"] : methods;
    });
  }
}

const block = (head: string, lines: readonly string[]): string =>
  [`${head} {`, ...lines.map((line) => `  ${line}`), "}"].join("\n");

/** TypeScript takes the first overload that fits, and the runtime takes a number for an Int64 only as a last resort. */
const liberties = ({ parameters }: Signature): number =>
  parameters.filter(([, type]) => WIDE_INTEGERS.some((wide) => type.includes(wide))).length;

/** `preamble` declares the runtime's own types. */
export function declarationsOf({ exports = [], imports = [], types = {} }: Interface, preamble: string): string {
  const declarer = new Declarer(types, new Set(`${OWN_NAMES} ${preamble.replace(/\/\*.*?\*\//gs, "")}`.match(/\w+/g)));
  const members = groupBy(exports, ({ name }) => name)
    .flatMap((overloads) => overloads.sort((a, b) => liberties(a) - liberties(b)))
    .flatMap((signature) => (signature.isVariable ? declarer.variable(signature) : declarer.method(signature, "in")));
  const needsImports = imports.length > 0;
  const imported = needsImports ? [block("export interface Imports", declarer.imports(imports))] : [];
  const options = [
    "/** The module as bytes, a `WebAssembly.Module`, a `URL` or a `Response`. By default, the file beside the loader. */",
    "readonly wasm?: object;",
    ...(needsImports ? ["readonly imports: Imports;"] : []),
  ];
  const parts = [
    '// Generated by jlwasm.\n/// <reference lib="es2020" />\n/// <reference lib="esnext.disposable" />',
    block("export interface Exports", members),
    ...imported,
    ...declarer.aliases,
    block("export interface Options extends LoadOptions", options),
    "export type Module = Exports & Omit<ModuleBase, keyof Exports>;",
    `/** Loads the module and runs its top level. */\nexport default function init(options${needsImports ? "" : "?"}: Options): Promise<Module>;`,
    preamble,
  ];
  return parts.join("\n\n");
}
