// Patterns that the engine's own RegExp matches exactly as PCRE does. That is nearly all that people write.
import { extentOf, type Pattern, partsOf, type Source } from "./tree.js";

const descendants = (pattern: Pattern): Pattern[] => [pattern, ...partsOf(pattern).flatMap(descendants)];
const hasCapture = (pattern: Pattern): boolean => descendants(pattern).some(({ kind }) => kind === "capture");

function mayPassOverCapture(pattern: Pattern): boolean {
  const isOptional = (part: Pattern): boolean => part.kind === "choice" || (part.kind === "repeat" && part.least === 0);
  return descendants(pattern).some((part) => isOptional(part) && hasCapture(part));
}

function write(pattern: Pattern, form: keyof Source): string | undefined {
  const parts = partsOf(pattern).map((part) => write(part, form));
  if (parts.includes(undefined)) return undefined;
  switch (pattern.kind) {
    case "character":
    case "assertion":
      return pattern.source[form];
    case "sequence":
      return parts.join("");
    case "choice":
      return `(?:${parts.join("|")})`;
    case "capture":
      return `(${parts[0]})`;
    case "look":
      // JavaScript matches a lookbehind from right to left, which can capture other text.
      if (pattern.isBehind && hasCapture(pattern)) return undefined;
      return `(?${pattern.isBehind ? "<" : ""}${pattern.isNegated ? "!" : "="}${parts[0]})`;
    case "repeat": {
      // JavaScript rejects a round that matches nothing, and forgets the captures of the round before.
      const { body, least, most, isLazy } = pattern;
      if (extentOf(body)[0] === 0 || (most > 1 && mayPassOverCapture(body))) return undefined;
      return `(?:${parts[0]}){${least},${Number.isFinite(most) ? most : ""}}${isLazy ? "?" : ""}`;
    }
    default:
      return undefined;
  }
}

/** The same pattern as a RegExp with the given flags, unless JavaScript lacks a construct or gives it another meaning. */
export function nativeRegExp(pattern: Pattern, form: keyof Source, flags: string): RegExp | undefined {
  const cases = descendants(pattern).map((part) => (part.kind === "character" ? part.isCaseless : undefined));
  const source = write(pattern, form);
  const isCaseless = cases.includes(true);
  if (source === undefined || (isCaseless && cases.includes(false))) return undefined;
  // Groups that share a number, as in (?|...), would each get their own.
  const groups = descendants(pattern).flatMap((part) => (part.kind === "capture" ? [part.group] : []));
  return new Set(groups).size < groups.length ? undefined : new RegExp(source, `u${flags}${isCaseless ? "i" : ""}`);
}
