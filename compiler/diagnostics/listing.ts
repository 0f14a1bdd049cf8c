import { memo } from "../support/collections.js";
import type { Span } from "./diagnostic.js";
import { type Palette, plain } from "./palette.js";
import { linesOf } from "./render.js";

export type Place = Pick<Span, "file" | "line">;

const WIDEST_SOURCE = 100;

/** What the dumps of one compilation share: their colours, and the source that they quote. */
export class Style {
  private readonly lines = new Map<string, string[]>();

  constructor(
    readonly paint: Palette = plain,
    private readonly sources: ReadonlyMap<string, string> = new Map(),
  ) {}

  textAt({ file, line }: Place): string | undefined {
    const text = this.sources.has(file)
      ? memo(this.lines, file, () => linesOf(this.sources.get(file) ?? ""))[line - 1]?.trim()
      : undefined;
    return text && text.length > WIDEST_SOURCE ? `${text.slice(0, WIDEST_SOURCE)}…` : text;
  }
}

/** The text of one function in some IR. Each run of instructions from one line of source follows a quote of that line. */
export class Listing {
  private readonly lines: string[];
  private quoted?: Place;

  constructor(
    private readonly style: Style,
    title: string,
    private readonly home?: Place,
  ) {
    this.lines = [style.paint.strong(title) + (home?.file ? style.paint.faint(`  @ ${home.file}:${home.line}`) : "")];
  }

  /** "line 3", or "other.jl:3". */
  nameOf({ file, line }: Place): string {
    return file === this.home?.file ? `line ${line}` : `${file}:${line}`;
  }

  /** A label, or a remark on the whole function. */
  heading(text: string): void {
    this.lines.push(`  ${text}`);
  }

  instruction(text: string, place?: Place): void {
    const source = place && this.style.textAt(place);
    if (place && source && (place.line !== this.quoted?.line || place.file !== this.quoted.file)) {
      this.lines.push(`    ${this.style.paint.faint(`# ${this.nameOf(place)}: ${source}`)}`);
      this.quoted = place;
    }
    this.lines.push(`    ${text}`);
  }

  toString(): string {
    return `${this.lines.join("\n")}\n`;
  }
}
