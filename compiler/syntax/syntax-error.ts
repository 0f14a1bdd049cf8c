// Says in plain words why a file does not parse. Where the grammar stopped is seldom where the mistake is, so this looks
// for the usual causes first.
import { CompileError, type Span } from "../diagnostics/diagnostic.js";
import { type Habit, inlineHabits, lineHabits } from "./habits.js";
import { endOf, endsOperand, type Lexeme } from "./lexemes.js";
import { closerOf, type Outline } from "./outline.js";
import type { Source } from "./source.js";

export class SyntaxExplainer {
  /** The lines, with the comments and the insides of strings blanked. */
  private readonly lines: string[];

  constructor(
    private readonly source: Source,
    private readonly lexemes: readonly Lexeme[],
    private readonly outline: Outline,
  ) {
    const blank = (text: string): string => text.replace(/[^\n]/g, " ");
    const parts = lexemes.map(({ kind, text, start }, index) => {
      const before = source.text.slice(index > 0 ? endOf(lexemes[index - 1]) : 0, start);
      return blank(before) + (kind === "text" ? `"${blank(text.slice(1, -1))}"` : text);
    });
    this.lines = parts.join("").split("\n");
  }

  /** The grammar could not go on at `offset`. */
  mismatchAt(offset: number): CompileError {
    return (
      this.habit(this.source.span(offset, offset).line) ??
      this.unclosedText(offset) ??
      this.unbalanced(offset) ??
      this.unexpected(offset)
    );
  }

  /** The grammar matched, but what it matched makes no sense. */
  refine(error: CompileError): CompileError {
    return (!error.diagnostic.notes && error.diagnostic.span && this.habit(error.diagnostic.span.line)) || error;
  }

  private spanOf(lexeme: Lexeme): Span {
    return this.source.span(lexeme.start, endOf(lexeme));
  }

  private error(message: string, lexeme: Lexeme, ...notes: string[]): CompileError {
    return new CompileError(`syntax: ${message}`, this.spanOf(lexeme), notes.length > 0 ? notes : undefined);
  }

  private habit(failedLine: number): CompileError | undefined {
    const find = (habits: readonly Habit[], line: number): CompileError | undefined => {
      // No pattern needs more, and some would take long over a huge line.
      const text = (this.lines[line - 1] ?? "").slice(0, 500);
      for (const { pattern, message, cure } of habits) {
        const match = pattern.exec(text);
        if (!match?.indices) continue;
        const [from, to] = match.indices.groups?.mark ?? match.indices[1] ?? [0, 0];
        const filled = (template: string): string => template.replace(/\$(\d)/g, (_, group) => match[Number(group)]);
        const span = { file: this.source.file, line, column: from + 1, length: to - from };
        return new CompileError(`syntax: ${filled(message)}`, span, [filled(cure)]);
      }
      return undefined;
    };
    for (let line = 1; line <= failedLine; line++) {
      const found = find(lineHabits, line);
      if (found) return found;
    }
    // An operator at the end of a line, as in `i++`, fails only on the next.
    const above = this.lines.slice(0, failedLine - 1).findLastIndex((text) => text.trim() !== "");
    return (
      find(inlineHabits, failedLine) ??
      (/(\+\+|--)\s*$/.test(this.lines[above] ?? "") ? find(inlineHabits, above + 1) : undefined)
    );
  }

  /** One missing quote pairs all the later ones wrongly, so the first string that runs over a line end is the suspect. */
  private unclosedText(offset: number): CompileError | undefined {
    const final = this.lexemes.at(-1);
    if (final?.kind !== "unclosed") return undefined;
    if (final.text === "#=")
      return final.start <= offset ? this.error("this `#=` has no matching `=#`", final) : undefined;
    const suspect = this.lexemes.find(({ kind, text }) => kind === "text" && /^"(?!"").*\n/.test(text)) ?? final;
    if (suspect.start > offset) return undefined;
    return this.error(`this \`${final.text}\` has no matching \`${final.text}\``, { ...suspect, text: final.text });
  }

  private indentOf(lexeme: Lexeme): number {
    return this.lines[this.spanOf(lexeme).line - 1].replaceAll("\t", "    ").search(/\S/);
  }

  private unbalanced(offset: number): CompileError | undefined {
    const { opener, closer } = this.outline.mismatch ?? {};
    if (closer && /^end\s*=(?!=)/.test(this.source.text.slice(closer.start))) return undefined;
    if (closer && closer.start <= offset && !opener)
      return this.error(`this \`${closer.text}\` closes nothing`, closer);
    if (!opener || opener.start > offset) return undefined;
    const lacking = (one: Lexeme, ...notes: string[]) =>
      this.error(`this \`${one.text}\` has no matching \`${closerOf(one)}\``, one, ...notes);
    if (opener.kind === "open")
      return closer && closer.start <= offset
        ? lacking(opener, `a \`${closer.text}\` comes first, on line ${this.spanOf(closer).line}`)
        : lacking(opener);
    if (closer && this.isInBracket(opener)) return lacking(opener);
    if (offset < (closer ?? this.lexemes[this.lexemes.length - 1]).start) return undefined;
    if (closer) return this.error(`this \`${closer.text}\` closes nothing`, closer);

    // Each `end` closes the innermost block, so the one left open is the outermost. The indentation tells which is meant.
    const inside = this.outline.blocks.filter((block) => block.opener.start > opener.start);
    const chained = [opener, ...inside.map((block) => block.opener)].find((one) => {
      const before = this.lexemes[this.lexemes.indexOf(one) - 1];
      return one.text === "if" && one.gap === "space" && before?.text === "else";
    });
    if (chained) return lacking(chained, "write `elseif` as one word, which needs no `end` of its own");
    const robbed = inside.find(
      (block) => block.closer.gap === "newline" && this.indentOf(block.closer) < this.indentOf(block.opener),
    );
    return robbed
      ? lacking(
          robbed.opener,
          `by its indentation, the \`end\` on line ${this.spanOf(robbed.closer).line} closes an outer block`,
        )
      : lacking(opener);
  }

  private isInBracket({ start }: Lexeme): boolean {
    const count = (kind: Lexeme["kind"]): number =>
      this.lexemes.filter((one) => one.kind === kind && one.start < start).length;
    return count("open") > count("close");
  }

  private unexpected(offset: number): CompileError {
    const index = this.lexemes.findLastIndex(({ start }) => start < offset);
    const [previous, next]: (Lexeme | undefined)[] = [this.lexemes[index], this.lexemes[index + 1]];
    if (previous?.kind === "text" && offset < endOf(previous)) {
      const dollar = { ...previous, start: this.source.text.lastIndexOf("$", offset), text: "$" };
      if (dollar.start > previous.start)
        return this.error(
          "a `$` in a string takes a name or an expression in parentheses",
          dollar,
          "write `\\$` for a dollar sign",
        );
    }
    const isKeyword = (lexeme: Lexeme | undefined): lexeme is Lexeme => lexeme?.kind === "keyword";
    const keyword = isKeyword(previous) && endOf(previous) >= offset ? previous : next;
    const afterKeyword = keyword && this.source.text.slice(endOf(keyword), endOf(keyword) + 20);
    const named =
      isKeyword(keyword) && /^\s*=(?!=)/.test(afterKeyword ?? "")
        ? keyword
        : isKeyword(previous) && next?.text === "="
          ? previous
          : undefined;
    if (named) return this.error(`\`${named.text}\` is a keyword, and cannot name a variable`, named);
    if (isKeyword(keyword) && /^(else|elseif|catch|finally)$/.test(keyword.text))
      return this.error(
        `this \`${keyword.text}\` belongs to no \`${keyword.text[0] === "e" ? "if" : "try"}\``,
        keyword,
      );
    const isMissing =
      !next || next.kind === "close" || next.text === "end" || next.text === "," || next.gap === "newline";
    if (previous && isMissing && (previous.kind === "symbol" || isKeyword(previous)) && !endsOperand(previous))
      return this.error(`expected more after this \`${previous.text}\``, previous);
    const found = isKeyword(keyword) ? keyword : (next ?? previous);
    if (!found) return new CompileError("syntax: unexpected end of file", this.source.span(offset, offset));
    if (found === next && endsOperand(previous) && ["name", "number", "text", "open"].includes(found.kind))
      return found.text === "(" && found.gap === "space"
        ? this.error("no space may come between a function and its `(`", found)
        : this.error("expected a `,` or an operator before this", found);
    const code = found.text.codePointAt(0) ?? 0;
    const shown =
      code < 32 || code === 0xfffd
        ? `character U+${code.toString(16).toUpperCase().padStart(4, "0")}`
        : `\`${found.text.slice(0, 40)}\``;
    return this.error(`unexpected ${shown}`, found);
  }
}
