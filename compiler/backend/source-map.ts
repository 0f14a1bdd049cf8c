// Source maps (version 3). A Wasm module's has a single line, whose columns are byte offsets.
import type { Site } from "../machine/ir.js";
import { unique } from "../support/collections.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function decodeSegment(segment: string): number[] {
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

function encodeNumber(number: number): string {
  let text = "";
  for (let rest = number < 0 ? (-number << 1) | 1 : number << 1; rest > 0 || !text; rest >>>= 5)
    text += BASE64[(rest & 31) | (rest > 31 ? 32 : 0)];
  return text;
}

/** The code from this many bytes after the previous stretch's start comes from this place, or from none of the user's. */
export interface Stretch {
  readonly advance: number;
  readonly place?: Site["span"];
}

/** The map holds the sources' text, so a debugger needs nothing else. */
export function encodeSourceMap(stretches: readonly Stretch[], texts: ReadonlyMap<string, string>): string {
  const sources = unique(stretches.flatMap(({ place }) => place?.file ?? []));
  let [file, line] = [0, 1];
  const segments = stretches.map(({ advance, place }) => {
    if (!place) return encodeNumber(advance);
    const fields = [advance, sources.indexOf(place.file) - file, place.line - line, 0];
    [file, line] = [sources.indexOf(place.file), place.line];
    return fields.map(encodeNumber).join("");
  });
  const sourcesContent = sources.map((source) => texts.get(source) ?? null);
  return JSON.stringify({ version: 3, sources, sourcesContent, names: [], mappings: segments.join(",") });
}
