import type { Span } from "../diagnostics/diagnostic.js";

/** One file's text, with the means to turn offsets into lines and columns. */
export class Source {
  readonly text: string;
  private readonly lineStarts = [0];

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.text = text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
    for (const match of this.text.matchAll(/\n/g)) this.lineStarts.push(match.index + 1);
  }

  span(start: number, end: number): Span {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: start - this.lineStarts[low] + 1, length: end - start };
  }
}
