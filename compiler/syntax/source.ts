import type { Span } from "../diagnostics/diagnostic.js";
import type { Piece } from "./outline.js";

/** The position of the last entry that is at most `value`, in a sorted list whose first entry is. */
function lastAtMost(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One file's text, with the means to turn offsets into lines and columns. */
export class Source {
  readonly text: string;
  private readonly lineStarts = [0];

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.text = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
    for (const match of this.text.matchAll(/\n/g)) this.lineStarts.push(match.index + 1);
  }

  span(start: number, end: number): Span {
    const index = lastAtMost(this.lineStarts, start);
    return { file: this.file, line: index + 1, column: start - this.lineStarts[index] + 1, length: end - start };
  }
}

const placeholders: Readonly<Record<Piece["kind"], string>> = { block: "_\n", items: "_,", rows: "_ " };

/** The text that the grammar sees of a piece: a name and a separator stand in for each piece inside it. */
export class Excerpt {
  readonly text: string = "";
  /** By the offset of the name that stands in. */
  readonly holes = new Map<number, Piece>();
  /** Where each stretch that is copied starts, here and in the source. */
  private readonly starts = [0];
  private readonly origins: number[];

  constructor(
    private readonly source: Source,
    { start, end, inner }: Piece,
  ) {
    this.origins = [start];
    for (const piece of inner) {
      this.text += source.text.slice(this.origins.at(-1), piece.start);
      this.holes.set(this.text.length, piece);
      this.text += placeholders[piece.kind];
      this.starts.push(this.text.length);
      this.origins.push(piece.end);
    }
    this.text += source.text.slice(this.origins.at(-1), end);
  }

  offsetInSource(offset: number): number {
    const index = lastAtMost(this.starts, offset);
    return this.origins[index] + offset - this.starts[index];
  }

  span(start: number, end: number): Span {
    return this.source.span(this.offsetInSource(start), this.offsetInSource(end));
  }
}
