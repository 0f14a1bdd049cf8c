// Builds quoted trees from what the library's `walk_code` reports: each node after its arguments.
import type { Span } from "../diagnostics/diagnostic.js";
import { VALUES } from "../expand/quote.js";
import type { Program } from "../program/program.js";
import type { Message } from "../program/stage.js";
import { fromByteString } from "../support/bytes.js";
import { expr, type LiteralType, libraryName, literal, type Node, name } from "../syntax/ast.js";

const scratch = new DataView(new ArrayBuffer(8));

/** A literal's text, from the 64 bits that stand for it. */
function literalText(type: string, bits: bigint): string {
  if (type === "Bool") return String(bits !== 0n);
  if (type === "Nothing") return "nothing";
  if (type === "Char") return String(BigInt.asIntN(32, bits));
  if (!type.startsWith("Float")) return String(type === "UInt64" ? BigInt.asUintN(64, bits) : bits);
  scratch.setBigInt64(0, bits);
  const value = scratch.getFloat64(0);
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The parser has a literal for a quoted name. */
const inert = (node: Node): Node =>
  node.kind === "name" && !node.from ? literal("Symbol", node.name, node.span) : expr("inert", [node], node.span);

export class Receiver {
  readonly messages: Message[] = [];
  private readonly stack: Node[] = [];

  constructor(
    private readonly program: Program,
    private readonly span: Span,
  ) {}

  /** `text` is a byte string. */
  receive(kind: string, text: string, number: bigint): void {
    if (kind !== "message") {
      this.stack.push(this.node(kind, text, number));
      return;
    }
    const [module, tree] = this.stack.splice(0);
    const purpose = text as Message["purpose"];
    this.messages.push({ purpose, module: this.program.values.meaningOf(module), tree, digest: number });
  }

  private node(kind: string, bytes: string, number: bigint): Node {
    const { span, stack } = this;
    const text = fromByteString(bytes);
    const parts = (): Node[] => stack.splice(stack.length - Number(number));
    switch (kind) {
      case "name":
        return name(text, span);
      case "static":
        return libraryName(text, span, VALUES);
      case "global": {
        const module = this.program.values.meaningOf(parts()[0]);
        return libraryName(text, span, module?.kind === "module" ? module.module.path : undefined);
      }
      case "expr":
        return text === "inert" ? inert(parts()[0]) : expr(text, parts(), span);
      // A tuple, an immutable struct or a type, by the intrinsic that makes it from its parts.
      case "made":
        return expr("#made", [libraryName(text, span, "Core"), ...parts().map(inert)], span);
      case "String":
        return literal(kind, bytes, span);
      case "Symbol":
        return literal(kind, text, span);
      default:
        return literal(kind as LiteralType, literalText(kind, number), span);
    }
  }
}
