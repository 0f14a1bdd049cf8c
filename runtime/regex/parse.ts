// PCRE2's syntax, with the options that Julia sets: UTF, UCP and ALT_BSUX.
import {
  assertions,
  type CharacterSet,
  classSource,
  escaped,
  escapeSets,
  fixed,
  negated,
  pointOfByte,
  posixSets,
  propertySet,
} from "./characters.js";
import { extentOf, type GroupName, type Look, type ParsedRegex, type Pattern } from "./tree.js";

/** A pattern that PCRE rejects too, or else one that only we do. */
export class RegexError extends Error {
  constructor(
    message: string,
    readonly isUnsupported = false,
  ) {
    super(message);
  }
}

/** `flags` are Julia's letters: i, m, s, x and a. With the last, `text` has one character for each byte. */
export function parseRegex(text: string, flags: string): ParsedRegex {
  return new Parser(text, flags).parse();
}

const NOTHING: Pattern = { kind: "sequence", parts: [] };
const MOST_REPEATS = 65535;
const controlEscapes: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 };
const markers = { K: "restart", G: "searchStart", X: "grapheme" } as const;

const pointOf = (character: string): number => character.codePointAt(0) ?? 0;
const assertion = (letter: string): Pattern => ({ kind: "assertion", source: assertions.get(letter) ?? fixed("") });
const anyBut = (listed: string): Pattern => ({ kind: "character", source: classSource([fixed(listed)], true) });
const combined = (kind: "sequence" | "choice", parts: Pattern[]): Pattern =>
  parts.length === 1 ? parts[0] : { kind, parts };

class Parser {
  private position = 0;
  private groupCount = 0;
  private readonly groups: Pattern[] = [NOTHING];
  private readonly names = new Map<string, number>();
  private readonly mentioned: GroupName[] = [];
  /** The rest of a \Q...\E, last character first. */
  private quoted: string[] = [];

  constructor(
    private readonly text: string,
    private flags: string,
  ) {}

  parse(): ParsedRegex {
    const pattern = combined("choice", this.alternatives(false));
    if (this.position < this.text.length) this.fail("unmatched closing parenthesis");
    const exists = (group: GroupName): boolean =>
      typeof group === "string" ? this.names.has(group) : group >= 0 && group <= this.groupCount;
    if (!this.mentioned.every(exists)) this.fail("reference to non-existent subpattern");
    this.groups[0] = pattern;
    return { pattern, groups: this.groups, names: this.names };
  }

  private fail(message: string): never {
    throw new RegexError(`PCRE compilation error: ${message} at offset ${this.position}`);
  }

  private refuse(construct: string): never {
    throw new RegexError(`${construct} in a regular expression is not supported by jlwasm`, true);
  }

  /** Consumes what the sticky `token` matches here, if it does. */
  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const found = token.exec(this.text);
    if (found) this.position = token.lastIndex;
    return found;
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The branches of (?|...) all number their groups from the same start. */
  private alternatives(sharesNumbers: boolean): Pattern[] {
    const first = this.groupCount;
    let most = first;
    const branches: Pattern[] = [];
    do {
      if (sharesNumbers) this.groupCount = first;
      branches.push(this.sequence());
      most = Math.max(most, this.groupCount);
    } while (this.take(/\|/y));
    this.groupCount = most;
    return branches;
  }

  private sequence(): Pattern {
    const parts: Pattern[] = [];
    for (this.skipIgnored(); this.quoted.length > 0 || !this.take(/(?=[|)]|$)/y); this.skipIgnored())
      parts.push(this.quantified(this.atom()));
    return combined("sequence", parts);
  }

  private skipIgnored(): void {
    const ignored = this.has("x") ? /(?:\(\?#[^)]*\)|\\E|\\Q\\E|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\)|\\E|\\Q\\E)*/y;
    if (this.quoted.length === 0) this.take(ignored);
  }

  private quantifier(): RegExpExecArray | null {
    return this.take(/(?:([*+?])|\{ *(?=,? *\d)(\d*) *(?:(,) *(\d*) *)?\})([?+]?)/y);
  }

  private quantified(body: Pattern): Pattern {
    this.skipIgnored();
    const found = this.quoted.length === 0 && this.quantifier();
    if (!found) return body;
    const [, symbol, low, comma, high, mode] = found;
    const least = symbol ? Number(symbol === "+") : Number(low);
    const isOpen = symbol ? symbol !== "?" : comma && !high;
    const most = isOpen ? Number.POSITIVE_INFINITY : symbol ? 1 : Number(high ?? low);
    if ((isOpen ? least : most) > MOST_REPEATS) this.fail("number too big in {} quantifier");
    if (least > most) this.fail("numbers out of order in {} quantifier");
    const repeat: Pattern = {
      kind: "repeat",
      body,
      least,
      most,
      isLazy: mode !== "+" && (mode === "?") !== this.has("U"),
    };
    return mode === "+" ? { kind: "atomic", body: repeat } : repeat;
  }

  /** Starts a \Q...\E if one is here, and gives its next character. */
  private nextQuoted(): number | undefined {
    const found = this.quoted.length === 0 && this.take(/\\Q(.*?)(?:\\E|$)/sy);
    if (found) this.quoted = [...found[1]].reverse();
    return this.quoted.pop()?.codePointAt(0);
  }

  private nextCharacter(whenMissing: string): number {
    return pointOf(this.take(/./suy)?.[0] ?? this.fail(whenMissing));
  }

  private spelled(point: number): string {
    return escaped(this.has("a") ? pointOfByte(point) : point);
  }

  private literal(point: number): Pattern {
    const character = String.fromCodePoint(point);
    const hasCase = character.toUpperCase() !== character.toLowerCase();
    return { kind: "character", source: fixed(this.spelled(point)), isCaseless: hasCase ? this.has("i") : undefined };
  }

  private atom(): Pattern {
    const quoted = this.nextQuoted();
    if (quoted !== undefined) return this.literal(quoted);
    if (this.quantifier()) this.fail("quantifier does not follow a repeatable item");
    if (this.take(/\(/y)) return this.group();
    if (this.take(/\[/y)) return this.bracketed();
    if (this.take(/\\/y)) return this.escape();
    if (this.take(/\./y)) return anyBut(this.has("s") ? "" : "\\n");
    if (this.take(/\^/y)) return assertion(this.has("m") ? "^" : "A");
    if (this.take(/\$/y)) return assertion(this.has("m") ? "$" : "Z");
    return this.literal(this.nextCharacter("unexpected end of pattern"));
  }

  /** A group as `3`, `-1`, `+1`, `R` or `name`. */
  private mention(text: string): GroupName {
    const relative = this.groupCount + Number(text) + Number(text[0] === "-");
    const group = text === "R" ? 0 : /^[+-]/.test(text) ? relative : /^\d/.test(text) ? Number(text) : text;
    this.mentioned.push(group);
    return group;
  }

  private reference(text: string): Pattern {
    return { kind: "reference", group: this.mention(text), isCaseless: this.has("i") };
  }

  private escape(): Pattern {
    const letter = this.take(/[AzZbB]/y);
    if (letter) return assertion(letter[0]);
    const marker = this.take(/[KGX]/y);
    if (marker) return { kind: markers[marker[0] as keyof typeof markers] };
    if (this.take(/C/y)) this.refuse("`\\C`");
    if (this.take(/N(?!\{U)/y)) return anyBut("\\n");
    if (this.take(/R/y)) return parseRegex("(?>\\r\\n|\\v)", "").pattern;
    const called = this.take(/g[<']([+-]?\w+)[>']/y);
    if (called) return { kind: "call", group: this.mention(called[1]) };
    const named = this.take(/[gk]\{([+-]?\w+)\}|k[<'](\w+)[>']|g([+-]?\d+)/y);
    if (named) return this.reference(named[1] ?? named[2] ?? named[3]);
    // \12 is octal, unless there have been that many groups.
    const number = this.take(/(?=([1-9]\d*))/y)?.[1];
    if (number && (/^(.$|[89])/.test(number) || Number(number) <= this.groupCount)) {
      this.position += number.length;
      return this.reference(number);
    }
    const isProperty = this.take(/(?=[pP])/y);
    const member = this.escapedMember();
    if (typeof member === "number") return this.literal(member);
    return { kind: "character", source: classSource([member], false), isCaseless: isProperty ? false : undefined };
  }

  /** An escape that means the same inside brackets: a set, or one code point. */
  private escapedMember(): CharacterSet | number {
    const letter = this.take(/[dhsvw]/iy)?.[0];
    const set = letter && escapeSets.get(letter.toLowerCase());
    if (set) return letter < "a" ? negated(set) : set;
    const property = this.take(/([pP])(?:\{(\^?)([^}]*)\}|(\w))/y);
    if (property) {
      const members = propertySet(property[3] ?? property[4]) ?? this.fail("unknown property after \\P or \\p");
      return (property[1] === "P") !== (property[2] === "^") ? negated(members) : members;
    }
    const hexadecimal = this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|N\{U\+([\da-fA-F]+)\}/y);
    const octal = hexadecimal ? null : this.take(/([0-7]{1,3})|o\{([0-7]+)\}/y);
    const digits = (hexadecimal ?? octal)?.slice(1).join("");
    const point = digits ? Number.parseInt(digits, octal ? 8 : 16) : undefined;
    if (point !== undefined) return point <= 0x10ffff ? point : this.fail("character code point value is too large");
    const control = this.take(/c([ -~])/y);
    if (control) return pointOf(control[1].toUpperCase()) ^ 0x40;
    const simple = this.take(/[abefnrt]/y);
    if (simple) return controlEscapes[simple[0]];
    if (this.take(/(?![xuU])[a-zA-Z]/y)) this.fail("unrecognized character follows \\");
    return this.nextCharacter("\\ at end of pattern");
  }

  private classMember(): CharacterSet | number {
    const quoted = this.nextQuoted();
    if (quoted !== undefined) return quoted;
    const posix = this.take(/\[:(\^?)(\w+):\]/y);
    if (!posix)
      return this.take(/\\/y) ? this.escapedMember() : this.nextCharacter("missing terminating ] for character class");
    const set = posixSets.get(posix[2]) ?? this.fail("unknown POSIX class name");
    return posix[1] ? negated(set) : set;
  }

  private bracketed(): Pattern {
    if (this.take(/:\^?\w+:\]/y)) this.fail("POSIX named classes are supported only within a class");
    const isNegated = this.take(/\^/y) !== null;
    const members: CharacterSet[] = [];
    do {
      const first = this.classMember();
      const last = this.quoted.length === 0 && this.take(/-(?!\])/y) ? this.classMember() : first;
      if (typeof first === "number" && typeof last === "number") {
        if (first > last) this.fail("range out of order in character class");
        members.push(fixed(`${this.spelled(first)}-${this.spelled(last)}`));
      } else if (first === last && typeof first !== "number") members.push(first);
      else this.fail("invalid range in character class");
    } while (this.quoted.length > 0 || !this.take(/\]/y));
    return { kind: "character", source: classSource(members, isNegated), isCaseless: this.has("i") };
  }

  /** The branches up to a closing parenthesis. Options that are set among them end there. */
  private enclosed(flags = this.flags, sharesNumbers = false): Pattern[] {
    const outer = this.flags;
    this.flags = flags;
    const branches = this.alternatives(sharesNumbers);
    this.flags = outer;
    return this.take(/\)/y) ? branches : this.fail("missing closing parenthesis");
  }

  private group(): Pattern {
    if (this.take(/\*F(AIL)?\)/y)) return { kind: "assertion", source: fixed("(?!)") };
    const verb = this.take(/\*[A-Za-z_:]\w*|\?C/y);
    if (verb) this.refuse(`\`(${verb[0]})\``);
    const named = this.take(/\?(?:P?<|')([\p{L}_][\p{L}\p{N}_]*)[>']/uy);
    if (named) return this.capture(named[1]);
    if (!this.take(/\?/y)) return this.has("n") ? combined("choice", this.enclosed()) : this.capture();
    const look = this.look();
    if (look) return look;
    if (this.take(/>/y)) return { kind: "atomic", body: combined("choice", this.enclosed()) };
    if (this.take(/\|/y)) return combined("choice", this.enclosed(this.flags, true));
    if (this.take(/\(/y)) return this.conditional();
    const called = this.take(/(?:(R|[+-]?\d+)|(?:&|P>)(\w+))\)/y);
    if (called) return { kind: "call", group: this.mention(called[1] ?? called[2]) };
    const referenced = this.take(/P=(\w+)\)/y);
    if (referenced) return this.reference(referenced[1]);
    if (this.take(/[a-zA-Z]*(J|xx)/y)) this.refuse("the option `J` or `xx`");
    const [, reset, on, off = "", end] =
      this.take(/(\^?)([imsxnU]*)(?:-([imsxnU]*))?([:)])/y) ?? this.fail("unrecognized character after (? or (?-");
    const flags = [...this.flags, ...on].filter((flag) => !off.includes(flag) && (!reset || `aU${on}`.includes(flag)));
    if (end === ":") return combined("choice", this.enclosed(flags.join("")));
    this.flags = flags.join("");
    return NOTHING;
  }

  private capture(name?: string): Pattern {
    const group = ++this.groupCount;
    if (name && (this.names.get(name) ?? group) !== group) this.fail("two named subpatterns have the same name");
    if (name) this.names.set(name, group);
    const body = combined("choice", this.enclosed());
    this.groups[group] ??= body;
    return { kind: "capture", group, body };
  }

  private look(): Look | undefined {
    const found = this.take(/(<?)([=!])/y);
    if (!found) return undefined;
    const body = combined("choice", this.enclosed());
    if (found[1] && !Number.isFinite(extentOf(body)[1])) this.fail("length of lookbehind assertion is not limited");
    return { kind: "look", body, isBehind: found[1] === "<", isNegated: found[2] === "!" };
  }

  private conditional(): Pattern {
    if (this.take(/R[\d&)]|VERSION/y)) this.refuse("a condition on recursion or the version");
    const group = this.take(/[<']?([+-]?\w+)[>']?\)/y)?.[1];
    const never: Look = { kind: "look", body: NOTHING, isBehind: false, isNegated: true };
    const test = group === "DEFINE" ? never : group ? this.mention(group) : this.take(/\?/y) && this.look();
    if (!test) this.fail("assertion expected after (?( or (?(?C)");
    const [whenTrue, whenFalse = NOTHING, extra] = this.enclosed();
    if (extra) this.fail("conditional subpattern contains more than two branches");
    return { kind: "conditional", test, parts: [whenTrue, whenFalse] };
  }
}
