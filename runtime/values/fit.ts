// Whether a JavaScript value can stand for a Julia type, and how naturally.

export interface Fitter {
  /** 0 for the natural form of the type, and more for each liberty that is taken. The cheapest signature wins. */
  fit(value: unknown): number | Mismatch;
}

const LONGEST_QUOTE = 30;

export function describe(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" ? "an object" : `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
}

/** Why a value does not fit. Unions try many types, so the message is put together only if it is shown. */
export class Mismatch {
  /** Where the value lies in the argument, such as `bodies[2].mass`. */
  path = "";

  constructor(
    private readonly expected: string,
    private readonly value: unknown,
    /** Says what the value is, where `describe` would miss the point. */
    private readonly found?: string,
  ) {}

  within(step: string): this {
    this.path = step + this.path;
    return this;
  }

  toString(): string {
    return `${this.path} must be ${this.expected}, not ${this.found ?? describe(this.value)}`;
  }
}

export interface Choice<Candidate> {
  /** Those of the least cost. */
  readonly best: readonly Candidate[];
  readonly cost: number;
  readonly mismatches: readonly Mismatch[];
}

export function bestOf<Candidate>(
  candidates: readonly Candidate[],
  costOf: (candidate: Candidate) => number | Mismatch,
): Choice<Candidate> {
  const choice = { best: [] as Candidate[], cost: Number.POSITIVE_INFINITY, mismatches: [] as Mismatch[] };
  for (const candidate of candidates) {
    const cost = costOf(candidate);
    if (cost instanceof Mismatch) choice.mismatches.push(cost);
    else if (cost === choice.cost) choice.best.push(candidate);
    else if (cost < choice.cost) {
      choice.best = [candidate];
      choice.cost = cost;
    }
  }
  return choice;
}
