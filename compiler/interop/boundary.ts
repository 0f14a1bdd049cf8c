// Where JavaScript enters the program, and where the program leaves for it. Each Wasm export is an instance of a function
// in stdlib/JavaScript, so conversions specialize like any other code, and a signature of numbers needs none.
import {
  type ExportSignature,
  type Interface,
  isReturnedDirectly,
  LOCATE_EXPORT,
  type Named,
  RELEASE_EXPORT,
  SCALAR_TYPES,
  type Signature,
  STACK_GLOBALS,
  shareExport,
} from "../../runtime/format.js";
import { typedArrays } from "../../runtime/values/typed-arrays.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Inference } from "../infer/inference.js";
import type { Instance } from "../infer/ir.js";
import { generalize } from "../infer/lattice.js";
import { bool, staticValue, symbol } from "../infer/operands.js";
import { mayBeWide } from "../infer/overflow/wide.js";
import {
  moduleShape,
  scalarShape,
  setOf,
  soleOf,
  type TypeSet,
  tupleShape,
  typeOfSet,
  typeShape,
} from "../infer/shape.js";
import { entryPoint } from "../infer/whole-program.js";
import { INTEROP_MODULE, libraryType } from "../program/crossing.js";
import { memo, unique } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { literalTypes } from "../types/core.js";
import { showType } from "../types/show.js";
import type { DataType, Term } from "../types/term.js";
import type { Signatures, Target } from "./signatures.js";
import { TypeTable } from "./type-table.js";

/** The names that the module's own exports take. */
const RESERVED = ["main", "memory", "depthLimit", ...STACK_GLOBALS];

const isCoreNamed = (type: Term, names: readonly string[]): type is DataType =>
  type.kind === "data" && type.def.module === "Core" && names.includes(type.def.name);

const termIn = (set: TypeSet): Term => {
  const shape = soleOf(set);
  return shape?.kind === "type" ? shape.term : typeOfSet(set);
};

export class Boundary {
  /** These two describe the last call of `entries`. */
  interface: Interface = {};
  problems: Diagnostic[] = [];

  constructor(private readonly signatures: Signatures | undefined) {}

  /** The Wasm exports, by name. They depend on what the program does, so inference asks until they stay the same. */
  entries(inference: Inference, instances: readonly Instance[]): Map<string, Instance> {
    const callsOf = (name: string): Instance[] =>
      instances.filter(({ code }) => code.name === name && code.module.path === INTEROP_MODULE);
    const entry = (name: string, ...args: TypeSet[]): Instance => entryPoint(inference, name, args, INTEROP_MODULE);
    const entries = new Map<string, Instance>();
    const table = new TypeTable(inference);
    this.problems = [];
    const targets = this.signatures?.targets(instances, (problem) => this.problems.push(problem)) ?? [];

    const parameters = targets.map((target) =>
      target.kind === "call"
        ? target.types.map((type, at): Named => [target.parameterNames[at], table.nameOf(type)])
        : [],
    );
    const slot = setOf(scalarShape(literalTypes.Int32));
    for (const [name, form] of table.forms) {
      if (form.kind !== "array" || !typedArrays.has(form.element)) continue;
      entries.set(shareExport(name), entry("share", setOf(typeShape(table.terms.get(name) as Term)), slot));
      entries.set(LOCATE_EXPORT, entry("locate", slot));
    }
    if (callsOf("keep!").length > 0) entries.set(RELEASE_EXPORT, entry("release", slot));

    const exports = targets.map((target, index): ExportSignature => {
      const { name } = target;
      const long = `${name}(${parameters[index].map(([, type]) => type)})`;
      const isShort = !RESERVED.includes(name) && targets.every((other) => other === target || other.name !== name);
      const [instance, result] = this.exported(inference, target);
      entries.set(isShort ? name : long, instance);
      return {
        name,
        symbol: isShort ? undefined : long,
        parameters: parameters[index],
        result: table.nameOf(result),
        isVariable: target.kind === "variable" || undefined,
        callbackArguments: callbackArgumentsOf(instance)?.map((type) => table.nameOf(type)),
      };
    });

    const imports = new Map<string, Signature>();
    for (const { params } of callsOf("call_import")) {
      const signature = importOf(params, table);
      memo(imports, JSON.stringify(signature), () => signature);
    }
    const received = callsOf("receive").map(({ params }) => table.nameOf(termIn(params[1])));
    const needsBridge =
      received.length + imports.size > 0 ||
      exports.some(({ result }) => !isReturnedDirectly(result)) ||
      parameters.flat().some(([, type]) => !SCALAR_TYPES.includes(type));
    this.interface = {
      exports: exports.length > 0 ? exports : undefined,
      imports: imports.size > 0 ? [...imports.values()] : undefined,
      types: needsBridge ? Object.fromEntries(table.forms) : undefined,
    };
    return entries;
  }

  /** The instance behind an export, and the type of the function's result. */
  private exported(inference: Inference, target: Target): [Instance, Term] {
    const slotOf = (type: Term): TypeSet =>
      setOf(isCoreNamed(type, SCALAR_TYPES) ? scalarShape(type) : typeShape(type));
    const [name, ...args]: [string, ...TypeSet[]] =
      target.kind === "call"
        ? ["call_export", staticValue(target.callee).set, setOf(tupleShape(target.types.map(slotOf)))]
        : ["read_export", setOf(moduleShape(target.module)), symbol(target.name).set];
    const instanceOf = (isDirect: boolean): Instance =>
      entryPoint(inference, name, [bool(isDirect).set, ...args], INTEROP_MODULE);
    const direct = instanceOf(true);
    const type = typeOfSet(direct.result);
    // An Int that may outgrow its word is described like a BigInt.
    if (type === literalTypes.Int64 && mayBeWide(direct.result))
      return [instanceOf(false), libraryType(inference.program, "Base", "BigInt")];
    if (!isReturnedDirectly(showType(type))) return [instanceOf(false), type];
    // A constant takes no space in a result, but JavaScript needs to see it.
    direct.result = generalize(direct.result, "bare");
    return [direct, type];
  }
}

function callbackArgumentsOf(entry: Instance): readonly Term[] | undefined {
  const calls = reachable([entry], ({ callees }) => [...callees]).filter(
    ({ code, params }) => code.module.path === INTEROP_MODULE && params[0]?.members[0].type.def.name === "JSFunction",
  );
  const [only, ...others] = unique(calls.map(({ params }) => typeOfSet(params[1])));
  const isFixed = only?.kind === "data" && only.params.every(({ kind }) => kind !== "vararg");
  return isFixed && others.length === 0 ? only.params : undefined;
}

/** From the parameters of call_import(::Val{name}, R, types, args...). */
function importOf([, label, result, types]: readonly TypeSet[], table: TypeTable): Signature {
  const nameOf = (set: TypeSet): string => (showType(termIn(set)) === "Cstring" ? "String" : table.nameOf(termIn(set)));
  const [name] = label.members[0].type.params;
  const [declared] = types.members;
  return {
    name: name.kind === "value" ? name.literal.value : "",
    parameters: (declared.kind === "record" ? declared.elements : []).map(
      (set, at): Named => [`#${at + 1}`, nameOf(set)],
    ),
    result: nameOf(result),
  };
}
