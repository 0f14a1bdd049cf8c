import type { Diagnostic } from "./diagnostic.js";

/** The diagnostic as terminal text, with the offending line quoted when `sources` has its file. */
export function renderDiagnostic(diagnostic: Diagnostic, sources: ReadonlyMap<string, string>): string {
  const { severity, message, span, notes = [] } = diagnostic;
  const lines = [`${severity}: ${message}`];
  const margin = " ".repeat(span ? String(span.line).length : 1);
  if (span) {
    lines.push(`${margin} ┌─ ${span.file}:${span.line}:${span.column}`);
    const text = sources.get(span.file)?.split(/\r?\n/)[span.line - 1];
    if (text !== undefined) {
      const indent = text.slice(0, span.column - 1).replace(/[^\t]/gu, " ");
      const width = Math.max(1, Math.min(span.length, text.length - span.column + 1));
      lines.push(`${margin} │`, `${span.line} │ ${text}`, `${margin} │ ${indent}${"^".repeat(width)}`);
    }
  }
  return `${[...lines, ...notes.map((note) => `${margin} = ${note}`)].join("\n")}\n`;
}
