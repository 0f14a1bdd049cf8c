// What one walk over a lowered body saw, in the source's terms. No later stage needs it: it is kept for the checker and
// for the dumps, because the typed IR has forgotten statements and variables.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Block, Instance, Operand } from "./ir.js";

/** A statement that control enters and never leaves. */
export interface Stop {
  /** Its position in the lowered block. The terminator comes after the last statement. */
  readonly position: number;
  readonly span?: Span;
  /** The typed blocks that it became. */
  readonly blocks: readonly Block[];
}

export interface Assignment {
  readonly variable: string;
  readonly value: Operand;
  readonly span?: Span;
}

/** A `@code_` macro's question. */
export interface Request {
  readonly stage: string;
  /** It makes the call in question, through `inspected_call`. */
  readonly probe: Instance;
  /** The value that is to be the text. */
  readonly answer: number;
}

export class Trace {
  readonly requests: Request[] = [];
  /** For each lowered block that control reaches: where it stops, or `undefined` if it gets through. */
  readonly outcomes = new Map<number, Stop | undefined>();
  /** The typed blocks that end in a failure which the compiler raised, and no `throw` in the source. */
  readonly refusals = new Set<Block>();
  /** These two are kept only for the user's code. */
  readonly assignments: Assignment[] = [];
  readonly variableNames = new Map<number, string>();

  /** A value is called after the first variable of the source that holds it. */
  noteName({ id }: Operand, variable: string): void {
    if (id >= 0 && variable[0] !== "#" && !this.variableNames.has(id)) this.variableNames.set(id, variable);
  }
}
