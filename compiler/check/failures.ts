// Finds the statements of the user's that can only fail.
//
// Inference is cautious: it sees a `nothing` from `findfirst` even where the user knows better, and it tries both arms of
// a branch with each type that a function is given. So a failing path proves little. A statement counts only if all its
// paths fail, and then only if it does so for every type that its function gets, or in a call that is certainly made.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Instance, Instruction } from "../infer/ir.js";
import { NEVER } from "../infer/shape.js";
import type { Stop } from "../infer/trace.js";
import type { Body } from "../lower/ir.js";
import { groupBy } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { type CallGraph, type CallSite, isHandled, isUnavoidable, isUsers, spanIn } from "./call-graph.js";
import { exitOf, type Fault, faultAt } from "./faults.js";

export interface Step {
  readonly instance: Instance;
  readonly span: Span;
}

export interface Failure {
  readonly fault: Fault;
  /** From the statement that can only fail, inwards through its calls, to the one at fault. */
  readonly steps: readonly Step[];
  /** A `try` is waiting for it. */
  readonly isExpected?: boolean;
}

/** Whether a step lies in code that the user wrote, and not in a default constructor or the like. */
export function isWritten({ instance, span }: Step): boolean {
  const { signature, name, span: own } = instance.code;
  return isUsers(instance) && !(signature && name[0] !== "#" && span.line === own.line && span.column === own.column);
}

/** Whether every way through the body passes the block, given that each loop runs at least once. */
function isInevitable({ blocks }: Body, target: number): boolean {
  const next = (index: number): number[] => {
    const { terminator: end } = blocks[index];
    if (index === target || end.op === "return") return [];
    if (end.op === "jump") return [end.to];
    const entry = blocks[end.yes].terminator;
    const startsLoop = entry.op === "jump" && blocks[end.yes].statements.length === 0 && headers.has(entry.to);
    return startsLoop ? [end.yes] : [end.yes, end.no];
  };
  const headers = new Set(
    blocks.flatMap(({ terminator: end }, index) => (end.op === "branch" && end.yes <= index ? [end.yes] : [])),
  );
  return reachable([0], next).every((index) => index === target || blocks[index].terminator.op !== "return");
}

/** Whether the call takes its arguments whole, and not just in one of several cases that they were split into. */
function isUnsplit({ caller, instruction }: CallSite): boolean {
  const defined = new Map(caller.params.map((set, id) => [id, set]));
  for (const { params, instructions } of caller.blocks) {
    for (const { id, set } of params) defined.set(id, set);
    for (const { id, result } of instructions) defined.set(id, result);
  }
  return instruction.args.every(({ id, set }) => id < 0 || defined.get(id) === set);
}

class FailureFinder {
  private readonly causes = new Map<Instance, Failure | undefined>();
  private readonly siblings = new Map<Instance, Instance[]>();

  constructor(private readonly graph: CallGraph) {
    for (const family of groupBy([...graph.sites.keys()].filter(isUsers), ({ code }) => code.body()))
      for (const instance of family) this.siblings.set(instance, family);
  }

  *failures(): Generator<Failure> {
    for (const [instance, family] of this.siblings) {
      for (const [index, stop] of instance.trace.outcomes) {
        const failure = stop && this.ofStatement(instance, stop);
        if (!failure) continue;
        const isOwn = failure.steps.length === 1 && failure.fault.kind === "call" && failure.fault.blamesCaller;
        if (isOwn || !isWritten(failure.steps[0])) continue;
        const getsPast = ({ trace: { outcomes } }: Instance): boolean =>
          outcomes.has(index) && (outcomes.get(index)?.position ?? Number.POSITIVE_INFINITY) > stop.position;
        if (family.some(getsPast) && !(isInevitable(instance.code.body(), index) && this.isCertain(instance))) continue;
        yield { ...failure, isExpected: failure.isExpected || this.graph.isExpectedToFail(instance) };
      }
    }
  }

  /** Whether the program calls the instance with exactly these types: no caller on the way chooses by type. */
  private isCertain(instance: Instance): boolean {
    const isMade = (site: CallSite): boolean =>
      (this.siblings.get(site.caller)?.length ?? 1) === 1 || isUnavoidable(site);
    return this.graph.chainTo(instance).every((site) => isMade(site) && isUnsplit(site) && !isHandled(site.block));
  }

  private ofStatement(instance: Instance, { blocks, span }: Stop): Failure | undefined {
    const step = { instance, span: spanIn(instance, span) };
    const exits = blocks.filter(exitOf);
    let first: Failure | undefined;
    for (const block of exits) {
      const fault = faultAt(instance, block);
      const exit = exitOf(block);
      const inner = fault ? { fault, steps: [] } : exit?.op === "call" ? this.ofInstance(exit.callee) : undefined;
      if (!inner) return undefined;
      first ??= { fault: inner.fault, steps: [step, ...inner.steps], isExpected: exits.every(isHandled) };
    }
    return first;
  }

  /** The mistake, if there is one, that keeps an instance from ever returning. */
  private ofInstance(instance: Instance): Failure | undefined {
    if (instance.result !== NEVER || this.causes.has(instance)) return this.causes.get(instance);
    this.causes.set(instance, undefined);
    for (const stop of instance.trace.outcomes.values()) {
      const failure = stop && this.ofStatement(instance, stop);
      if (!failure || failure.isExpected) continue;
      this.causes.set(instance, failure);
      return failure;
    }
    return undefined;
  }
}

/** The call by which a function calls itself on every path, having done nothing that could end the program. */
export function endlessRecursion({ code, result, blocks, trace }: Instance): Instruction | undefined {
  if (result !== NEVER) return undefined;
  const isOwn = (one: Instruction): boolean => one.op === "call" && one.callee.code === code && one.result === NEVER;
  const isHarmless = (one: Instruction): boolean =>
    one.op === "call"
      ? one.callee.isSimple && one.callee.thrown.set === NEVER
      : one.op !== "raise" && one.op !== "host";
  const instructions = blocks.flatMap((block) => block.instructions);
  // A statement that stops without a call has read a place that is still empty.
  if ([...trace.outcomes.values()].some((stop) => stop && !stop.blocks.some(exitOf))) return undefined;
  return instructions.every((one) => isOwn(one) || (isHarmless(one) && one.result !== NEVER))
    ? instructions.find(isOwn)
    : undefined;
}

export const findFailures = (graph: CallGraph): Failure[] => [...new FailureFinder(graph).failures()];
