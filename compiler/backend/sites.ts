// The table that maps the address of each call in the module to its place in the source. Binaryen keeps a debug location
// on each call through its passes and reports it in a source map; the "line" of that location is a number of ours.

import type { SiteTable } from "../../runtime/format.js";
import type { Site } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { decodeSegment, type Stretch } from "./source-map.js";

/** The user's frames. The library's are left out: they would make up most of the table and help nobody. */
export const userFrames = (site: Site | undefined): Site[] =>
  site ? [...(site.isLibrary ? [] : [site]), ...userFrames(site.caller)] : [];

/** Each stretch of code with the innermost line of the user's that it comes from. */
export function stretchesOf({ strings, traces, calls }: SiteTable): Stretch[] {
  return Array.from({ length: calls.length / 2 }, (_, index) => {
    const [, file, line] = traces[calls[2 * index + 1] - 1];
    return { advance: calls[2 * index], place: line === undefined ? undefined : { file: strings[file], line } };
  });
}

export class SiteNumbers {
  private readonly numbers = new Map<string, number>();
  private readonly strings = new Map<string, number>();
  private readonly traces: number[][] = [[]];

  /** 1 is the site without a frame to show. */
  numberOf(site: Site): number {
    const text = (value: string): number => memo(this.strings, value, () => this.strings.size);
    // As in Julia, a frame that was inlined shows only its name.
    const trace = userFrames(site).flatMap(({ function: name, parameters, span }, index, { length }) => [
      text(parameters === undefined || index < length - 1 ? name : `${name}\t${parameters}`),
      text(span.file),
      span.line,
    ]);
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
