// What macros, generated functions and `eval` share: running a piece of code now, and defining hidden names for it.
import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Surroundings } from "../expand/macro.js";
import { hiddenName } from "../expand/metaprogramming.js";
import { unquote } from "../expand/unquote.js";
import type { Item } from "../lower/ir.js";
import { type Echo, lowerStatement } from "../lower/lower.js";
import { required } from "../support/collections.js";
import {
  call,
  callBase,
  callIntrinsic,
  expr,
  integer,
  isExpr,
  mapArgs,
  type Name,
  type NameSupply,
  type Node,
} from "../syntax/ast.js";
import { declareGlobals, defineItem } from "./define.js";
import { type Module, Validity } from "./module.js";
import type { Program } from "./program.js";
import type { Rehearsal, Stage } from "./stage.js";

/** Where and when a piece of code stands. */
export interface Place {
  readonly module: Module;
  /** Set inside a generated function. The program is loaded by then, and can take no more statements. */
  readonly world?: number;
  readonly isInteractive?: boolean;
}

/** The loader, as the code that adds statements sees it. */
export interface TopLevel {
  readonly names: NameSupply;
  /** Expands a statement and carries it out. */
  run(node: Node, module: Module, echo?: Echo): void;
  /** The same for one that is expanded. */
  statement(node: Node, module: Module, echo?: Echo): void;
  /** Adds an expanded statement to the program as it is. */
  emit(node: Node, module: Module): void;
  surroundings(place: Place): Surroundings;
  warn(diagnostic: Diagnostic): void;
}

export class Rehearser {
  /** How far `gensym` has counted. Each run goes on from there. */
  lastSymbol = 0;
  private stage?: Stage;

  constructor(
    readonly program: Program,
    readonly top: TopLevel,
  ) {}

  worldOf({ world }: Place): number {
    return world ?? this.program.thunks.length + 1;
  }

  lower(node: Node, place: Place): Item[] {
    return lowerStatement(node, {
      names: this.top.names,
      isInteractive: place.isInteractive ?? false,
      hasGlobal: (name) => place.module.entry(name, new Validity(this.worldOf(place)))?.binding.kind === "variable",
      warn: () => {},
    });
  }

  /** Runs expanded code that is not part of the program. */
  rehearse(node: Node, place: Place, isStatement: boolean): Rehearsal {
    const { program } = this;
    const { module } = place;
    const code = this.lower(node, place).find((item) => item.kind === "code");
    const { body } = required(code, "code");
    declareGlobals(program, module, body, this.worldOf(place));
    this.stage ??= program.openStage();
    const rehearsal = this.stage.rehearse(
      { module, body, world: this.worldOf(place), span: node.span },
      { isStatement },
    );
    this.lastSymbol = Math.max(this.lastSymbol, rehearsal.lastSymbol);
    return rehearsal;
  }

  hiddenName(title: string, span: Span): Name {
    return hiddenName(title, this.top.names, span);
  }

  /** Defines the methods of an expanded definition. */
  define(definition: Node, place: Place): void {
    for (const item of this.lower(definition, place))
      if (item.kind !== "code") defineItem(this.program, place.module, item, this.worldOf(place));
  }
}

/**
 * Turns the values in a quoted tree into code. Each object gets a name from `keep`, which is given the code that takes
 * it out of `whole`, the tree as a value.
 */
export function withValues(tree: Node, whole: Node, keep: (object: Node) => Node): Node {
  let count = 0;
  function visit(original: Node): Node {
    const node = mapArgs(original, visit);
    if (!isExpr(node, "#object", "#made")) return node;
    const { span } = node;
    const [first, ...parts] = node.args;
    if (node.head === "#made")
      return expr(
        "#value",
        [
          call(
            first,
            parts.map((part) => unquote(part)),
            span,
          ),
        ],
        span,
      );
    const object = callBase("embedded_object", [whole, integer(++count, span)], span);
    return expr("#value", [keep(callIntrinsic("typeassert", [object, unquote(first)], span))], span);
  }
  return visit(tree);
}
