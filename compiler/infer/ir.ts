// The typed IR: one SSA function for each instance. A value's type is a set of shapes. Wherever a value flows into a
// wider set (an argument, a block parameter, a field, a result), the conversion is implicit.
import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Body, CallFlags, Signature } from "../lower/ir.js";
import type { Module, Validity, Variable } from "../program/module.js";
import { memberFor } from "./lattice.js";
import { isKnown, NEVER, type TypeSet } from "./shape.js";
import { Trace } from "./trace.js";

/** A use of a value. Its set can be smaller than the value's own, where a branch has ruled members out. */
export interface Operand {
  /** -1 for a value that its set determines. */
  readonly id: number;
  readonly set: TypeSet;
  /** A bit for each parameter that the value is computed from. */
  readonly origin: number;
  /** Names the field of an immutable value that this was read from. Reading it again gives the same. */
  readonly path?: string;
  /** A function or type that the code names itself, as against one that it was handed. */
  readonly isNamed?: boolean;
  /** A constant that a call must keep. */
  readonly isPinned?: boolean;
  /** For a `Bool`: what each outcome proves about another value. */
  readonly facts?: { readonly id: number; readonly whenTrue: TypeSet; readonly whenFalse: TypeSet };
}

/** The set of everything that is ever stored in one place: a global, a field, or the elements of a buffer. */
export class Cell {
  readonly readers = new Set<Instance>();
  /** Cells that hold at least what this one does. */
  readonly outlets = new Set<Cell>();

  constructor(public set: TypeSet = NEVER) {}
}

export type Operation =
  /** A numeric instruction, or "same" for a value that only changes its type. */
  | { readonly op: "machine"; readonly name: string; readonly mayReassociate?: boolean }
  | { readonly op: "call"; readonly callee: Instance; readonly flags: CallFlags }
  | { readonly op: "host" | "landmark"; readonly name: string }
  | { readonly op: "is"; readonly members: TypeSet }
  /** Makes a value of the result's shape from its fields and then its erased parameters. */
  | { readonly op: "new" }
  | { readonly op: "field" | "setField" | "erased"; readonly index: number }
  /** A tuple's element at a position that is known to be valid. */
  | { readonly op: "element" }
  | { readonly op: "global" | "setGlobal"; readonly variable: Variable; readonly cell: Cell }
  | { readonly op: "memory"; readonly name: MemoryOperation }
  /** The name of a value's type, for error messages. */
  | { readonly op: "typeName" }
  | { readonly op: "raise" | "enter" | "leave" | "caught" | "boundscheck" };

export type MemoryOperation =
  | "allocate"
  | "length"
  | "start"
  | "stride"
  | "load"
  | "store"
  | "copy"
  | "address"
  | "peek"
  | "poke"
  | "fill"
  | "size"
  | "grow";

export type Instruction = Operation & {
  readonly id: number;
  readonly args: readonly Operand[];
  readonly result: TypeSet;
  readonly span?: Span;
};

export type Terminator =
  | { readonly op: "jump"; readonly to: Block; readonly args: readonly Operand[] }
  | { readonly op: "branch"; readonly condition: Operand; readonly yes: Block; readonly no: Block }
  /** Follows a call or `raise` inside a `try`. */
  | { readonly op: "guard"; readonly failed: Block; readonly passed: Block }
  | { readonly op: "return"; readonly value: Operand }
  | { readonly op: "unreachable" };

export interface Block {
  readonly params: Operand[];
  readonly instructions: Instruction[];
  terminator: Terminator;
}

/** What an instance is made from: a method, or top-level code. */
export interface Code {
  readonly name: string;
  readonly module: Module;
  readonly span: Span;
  readonly signature?: Signature;
  body(): Body;
}

/** One piece of code, specialized on one list of argument sets. */
export class Instance {
  result: TypeSet = NEVER;
  readonly thrown = new Cell();
  /** The parameters are the values 0, 1, 2 and so on. A value is defined in an earlier block than it is used. */
  blocks: readonly Block[] = [];
  readonly callers = new Set<Instance>();
  /** The instances whose results this one's inference used. */
  callees = new Set<Instance>();
  /** A bit for each parameter whose constant value would make the types inside more precise. */
  wants = 0;
  /** Only arithmetic and no loop, so with constant arguments the result is likely a constant. */
  isSimple = false;
  /** It was first called under a guess; see speculation.ts. */
  isGuess = false;
  warnings: Diagnostic[] = [];
  trace = new Trace();
  /** The sets assumed for each loop's variables, and thrown into each handler, by lowered block. They only grow. */
  readonly loopSets = new Map<number, Map<number, TypeSet>>();
  readonly handlerCells = new Map<number, Cell>();

  constructor(
    readonly id: number,
    readonly code: Code,
    readonly params: readonly TypeSet[],
    readonly validity: Validity,
    /** The instance that first called it. */
    readonly parent?: Instance,
    /** Library code that computes on the user's behalf; see overflow/scope.ts. */
    readonly followsMode = false,
  ) {}
}

export function targetsOf(terminator: Terminator): Block[] {
  if (terminator.op === "jump") return [terminator.to];
  if (terminator.op === "branch") return [terminator.yes, terminator.no];
  return terminator.op === "guard" ? [terminator.failed, terminator.passed] : [];
}

export function verifyInstance(instance: Instance): void {
  const defined = new Map(instance.params.map((set, id) => [id, set]));
  const check = (holds: boolean, what: string): void => {
    if (!holds) throw new Error(`typed IR of ${instance.code.name}: ${what}`);
  };
  const use = ({ id, set }: Operand, target?: TypeSet): void => {
    check(
      isKnown(set) || set.members.every((member) => defined.get(id)?.members.includes(member)),
      `%${id} is undefined or too wide`,
    );
    check(!target || set.members.every((member) => memberFor(target, member)), `%${id} does not fit where it flows`);
  };
  for (const { params, instructions, terminator } of instance.blocks) {
    for (const { id, set } of params) defined.set(id, set);
    for (const instruction of instructions) {
      for (const [index, argument] of instruction.args.entries())
        use(argument, instruction.op === "call" ? instruction.callee.params[index] : undefined);
      if (instruction.op === "call")
        check(instruction.result === instruction.callee.result, "a call's result is out of date");
      defined.set(instruction.id, instruction.result);
    }
    if (terminator.op === "jump")
      for (const [index, argument] of terminator.args.entries()) use(argument, terminator.to.params[index].set);
    if (terminator.op === "branch") use(terminator.condition);
    if (terminator.op === "return") use(terminator.value, instance.result);
    check(
      targetsOf(terminator).every((target) => instance.blocks.includes(target)),
      "a jump leaves the function",
    );
  }
}
