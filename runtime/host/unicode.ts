// Facts about code points, drawn from the Unicode tables of the JavaScript engine.
import type { HostArea } from "./context.js";

/** The general categories in the order of utf8proc, whose numbers Julia uses, and then two that Julia adds. */
const CATEGORIES: readonly (readonly [abbreviation: string, description: string])[] = [
  ["Cn", "Other, not assigned"],
  ["Lu", "Letter, uppercase"],
  ["Ll", "Letter, lowercase"],
  ["Lt", "Letter, titlecase"],
  ["Lm", "Letter, modifier"],
  ["Lo", "Letter, other"],
  ["Mn", "Mark, nonspacing"],
  ["Mc", "Mark, spacing combining"],
  ["Me", "Mark, enclosing"],
  ["Nd", "Number, decimal digit"],
  ["Nl", "Number, letter"],
  ["No", "Number, other"],
  ["Pc", "Punctuation, connector"],
  ["Pd", "Punctuation, dash"],
  ["Ps", "Punctuation, open"],
  ["Pe", "Punctuation, close"],
  ["Pi", "Punctuation, initial quote"],
  ["Pf", "Punctuation, final quote"],
  ["Po", "Punctuation, other"],
  ["Sm", "Symbol, math"],
  ["Sc", "Symbol, currency"],
  ["Sk", "Symbol, modifier"],
  ["So", "Symbol, other"],
  ["Zs", "Separator, space"],
  ["Zl", "Separator, line"],
  ["Zp", "Separator, paragraph"],
  ["Cc", "Other, control"],
  ["Cf", "Other, format"],
  ["Cs", "Other, surrogate"],
  ["Co", "Other, private use"],
  ["In", "Invalid, too high"],
  ["Ma", "Malformed, bad data"],
];
const UNICODE_CATEGORIES = 30;
const LAST_CODE_POINT = 0x10ffff;

/** JavaScript has no property for East Asian width. These are the wide and full-width blocks, apart from emoji. */
const WIDE_BLOCKS =
  "\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\u3247\u3250-\u4dbf\u4e00-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff" +
  "\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}";

/** Building a pattern over Unicode properties takes time, which a program that never asks should not pay. */
export function lazily<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

function remembering(compute: (character: string) => number): (point: number) => number {
  const known = new Map<number, number>();
  return (point) => {
    if (point > LAST_CODE_POINT) return point;
    const value = known.get(point) ?? compute(String.fromCodePoint(point));
    known.set(point, value);
    return value;
  };
}

const pattern = (source: string): (() => RegExp) => lazily(() => new RegExp(source, "u"));
const anyCategory = pattern(
  CATEGORIES.slice(0, UNICODE_CATEGORIES)
    .map(([name]) => `(\\p{${name}})`)
    .join("|"),
);
const zeroWidth = pattern("(?!\u00ad)[\\p{M}\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cf}\\p{Cs}]");
const doubleWidth = pattern(`(?![\\p{Cn}\\p{Regional_Indicator}])[\\p{Emoji_Presentation}${WIDE_BLOCKS}]`);
const upperCase = pattern("\\p{Uppercase}");
const lowerCase = pattern("\\p{Lowercase}");
const ignorable = pattern("\\p{Default_Ignorable_Code_Point}");
export const graphemeSegmenter = lazily(() => new Intl.Segmenter("und", { granularity: "grapheme" }));

const pointOf = (character: string): number => character.codePointAt(0) ?? 0;
const isSingle = (text: string): boolean => [...text].length === 1;

/** JavaScript's case mappings may give several characters, and Julia's always give one. */
function upper(character: string): number {
  const mapped = character.toUpperCase();
  const point = pointOf(character);
  if (isSingle(mapped)) return pointOf(mapped);
  if (character === "ß") return pointOf("ẞ");
  // Greek with an iota below has its capital 8 or 9 places on.
  return [point + 8, point + 9].find((other) => String.fromCodePoint(other).toLowerCase() === character) ?? point;
}

function title(character: string): number {
  const digraph = ["Ǆǅǆ", "Ǉǈǉ", "Ǌǋǌ", "Ǳǲǳ"].find((cases) => cases.includes(character));
  if (digraph) return pointOf(digraph[1]);
  const isGeorgian = character >= "\u10d0" && character <= "\u10ff";
  return isGeorgian ? pointOf(character) : upper(character);
}

/** Case folding is the lower case of the upper case, except that Cherokee folds upwards and the dotless i stays. */
function foldCase(character: string): string {
  const capital = character.toLowerCase().toUpperCase();
  return character === "ı" ? character : capital >= "\u13a0" && capital <= "\u13f5" ? capital : capital.toLowerCase();
}

export const unicodeFunctions: HostArea = (context) => {
  const width = remembering((character) => (zeroWidth().test(character) ? 0 : doubleWidth().test(character) ? 2 : 1));
  return {
    unicode_category: remembering((character) => (anyCategory().exec(character)?.indexOf(character, 1) ?? 1) - 1),
    unicode_category_name: (code: number, isLong: number) => context.reply(CATEGORIES[code][isLong]),
    unicode_width: (point: number) => (point > LAST_CODE_POINT ? 1 : width(point)),
    unicode_upper: remembering(upper),
    unicode_title: remembering(title),
    unicode_lower: remembering((character) => pointOf(character.toLowerCase())),
    unicode_is_upper: remembering((character) => Number(upperCase().test(character))),
    unicode_is_lower: remembering((character) => Number(lowerCase().test(character))),
    unicode_is_ignorable: remembering((character) => Number(ignorable().test(character))),
    unicode_normalize: (text: number, form: number) => context.reply(context.text(text).normalize(context.text(form))),
    unicode_fold_case: (text: number) => context.reply(Array.from(context.text(text), foldCase).join("")),
    unicode_grapheme_length: (text: number) =>
      [...(graphemeSegmenter().segment(context.text(text)).containing(0)?.segment ?? "")].length,
    unicode_is_grapheme_break: (first: number, second: number) =>
      [...graphemeSegmenter().segment(String.fromCodePoint(first, second))].length > 1,
  };
};
