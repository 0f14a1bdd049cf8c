// Ohm's concrete syntax tree to the AST.
import type { Node as Cst } from "ohm-js";
import { isUnaryOperator } from "../../runtime/operators.js";
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { last } from "../support/collections.js";
import { boolean, call, type Expr, expr, isExpr, literal, type Node, name, string, symbol } from "./ast.js";
import {
  callArguments,
  concatenation,
  groupItems,
  type Items,
  indexed,
  isArgumentList,
  listItems,
  parenthesized,
} from "./brackets.js";
import { characterLiteral, decodeEscapes, dedent, numberLiteral, rawText } from "./literals.js";
import type { Piece } from "./outline.js";
import { foldOperators, JUXTAPOSITION, type Token } from "./precedence.js";
import type { Excerpt } from "./source.js";

export interface Statement {
  readonly node: Node;
  /** Whether a `;` ends its line, which silences it at the prompt. */
  readonly isSilent: boolean;
}

/** Parses what was cut out of an excerpt. */
export interface PieceReader {
  statements(piece: Piece): Statement[];
  elements(piece: Piece): (Node | string)[];
}

/** Julia treats these look-alikes as one character in names and operators. */
const canonical: Readonly<Record<string, string>> = { ɛ: "ε", µ: "μ", "·": "⋅", "−": "-", ℏ: "ħ" };

function spelling(cst: Cst): string {
  const text = cst.sourceString;
  return /^[ -~]*$/.test(text) ? text : text.normalize("NFC").replace(/[ɛµ·−ℏ]/g, (letter) => canonical[letter]);
}

/** The matches of the given rules among a node's children, in source order and looking through repetitions. */
function parts(cst: Cst, ...rules: string[]): Cst[] {
  const found: Cst[] = [];
  const visit = (child: Cst): void => {
    if (rules.includes(child.ctorName)) found.push(child);
    else if (child.isIteration() || /^(nonemptyL|l)istOf$/.test(child.ctorName)) child.children.forEach(visit);
  };
  cst.children.forEach(visit);
  return found.length > 1 ? found.sort((a, b) => a.source.startIdx - b.source.startIdx) : found;
}

const part = (cst: Cst, ...rules: string[]): Cst | undefined => parts(cst, ...rules)[0];

/** The grammar takes the rest of a line that it cannot join to a statement for another statement. */
function whyNotSeparate(rest: string): string {
  if (rest[0] === "(") return "no space may come between a function and its `(`";
  return /^[-+*/^%&|<>=!.:\\]+$/.test(rest)
    ? `expected more after this \`${rest}\``
    : "expected an operator, a new line or `;` before this";
}

export class TreeBuilder {
  constructor(
    private readonly source: Excerpt,
    private readonly pieces: PieceReader,
  ) {}

  statements(block: Cst): Statement[] {
    const statements: Statement[] = [];
    let docstring: Node | undefined;
    const matches = parts(block, "statement");
    for (const [index, match] of matches.entries()) {
      const hole = this.source.holes.get(match.source.startIdx);
      if (hole) {
        for (const statement of this.pieces.statements(hole)) statements.push(statement);
        continue;
      }
      const next = matches[index + 1];
      const after = this.source.text.slice(match.source.endIdx, next?.source.startIdx ?? block.source.endIdx);
      let node = this.node(match);
      if (next && !/[\n;]/.test(after)) {
        throw new CompileError(`syntax: ${whyNotSeparate(next.sourceString)}`, this.span(next));
      }
      if (docstring) node = expr("macrocall", [name("@doc", node.span), docstring, node], node.span);
      const isText = isExpr(node, "string") || (node.kind === "literal" && node.type === "String");
      docstring = isText && next && /^[ \t]*\n[ \t]*$/.test(after) ? node : undefined;
      if (!docstring) statements.push({ node, isSilent: /^[ \t]*;/.test(after) });
    }
    return statements;
  }

  /** The items of a list or the elements of a matrix, and the text of the separators between them. */
  elements(cst: Cst): (Node | string)[] {
    const matches = parts(cst, "item", "itemSeparator", "expr", "rowSeparator");
    const holeAt = (match: Cst | undefined) => match && this.source.holes.get(match.source.startIdx);
    return matches.flatMap((match, index) => {
      const hole = holeAt(match);
      if (hole) return this.pieces.elements(hole);
      // A piece brings its own last separator.
      if (holeAt(matches[index - 1])) return [];
      if (match.ctorName === "itemSeparator") return match.sourceString[0];
      return match.ctorName === "rowSeparator" ? match.sourceString : this.node(match);
    });
  }

  private span(cst: Cst): Span {
    return this.source.span(cst.source.startIdx, cst.source.endIdx);
  }

  private nodes(cst: Cst, ...rules: string[]): Node[] {
    return parts(cst, ...rules).map((child) => this.node(child));
  }

  private node(cst: Cst): Node {
    switch (cst.ctorName) {
      case "expr":
        return foldOperators(this.tokens(cst));
      case "name":
      case "anyName": {
        const text = spelling(cst);
        return text === "true" || text === "false"
          ? boolean(text === "true", this.span(cst))
          : name(text, this.span(cst));
      }
      case "primary_name":
      case "statement":
      case "letBinding":
      case "primary":
      case "quoted":
      case "blockForm":
      case "brackets":
      case "keywordForm":
      case "elseBranch":
      case "importName":
      case "importName_plain":
        return this.node(cst.child(0));
      case "macroArgument":
      case "filter":
      case "elseClause":
      case "finallyClause":
        return this.node(cst.child(cst.numChildren - 1));
      default:
        return this.compound(cst, this.span(cst));
    }
  }

  private compound(cst: Cst, span: Span): Node {
    const keyword = (): string => cst.child(0).sourceString;
    switch (cst.ctorName) {
      case "number":
        return numberLiteral(cst.sourceString, span);
      case "character":
        return characterLiteral(cst.sourceString, span);
      case "string":
        return this.interpolatedString(cst, span);
      case "operatorAtom":
      case "blockForm_firstIndex":
        return name(spelling(cst), span);
      case "primary_literal":
        return this.stringMacro(cst, span);
      case "primary_command":
        return expr("macrocall", [name("@cmd", span), string(rawText(cst.sourceString), span)], span);
      case "primary_macro": {
        const operand = cst.child(1);
        const args = operand.ctorName === "parens" ? listItems(this.items(operand)) : [this.node(operand)];
        return expr("macrocall", [this.macroName(cst.child(0)), ...args], span);
      }
      case "term_macro":
        return expr("macrocall", [this.macroName(cst.child(0)), ...this.nodes(cst, "macroArgument")], span);
      case "quoted_name": {
        const text = spelling(cst).slice(1);
        return text === "true" || text === "false" ? boolean(text === "true", span) : symbol(text, span);
      }
      case "quoted_operator":
        return symbol(spelling(cst).slice(2, -1), span);
      case "quoted_expression": {
        const quoted = this.node(cst.child(1));
        return quoted.kind === "name" ? symbol(quoted.name, span) : expr("quote", [quoted], span);
      }
      case "interpolated":
        return expr("$", [this.node(cst.child(1))], span);
      case "parens":
        return parenthesized(this.items(cst));
      case "braces":
        return expr("braces", listItems(this.items(cst)), span);
      case "item":
        return this.generated(cst);
      case "iteration":
        return this.iteration(cst, span);
      case "brackets_comprehension":
        return expr("comprehension", [this.generated(cst)], span);
      case "brackets_list":
        return expr("vect", listItems(this.items(cst, [...this.nodes(cst, "expr"), ","])), span);
      case "brackets_loose": {
        const elements = listItems(this.items(cst));
        return expr(isExpr(elements[0], "generator", "flatten") ? "comprehension" : "vect", elements, span);
      }
      case "brackets_rows":
        return concatenation(this.elements(cst.child(1)), span);
      case "block":
        return expr(
          "block",
          this.statements(cst).map(({ node }) => node),
          span,
        );
      case "keywordForm_return":
      case "keywordForm_declaration":
      case "keywordForm_jump":
        return expr(keyword(), this.nodes(cst, "expr"), span);
      case "keywordForm_export":
        return expr(keyword(), this.nodes(cst, "importName"), span);
      case "keywordForm_import": {
        const [first, selected] = parts(cst, "imports").map((list) => this.nodes(list, "importItem"));
        return expr(keyword(), selected ? [expr(":", [...first, ...selected], span)] : first, span);
      }
      case "importItem": {
        const [path, alias] = this.nodes(cst, "importPath", "importName");
        return alias ? expr("as", [path, alias], span) : path;
      }
      case "importPath":
        return expr(".", [...cst.child(0).children.map(() => name(".", span)), ...this.nodes(cst, "importName")], span);
      case "importName_macro":
      case "importName_wrapped":
      case "importName_colon":
      case "importName_operator":
        return name(
          spelling(cst)
            .replace(/^:(?=.)/, "")
            .replace(/^\((.*)\)$/, "$1"),
          span,
        );
      case "blockForm_if":
      case "elseBranch_elseif":
      case "blockForm_while":
        return expr(keyword(), this.nodes(cst, "statement", "block", "elseBranch"), span);
      case "blockForm_for":
      case "blockForm_let": {
        const heads = this.nodes(cst, "iteration", "letBinding");
        const head = heads.length === 1 ? heads[0] : expr("block", heads, span);
        return expr(keyword(), [head, ...this.nodes(cst, "block")], span);
      }
      case "blockForm_function": {
        const [signature, body] = this.nodes(cst, "expr", "block");
        const isParenthesized = part(cst, "expr")?.sourceString.startsWith("(");
        if (isParenthesized && (signature.kind === "name" || isExpr(signature, "...", "block"))) {
          return expr("->", [signature, body], span);
        }
        const isBare = signature.kind === "name" || isExpr(signature, ".", "$");
        return expr(keyword(), isBare ? [signature] : [signature, body], span);
      }
      case "blockForm_begin":
        return keyword() === "quote" ? expr("quote", this.nodes(cst, "block"), span) : this.node(cst.child(1));
      case "blockForm_try":
        return this.tryBlock(cst, span);
      case "blockForm_struct":
        return expr("struct", [boolean(cst.sourceString[0] === "m", span), ...this.nodes(cst, "expr", "block")], span);
      case "blockForm_abstract":
      case "blockForm_primitive":
        return expr(keyword(), this.nodes(cst, "expr"), span);
      case "blockForm_module": {
        const rest = this.nodes(cst, "name", "interpolated", "block");
        return expr("module", [boolean(keyword() === "module", span), ...rest], span);
      }
      default:
        throw new Error(`no tree for the rule ${cst.ctorName}`);
    }
  }

  private tokens(cst: Cst): Token[] {
    const tokens: Token[] = [];
    this.term(cst.child(0), tokens);
    const terms = cst.child(2).children;
    for (const [index, between] of cst.child(1).children.entries()) {
      let inner = between;
      while (inner.numChildren === 1 && inner.ctorName !== "juxtaposition") inner = inner.child(0);
      for (const operator of parts(inner, "infix", "comma", "equals")) {
        const text = spelling(operator);
        const endsLine = text === ":" && !inner.ctorName.startsWith("itemOp") && between.sourceString.includes("\n");
        tokens.push({ kind: "infix", text, span: this.span(operator), endsLine });
      }
      if (inner.ctorName === "juxtaposition")
        tokens.push({ kind: "infix", text: JUXTAPOSITION, span: this.span(between) });
      this.term(terms[index], tokens);
    }
    return tokens;
  }

  /** `callee` is a prefix operator directly before this term. It is a function if an argument list follows. */
  private term(term: Cst, tokens: Token[], callee?: Cst): void {
    const form = term.child(0);
    const body = form.ctorName === "term_plain" ? form.child(0).child(0) : form;
    const isParens = body.ctorName === "postfixed_primary" && body.child(0).child(0).ctorName === "parens";
    const items = isParens ? this.items(body.child(0).child(0)) : undefined;
    let node = items && parenthesized(items);
    if (callee) {
      const text = spelling(callee);
      const isAdjacent = callee.source.endIdx === term.source.startIdx;
      const isCall = items && isAdjacent && text !== "::" && (isArgumentList(items) || !isUnaryOperator(text));
      if (isCall && (text === "<:" || text === ">:")) node = expr(text, listItems(items), items.span);
      else if (isCall) node = call(name(text, this.span(callee)), callArguments(items), items.span);
      else tokens.push({ kind: "prefix", text, span: this.span(callee) });
    }
    switch (body.ctorName) {
      case "term_prefix":
        this.term(body.child(2), tokens, body.child(0));
        return;
      case "term_keyword":
        node = this.node(body.child(body.numChildren - 1));
        break;
      case "term_macro":
        node = this.node(body);
        break;
      default:
        node ??= this.node(body.child(0));
        for (const suffix of body.child(1).children) node = this.suffixed(node, suffix, body);
    }
    tokens.push({ kind: "operand", node, span: this.span(body), isNumeral: body.ctorName === "postfixed_number" });
    const splat = form.ctorName === "term_plain" || form.ctorName === "term_operator" ? last(form.children) : undefined;
    if (splat?.numChildren) tokens.push({ kind: "splat", text: "...", span: this.span(splat) });
  }

  private suffixed(target: Node, suffix: Cst, whole: Cst): Node {
    const span = this.source.span(whole.source.startIdx, suffix.source.endIdx);
    if (suffix.sourceString === "'") return expr("'", [target], span);
    const form = last(suffix.children).child(0);
    switch (form.ctorName) {
      case "suffixForm_call":
        return this.withDoBlock(call(target, callArguments(this.items(form.child(0))), span), form);
      case "suffixForm_broadcast":
        return this.withDoBlock(
          expr(".", [target, expr("tuple", callArguments(this.items(form.child(1))), span)], span),
          form,
        );
      case "suffixForm_index":
        return indexed(target, this.node(form.child(0)) as Expr, span);
      case "suffixForm_curly":
        return expr("curly", [target, ...listItems(this.items(form.child(0)))], span);
      case "suffixForm_literal":
        return this.stringMacro(form, span);
      default: {
        const field = this.node(form.child(1));
        return expr(".", [target, field.kind === "name" ? symbol(field.name, field.span) : field], span);
      }
    }
  }

  // f(a) do x; body end  =>  (do (call f a) (-> (tuple x) body))
  private withDoBlock(invocation: Node, form: Cst): Node {
    const block = part(form, "doBlock");
    if (!block) return invocation;
    const span = this.span(block);
    const list = part(block, "expr");
    const hasComma = list?.child(1).children.some((operator) => operator.sourceString.trim() === ",");
    const parameters = list && hasComma ? this.node(list) : expr("tuple", this.nodes(block, "expr"), span);
    return expr("do", [invocation, expr("->", [parameters, ...this.nodes(block, "block")], span)], invocation.span);
  }

  private items(cst: Cst, leading: (Node | string)[] = []): Items {
    const pieces = parts(cst, "items").flatMap((items) => this.elements(items));
    return groupItems([...leading, ...pieces], this.span(cst));
  }

  // x for a in A for b in B if c  =>  (flatten (generator (generator x (filter c (= b B))) (= a A)))
  private generated(cst: Cst): Node {
    const [element] = this.nodes(cst, "expr");
    const clauses = parts(cst, "generator").flatMap((generator) => parts(generator, "forClause"));
    return clauses.reduceRight((inner, clause, index) => {
      const span = this.span(cst);
      const iterations = this.nodes(clause, "iteration");
      const [condition] = this.nodes(clause, "filter");
      const sources = condition ? [expr("filter", [condition, ...iterations], span)] : iterations;
      const generator = expr("generator", [inner, ...sources], span);
      return index === clauses.length - 1 ? generator : expr("flatten", [generator], span);
    }, element);
  }

  // `x in xs`, `x ∈ xs` and `x = xs` all become (= x xs), however loosely the operators inside `xs` bind.
  private iteration(cst: Cst, span: Span): Node {
    const tokens = this.tokens(last(cst.children));
    const at = tokens.findIndex((token) => token.kind === "infix" && ["in", "∈", "="].includes(token.text));
    if (at < 0) throw new CompileError("syntax: a `for` needs a variable, `in` and a collection", span);
    const variable = foldOperators(tokens.slice(0, at));
    const isOuter = cst.child(0).numChildren > 0;
    return expr("=", [isOuter ? expr("outer", [variable], span) : variable, foldOperators(tokens.slice(at + 1))], span);
  }

  // The arguments are Julia's: body, variable, handler, cleanup and else-branch, with `false` for one that is absent.
  private tryBlock(cst: Cst, span: Span): Node {
    const absent = boolean(false, span);
    const handler = part(cst, "catchClause");
    const [cleanup] = this.nodes(cst, "finallyClause");
    const [otherwise] = this.nodes(cst, "elseClause");
    if (!handler && !cleanup) throw new CompileError("syntax: a `try` needs a `catch` or a `finally`", span);
    const variable = (handler && this.nodes(handler, "name", "interpolated")[0]) ?? absent;
    const args = [...this.nodes(cst, "block"), variable, handler ? this.nodes(handler, "block")[0] : absent];
    if (cleanup || otherwise) args.push(cleanup ?? absent);
    return expr("try", otherwise ? [...args, otherwise] : args, span);
  }

  // `Base.@time` and `@Base.time`  =>  (. Base :@time)
  private macroName(cst: Cst): Node {
    const span = this.span(cst);
    const text = spelling(cst);
    const path = text.endsWith("@.") ? [...text.split(".").slice(0, -2), "__dot__"] : text.replace("@", "").split(".");
    path.push(`@${path.pop()}`);
    return path
      .slice(1)
      .reduce<Node>((owner, field) => expr(".", [owner, symbol(field, span)], span), name(path[0], span));
  }

  // r"a+"i  =>  (macrocall @r_str "a+" "i"), but var"a b" is a name
  private stringMacro(cst: Cst, span: Span): Node {
    const [prefix, body] = parts(cst, "name", "rawLiteral");
    const macro = `@${spelling(prefix)}_${body.sourceString[0] === "`" ? "cmd" : "str"}`;
    const flags = this.source.text.slice(body.source.endIdx, cst.source.endIdx);
    if (macro === "@var_str" && !flags) return name(rawText(body.sourceString), span);
    const texts = flags ? [rawText(body.sourceString), flags] : [rawText(body.sourceString)];
    return expr("macrocall", [name(macro, span), ...texts.map((text) => string(text, span))], span);
  }

  private interpolatedString(cst: Cst, span: Span): Node {
    let texts = [""];
    const values: Node[] = [];
    for (const piece of parts(cst, "text", "splice")) {
      if (piece.ctorName === "text") texts[texts.length - 1] += piece.sourceString;
      else {
        values.push(this.node(piece.child(1)));
        texts.push("");
      }
    }
    if (cst.child(0).sourceString.length === 3) texts = dedent(texts);
    const literals = texts.map((text) => literal("String", decodeEscapes(text, span), span));
    if (values.length === 0) return literals[0];
    const args = literals.flatMap((text, index) => [...(text.value ? [text] : []), ...values.slice(index, index + 1)]);
    return expr("string", args, span);
  }
}
