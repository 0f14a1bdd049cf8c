import { CompileError } from "../diagnostics/diagnostic.js";
import type { Source } from "./source.js";

const closers: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const tokens =
  /#=[\s\S]*?=#|#.*|"""[\s\S]*?"""|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.[^']*|[^'])'|[.:]?[\p{L}_][\p{L}\d_!]*|[()[\]{}"]/gu;
const blockOpeners =
  /^(function|macro|if|for|while|begin|let|try|struct|module|baremodule|quote|do|abstract|primitive)$/;

/** The innermost bracket, quote or block that the text never closes. */
function findUnclosed(text: string): RegExpExecArray | undefined {
  const open: RegExpExecArray[] = [];
  for (const token of text.matchAll(tokens)) {
    const [word] = token;
    const innermost = open.at(-1)?.[0] ?? "";
    if (word === '"') return token;
    if (word in closers) open.push(token);
    else if (word === closers[innermost]) open.pop();
    else if (innermost in closers) continue;
    else if (blockOpeners.test(word)) open.push(token);
    else if (word === "end") open.pop();
  }
  return open.at(-1);
}

/** Says in plain words why matching stopped at `offset`. */
export function explainFailure(source: Source, offset: number): CompileError {
  const rest = source.text.slice(offset);
  const unclosed = rest.trim() === "" ? findUnclosed(source.text) : undefined;
  if (unclosed) {
    const [opener] = unclosed;
    const closer = opener === '"' ? opener : (closers[opener] ?? "end");
    const span = source.span(unclosed.index, unclosed.index + opener.length);
    return new CompileError(`syntax: this \`${opener}\` has no matching \`${closer}\``, span);
  }
  const [found] = /^[\p{L}\d_]+|^\S/u.exec(rest) ?? [""];
  const what = found ? `\`${found}\`` : rest.trim() === "" ? "end of file" : "end of line";
  return new CompileError(`syntax: unexpected ${what}`, source.span(offset, offset + found.length));
}
