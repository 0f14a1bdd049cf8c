// Text to AST. Only this file and tree-builder.ts touch Ohm's API.
import type { Node as Cst, Grammar, Semantics } from "ohm-js";
import * as ohmModule from "ohm-js";
import { CompileError } from "../diagnostics/diagnostic.js";
import { limits } from "../diagnostics/limits.js";
import { type Node, string } from "./ast.js";
import { endOf, scan } from "./lexemes.js";
import { numberLiteral } from "./literals.js";
import { outline, type Piece } from "./outline.js";
import { recipe } from "./recipe.generated.js";
import { Excerpt, Source } from "./source.js";
import { SyntaxExplainer } from "./syntax-error.js";
import { type PieceReader, type Statement, TreeBuilder } from "./tree-builder.js";

export type { Statement };

const PIECE_SIZE = 4000;

let ohm: { grammar: Grammar; semantics: Semantics } | undefined;

function loadGrammar(): NonNullable<typeof ohm> {
  // Ohm exports `makeRecipe` for generated code but leaves it out of its declarations.
  const grammar = (ohmModule as unknown as { makeRecipe(recipe: unknown): Grammar }).makeRecipe(JSON.parse(recipe));
  return { grammar, semantics: grammar.createSemantics() };
}

class Mismatch {
  constructor(readonly offset: number) {}
}

/** Tables of plain numbers and strings are the longest lists that programs have, and need no grammar. */
function literalsIn(source: Source, { kind, start, end }: Piece): (Node | string)[] | undefined {
  const separator = kind === "items" ? ",[ \t\n]*" : "[ \t\n;]+";
  const entry = new RegExp(String.raw`((-?)(\d{1,18}(?:\.\d+)?(?:e[-+]?\d+)?)|"([^"\\$]+)")(${separator})`, "y");
  const parts: (Node | string)[] = [];
  for (entry.lastIndex = start; entry.lastIndex < end; ) {
    const match = entry.exec(source.text);
    if (!match) return undefined;
    const [, whole, sign = "", digits, text, after] = match;
    const span = source.span(match.index, match.index + whole.length);
    const value = digits ? numberLiteral(digits, span) : string(text, span);
    parts.push(
      sign && value.kind === "literal" ? { ...value, value: sign + value.value } : value,
      kind === "items" ? "," : after,
    );
  }
  return parts;
}

class Parser implements PieceReader {
  constructor(private readonly source: Source) {}

  statements(piece: Piece): Statement[] {
    return this.read(piece, (builder, cst) => builder.statements(cst));
  }

  elements(piece: Piece): (Node | string)[] {
    return literalsIn(this.source, piece) ?? this.read(piece, (builder, cst) => builder.elements(cst));
  }

  private read<Result>(piece: Piece, build: (builder: TreeBuilder, cst: Cst) => Result): Result {
    const excerpt = new Excerpt(this.source, piece);
    const surplus = excerpt.text.length > limits.tokens ? scan(excerpt.text)[limits.tokens] : undefined;
    if (surplus) {
      const span = excerpt.span(surplus.start, endOf(surplus));
      throw new CompileError(`this expression is longer than the limit of ${limits.tokens} tokens`, span, [
        "split it into several statements",
      ]);
    }
    ohm ??= loadGrammar();
    const match = ohm.grammar.match(excerpt.text, piece.kind);
    if (match.failed()) throw new Mismatch(excerpt.offsetInSource(match.getRightmostFailurePosition()));
    return build(new TreeBuilder(excerpt, this), ohm.semantics(match) as unknown as Cst);
  }
}

/** `pieceSize` makes no difference to the result. */
export function parse(text: string, file: string, pieceSize = PIECE_SIZE): Statement[] {
  const source = new Source(file, text);
  const lexemes = scan(source.text);
  const structure = outline(lexemes, source.text.length, pieceSize, limits.nesting);
  const { whole, tooDeep } = structure;
  if (tooDeep) {
    const message = `brackets and blocks nest more deeply here than the limit of ${limits.nesting}`;
    throw new CompileError(message, source.span(tooDeep.start, endOf(tooDeep)));
  }
  try {
    return new Parser(source).statements(whole);
  } catch (error) {
    if (!(error instanceof Mismatch || error instanceof CompileError)) throw error;
    const explainer = new SyntaxExplainer(source, lexemes, structure);
    throw error instanceof Mismatch ? explainer.mismatchAt(error.offset) : explainer.refine(error);
  }
}
