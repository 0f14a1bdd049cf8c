// What loading a program needs in order to run a part of it. The stages further down provide it.
import type { Node } from "../syntax/ast.js";
import type { Static, Thunk } from "./module.js";

/** Code that the running part handed to the compiler. */
export interface Message {
  /** The value of the whole, or the argument of `eval`, `Meta.parse` or `macroexpand`. */
  readonly purpose: "result" | "eval" | "parse" | "macroexpand" | "macroexpand1";
  readonly module: Static | undefined;
  /** A quoted tree. `(#object type)` stands for a value that has an identity, and so cannot be written as code. */
  readonly tree: Node;
  /** Equal trees have equal digests, also when the finished program computes them. */
  readonly digest: bigint;
}

export interface Failure {
  /** `question` means that the run cannot go on until its last message has an answer. */
  readonly kind: "exception" | "question" | "limit";
  /** The exception's text, or what the code does, such as "reads a file". */
  readonly text: string;
}

export interface Rehearsal {
  readonly messages: readonly Message[];
  /** Byte strings, each with the descriptor that it went to. */
  readonly output: readonly { readonly descriptor: number; readonly text: string }[];
  readonly failure?: Failure;
  /** The greatest number that `gensym` used. */
  readonly lastSymbol: number;
  /** Whether it may read, and whether it may change, global data that can change. */
  readonly readsState: boolean;
  readonly changesState: boolean;
  readonly readsClock: boolean;
  /** Whether it may look at the value of an `eval`, or catch what one throws. */
  readonly awaitsEval: boolean;
  /** Its own value: `nothing`, that of an `eval`, or something else. */
  readonly value: "nothing" | "eval" | "other";
}

export interface RehearsalOptions {
  /** Run only if the code can reach `eval`, `Meta.parse` or `macroexpand`, and let it read the clock. */
  readonly isStatement: boolean;
}

export interface Stage {
  /** Runs the earlier statements that the code depends on, and then the code. */
  rehearse(code: Thunk, options: RehearsalOptions): Rehearsal;
}
