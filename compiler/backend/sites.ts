// The table that maps the address of each call in the module to its place in the source. Binaryen keeps a debug location
// on each call through its passes and reports it in a source map; the "line" of that location is a number of ours.

import type { SiteTable } from "../../runtime/format.js";
import type { Site } from "../machine/ir.js";
import { memo } from "../support/collections.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function decodeSegment(segment: string): number[] {
  const numbers: number[] = [];
  let [value, shift] = [0, 0];
  for (const letter of segment) {
    const digit = BASE64.indexOf(letter);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
    [value, shift] = [0, 0];
  }
  return numbers;
}

/** The user's frames. The library's are left out: they would make up most of the table and help nobody. */
export const userFrames = (site: Site | undefined): Site[] =>
  site ? [...(site.isLibrary ? [] : [site]), ...userFrames(site.caller)] : [];

export class SiteNumbers {
  private readonly numbers = new Map<string, number>();
  private readonly strings = new Map<string, number>();
  private readonly traces: number[][] = [[]];

  /** 1 is the site without a frame to show. */
  numberOf(site: Site): number {
    const text = (value: string): number => memo(this.strings, value, () => this.strings.size);
    const trace = userFrames(site).flatMap((frame) => [text(frame.function), text(frame.span.file), frame.span.line]);
    return trace.length === 0 ? 1 : memo(this.numbers, trace.join(), () => this.traces.push(trace));
  }

  table(sourceMap: string): SiteTable {
    const calls: number[] = [];
    let [offset, line, previous, recorded] = [0, 1, 0, 0];
    for (const segment of (JSON.parse(sourceMap).mappings as string).split(",").filter(Boolean)) {
      const [advance, , lines] = decodeSegment(segment);
      offset += advance;
      line += lines ?? 0;
      // A location holds until the next one. Binaryen reports the site without a frame as no location at all.
      const site = lines === undefined ? 1 : line;
      if (site === previous) continue;
      calls.push(offset - recorded, site);
      [previous, recorded] = [site, offset];
    }
    return { strings: [...this.strings.keys()], traces: this.traces, calls };
  }
}
