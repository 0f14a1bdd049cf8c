import { isRightAssociative, isUnaryOperator, Precedence, precedenceOf } from "../../runtime/operators.js";
import { fromByteString } from "../support/bytes.js";
import { type Expr, isExpr, isName, type Node } from "./ast.js";
import { literalText } from "./print.js";

const list = (nodes: readonly Node[], separator = ", "): string => nodes.map((node) => unparse(node)).join(separator);

function argumentList(args: readonly Node[]): string {
  const [first, ...rest] = args;
  return isExpr(first, "parameters") ? `${list(rest)}; ${list(first.args)}` : list(args);
}

/** An expression as Julia's `show` writes it, which is how `@show` and `@assert` quote their arguments. */
export function unparse(node: Node, outer = 0): string {
  if (node.kind === "name") return node.name;
  if (node.kind === "literal") return literalText(node);
  const { head, args } = node;
  const [first, second] = args;
  const tight = (part: Node): string => unparse(part, Precedence.declaration + 1);
  const wrapped = (level: number, text: string): string => (level <= outer ? `(${text})` : text);
  const infix = (operator: string, operands: readonly Node[]): string => {
    const level = precedenceOf(operator);
    const loose = isRightAssociative(level) || level === Precedence.assignment ? operands.length - 1 : -1;
    const texts = operands.map((operand, index) => unparse(operand, index === loose ? level - 1 : level));
    return wrapped(level, texts.join([":", "::"].includes(operator) ? operator : ` ${operator} `));
  };
  switch (head) {
    case "call":
      return callText(node, infix, wrapped) ?? `${tight(first)}(${argumentList(args.slice(1))})`;
    case "ref":
      return `${tight(first)}[${list(args.slice(1))}]`;
    case "curly":
      return `${tight(first)}{${list(args.slice(1))}}`;
    case ".":
      return `${tight(first)}.${second.kind === "literal" ? second.value : `(${argumentList((second as Expr).args)})`}`;
    case "tuple":
      return `(${argumentList(args)}${args.length === 1 && !isExpr(first, "parameters") ? "," : ""})`;
    case "vect":
    case "comprehension":
      return `[${isExpr(first, "generator", "flatten") ? unparse(first).slice(1, -1) : list(args)}]`;
    case "vcat":
    case "hcat":
      return `[${list(args, head === "vcat" ? "; " : " ")}]`;
    case "typed_vcat":
    case "typed_hcat":
    case "typed_comprehension":
      return tight(first) + unparse({ ...node, head: head.slice("typed_".length), args: args.slice(1) });
    case "row":
      return list(args, " ");
    case "generator":
      return `(${unparse(first)} for ${list(args.slice(1))})`;
    case "filter":
      return `${list(args.slice(1))} if ${unparse(first)}`;
    case "comparison":
      return wrapped(Precedence.comparison, args.map((part) => unparse(part, Precedence.comparison)).join(" "));
    case "kw":
      return `${unparse(first)} = ${unparse(second)}`;
    case "...":
    case "'":
      return tight(first) + head;
    case "string":
      return `"${args.map((part) => (part.kind === "literal" && part.type === "String" ? literalText(part).slice(1, -1) : `$(${unparse(part)})`)).join("")}"`;
    case "quote":
      return `:(${unparse(first)})`;
    case "block":
      return args.length === 1 ? unparse(first, outer) : `(${list(args, "; ")})`;
    case "->":
      return `(${unparse(first)}->${unparse(second)})`;
    case "if":
      return `if ${unparse(first)}\n    ${list(args.slice(1), "\nelse\n    ")}\nend`;
    case "where":
      return `${unparse(first)} where ${args.length > 2 ? `{${list(args.slice(1))}}` : unparse(second)}`;
    case "macrocall": {
      const prefix = /^@(\w+)_str$/.exec(unparse(first))?.[1];
      return prefix && second?.kind === "literal"
        ? `${prefix}"${fromByteString(second.value)}"`
        : `${unparse(first)}(${list(args.slice(1))})`;
    }
    default:
      if (precedenceOf(head) && args.length > 1) return infix(head, args);
      return args.length === 1 && !/^\w/.test(head) ? head + tight(first) : `${head} ${list(args, " ")}`;
  }
}

function callText(
  { args: [callee, ...operands] }: Expr,
  infix: (operator: string, operands: readonly Node[]) => string,
  wrapped: (level: number, text: string) => string,
): string | undefined {
  if (callee.kind !== "name" || operands.some((operand) => isExpr(operand, "...", "parameters", "kw")))
    return undefined;
  const [first, second] = operands;
  if (operands.length === 1 && isUnaryOperator(callee.name)) {
    return wrapped(Precedence.power, callee.name + (first.kind === "expr" ? `(${unparse(first)})` : unparse(first)));
  }
  const isCoefficient =
    operands.length === 2 && first.kind === "literal" && /^(Int|Float)64$/.test(first.type) && second.kind === "name";
  if (isName(callee, "*") && isCoefficient) return wrapped(Precedence.times, unparse(first) + unparse(second));
  return operands.length > 1 && precedenceOf(callee.name) ? infix(callee.name, operands) : undefined;
}
