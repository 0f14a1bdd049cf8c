// The passes in their order, and the loop that runs them over the program, callees first.
import { whileCompiling } from "../diagnostics/internal-error.js";
import { hasLoop } from "../machine/flow.js";
import { type AliasClass, calleesOf, type Routine } from "../machine/ir.js";
import { verifyRoutine } from "../machine/print.js";
import { components } from "../support/graph.js";
import { reduceAddresses } from "./addresses.js";
import { assumeWords } from "./assume-words.js";
import { carryStoredValues } from "./carry.js";
import type { PassContext, Summary } from "./context.js";
import { dropDeadStores } from "./dead-stores.js";
import { writesIn } from "./effects.js";
import { hoistInvariants } from "./hoist.js";
import { inlineCalls, sizeOf, unrollRecursion } from "./inline.js";
import { numberValues } from "./number-values.js";
import { pairLanes } from "./pair-lanes.js";
import { promoteLocations } from "./promote.js";
import { removeProvenChecks } from "./ranges.js";
import { retypeParameters } from "./retype.js";
import { replaceObjects } from "./scalarize.js";
import { convertToSelects } from "./select.js";
import { settleLoops } from "./settle.js";
import { simplify } from "./simplify.js";
import { sinkFetches } from "./sink.js";
import { hotRoutines } from "./temperature.js";
import { threadKnownTags } from "./thread.js";
import { unrollShortLoops } from "./unroll.js";
import { unswitchLoops } from "./unswitch.js";
import { vectorizeLoops } from "./vectorize.js";
import { versionLoops } from "./version.js";

interface Pass {
  readonly name: string;
  /** A pass that returns `false` has changed nothing, so nothing needs simplifying after it. */
  run(routine: Routine, context: PassContext): boolean;
  /** Code that reports errors or prints gets only the passes that make it smaller. */
  readonly shrinks?: boolean;
  /** Most routines are a few straight lines, and are spared the passes that could do nothing for them. */
  needs?(routine: Routine): boolean;
}

const hasBranch = ({ blocks }: Routine): boolean => blocks.length > 1;

export const passes: readonly Pass[] = [
  { name: "inline", run: inlineCalls, shrinks: true },
  { name: "thread-tags", run: threadKnownTags, shrinks: true, needs: hasBranch },
  { name: "scalarize", run: replaceObjects },
  { name: "number-values", run: numberValues },
  { name: "thread-tags", run: threadKnownTags, needs: hasBranch },
  { name: "hoist", run: hoistInvariants, needs: hasLoop },
  { name: "number-values", run: numberValues, needs: hasLoop },
  { name: "sink-fetches", run: sinkFetches, needs: hasLoop },
  { name: "unroll", run: unrollShortLoops, needs: hasLoop },
  { name: "scalarize", run: replaceObjects },
  { name: "elide-checks", run: removeProvenChecks, needs: hasBranch },
];

/** These run once inlining is over, since they multiply code or hide branches that a caller could still decide. */
export const latePasses: readonly Pass[] = [
  { name: "unroll-recursion", run: unrollRecursion },
  { name: "assume-words", run: assumeWords },
  { name: "promote", run: promoteLocations, needs: hasLoop },
  { name: "settle-tags", run: settleLoops, needs: hasLoop },
  { name: "thread-tags", run: threadKnownTags, needs: hasLoop },
  { name: "retype", run: retypeParameters, needs: hasLoop },
  { name: "unswitch", run: unswitchLoops, needs: hasLoop },
  { name: "select", run: convertToSelects, needs: hasBranch },
  { name: "hoist", run: hoistInvariants, needs: hasLoop },
  { name: "version-loops", run: versionLoops, needs: hasLoop },
  { name: "hoist", run: hoistInvariants, needs: hasLoop },
  { name: "number-values", run: numberValues, needs: hasLoop },
  { name: "elide-checks", run: removeProvenChecks, needs: hasLoop },
  { name: "dead-stores", run: dropDeadStores, needs: hasLoop },
  { name: "carry", run: carryStoredValues, needs: hasLoop },
  { name: "vectorize", run: vectorizeLoops, needs: hasLoop },
  { name: "reduce-addresses", run: reduceAddresses, needs: hasLoop },
  { name: "hoist", run: hoistInvariants, needs: hasLoop },
  { name: "number-values", run: numberValues, needs: hasLoop },
  // Last, since a pair's one access can belong to two alias classes.
  { name: "pair-lanes", run: pairLanes, needs: hasLoop },
];

export interface OptimizeOptions {
  readonly isEnabled: boolean;
  readonly verifies: boolean;
  /** Also told of a pass that changed nothing, and of "flatten" before the first. */
  readonly afterPass?: (routine: Routine, pass: string) => void;
}

export class Optimizer {
  private readonly summaries = new Map<Routine, Summary>();
  private readonly writes = new Map<Routine, Set<AliasClass>>();

  constructor(readonly options: OptimizeOptions) {}

  run(...roots: Routine[]): void {
    const groups = components(roots, calleesOf).filter(([first]) => !this.summaries.has(first));
    const hot = hotRoutines(...roots);
    const counts = new Map<Routine, number>();
    const countCall = (callee: Routine): void => void counts.set(callee, (counts.get(callee) ?? 0) + 1);
    groups.flat().flatMap(calleesOf).forEach(countCall);
    const contextOf = (routine: Routine): PassContext => ({
      isHot: hot.has(routine),
      summaryOf: (callee) => this.summaries.get(callee),
      callCount: (callee) => counts.get(callee) ?? 0,
      countCall,
      writesOf: (callee) => this.writes.get(callee) ?? new Set(),
    });
    for (const group of groups) {
      const written = writesIn(
        group.flatMap(({ blocks }) => blocks),
        contextOf(group[0]),
      );
      for (const routine of group) this.writes.set(routine, written);
      for (const routine of group) {
        this.tidy(routine, "flatten");
        this.options.afterPass?.(routine, "flatten");
        this.apply(passes, routine, contextOf(routine));
        this.summaries.set(routine, {
          size: sizeOf(routine),
          hasLoop: hasLoop(routine),
          isRecursive: calleesOf(routine).includes(routine),
        });
      }
    }
    const stillHot = hotRoutines(...roots);
    for (const routine of groups.flat()) if (stillHot.has(routine)) this.apply(latePasses, routine, contextOf(routine));
  }

  private apply(list: readonly Pass[], routine: Routine, context: PassContext): void {
    if (!this.options.isEnabled) return;
    for (const { name, run, shrinks, needs } of list) {
      const applies = (shrinks || context.isHot) && (!needs || needs(routine));
      if (applies && whileCompiling(routine.name, () => run(routine, context))) this.tidy(routine, name);
      this.options.afterPass?.(routine, name);
    }
  }

  private tidy(routine: Routine, after: string): void {
    try {
      simplify(routine);
      if (this.options.verifies) verifyRoutine(routine);
    } catch (cause) {
      throw new Error(
        `after the pass "${after}" on ${routine.name}: ${cause instanceof Error ? cause.message : cause}`,
        { cause },
      );
    }
  }
}
