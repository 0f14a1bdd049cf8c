import { literalText } from "../syntax/print.js";
import { showType } from "../types/show.js";
import type { Instance } from "./ir.js";
import { dispatchType, literalOf, type Shape, soleOf, type TypeSet } from "./shape.js";

function showShape(shape: Shape): string {
  if (shape.kind === "constant") return literalText(literalOf(shape));
  if (shape.kind === "symbols") return shape.choices.map((choice) => `:${choice}`).join(" | ");
  if (shape.kind === "type") return `Type{${showType(shape.term)}}`;
  if (shape.kind === "module") return shape.module.path;
  if (shape.kind === "record" && shape.type.def.name === "Tuple")
    return `Tuple{${shape.elements.map(showSet).join(", ")}}`;
  return showType(shape.type);
}

export const showSet = ({ members }: TypeSet): string => members.map(showShape).join(" | ") || "Union{}";

export function showSignature({ code, params }: Instance): string {
  if (!code.signature) return code.name;
  const sets = params.slice(1, code.signature.parameters.length + 1);
  const rest = code.signature.isVariadic ? soleOf(sets[sets.length - 1]) : undefined;
  const spread = rest?.kind === "record" ? [...sets.slice(0, -1), ...rest.elements] : sets;
  return `${code.name}(${spread.map((set) => `::${showSet(set)}`).join(", ")})`;
}

const LONGEST_TYPE = 60;

/** "v::Vector{Int64}, i::Int64", for a frame of a stack trace. Top-level code has none. */
export function showParameters({ code, params }: Instance): string | undefined {
  const shown = code.signature?.parameters.map(({ name }, index) => {
    const type = showType(dispatchType(params[index + 1]));
    return `${name.replace(/^#(unused|argument)\d+$|^#(field\.)?/, "")}::${type.length > LONGEST_TYPE ? type.replace(/\{.*/, "{…}") : type}`;
  });
  return shown?.join(", ");
}
