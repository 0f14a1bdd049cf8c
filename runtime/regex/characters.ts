// PCRE's sets of characters and its assertions, in JavaScript's notation.
import type { Source } from "./tree.js";

/** The inside of a bracketed class, which may stand for everything that it does not list. */
export interface CharacterSet extends Source {
  readonly isNegated?: boolean;
}

/** Stands in a subject for a byte that is not UTF-8, which nothing matches. */
export const INVALID_BYTE = "\udc80";

/** Without UTF mode each byte is a character. Those beyond ASCII are moved to private use, where they have no case. */
export const pointOfByte = (byte: number): number => (byte < 0x80 || byte > 0xff ? byte : byte + 0xe000);

export const fixed = (text: string): Source => ({ unicode: text, ascii: text });
export const escaped = (point: number): string => `\\u{${point.toString(16)}}`;
export const negated = (set: CharacterSet): CharacterSet => ({ ...set, isNegated: !set.isNegated });

const HORIZONTAL = fixed("\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000");
const VERTICAL = fixed("\\n-\\r\\x85\\u2028\\u2029");
const DIGIT: Source = { unicode: "\\p{Nd}", ascii: "0-9" };
const SPACE: Source = { unicode: "\\p{Z}\\t-\\r\\x85\\u180e", ascii: "\\t-\\r " };
const WORD: Source = { unicode: "\\p{L}\\p{N}\\p{Mn}\\p{Pc}", ascii: "\\w" };
const ALPHANUMERIC: Source = { unicode: "\\p{L}\\p{N}", ascii: "a-zA-Z0-9" };
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}";

/** \d, \h, \s, \v and \w. A capital letter negates each. */
export const escapeSets: ReadonlyMap<string, Source> = new Map(
  Object.entries({ d: DIGIT, h: HORIZONTAL, s: SPACE, v: VERTICAL, w: WORD }),
);

export const posixSets: ReadonlyMap<string, Source> = new Map(
  Object.entries({
    alnum: ALPHANUMERIC,
    alpha: { unicode: "\\p{L}", ascii: "a-zA-Z" },
    ascii: fixed("\\0-\\x7f"),
    blank: HORIZONTAL,
    cntrl: { unicode: "\\p{Cc}", ascii: "\\0-\\x1f\\x7f" },
    digit: DIGIT,
    graph: { unicode: GRAPHIC, ascii: "!-~" },
    lower: { unicode: "\\p{Ll}", ascii: "a-z" },
    print: { unicode: `${GRAPHIC}\\p{Zs}`, ascii: " -~" },
    punct: { unicode: "\\p{P}!-/:-@\\[-`{-~", ascii: "!-/:-@\\[-`{-~" },
    space: SPACE,
    upper: { unicode: "\\p{Lu}", ascii: "A-Z" },
    word: WORD,
    xdigit: fixed("0-9a-fA-F"),
  }),
);

const specialProperties: ReadonlyMap<string, Source> = new Map(
  Object.entries({ "L&": fixed("\\p{LC}"), Xan: ALPHANUMERIC, Xsp: SPACE, Xps: SPACE, Xwd: WORD }),
);

function isProperty(source: string): boolean {
  try {
    return new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}

/** \p{name}: a category, a script or a binary property. */
export function propertySet(name: string): Source | undefined {
  const capitalized = name.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const spellings = [name.replace(":", "="), capitalized, `scx=${capitalized}`].map((text) => `\\p{${text}}`);
  const source = specialProperties.has(name) ? undefined : spellings.find(isProperty);
  return source ? fixed(source) : specialProperties.get(name);
}

const inBothForms = (write: (form: keyof Source) => string): Source => ({
  unicode: write("unicode"),
  ascii: write("ascii"),
});

/** [a\W] => (?:[a]|[^\w]) and [^a\W] => (?:(?![^\w])[^a]), since brackets do not nest. */
export function classSource(members: readonly CharacterSet[], isNegated: boolean): Source {
  return inBothForms((form) => {
    const invalid = form === "unicode" ? escaped(INVALID_BYTE.charCodeAt(0)) : "";
    const listed = members.map((set) => (set.isNegated ? "" : set[form])).join("");
    const others = members.filter((set) => set.isNegated).map((set) => `[^${set[form]}${invalid}]`);
    const own = isNegated ? `[^${listed}${invalid}]` : `[${listed}]`;
    if (others.length === 0) return own;
    if (isNegated) return `(?:(?!${others.join("|")})${own})`;
    return members.length === 1 ? others[0] : `(?:${[own, ...others].join("|")})`;
  });
}

const IN_WORD = `[${WORD.unicode}]`;
const BOUNDARY = `(?<=${IN_WORD})(?!${IN_WORD})|(?<!${IN_WORD})(?=${IN_WORD})`;

/** By the letter of the escape. `^` and `$` are their multiline forms, and are \A and \Z otherwise. */
export const assertions: ReadonlyMap<string, Source> = new Map(
  Object.entries({
    A: fixed("^"),
    z: fixed("$"),
    Z: fixed("(?=\\n?$)"),
    b: { unicode: `(?:${BOUNDARY})`, ascii: "\\b" },
    B: { unicode: `(?!${BOUNDARY})`, ascii: "\\B" },
    "^": fixed("(?:^|(?<=\\n)(?!$))"),
    $: fixed("(?=\\n|$)"),
  }),
);
