import { showType, showTypeVar } from "../types/show.js";
import { Any } from "../types/term.js";
import type { Method } from "./methods.js";

/** f(x::T, rest::Int64...; scale) where T<:Real */
export function showMethod({ name, params, signature, variables }: Method): string {
  const parameters = params.params.slice(1).map((declared, index) => {
    const written = signature.parameters[index].name.replace(/^#(unused|argument)\d+$/, "").replace(/^#(field\.)?/, "");
    const type = declared.kind === "vararg" ? declared.element : declared;
    const annotation = type === Any && written ? "" : `::${showType(type)}`;
    return `${written}${annotation}${declared.kind === "vararg" ? "..." : ""}`;
  });
  const { names = [], hasRest = false } = signature.keywords ?? {};
  const keywords = [...names, ...(hasRest ? ["kwargs..."] : [])].join(", ");
  const clauses = variables.map(showTypeVar).join(", ");
  const where = variables.length === 0 ? "" : ` where ${variables.length === 1 ? clauses : `{${clauses}}`}`;
  return `${name}(${parameters.join(", ")}${keywords && `; ${keywords}`})${where}`;
}
