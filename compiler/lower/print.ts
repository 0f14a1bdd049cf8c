import { Listing, type Place, Style } from "../diagnostics/listing.js";
import { literalText } from "../syntax/print.js";
import { unparse } from "../syntax/unparse.js";
import {
  type Block,
  type Body,
  type Item,
  type LoweredMethod,
  type Statement,
  type Temp,
  type Terminator,
  tempsUsedBy,
} from "./ir.js";

export function printItem(item: Item, style = new Style()): string | undefined {
  if (item.kind === "method") {
    const callee = item.name ?? item.method.signature.self;
    return printMethod(item.name ? unparse(item.name) : `(::${callee ? unparse(callee) : ""})`, item.method, style);
  }
  return item.kind === "code" ? printBody("top-level scope", item.span, item.body, style) : undefined;
}

export function printMethod(name: string, { signature, body, span }: LoweredMethod, style: Style): string {
  const parameters = signature.parameters.map((one) => (one.type ? `${one.name}::${unparse(one.type)}` : one.name));
  return printBody(`function ${name}(${parameters.join(", ")}${signature.isVariadic ? "..." : ""})`, span, body, style);
}

/** Literals and names are shown where they are used. */
function printBody(title: string, home: Place, body: Body, style: Style): string {
  const inlined = new Map<Temp, string>();
  const show = (temp: Temp): string => inlined.get(temp) ?? `%${temp}`;
  const closures: string[] = [];

  function describe(statement: Statement, block: Block): string | undefined {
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
        if (isReassignedBeforeUse(statement, block)) return define(body.slots[statement.slot]);
        inlined.set(statement.id, body.slots[statement.slot]);
        return undefined;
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
        closures.push(...statement.closure.methods.map((method) => printMethod(statement.closure.name, method, style)));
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

  const listing = new Listing(style, title, home);
  for (const [index, block] of body.blocks.entries()) {
    const { statements, terminator, handler } = block;
    listing.heading(`b${index}:${handler === undefined ? "" : ` catch in b${handler}`}`);
    let place: Place | undefined;
    for (const statement of statements) {
      const text = describe(statement, block);
      place = statement.span ?? place;
      if (text) listing.instruction(text, place);
    }
    listing.instruction(describeEnd(terminator), place);
  }
  return [listing.toString(), ...closures].join("\n");
}

/** Whether a variable's name would be wrong for the value read from it: it is used in another block, or after a write. */
function isReassignedBeforeUse(read: Statement & { slot: number }, block: Block): boolean {
  const later = [...block.statements.slice(block.statements.indexOf(read) + 1), block.terminator];
  const use = later.findLastIndex((one) => tempsUsedBy(one).includes(read.id));
  return use < 0 || later.slice(0, use).some((one) => one.op === "write" && one.slot === read.slot);
}
