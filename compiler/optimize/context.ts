import type { AliasClass, Routine } from "../machine/ir.js";

/** What a caller may assume about a routine that has been optimized. */
export interface Summary {
  readonly size: number;
  readonly hasLoop: boolean;
  readonly isRecursive: boolean;
}

export interface PassContext {
  readonly isHot: boolean;
  /** Absent while the routine is still being optimized, which it can be if it and its caller call each other. */
  summaryOf(routine: Routine): Summary | undefined;
  callCount(routine: Routine): number;
  /** Notes that a call of the routine has been copied. */
  countCall(routine: Routine): void;
  /** The alias classes that a call may write, through its own callees too. */
  writesOf(routine: Routine): ReadonlySet<AliasClass>;
}
