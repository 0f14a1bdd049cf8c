// What `methods`, `@which`, `subtypes` and the `@code_` macros ask of the compiler.
import { Unsupported } from "../../diagnostics/diagnostic.js";
import type { Method } from "../../program/methods.js";
import { type Module, Validity } from "../../program/module.js";
import { showMethod } from "../../program/show-method.js";
import { unique } from "../../support/collections.js";
import { typeIntersection } from "../../types/intersect.js";
import { showType } from "../../types/show.js";
import { isMoreSpecific } from "../../types/specificity.js";
import { Bottom, membersOf, type Term, tupleType, unwrap, wrapperOf } from "../../types/term.js";
import type { Frame } from "../frame.js";
import type { Operand } from "../ir.js";
import { makeTuple } from "../objects.js";
import { known, text, typeValue } from "../operands.js";
import { dispatchType, moduleShape, STRING, setOf, shapeOfType } from "../shape.js";
import { resultOfCall } from "./control.js";
import { type IntrinsicTable, intrinsic, termOf, wordOf } from "./intrinsic.js";

/** A line of tab-separated fields for each method, and the tuple of modules that the lines count into. */
function methodTable(frame: Frame, methods: readonly Method[]): Operand {
  const modules = unique([frame.inference.program.main, ...methods.map(({ module }) => module)]);
  const lines = methods.map((method) => {
    const { name, module, span, params } = method;
    return `${[name, showMethod(method), modules.indexOf(module) + 1, span.file, span.line, params.params.length].join("\t")}\n`;
  });
  return makeTuple(frame, [
    text(lines.join("")),
    makeTuple(
      frame,
      modules.map((module) => known(moduleShape(module))),
    ),
  ]);
}

function signatureOf(callee: Operand, types: Operand): Term[] {
  const tuple = termOf(types);
  if (tuple.kind !== "data") throw new Unsupported(`looking up methods for ${showType(tuple)}`);
  return [dispatchType(callee.set), ...tuple.params];
}

/** The types that the user's modules define and that the library's export. */
function namedTypes({ inference: { program }, instance }: Frame, includesLibrary: boolean): Term[] {
  const modules = new Set<Module>([program.main, ...(includesLibrary ? [program.base] : [])]);
  const types = new Set<Term>();
  for (const module of modules) {
    for (const { module: used } of module.usings) if (includesLibrary || !used.isLibrary) modules.add(used);
    for (const name of module.isLibrary ? module.exports : module.ownNames) {
      const binding = module.resolve(name, module.isLibrary ? new Validity(0) : instance.validity);
      if (binding?.kind === "module" && !binding.module.isLibrary) modules.add(binding.module);
      const body = binding?.kind === "type" ? unwrap(binding.term) : undefined;
      if (body?.kind === "data") types.add(wrapperOf(body.def));
    }
  }
  return [...types];
}

export const inspection: IntrinsicTable = {
  /** The methods that arguments of a tuple type could run, the more specific ones first. */
  matching_methods: intrinsic(2, "all", (frame, callee, types) => {
    const signature = signatureOf(callee, types);
    const visible = frame.inference.program.methods
      .candidates(signature.slice(0, 1), true)
      .filter(({ since }) => frame.instance.validity.sees(since));
    const sorted: Method[] = [];
    for (const method of new Map(visible.map((one) => [one.type, one])).values()) {
      if (typeIntersection(tupleType(signature), method.type) === Bottom) continue;
      const at = sorted.findIndex((other) => isMoreSpecific(method.type, other.type));
      sorted.splice(at < 0 ? sorted.length : at, 0, method);
    }
    return methodTable(frame, sorted);
  }),

  chosen_method: intrinsic(2, "all", (frame, callee, types) => {
    const found = frame.inference.program.methods.lookup(
      signatureOf(callee, types),
      false,
      frame.instance.validity,
      () => false,
    );
    return methodTable(frame, typeof found === "string" ? [] : [found.method]);
  }),

  direct_subtypes: intrinsic(1, "all", (frame, type) => {
    const parent = unwrap(termOf(type));
    if (parent.kind !== "data") return makeTuple(frame, []);
    const isChild = (term: Term): boolean => {
      const body = unwrap(term);
      return body.kind === "data" && body.def !== parent.def && body.def.supertype().def === parent.def;
    };
    const children = namedTypes(frame, !parent.def.module.startsWith("Main")).filter(isChild);
    const fitting = children.map((child) => typeIntersection(child, termOf(type))).filter((child) => child !== Bottom);
    return makeTuple(frame, fitting.sort((a, b) => (showType(a) < showType(b) ? -1 : 1)).map(typeValue));
  }),

  /** A value of which only the type is known. It is for code that is inferred and never run. */
  any_value: intrinsic(1, "all", (frame, type) => {
    const shapes = membersOf(termOf(type)).map(shapeOfType);
    if (!shapes.every((shape) => shape !== undefined))
      throw new Unsupported(`showing code for an argument of the abstract type ${showType(termOf(type))}`);
    return frame.emit({ op: "landmark", name: "any value" }, [], setOf(...shapes));
  }),

  /** code_text(stage, f) shows the call that `f()` makes through `inspected_call`. inspect/ fills the text in later. */
  code_text: intrinsic(2, "all", (frame, stage, thunk) => {
    const before = new Set(frame.instance.callees);
    resultOfCall(frame, thunk, []);
    const probe = [...frame.instance.callees].findLast((callee) => !before.has(callee));
    const answer = frame.emit({ op: "machine", name: "same" }, [text("")], STRING);
    if (probe) frame.instance.trace.requests.push({ stage: wordOf(stage), probe, answer: answer.id });
    frame.isSimple = false;
    return answer;
  }),
};
