// What a program can ask about types, functions and modules. Every answer is a constant.
import { Unsupported } from "../../diagnostics/diagnostic.js";
import type { Match } from "../../program/methods.js";
import { type Module, Validity } from "../../program/module.js";
import { fromByteString } from "../../support/bytes.js";
import { last, unique } from "../../support/collections.js";
import { isConcrete, literalTypes, namesOf } from "../../types/core.js";
import { typeIntersection } from "../../types/intersect.js";
import { showExpanded, showType, showTypeVar } from "../../types/show.js";
import { fieldsOf, supertypeOf } from "../../types/substitute.js";
import { matchSignature } from "../../types/subtype.js";
import {
  childrenOf,
  type DataType,
  membersOf,
  type Term,
  tupleDef,
  tupleType,
  unwrap,
  wrapIn,
  wrapperOf,
} from "../../types/term.js";
import { noMethod } from "../calls.js";
import { TypeQuestion } from "../erasure.js";
import type { Frame } from "../frame.js";
import { invoke } from "../invoke.js";
import type { Operand } from "../ir.js";
import { makeTuple, readFields } from "../objects.js";
import { bool, int, known, shapeOf, symbol, symbolOf, text, textOf } from "../operands.js";
import { isPlainData } from "../plain-data.js";
import { moduleShape, STRING, SYMBOL } from "../shape.js";
import { type IntrinsicTable, intrinsic, splitSymbols, termOf, wordOf } from "./intrinsic.js";

/** Julia's size and alignment of a type, which follow C's rules. They say nothing about this compiler's layout. */
function measure(type: Term): { size: number; alignment: number; offsets?: number[] } {
  if (type.kind !== "data") return { size: 8, alignment: 8 };
  if (type.def.bits) return { size: type.def.bits / 8, alignment: 2 ** Math.ceil(Math.log2(type.def.bits / 8)) };
  const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;
  let [size, alignment] = [0, 1];
  const offsets: number[] = [];
  for (const field of fieldsOf(type)) {
    const isInline = field.type.kind === "data" && isConcrete(field.type) && field.type.def.kind !== "mutable";
    const part = isInline ? measure(field.type) : { size: 8, alignment: 8 };
    offsets.push(roundUp(size, part.alignment));
    size = last(offsets) + roundUp(part.size, part.alignment);
    alignment = Math.max(alignment, part.alignment);
  }
  return { size: roundUp(size, alignment), alignment, offsets };
}

const hasForgotten = (term: Term): boolean =>
  term.kind === "erased" ? !term.isValue : childrenOf(term).some(hasForgotten);

/** An erased parameter is spliced into the text at run time. */
function typeText(frame: Frame, question: TypeQuestion, term: Term, shown: string): Operand {
  if (hasForgotten(term)) throw new Unsupported("printing a type that nests itself without bound");
  if (!term.hasErased) return text(shown);
  const pieces = shown
    .split("\0")
    .map((piece, index) => (index % 2 ? frame.callBase("repr", question.labelledValue(Number(piece))) : text(piece)));
  return frame.callBase("string", ...pieces);
}

function moduleAt({ inference: { program } }: Frame, path: string): Module {
  const [root, ...steps] = path.split(".");
  const top = root === "Main" ? program.main : program.packages.get(root);
  if (!top) return program.libraryModule(path) ?? program.base;
  return steps.reduce((module, step) => {
    const binding = module.resolve(step, new Validity(Number.POSITIVE_INFINITY));
    return binding?.kind === "module" ? binding.module : module;
  }, top);
}

function describe(frame: Frame, type: Operand, property: string): Operand {
  termOf(type);
  const question = new TypeQuestion(frame);
  const term = question.termOf(type);
  const body = unwrap(term);
  const def = body.kind === "data" ? body.def : undefined;
  const list = (terms: readonly Term[]): Operand =>
    makeTuple(
      frame,
      terms.map((one) => question.valueOf(one)),
    );
  const data = (): DataType => {
    if (body.kind !== "data") throw new Unsupported(`asking for the ${property} of ${showType(term)}`);
    return body;
  };
  const rewrapped = (inner: Term): Term =>
    wrapIn(
      body.free.filter((variable) => !term.free.includes(variable)),
      inner,
    );
  switch (property) {
    case "text":
      return typeText(frame, question, term, term.kind === "var" ? showTypeVar(term) : showType(term));
    case "text_without_alias":
      return typeText(frame, question, term, showExpanded(term));
    case "name":
      return symbol(term.kind === "var" ? term.name : data().def.name);
    case "name_hash":
      return int([...data().def.display].reduce((code, letter) => Math.imul(code, 31) + letter.charCodeAt(0), 0));
    case "module":
      return known(moduleShape(moduleAt(frame, data().def.module)));
    case "wrapper":
      return question.valueOf(wrapperOf(data().def));
    case "supertype":
      return question.valueOf(rewrapped(supertypeOf(data())));
    case "parameters":
      return list(data().params);
    case "members":
      return list(membersOf(body).map(rewrapped));
    // The variable and body of a UnionAll, the bounds of a variable, or the element and count of a Vararg.
    case "parts":
      return list(
        term.kind === "where"
          ? [term.variable, term.body]
          : term.kind === "var"
            ? [term.lower, term.upper]
            : childrenOf(term),
      );
    case "field_names":
      return makeTuple(
        frame,
        fieldsOf(data()).map(({ name }, index) => (def === tupleDef ? int(index + 1) : symbol(name))),
      );
    case "field_types":
      return list(fieldsOf(data()).map((field) => rewrapped(field.type)));
    case "field_offsets":
      return makeTuple(frame, (measure(data()).offsets ?? []).map(int));
    case "const_fields":
      return makeTuple(
        frame,
        fieldsOf(data()).map((field) => bool(Boolean(field.isConst))),
      );
    case "size":
      return int(measure(data()).size);
    case "is_abstract":
    case "is_mutable":
    case "is_primitive":
      return bool(`is_${def?.kind}` === property);
    case "is_concrete":
      return bool(isConcrete(term));
    case "is_unbounded":
      return bool(hasForgotten(term));
    case "is_plain":
      return bool(isPlainData(term));
    case "is_closure":
    case "is_function":
      return bool(`is_${def?.role}` === property);
    case "method_count": {
      const methods = frame.inference.program.methods.candidates([term], true);
      return int(
        unique(methods.filter(({ since }) => frame.instance.validity.sees(since)).map((method) => method.type)).length,
      );
    }
    default:
      throw new Unsupported(`the type property ${property}`);
  }
}

function moduleOf(operand: Operand): Module {
  const shape = shapeOf(operand);
  if (shape.kind !== "module") throw new Unsupported(`a ${shape.type.def.name} in place of a module`);
  return shape.module;
}

function describeName(frame: Frame, module: Module, name: string, property: string): boolean {
  const { validity } = frame.instance;
  const binding = module.resolve(name, validity);
  switch (property) {
    case "is_exported":
      return module.exports.has(name) || name === module.name;
    case "is_public":
      if (module.isLibrary && !module.exports.has(name)) throw new Unsupported("asking which library names are public");
      return publicNames(module).includes(name);
    case "is_constant":
      return binding !== undefined && (binding.kind !== "variable" || binding.isConstant);
    case "is_visible":
      return binding === frame.inference.program.main.resolve(name, validity);
    default:
      throw new Unsupported(`the name property ${property}`);
  }
}

const publicNames = (module: Module): string[] => unique([module.name, ...module.exports, ...module.publics]).sort();

/** The method that a call of `callee` would run if its arguments were known only to be of the tuple type `types`. */
function withMethod(
  frame: Frame,
  [callee, types]: readonly Operand[],
  hasKeywords: boolean,
  use: (found: Match | undefined, question: TypeQuestion) => Operand,
): Operand {
  const question = new TypeQuestion(frame);
  const tuple = question.termOf(types);
  if (tuple.kind !== "data") throw new Unsupported(`looking up a method for ${showType(tuple)}`);
  const signature = [question.typeOf(callee), ...tuple.params];
  return question.decide(
    (oracle) => frame.inference.program.methods.lookup(signature, hasKeywords, frame.instance.validity, oracle),
    (found) => use(typeof found === "string" ? undefined : found, question),
  );
}

function takesKeywords({ method }: Match, names: readonly string[]): boolean {
  const accepted = method.signature.keywords;
  return names.every((name) => accepted?.hasRest || accepted?.names.includes(name));
}

export const reflection: IntrinsicTable = {
  type_property: intrinsic(2, "all", (frame, type, property) => describe(frame, type, wordOf(property))),

  /** The printed type of a value, with no instance for each of its types. Error messages need nothing more. */
  type_name_of: intrinsic(1, [], (frame, value) => frame.emit({ op: "typeName" }, [value], STRING)),

  module_name: intrinsic(1, "all", (_, module) => symbol(moduleOf(module).name)),
  module_parent: intrinsic(1, "all", (_, module) => known(moduleShape(moduleOf(module).parent ?? moduleOf(module)))),
  /** The sorted names, with a space between each two. */
  public_names: intrinsic(1, "all", (_, module) => text(publicNames(moduleOf(module)).join(" "))),
  name_property: intrinsic(3, "all", (frame, module, name, property) => {
    frame.want(name);
    return splitSymbols(frame, name, (one) =>
      bool(describeName(frame, moduleOf(module), wordOf(one), wordOf(property))),
    );
  }),

  intersect_types: intrinsic(2, "all", (frame, a, b) => {
    const question = new TypeQuestion(frame);
    return question.valueOf(typeIntersection(question.termOf(a), question.termOf(b)));
  }),

  /** has_method(f, Tuple{...}, keyword_names) */
  has_method: intrinsic(3, "all", (frame, callee, types, keywords) => {
    frame.want(keywords);
    const names = readFields(frame, keywords).map(wordOf);
    return withMethod(frame, [callee, types], names.length > 0, (found) =>
      bool(found !== undefined && takesKeywords(found, names)),
    );
  }),

  /** invoke_method(f, Tuple{...}, args, keywords) runs the method for the given types, with the arguments' own statics. */
  invoke_method: intrinsic(4, "all", (frame, callee, types, tuple, named) => {
    const names = namesOf(shapeOf(named).type) ?? [];
    const site = { args: [callee, ...readFields(frame, tuple)], keywords: names.length > 0 ? named : undefined };
    return withMethod(frame, [callee, types], names.length > 0, (found, question) => {
      if (!found || !takesKeywords(found, names)) return noMethod(frame, site, false);
      const { method } = found;
      const actual = tupleType(site.args.map((argument) => question.typeOf(argument)));
      const statics = matchSignature(actual, method.variables, method.params) ?? found.statics;
      return invoke(frame, { method, statics }, site, question);
    });
  }),

  // A symbol is stored like the string of its name.
  symbol_text: intrinsic(1, "all", (frame, value) => {
    const name = symbolOf(value);
    return name === undefined
      ? frame.compute({ op: "machine", name: "same" }, [value], STRING)
      : { ...text(name), origin: value.origin };
  }),
  text_symbol: intrinsic(1, "all", (frame, value) => {
    const name = textOf(value);
    if (shapeOf(value).type !== literalTypes.String)
      throw new Unsupported("a symbol made from something other than a String");
    return name === undefined
      ? frame.compute({ op: "machine", name: "same" }, [value], SYMBOL)
      : { ...symbol(fromByteString(name)), origin: value.origin };
  }),
};
