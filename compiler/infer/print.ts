import { literalText } from "../syntax/print.js";
import { showType } from "../types/show.js";
import type { Block, Instance, Instruction, Operand, Terminator } from "./ir.js";
import { isKnown, literalOf, type Shape, soleOf, type TypeSet } from "./shape.js";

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

export function printInstance(instance: Instance): string {
  const { blocks } = instance;
  const label = (block: Block): string => `b${blocks.indexOf(block)}`;
  const show = ({ id, set }: Operand): string =>
    isKnown(set) ? showSet(set).replace(/^typeof\((.*)\)$/, "$1") : `%${id}`;
  const list = (operands: readonly Operand[]): string => operands.map(show).join(", ");

  function describe(instruction: Instruction): string {
    const { args } = instruction;
    if (instruction.op === "call") return `call ${showSignature(instruction.callee)} with ${list(args)}`;
    if (instruction.op === "is") return `${list(args)} is ${showSet(instruction.members)}`;
    const detail =
      "name" in instruction
        ? instruction.name
        : "index" in instruction
          ? instruction.index + 1
          : "variable" in instruction
            ? instruction.variable.name
            : "";
    return [instruction.op === "machine" ? "" : instruction.op, detail, list(args)].filter(Boolean).join(" ");
  }

  function describeEnd(end: Terminator): string {
    switch (end.op) {
      case "jump":
        return `goto ${label(end.to)}${end.args.length > 0 ? `(${list(end.args)})` : ""}`;
      case "branch":
        return `if ${show(end.condition)} goto ${label(end.yes)} else ${label(end.no)}`;
      case "guard":
        return `if thrown goto ${label(end.failed)} else ${label(end.passed)}`;
      case "return":
        return `return ${show(end.value)}`;
      case "unreachable":
        return end.op;
    }
  }

  const lines = blocks.flatMap((block) => [
    `  ${label(block)}${block.params.length > 0 ? `(${block.params.map(({ id, set }) => `%${id}::${showSet(set)}`).join(", ")})` : ""}:`,
    ...block.instructions.map((one) => `    %${one.id} = ${describe(one)} :: ${showSet(one.result)}`),
    `    ${describeEnd(block.terminator)}`,
  ]);
  return `${showSignature(instance)} :: ${showSet(instance.result)}\n${lines.join("\n")}\n`;
}
