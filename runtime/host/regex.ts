// Compiling and matching regular expressions. The library holds a compiled one by its number.
import { Backtracker, isInsidePair } from "../regex/backtrack.js";
import { nativeRegExp } from "../regex/native.js";
import { parseRegex, RegexError } from "../regex/parse.js";
import { decodeSubject, positionOf, type Subject } from "../regex/subject.js";
import type { ParsedRegex, Spans } from "../regex/tree.js";
import type { HostArea } from "./context.js";

// These numbers are shared with stdlib/Base/strings/regex.jl.
const FLAG_LETTERS = "imsxa";
const Mode = { anchored: 1, endAnchored: 2, notEmpty: 4 } as const;
const Outcome = { noMatch: 0, match: 1, invalid: -1, unsupported: -2, tooDeep: -3 } as const;

class Regex {
  private readonly backtracker: Backtracker;
  /** By whether the subject is ASCII, the match is anchored, and captures are wanted. `null` where there is none. */
  private readonly natives: (RegExp | null | undefined)[] = [];

  constructor(
    readonly parsed: ParsedRegex,
    readonly isBytewise: boolean,
  ) {
    this.backtracker = new Backtracker(parsed);
  }

  private native(isAscii: boolean, isAnchored: boolean, wantsCaptures: boolean): RegExp | null {
    const variant = Number(isAscii) + 2 * Number(isAnchored) + 4 * Number(wantsCaptures);
    const known = this.natives[variant];
    if (known !== undefined) return known;
    const flags = (isAnchored ? "y" : "g") + (wantsCaptures ? "d" : "");
    this.natives[variant] = nativeRegExp(this.parsed.pattern, isAscii ? "ascii" : "unicode", flags) ?? null;
    return this.natives[variant];
  }

  find(text: string, isAscii: boolean, from: number, mode: number, wantsCaptures: boolean): Spans | undefined {
    const isAnchored = (mode & Mode.anchored) !== 0;
    const accepts = (start: number, stop: number): boolean =>
      !(mode & Mode.endAnchored && stop < text.length) && !(mode & Mode.notEmpty && stop === start);
    const native = this.native(isAscii, isAnchored, wantsCaptures);
    if (native) {
      native.lastIndex = from;
      const found = native.exec(text);
      if (!found) return undefined;
      // The first match in the order of backtracking is also the first acceptable one, if it is acceptable at all.
      if (accepts(found.index, native.lastIndex) && !isInsidePair(text, found.index)) {
        const spans = [found.index, native.lastIndex];
        for (let group = 1; found.indices && group < found.length; group++)
          spans.push(found.indices[group]?.[0] ?? -1, found.indices[group]?.[1] ?? -1);
        return spans;
      }
    }
    return this.backtracker.find({ text, from, isAnchored, accepts });
  }
}

/** A long subject that has been decoded. The library keeps its string alive, so its addresses still mean the same. */
interface Remembered {
  readonly address: number;
  readonly end: number;
  readonly isBytewise: boolean;
  readonly subject: Subject;
}

export const regexFunctions: HostArea = (context) => {
  const compiled: Regex[] = [];
  const byText = new Map<string, number>();
  const byLiteral = new Map<number, number>();
  const remembered: (Remembered | undefined)[] = [];
  let problem = "";
  let view: DataView = new DataView(new ArrayBuffer(0));

  function compile(pattern: number, options: number): number {
    const flags = [...FLAG_LETTERS].filter((_, bit) => options & (1 << bit)).join("");
    const isBytewise = flags.includes("a");
    const bytes = context.contents(pattern);
    const text = isBytewise ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") : context.text(pattern);
    const key = `${flags}/${text}`;
    try {
      const number = byText.get(key) ?? compiled.push(new Regex(parseRegex(text, flags), isBytewise)) - 1;
      byText.set(key, number);
      return number;
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      problem = error.message;
      return error.isUnsupported ? Outcome.unsupported : Outcome.invalid;
    }
  }

  /** What was decoded for a subject also serves each of its suffixes, which is what a lexer matches against. */
  function recall(slot: number, address: number, count: number, isBytewise: boolean): Remembered {
    const end = address + count;
    const known = slot < 0 ? undefined : remembered[slot];
    if (known?.end === end && known.address <= address && known.isBytewise === isBytewise) return known;
    const fresh = { address, end, isBytewise, subject: decodeSubject(context.bytes(address, count), isBytewise) };
    if (slot >= 0) remembered[slot] = fresh;
    return fresh;
  }

  /** Fills the `wanted` 32-bit numbers at `target` with spans of indices, which count from 1 and are 0 for no span. */
  function match(
    number: number,
    address: number,
    count: number,
    slot: number,
    from: number,
    mode: number,
    target: number,
    wanted: number,
  ): number {
    const regex = compiled[number];
    const { subject, address: origin } = recall(slot, address >>> 0, count, regex.isBytewise);
    const { text, offsets } = subject;
    const skipped = (address >>> 0) - origin;
    const first = positionOf(subject, skipped);
    let spans: Spans | undefined;
    try {
      spans = regex.find(text.slice(first), !offsets, positionOf(subject, skipped + from) - first, mode, wanted > 2);
    } catch (error) {
      if (error instanceof RangeError) return Outcome.tooDeep;
      throw error;
    }
    if (!spans) return Outcome.noMatch;
    if (view.buffer !== context.heap.buffer) view = new DataView(context.heap.buffer);
    for (let index = 0; index < wanted; index++) {
      const offset = offsets ? offsets[first + spans[index]] : first + spans[index];
      view.setInt32((target >>> 0) + 4 * index, spans[index] < 0 ? 0 : offset - skipped + 1, true);
    }
    return Outcome.match;
  }

  return {
    /** A literal never moves or dies, so its address identifies it without its text being read. */
    regex_compile: (pattern: number, options: number, isLiteral: number) => {
      if (!isLiteral) return compile(pattern, options);
      const key = pattern * (1 << FLAG_LETTERS.length) + options;
      const known = byLiteral.get(key);
      if (known !== undefined) return known;
      const number = compile(pattern, options);
      if (number >= 0) byLiteral.set(key, number);
      return number;
    },
    regex_problem: () => context.reply(problem),
    regex_forget_subject: (slot: number) => {
      remembered[slot] = undefined;
      return undefined;
    },
    regex_match: match,
    regex_group_count: (number: number) => compiled[number].parsed.groups.length - 1,
    regex_group_number: (number: number, name: number) => compiled[number].parsed.names.get(context.text(name)) ?? -1,
    regex_group_name: (number: number, group: number) =>
      context.reply([...compiled[number].parsed.names].find(([, other]) => other === group)?.[0] ?? ""),
  };
};
