import type { Diagnostic, Span } from "./diagnostic.js";
import { type Palette, plain } from "./palette.js";

/** A longer line is shown only around the place in question. */
const WIDEST_QUOTE = 160;

export const linesOf = (text: string): string[] => text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);

/** A blank as wide as the text is on a terminal. */
const blankFor = (text: string): string =>
  text
    .replace(/\p{M}/gu, "")
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu, "  ")
    .replace(/[^\t]/gu, " ");

function quote(line: string, { column, length }: Span): { text: string; indent: string; marks: string } {
  const from = line.length > WIDEST_QUOTE ? Math.max(0, column - 1 - WIDEST_QUOTE / 2) : 0;
  const to = from + WIDEST_QUOTE;
  const before = (from > 0 ? "…" : "") + line.slice(from, column - 1);
  const rest = line.slice(column - 1, to);
  return {
    text: `${before}${rest}${line.length > to ? "…" : ""}`,
    indent: blankFor(before),
    marks: "^".repeat(Math.max(1, blankFor(rest.slice(0, length)).length)),
  };
}

/** The diagnostic as terminal text, with the offending line quoted when `sources` has its file. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  sources: ReadonlyMap<string, string>,
  paint: Palette = plain,
): string {
  const { severity, message, span, notes = [] } = diagnostic;
  const accent = paint[severity];
  const lines = [`${accent(`${severity}:`)} ${paint.strong(message)}`];
  const margin = " ".repeat(span ? String(span.line).length : 1);
  if (span) {
    lines.push(`${margin} ${paint.faint("┌─")} ${span.file}:${span.line}:${span.column}`);
    const line = linesOf(sources.get(span.file) ?? "")[span.line - 1];
    if (line !== undefined && sources.has(span.file)) {
      const { text, indent, marks } = quote(line, span);
      const bar = paint.faint("│");
      lines.push(`${margin} ${bar}`, `${span.line} ${bar} ${text}`, `${margin} ${bar} ${indent}${accent(marks)}`);
    }
  }
  return `${[...lines, ...notes.map((note) => `${margin} ${paint.faint("=")} ${note}`)].join("\n")}\n`;
}
