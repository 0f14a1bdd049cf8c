// The output pane. Whatever a program prints is only ever inserted as text.
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { type Failure, FILENAME, type Stream } from "./protocol.js";

/** A terminal's colors, by the last digit of their code. */
const COLORS = ["faint", "red", "green", "yellow", "blue", "magenta", "cyan", "text"];
const MOST_FRAMES = 12;

// biome-ignore lint/suspicious/noControlCharactersInRegex: this is what an escape sequence starts with
const STYLE_SEQUENCE = /\x1b\[([\d;]*)m/;

function span(className: string, ...content: (string | Node)[]): HTMLElement {
  const element = Object.assign(document.createElement("span"), { className });
  element.append(...content);
  return element;
}

export class OutputPane {
  private color = "";
  private weight = "";
  private isScrollPending = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly goTo: (line: number) => void,
  ) {}

  clear(): void {
    this.element.replaceChildren();
    [this.color, this.weight] = ["", ""];
  }

  write(stream: Stream, text: string): void {
    for (const [index, part] of text.split(STYLE_SEQUENCE).entries()) {
      if (index % 2 === 1) this.restyle(Number(part.split(";")[0]));
      else if (part) {
        const element = span(stream, part);
        Object.assign(element.style, { color: this.color, fontWeight: this.weight });
        this.append(element);
      }
    }
  }

  private restyle(code: number): void {
    const isColor = (code >= 30 && code <= 37) || (code >= 90 && code <= 97);
    if (isColor || code === 0 || code === 39) this.color = isColor ? `var(--${COLORS[code % 10]})` : "";
    if (code === 0 || code === 1 || code === 22) this.weight = code === 1 ? "bold" : "";
  }

  diagnose({ severity, message, span: place, notes = [] }: Diagnostic): void {
    const location = place ? [span("detail", "at ", this.link(place.file, place.line))] : [];
    this.append(span(severity, `${severity}: ${message}`, ...location, ...notes.map((note) => span("detail", note))));
  }

  fail({ message, frames }: Failure): void {
    const trace = frames
      .slice(0, MOST_FRAMES)
      .map((frame) => span("detail", `in ${frame.function} at `, this.link(frame.file, frame.line)));
    this.append(span("error", `ERROR: ${message}`, ...trace));
  }

  private link(file: string, line: number): string | Node {
    if (file !== FILENAME) return `${file}:${line}`;
    const properties = { type: "button", textContent: `${file}:${line}`, onclick: () => this.goTo(line) };
    return Object.assign(document.createElement("button"), properties);
  }

  /** Follows the end of the output, unless the reader has scrolled up. Layout is measured once a frame. */
  private append(content: Node): void {
    const { element } = this;
    if (!this.isScrollPending) {
      const isAtEnd = element.scrollTop + element.clientHeight >= element.scrollHeight - 4;
      this.isScrollPending = true;
      requestAnimationFrame(() => {
        this.isScrollPending = false;
        if (isAtEnd) element.scrollTop = element.scrollHeight;
      });
    }
    element.append(content);
  }
}
