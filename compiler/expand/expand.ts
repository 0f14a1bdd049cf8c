import { expr, isExpr, literal, mapArgs, type NameSupply, type Node } from "../syntax/ast.js";
import { annotationMacros } from "./annotations.js";
import { arrayMacros } from "./arrays.js";
import { bigNumberMacros } from "./big-numbers.js";
import { dateMacros } from "./dates.js";
import { declarationMacros } from "./declarations.js";
import { everydayMacros } from "./everyday.js";
import type { MacroTable } from "./macro.js";
import { numberMacros } from "./numbers.js";
import { reportingMacros } from "./reporting.js";
import { taskMacros } from "./tasks.js";
import { testingMacros } from "./testing.js";
import { textMacros } from "./text.js";

const builtIn: MacroTable = {
  ...annotationMacros,
  ...arrayMacros,
  ...everydayMacros,
  ...numberMacros,
  ...textMacros,
  ...declarationMacros,
  ...reportingMacros,
  ...taskMacros,
  ...testingMacros,
  ...bigNumberMacros,
  ...dateMacros,
};

export const isMacroName = (name: string): boolean => Object.hasOwn(builtIn, name);

/** Replaces every macro call, outermost first. */
export function expand(node: Node, names: NameSupply): Node {
  const recurse = (part: Node): Node => expand(part, names);
  if (isExpr(node, "quote")) return mapArgs(node, (part) => expandInterpolations(part, recurse));
  if (!isExpr(node, "macrocall")) return mapArgs(node, recurse);
  const { span } = node;
  const [path, ...args] = node.args;
  const final = isExpr(path, ".") ? path.args[1] : path;
  const name = final.kind === "name" ? final.name : final.kind === "literal" ? final.value : "";
  if (!isMacroName(name)) return expr("unsupported", [literal("Symbol", `the macro \`${name}\``, span)], span);
  return recurse(builtIn[name]({ name, args, span, names, expand: recurse }));
}

function expandInterpolations(node: Node, recurse: (part: Node) => Node): Node {
  return mapArgs(node, isExpr(node, "$") ? recurse : (part) => expandInterpolations(part, recurse));
}
