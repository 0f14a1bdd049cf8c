// A backtracking matcher with PCRE's meaning for every construct, for the patterns that RegExp cannot take.
import { graphemeSegmenter } from "../host/unicode.js";
import {
  extentOf,
  type GroupName,
  type Look,
  type ParsedRegex,
  type Pattern,
  type Repeat,
  type Spans,
} from "./tree.js";

/** The rest of the match, from a position. */
type Continuation = (position: number) => boolean;

export interface Search {
  readonly text: string;
  readonly from: number;
  readonly isAnchored: boolean;
  accepts(start: number, stop: number): boolean;
}

const isPairAt = (text: string, position: number): boolean => (text.codePointAt(position) ?? 0) > 0xffff;
export const isInsidePair = (text: string, position: number): boolean => isPairAt(text, position - 1);

export class Backtracker {
  private readonly leaves = new Map<Pattern, RegExp>();
  private text = "";
  private from = 0;
  /** Never changed in place, so that going back is one assignment. */
  private spans: Spans = [];

  constructor(private readonly regex: ParsedRegex) {}

  find({ text, from, isAnchored, accepts }: Search): Spans | undefined {
    this.text = text;
    this.from = from;
    const unset = Array<number>(2 * this.regex.groups.length - 1).fill(-1);
    const finish: Continuation = (stop) => accepts(this.spans[0], stop) && this.set(0, this.spans[0], stop, () => true);
    for (let start = from; start <= (isAnchored ? from : text.length); start += isPairAt(text, start) ? 2 : 1) {
      this.spans = [start, ...unset];
      if (this.match(this.regex.pattern, start, finish)) return this.spans;
    }
    return undefined;
  }

  private match(pattern: Pattern, position: number, next: Continuation): boolean {
    switch (pattern.kind) {
      case "character":
      case "assertion":
      case "reference":
      case "grapheme": {
        const stop = this.step(pattern, position);
        return stop >= 0 && next(stop);
      }
      case "sequence":
        return this.sequence(pattern.parts, 0, position, next);
      case "choice":
        return pattern.parts.some((part) => this.match(part, position, next));
      case "capture":
        return this.match(pattern.body, position, (stop) => this.set(pattern.group, position, stop, next));
      case "repeat":
        return pattern.body.kind === "character" || pattern.body.kind === "reference"
          ? this.repeatStep(pattern, position, next)
          : this.repeat(pattern, 0, position, next);
      case "look":
        return this.undoing(() => this.holds(pattern, position) && next(position));
      case "atomic":
        return this.undoing(() => {
          let end = position;
          const keep: Continuation = (stop) => {
            end = stop;
            return true;
          };
          return this.match(pattern.body, position, keep) && next(end);
        });
      case "call": {
        const outer = this.spans;
        const body = this.regex.groups[this.numberOf(pattern.group)];
        return this.match(body, position, (stop) => this.undoing(() => this.resume(outer, stop, next)));
      }
      case "conditional":
        return this.undoing(() => {
          const { test, parts } = pattern;
          const isTrue = typeof test === "object" ? this.holds(test, position) : this.captured(test) !== undefined;
          return this.match(parts[isTrue ? 0 : 1], position, next);
        });
      case "restart":
        return this.set(0, position, position, next);
      case "searchStart":
        return position === this.from && next(position);
    }
  }

  /** Where a pattern without choices stops, or -1. */
  private step(pattern: Pattern, position: number): number {
    const { text } = this;
    if (pattern.kind === "reference") {
      const wanted = this.captured(pattern.group);
      if (wanted === undefined) return -1;
      const here = text.slice(position, position + wanted.length);
      const isSame = pattern.isCaseless ? here.toLowerCase() === wanted.toLowerCase() : here === wanted;
      return isSame ? position + wanted.length : -1;
    }
    if (!("source" in pattern)) {
      const grapheme = graphemeSegmenter().segment(text.slice(position)).containing(0);
      return grapheme ? position + grapheme.segment.length : -1;
    }
    const flags = pattern.kind === "character" && pattern.isCaseless ? "iuy" : "uy";
    const leaf = this.leaves.get(pattern) ?? new RegExp(pattern.source.unicode, flags);
    this.leaves.set(pattern, leaf);
    leaf.lastIndex = position;
    return leaf.test(text) ? leaf.lastIndex : -1;
  }

  private sequence(parts: readonly Pattern[], index: number, position: number, next: Continuation): boolean {
    if (index === parts.length) return next(position);
    const rest: Continuation =
      index + 1 === parts.length ? next : (stop) => this.sequence(parts, index + 1, stop, next);
    return this.match(parts[index], position, rest);
  }

  /** An open repeat ends after a round that matches nothing. */
  private repeat(pattern: Repeat, count: number, position: number, next: Continuation): boolean {
    const { body, least, most, isLazy } = pattern;
    const again: Continuation = (stop) =>
      stop === position && count + 1 >= least && !Number.isFinite(most)
        ? next(stop)
        : this.repeat(pattern, count + 1, stop, next);
    if (count < least) return this.match(body, position, again);
    if (count === most) return next(position);
    return isLazy
      ? next(position) || this.match(body, position, again)
      : this.match(body, position, again) || next(position);
  }

  /** A loop, where `repeat` would need stack for each round. */
  private repeatStep({ body, least, most, isLazy }: Repeat, position: number, next: Continuation): boolean {
    const stops: number[] = [];
    for (let count = 0, stop = position; stop >= 0 && count <= most; count++, stop = this.step(body, stop)) {
      if (count < least) continue;
      if (stop === stops.at(-1)) break;
      if (isLazy && next(stop)) return true;
      stops.push(stop);
    }
    return !isLazy && stops.reverse().some((stop) => next(stop));
  }

  private holds({ body, isBehind, isNegated }: Look, position: number): boolean {
    const before = this.spans;
    let isFound = !isBehind && this.match(body, position, () => true);
    const earliest = isBehind ? Math.max(0, position - 2 * extentOf(body)[1]) : position + 1;
    for (let start = earliest; start <= position && !isFound; start++)
      isFound = !isInsidePair(this.text, start) && this.match(body, start, (stop) => stop === position);
    if (isNegated) this.spans = before;
    return isFound !== isNegated;
  }

  private undoing(attempt: () => boolean): boolean {
    const before = this.spans;
    if (attempt()) return true;
    this.spans = before;
    return false;
  }

  private resume(spans: Spans, position: number, next: Continuation): boolean {
    this.spans = spans;
    return next(position);
  }

  private set(group: number, start: number, stop: number, next: Continuation): boolean {
    const spans = [...this.spans];
    spans.splice(2 * group, 2, start, stop);
    return this.undoing(() => this.resume(spans, stop, next));
  }

  private numberOf(group: GroupName): number {
    return typeof group === "string" ? (this.regex.names.get(group) ?? 0) : group;
  }

  private captured(group: GroupName): string | undefined {
    const at = 2 * this.numberOf(group);
    return this.spans[at + 1] < 0 ? undefined : this.text.slice(this.spans[at], this.spans[at + 1]);
  }
}
