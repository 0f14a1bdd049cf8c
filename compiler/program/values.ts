// Names for values that are interpolated into code. A tree has no node for a type, a function or a module, so each gets
// a name in a hidden module.
import type { Span } from "../diagnostics/diagnostic.js";
import { VALUES } from "../expand/quote.js";
import { libraryName, type Name, type Node } from "../syntax/ast.js";
import { showType } from "../types/show.js";
import { Module, type Static, Validity } from "./module.js";

export class Values {
  /** It counts as a library module, so its variables are set at start-up, and only if they are used. */
  readonly module = new Module(VALUES, undefined, () => undefined);
  private readonly names = new Map<unknown, string>();

  /** The name is the way the value prints, so that a message that quotes the code reads well. */
  nameOf(value: Static): string {
    const [key, shown] =
      value.kind === "type"
        ? [value.term, showType(value.term)]
        : value.kind === "function"
          ? [value.def, value.def.name]
          : [value.module, value.module.path];
    let name = this.names.get(key);
    if (name === undefined) {
      name = shown;
      while (this.module.entry(name, new Validity(0))) name += "′";
      this.names.set(key, name);
      this.module.define(name, { since: 0, origin: "own", binding: value });
    }
    return name;
  }

  nodeFor(value: Static, span: Span): Name {
    return libraryName(this.nameOf(value), span, VALUES);
  }

  meaningOf(node: Node): Static | undefined {
    const binding = node.kind === "name" && node.from === VALUES && this.module.resolve(node.name, new Validity(0));
    return binding && binding.kind !== "variable" && binding.kind !== "missing" ? binding : undefined;
  }
}
