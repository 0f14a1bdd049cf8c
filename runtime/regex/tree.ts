// A regular expression, as the parser gives it to both engines.

/** JavaScript source in two forms. The second is cheaper, and means the same for a subject that is all ASCII. */
export interface Source {
  readonly unicode: string;
  readonly ascii: string;
}

/** A group by its number, or by a name that may be defined later in the pattern. */
export type GroupName = number | string;

export type Pattern =
  /** One character. `isCaseless` is undefined where case makes no difference. */
  | { readonly kind: "character"; readonly source: Source; readonly isCaseless?: boolean }
  | { readonly kind: "assertion"; readonly source: Source }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "capture"; readonly group: number; readonly body: Pattern }
  | Repeat
  | Look
  | { readonly kind: "atomic"; readonly body: Pattern }
  | { readonly kind: "reference"; readonly group: GroupName; readonly isCaseless: boolean }
  | { readonly kind: "call"; readonly group: GroupName }
  | { readonly kind: "conditional"; readonly test: GroupName | Look; readonly parts: readonly Pattern[] }
  /** \K, \G and \X */
  | { readonly kind: "restart" | "searchStart" | "grapheme" };

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Pattern;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}

export interface Look {
  readonly kind: "look";
  readonly body: Pattern;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
}

export interface ParsedRegex {
  readonly pattern: Pattern;
  /** The body of each group. Group 0 is the whole pattern. */
  readonly groups: readonly Pattern[];
  readonly names: ReadonlyMap<string, number>;
}

/** Where each group starts and stops, two numbers to a group, with -1 for one that took no part. */
export type Spans = readonly number[];

export function partsOf(pattern: Pattern): readonly Pattern[] {
  return "parts" in pattern ? pattern.parts : "body" in pattern ? [pattern.body] : [];
}

/** The least and the most characters that a pattern can match. */
export function extentOf(pattern: Pattern): readonly [number, number] {
  const extents = partsOf(pattern).map(extentOf);
  switch (pattern.kind) {
    case "character":
      return [1, 1];
    case "assertion":
    case "look":
    case "restart":
    case "searchStart":
      return [0, 0];
    case "sequence":
    case "capture":
    case "atomic":
      return extents.reduce(([least, most], extent) => [least + extent[0], most + extent[1]], [0, 0]);
    case "choice":
    case "conditional":
      return extents.reduce(([least, most], extent) => [Math.min(least, extent[0]), Math.max(most, extent[1])]);
    case "repeat":
      return [extents[0][0] * pattern.least, extents[0][1] * pattern.most || 0];
    case "reference":
    case "call":
    case "grapheme":
      return [0, Number.POSITIVE_INFINITY];
  }
}
