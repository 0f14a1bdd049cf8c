// The passes in their order, and the loop that runs them over the program, callees first.
import { Flow } from "../machine/flow.js";
import { type AliasClass, calleesOf, type Routine } from "../machine/ir.js";
import { verifyRoutine } from "../machine/print.js";
import { components } from "../support/graph.js";
import type { PassContext, Summary } from "./context.js";
import { inlineCalls, sizeOf } from "./inline.js";
import { simplify } from "./simplify.js";
import { hotRoutines } from "./temperature.js";

interface Pass {
  readonly name: string;
  /** A pass that returns `false` has changed nothing, so nothing needs simplifying after it. */
  run(routine: Routine, context: PassContext): boolean;
  /** Code that reports errors or prints gets only the passes that make it smaller. */
  readonly shrinks?: boolean;
}

export const passes: readonly Pass[] = [{ name: "inline", run: inlineCalls, shrinks: true }];

export interface OptimizeOptions {
  readonly isEnabled: boolean;
  readonly verifies: boolean;
}

export class Optimizer {
  private readonly summaries = new Map<Routine, Summary>();
  private readonly writes = new Map<Routine, Set<AliasClass>>();

  constructor(private readonly options: OptimizeOptions) {}

  run(root: Routine): void {
    const groups = components([root], calleesOf).filter(([first]) => !this.summaries.has(first));
    const hot = hotRoutines(root);
    const counts = new Map<Routine, number>();
    for (const callee of groups.flat().flatMap(calleesOf)) counts.set(callee, (counts.get(callee) ?? 0) + 1);
    for (const group of groups) {
      this.noteWrites(group);
      for (const routine of group) {
        this.optimize(routine, {
          isHot: hot.has(routine),
          summaryOf: (callee) => this.summaries.get(callee),
          callCount: (callee) => counts.get(callee) ?? 0,
          writesOf: (callee) => this.writes.get(callee) ?? new Set(),
        });
        const hasLoop = new Flow(routine).loops().length > 0;
        this.summaries.set(routine, {
          size: sizeOf(routine),
          hasLoop,
          isRecursive: calleesOf(routine).includes(routine),
        });
      }
    }
  }

  private noteWrites(group: readonly Routine[]): void {
    const written = new Set<AliasClass>();
    for (const value of group.flatMap(({ blocks }) => blocks.flatMap(({ body }) => body))) {
      if (value.op === "store" || value.op === "copy" || value.op === "fill") written.add(value.alias);
      else if (value.op === "call") for (const alias of this.writes.get(value.callee) ?? []) written.add(alias);
    }
    for (const routine of group) this.writes.set(routine, written);
  }

  private optimize(routine: Routine, context: PassContext): void {
    const tidy = (after: string): void => {
      try {
        if (this.options.verifies) verifyRoutine(routine);
        simplify(routine);
        if (this.options.verifies) verifyRoutine(routine);
      } catch (cause) {
        throw new Error(
          `after the pass "${after}" on ${routine.name}: ${cause instanceof Error ? cause.message : cause}`,
          { cause },
        );
      }
    };
    tidy("flatten");
    if (!this.options.isEnabled) return;
    for (const { name, run, shrinks } of passes) if ((shrinks || context.isHot) && run(routine, context)) tidy(name);
  }
}
