import { literalText, printAst } from "../syntax/print.js";
import type { Body, Item, LoweredMethod, Statement, Temp, Terminator } from "./ir.js";

export function printItem(item: Item): string | undefined {
  if (item.kind === "method") return printMethod(item.name ? printAst(item.name) : "(callable)", item.method);
  return item.kind === "code" ? `top level, line ${item.span.line}\n${printBody(item.body)}` : undefined;
}

function printMethod(name: string, { signature, body }: LoweredMethod): string {
  const parameters = signature.parameters.map((one) => (one.type ? `${one.name}::${printAst(one.type)}` : one.name));
  return `function ${name}(${parameters.join(", ")}${signature.isVariadic ? "..." : ""})\n${printBody(body)}`;
}

/** Literals and names are shown where they are used. */
function printBody(body: Body): string {
  const inlined = new Map<Temp, string>();
  const show = (temp: Temp): string => inlined.get(temp) ?? `%${temp}`;
  const closures: string[] = [];

  function describe(statement: Statement): string | undefined {
    const define = (text: string): string => `%${statement.id} = ${text}`;
    switch (statement.op) {
      case "literal":
        inlined.set(statement.id, literalText(statement));
        return undefined;
      case "global":
        inlined.set(statement.id, statement.from ? `${statement.from}.${statement.name}` : statement.name);
        return undefined;
      case "read":
      case "peek":
        return define(body.slots[statement.slot]);
      case "write":
        return `${body.slots[statement.slot]} = ${show(statement.value)}`;
      case "clear":
        return `local ${body.slots[statement.slot]}`;
      case "setGlobal":
        return `global ${statement.name} = ${show(statement.value)}`;
      case "hasGlobal":
      case "box":
        return define(`${statement.op} ${statement.name}`);
      case "isPresent":
      case "present":
        return define(`${statement.op} ${show(statement.value)}`);
      case "unbox":
        return define(`${show(statement.box)}[]`);
      case "rebox":
        return `${show(statement.box)}[] = ${show(statement.value)}`;
      case "closure":
        closures.push(...statement.closure.methods.map((method) => printMethod(statement.closure.name, method)));
        return define(`closure ${statement.closure.name} [${statement.captures.map(show).join(", ")}]`);
      case "capture":
        return define(`capture ${statement.index + 1}`);
      case "call": {
        const args = statement.args.map((temp, index) => show(temp) + (statement.splats?.includes(index) ? "..." : ""));
        const keywords = statement.keywords === undefined ? "" : `; ${show(statement.keywords)}...`;
        return define(
          `${statement.inbounds ? "inbounds " : ""}${show(statement.callee)}(${args.join(", ")}${keywords})`,
        );
      }
      case "caught":
        return define("caught");
      case "enter":
      case "leave":
        return statement.op;
    }
  }

  function describeEnd(end: Terminator): string {
    if (end.op === "jump") return `goto b${end.to}`;
    return end.op === "return"
      ? `return ${show(end.value)}`
      : `if ${show(end.condition)} goto b${end.yes} else b${end.no}`;
  }

  const lines = body.blocks.flatMap((block, index) => [
    `  b${index}:${block.handler === undefined ? "" : ` catch in b${block.handler}`}`,
    ...[...block.statements.flatMap((one) => describe(one) ?? []), describeEnd(block.terminator)].map(
      (line) => `    ${line}`,
    ),
  ]);
  return [`${lines.join("\n")}\n`, ...closures].join("\n");
}
