// How a file's brackets and blocks nest, and where it can be cut. Ohm keeps some 3 KB for each character that it
// matches, so a long run of statements or list items is parsed in pieces, one after another.
import { endsOperand, type Lexeme } from "./lexemes.js";

/** Whole statements, items or matrix elements, each with the separator that follows it. */
export interface Piece {
  readonly kind: "block" | "items" | "rows";
  readonly start: number;
  readonly end: number;
  /** The pieces that are cut out of this one. */
  readonly inner: Piece[];
}

/** An opener and what came in place of its closer. Either can be absent. */
export interface Mismatch {
  readonly opener?: Lexeme;
  readonly closer?: Lexeme;
}

export interface Outline {
  readonly whole: Piece;
  /** The first opener that lies deeper than was allowed. */
  readonly tooDeep?: Lexeme;
  readonly mismatch?: Mismatch;
  /** Each block keyword and its `end`. */
  readonly blocks: readonly Required<Mismatch>[];
}

export const closerOf = ({ text }: Lexeme): string => ({ "(": ")", "[": "]", "{": "}" })[text] ?? "end";

const blockOpeners =
  /^(function|macro|if|for|while|begin|let|try|struct|module|baremodule|quote|do|abstract|primitive)$/;
const clauses = /^(else|elseif|catch|finally|end)$/;

/** One open bracket or block. */
class Level {
  readonly pieces: Piece[] = [];
  /** A generator or a macro call gives commas and spaces another meaning. */
  isUncuttable = false;
  private run?: { kind: Piece["kind"]; start: number };

  constructor(
    readonly opener: Lexeme | undefined,
    /** In `a[...]`, `begin` and `end` are positions. */
    readonly isIndex: boolean,
    private readonly size: number,
  ) {}

  get isBracket(): boolean {
    return this.opener?.kind === "open";
  }

  /** Notes that `next` follows `previous` directly in this level. */
  see(previous: Lexeme, next: Lexeme): void {
    if (!this.isBracket && next.kind === "keyword" && clauses.test(next.text)) this.run = undefined;
    else if (this.isBracket && previous.text === ",") this.cut("items", next.start);
    else if (this.isBracket) {
      const isApart =
        next.gap === "newline" || (next.gap === "space" && ["number", "text", "name"].includes(next.kind));
      const isElement = next.kind !== "close" && next.kind !== "keyword" && !",;".includes(next.text);
      const isRow = this.opener?.text === "[" && this.run?.kind !== "items";
      if (isRow && isElement && (previous.text === ";" || (isApart && endsOperand(previous))))
        this.cut("rows", next.start);
      // A string stays with the statement after it, which it may document.
    } else if (next.gap === "newline" && endsOperand(previous) && previous.kind !== "text" && next.text !== ";")
      this.cut("block", next.start);
  }

  private cut(kind: Piece["kind"], at: number): void {
    if (this.run?.kind === kind) {
      if (at - this.run.start < this.size) return;
      this.pieces.push({ kind, start: this.run.start, end: at, inner: [] });
    } else this.pieces.length = this.isBracket ? 0 : this.pieces.length;
    this.run = { kind, start: at };
  }
}

function nested(pieces: readonly Piece[], length: number): Piece {
  const around: Piece[] = [{ kind: "block", start: 0, end: length, inner: [] }];
  for (const piece of pieces.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    while (around[around.length - 1].end < piece.end) around.pop();
    around[around.length - 1].inner.push(piece);
    around.push(piece);
  }
  return around[0];
}

/** `size` is the length at which a piece is full. */
export function outline(lexemes: readonly Lexeme[], length: number, size: number, deepest: number): Outline {
  const levels = [new Level(undefined, false, size)];
  const closed: Level[] = [];
  const blocks: Required<Mismatch>[] = [];
  let mismatch: Mismatch | undefined;
  let tooDeep: Lexeme | undefined;
  for (const [index, lexeme] of lexemes.entries()) {
    const { kind, text } = lexeme;
    const level = levels[levels.length - 1];
    const previous = lexemes[index - 1];
    if (previous) level.see(previous, lexeme);
    const isKeyword = kind === "keyword";
    const isClause = isKeyword && level.isBracket && (text === "for" || text === "if") && endsOperand(previous);
    if (isClause || kind === "macro") level.isUncuttable ||= level.isBracket;
    else if (kind === "open" || (isKeyword && blockOpeners.test(text) && !(text === "begin" && level.isIndex))) {
      const isIndex = text === "[" ? lexeme.gap === "none" && endsOperand(previous) : false;
      levels.push(new Level(lexeme, isIndex || (kind === "open" && level.isIndex), size));
      if (levels.length > deepest + 1) tooDeep ??= lexeme;
    } else if (kind === "close" || (isKeyword && text === "end" && !level.isBracket)) {
      const { opener } = level;
      if (!opener || closerOf(opener) !== text) {
        mismatch = { opener, closer: lexeme };
        break;
      }
      if (isKeyword) blocks.push({ opener, closer: lexeme });
      closed.push(level);
      levels.pop();
    }
  }
  if (levels.length > 1) mismatch ??= { opener: levels[levels.length - 1].opener };
  const pieces = [...closed, ...levels].flatMap((level) => (level.isUncuttable ? [] : level.pieces));
  return { whole: nested(pieces, length), tooDeep, mismatch, blocks };
}
