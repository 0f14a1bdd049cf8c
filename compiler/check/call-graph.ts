// Who calls whom in an inferred program, and what that says about a failure.
import type { Span } from "../diagnostics/diagnostic.js";
import { type Block, type Instance, type Instruction, targetsOf } from "../infer/ir.js";
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";

export interface CallSite {
  readonly caller: Instance;
  readonly block: Block;
  readonly instruction: Instruction & { readonly op: "call" };
}

const successors = ({ terminator }: Block): Block[] => targetsOf(terminator);

export const isUsers = ({ code }: Instance): boolean => !code.module.isLibrary;

/** A place in an instance. A statement that the compiler wrote has none of its own. */
export const spanIn = ({ code }: Instance, span: Span | undefined): Span => (span?.file ? span : code.span);

/** Whether what the block's last instruction throws lands in a `catch` that carries on. */
export function isHandled({ terminator }: Block): boolean {
  if (terminator.op !== "guard") return false;
  return reachable([terminator.failed], successors).some((block) => block.terminator.op === "return");
}

/** Whether the caller cannot return without making the call. */
export function isUnavoidable({ caller, block }: CallSite): boolean {
  const before = reachable([caller.blocks[0]], (other) => (other === block ? [] : successors(other)));
  return before.every((other) => other === block || other.terminator.op !== "return");
}

export class CallGraph {
  /** For each instance, in breadth-first order, the calls of it. The first is on a shortest path from a root. */
  readonly sites: Map<Instance, CallSite[]>;
  private readonly roots: ReadonlySet<Instance>;

  constructor(roots: readonly Instance[]) {
    this.roots = new Set(roots);
    this.sites = new Map(roots.map((root) => [root, []]));
    for (const caller of this.sites.keys()) {
      for (const block of reachable(caller.blocks.slice(0, 1), successors).reverse()) {
        for (const instruction of block.instructions) {
          if (instruction.op === "call")
            memo(this.sites, instruction.callee, () => []).push({ caller, block, instruction });
        }
      }
    }
  }

  sitesOf(instance: Instance): readonly CallSite[] {
    return this.sites.get(instance) ?? [];
  }

  isRoot(instance: Instance): boolean {
    return this.roots.has(instance);
  }

  /** A shortest chain of calls that leads to the instance, innermost first. */
  chainTo(instance: Instance): CallSite[] {
    const chain: CallSite[] = [];
    for (let callee = instance; !this.isRoot(callee); callee = chain[chain.length - 1].caller) {
      chain.push(this.sitesOf(callee)[0]);
    }
    return chain;
  }

  /** Whether every call of an instance that never returns stands in a `try`: the program expects the failure. */
  isExpectedToFail(instance: Instance, seen = new Set<Instance>()): boolean {
    if (this.isRoot(instance) || instance.result.members.length > 0) return false;
    if (seen.has(instance)) return true;
    seen.add(instance);
    return this.sitesOf(instance).every(({ caller, block }) => isHandled(block) || this.isExpectedToFail(caller, seen));
  }
}
