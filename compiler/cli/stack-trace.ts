import type { JuliaError } from "../../runtime/errors.js";

/** An uncaught exception as Julia reports it. A run of equal frames is shown once. */
export function renderUncaught({ message, frames }: JuliaError): string {
  const lines = [`ERROR: ${message}`, ...(frames.length > 0 ? ["Stacktrace:"] : [])];
  const texts = frames.map((frame) => `${frame.function}\n   @ ${frame.file}:${frame.line}`);
  let number = 0;
  for (const [index, text] of texts.entries()) {
    if (text === texts[index - 1]) continue;
    lines.push(` [${++number}] ${text}${text === texts[index + 1] ? " (repeats)" : ""}`);
  }
  return `${lines.join("\n")}\n`;
}
