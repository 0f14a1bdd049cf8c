import { CompileError } from "../diagnostics/diagnostic.js";
import {
  type Expr,
  expr,
  isExpr,
  isMethodDefinition,
  libraryName,
  literal,
  mapArgs,
  type NameSupply,
  type Node,
} from "../syntax/ast.js";
import { annotationMacros } from "./annotations.js";
import { arrayMacros } from "./arrays.js";
import { bigNumberMacros } from "./big-numbers.js";
import { dateMacros } from "./dates.js";
import { declarationMacros } from "./declarations.js";
import { everydayMacros } from "./everyday.js";
import { foreignMacros } from "./foreign.js";
import { applyHygiene, definedName, type Expansion, expansionOf } from "./hygiene.js";
import { inspectionMacros } from "./inspection.js";
import { type JuliaMacro, MacroError, type MacroTable, type Surroundings } from "./macro.js";
import { macroAsFunction, metaprogrammingMacros } from "./metaprogramming.js";
import { numberMacros } from "./numbers.js";
import { construction, lineNode, quotedTree } from "./quote.js";
import { reportingMacros } from "./reporting.js";
import { taskMacros } from "./tasks.js";
import { testingMacros } from "./testing.js";
import { textMacros } from "./text.js";
import { unquote } from "./unquote.js";

const builtIn: MacroTable = {
  ...annotationMacros,
  ...arrayMacros,
  ...everydayMacros,
  ...foreignMacros,
  ...numberMacros,
  ...textMacros,
  ...declarationMacros,
  ...reportingMacros,
  ...taskMacros,
  ...testingMacros,
  ...bigNumberMacros,
  ...dateMacros,
  ...metaprogrammingMacros,
  ...inspectionMacros,
};

export const isMacroName = (name: string): boolean => Object.hasOwn(builtIn, name);

const DEEPEST_EXPANSION = 400;

/** The library's own code is expanded before anything can run. */
const library: Surroundings = {
  module: "Base",
  findMacro: () => undefined,
  holds: ({ span }) => {
    throw new CompileError("the library cannot use `@static`", span);
  },
  locate: ({ line }) => ({ file: "library", line }),
  isSplit: () => false,
  noticeEval: () => {},
};

/** Replaces every macro call, outermost first, and every quote. The statements of a module wait for their turn. */
export function expand(node: Node, names: NameSupply, surroundings = library): Node {
  return new Expander(names, surroundings).statement(node);
}

/** The code that gives the expansion as a value. Built-in macros stay as they are. */
export function quoteExpansion(node: Node, names: NameSupply, surroundings: Surroundings, isRecursive: boolean): Node {
  const expanded = new Expander(names, surroundings).forDisplay(node, isRecursive);
  return construction(quotedTree(applyHygiene(expanded, false), surroundings.locate));
}

/** The names through which code can ask for the compiler. */
const isAboutEval = (text: string): boolean => text === "eval" || text === "Meta" || text === "macroexpand";

class Expander {
  private depth = 0;
  private hasMarks = false;

  constructor(
    private readonly names: NameSupply,
    private readonly surroundings: Surroundings,
  ) {}

  statement(node: Node): Node {
    const expanded = this.expand(node);
    return this.hasMarks ? applyHygiene(expanded, !this.surroundings.isSplit(expanded)) : expanded;
  }

  private readonly expand = (node: Node): Node => {
    if (node.kind !== "expr") {
      if (isAboutEval(node.kind === "name" ? node.name : node.value)) this.surroundings.noticeEval(node.span);
      this.hasMarks ||= expansionOf(node) !== undefined;
      return node;
    }
    switch (node.head) {
      case "module":
        return node;
      case "quote":
        return construction(quotedTree(node.args[0], this.surroundings.locate), (code) => this.expand(unquote(code)));
      case "macro":
        return this.expand(macroAsFunction(node));
      case "macrocall": {
        const macro = this.find(node);
        return macro ? this.nested(node, () => this.expand(this.run(macro, node))) : this.expand(this.runBuiltIn(node));
      }
      default:
        return mapArgs(node, this.expand);
    }
  };

  forDisplay(node: Node, isRecursive: boolean): Node {
    const inside = (part: Node): Node => this.forDisplay(part, isRecursive);
    if (!isExpr(node, "macrocall")) return isExpr(node, "quote") ? node : mapArgs(node, inside);
    const macro = this.find(node);
    if (!macro) return expr("macrocall", [plainPath(node.args[0]), ...writtenArguments(node).map(inside)], node.span);
    return this.nested(node, () => (isRecursive ? inside(this.run(macro, node)) : this.run(macro, node)));
  }

  private find({ args: [path] }: Expr): JuliaMacro | undefined {
    return this.surroundings.findMacro(expansionOf(rootOf(path)) ? applyHygiene(path, false) : path);
  }

  private nested({ args: [path], span }: Expr, action: () => Node): Node {
    if (++this.depth > DEEPEST_EXPANSION)
      throw new CompileError(`the macro \`${titleOf(path)}\` expands into itself without end`, span);
    const result = action();
    this.depth--;
    return result;
  }

  private run(macro: JuliaMacro, { args: [path, ...args], span }: Expr): Node {
    const { locate } = this.surroundings;
    const tree = macro.run([lineNode(span, locate), ...args.map((part) => quotedTree(part, locate))], span);
    const id = Number(this.names.fresh("", span).name.slice(1));
    const expansion: Expansion = { id, module: macro.module, caller: expansionOf(rootOf(path)) };
    this.hasMarks = true;
    const result = unquote(tree, expansion);
    // As in Julia, a result that is nothing but a method definition defines a global of the macro's module.
    const defined = isMethodDefinition(result) ? definedName(result) : undefined;
    if (!defined || expansionOf(defined) !== expansion) return result;
    const replaced = (part: Node): Node =>
      part === defined ? libraryName(defined.name, defined.span, macro.module) : mapArgs(part, replaced);
    return replaced(result);
  }

  private runBuiltIn(node: Expr): Node {
    const { names, surroundings } = this;
    const { span } = node;
    const name = titleOf(node.args[0]);
    if (!isMacroName(name)) return expr("unsupported", [literal("Symbol", `the macro \`${name}\``, span)], span);
    return builtIn[name]({
      name,
      args: writtenArguments(node),
      span,
      names,
      surroundings,
      expand: this.expand,
      finish: (part) => applyHygiene(this.expand(part), false),
      quoteExpansion: (part, isRecursive) => {
        try {
          return quoteExpansion(part, names, surroundings, isRecursive);
        } catch (error) {
          // Julia expands when the program comes here, so the program can catch what the macro throws.
          if (error instanceof MacroError) return error.call;
          throw error;
        }
      },
    });
  }
}

const rootOf = (path: Node): Node => (isExpr(path, ".") ? rootOf(path.args[0]) : path);

function titleOf(path: Node): string {
  const final = isExpr(path, ".") ? path.args[1] : path;
  return final.kind === "name" ? final.name : final.kind === "literal" ? final.value : "";
}

const plainPath = (path: Node): Node =>
  path.kind === "name" ? { kind: "name", name: path.name, span: path.span } : path;

/** A built-in macro takes parsed code, also where another macro wrote the call. */
function writtenArguments({ args: [path, ...args] }: Expr): Node[] {
  return args.map((part) => (isExpr(part, "verbatim") ? unquote(part.args[0], expansionOf(rootOf(path))) : part));
}
