import { fromByteString, unpackChar } from "../support/bytes.js";
import type { LiteralValue, Node } from "./ast.js";

/** A float as Julia writes it: 1.0, 1.0e10, 1.5f0. */
export function floatText(value: number, isSingle = false): string {
  if (!Number.isFinite(value)) return String(value).replace("inity", "") + (isSingle ? "32" : "");
  let digits = 1;
  const round = isSingle ? Math.fround : Number;
  while (round(Number(value.toPrecision(digits))) !== round(value)) digits++;
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = Number(exponent);
  const pointed = (text: string): string => (text.includes(".") ? text : `${text}.0`);
  if (power < -4 || power > 5) return `${pointed(mantissa)}${isSingle ? "f" : "e"}${power}`;
  return (Object.is(value, -0) ? "-" : "") + pointed(String(Number(`${mantissa}e${power}`))) + (isSingle ? "f0" : "");
}

export function literalText({ type, value }: LiteralValue): string {
  switch (type) {
    case "String":
      return JSON.stringify(fromByteString(value)).replaceAll("$", "\\$");
    case "Char":
      return `'${JSON.stringify(unpackChar(Number(value)))
        .slice(1, -1)
        .replace('\\"', '"')
        .replace("'", "\\'")}'`;
    case "Symbol":
      return `:${value}`;
    case "Float32":
    case "Float64":
      return floatText(Number(value), type === "Float32");
    default:
      return type.startsWith("UInt")
        ? `0x${BigInt(value)
            .toString(16)
            .padStart(Number(type.slice(4)) / 4, "0")}`
        : value;
  }
}

/** The tree as an S-expression, broken over lines where it would pass 100 columns. */
export function printAst(node: Node, indent = ""): string {
  if (node.kind === "name") return node.from ? `${node.from}.${node.name}` : node.name;
  if (node.kind === "literal") return literalText(node);
  const args = node.args.map((argument) => printAst(argument, `${indent}  `));
  const flat = `(${[node.head, ...args].join(" ")})`;
  if (indent.length + flat.length <= 100 && !flat.includes("\n")) return flat;
  return `(${[node.head, ...args].join(`\n${indent}  `)})`;
}
