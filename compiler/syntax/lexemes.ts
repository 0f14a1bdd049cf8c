// A quick, forgiving scan of the text. The grammar alone decides what a program means; this only finds brackets, blocks
// and strings, so that a long file can be parsed in pieces and a syntax error can be explained.

export interface Lexeme {
  /** "text" is a whole string, command or character. "unclosed" is the opener of one, or of a comment, that never ends. */
  readonly kind: "name" | "keyword" | "macro" | "number" | "text" | "open" | "close" | "symbol" | "unclosed";
  readonly text: string;
  readonly start: number;
  /** What separates it from the one before. */
  readonly gap: "none" | "space" | "newline";
}

const keywords = new Set(
  `abstract baremodule begin break catch const continue do else elseif end export finally for function global if import
   in isa let local macro module primitive quote return struct try using where while`.split(/\s+/),
);

const NAME = /[\p{L}_\p{So}][\p{L}\p{M}\p{N}\p{So}_′-‷]*(?:!(?!=)[\p{L}\p{N}_]*)*/uy;
const NUMBER = /\d[\d_]*(?:\.\d[\d_]*)?(?:[eEf][-+]?\d+)?/y;
const CHARACTER = /'(?:\\.|[^\\])[^'\n]*'/uy;
const SPACE = /(?:[ \t\n\u00A0\uFEFF]|#(?!=).*)+/y;
const QUOTE = /"""|"|```|`/y;

export const endOf = ({ start, text }: Lexeme): number => start + text.length;

/** Whether an expression can end with it. */
export function endsOperand(lexeme: Lexeme | undefined): boolean {
  if (!lexeme) return false;
  return ["name", "number", "text", "close"].includes(lexeme.kind) || lexeme.text === "end" || lexeme.text === "'";
}

class Scanner {
  private position = 0;

  constructor(private readonly text: string) {}

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const [found] = pattern.exec(this.text) ?? [];
    this.position += found?.length ?? 0;
    return found;
  }

  /** With `isInterpolation`, it stops after the `)` that closes the first lexeme. */
  scan(isInterpolation = false): Lexeme[] {
    const lexemes: Lexeme[] = [];
    for (let depth = 0; ; ) {
      const from = this.position;
      const isCommentClosed = this.skipSpace();
      const start = this.position;
      if (start >= this.text.length) return lexemes;
      const gap = start === from ? "none" : this.text.slice(from, start).includes("\n") ? "newline" : "space";
      const kind = isCommentClosed ? this.next(gap === "none" ? lexemes : []) : "unclosed";
      const text =
        kind === "unclosed"
          ? this.text.slice(start, start + (isCommentClosed ? 1 : 2))
          : this.text.slice(start, this.position);
      lexemes.push({ kind, text, start, gap });
      depth += text === "(" ? 1 : text === ")" ? -1 : 0;
      if (kind === "unclosed" || (isInterpolation && depth === 0)) return lexemes;
    }
  }

  /** Stays at the start of a `#=` that never ends, and gives `false`. */
  private skipSpace(): boolean {
    for (this.take(SPACE); this.text.startsWith("#=", this.position); this.take(SPACE)) {
      const marks = /#=|=#/g;
      marks.lastIndex = this.position + 2;
      for (let depth = 1; depth > 0; ) {
        const [mark] = marks.exec(this.text) ?? [];
        if (!mark) return false;
        depth += mark === "#=" ? 1 : -1;
      }
      this.position = marks.lastIndex;
    }
    return true;
  }

  /** The last of `earlier`, if there is one, touches this lexeme. */
  private next(earlier: readonly Lexeme[]): Lexeme["kind"] {
    const previous = earlier.at(-1);
    const word = this.take(NAME);
    if (word) {
      if (previous?.text === "@") return "macro";
      const isQuoted = previous?.text === ":" && !(previous.gap === "none" && endsOperand(earlier.at(-2)));
      const isField = previous?.text === "." && previous.gap === "none" && earlier.at(-2)?.kind !== "number";
      const lacksType =
        (word === "abstract" || word === "primitive") &&
        !/^\s+type\b/.test(this.text.slice(this.position, this.position + 20));
      return keywords.has(word) && !isQuoted && !isField && !lacksType ? "keyword" : "name";
    }
    if (this.take(NUMBER)) return "number";
    const quote = this.take(QUOTE);
    if (quote) return this.skipText(quote, quote[0] === '"' && previous?.kind !== "name") ? "text" : "unclosed";
    if (!endsOperand(previous) && this.take(CHARACTER)) return "text";
    const symbol = this.take(/./suy) ?? "";
    return "([{".includes(symbol) ? "open" : ")]}".includes(symbol) ? "close" : "symbol";
  }

  private skipText(quote: string, interpolates: boolean): boolean {
    const { text } = this;
    while (this.position < text.length) {
      if (text.startsWith(quote, this.position)) {
        this.position += quote.length;
        return true;
      }
      const character = text[this.position++];
      if (character === "\\") this.position++;
      else if (interpolates && character === "$" && text[this.position] === "(") this.scan(true);
    }
    return false;
  }
}

export const scan = (text: string): Lexeme[] => new Scanner(text).scan();
