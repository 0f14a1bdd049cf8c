// Watches the optimizer from outside: which calls each routine lost to inlining, and how it looked after a given pass.
import type { Routine, ValueOf } from "../machine/ir.js";
import { memo } from "../support/collections.js";

export type Call = ValueOf<"call">;

export const callsIn = ({ blocks }: Routine): Call[] =>
  blocks.flatMap(({ body }) => body.filter((value) => value.op === "call"));

export class PassLog {
  /** For each routine, the calls that were replaced by the callee's body. */
  readonly inlined = new Map<Routine, Call[]>();
  /** The text of each routine after the last run of the pass that is watched. */
  readonly snapshots = new Map<Routine, string>();
  private readonly calls = new Map<Routine, Call[]>();

  constructor(private readonly watch?: { readonly pass: string; print(routine: Routine): string | undefined }) {}

  readonly afterPass = (routine: Routine, pass: string): void => {
    // Only inlining gives a call a replacement without leaving an equal call behind.
    const gone = pass.includes("inline") ? (this.calls.get(routine) ?? []).filter((call) => call.replacement) : [];
    for (const call of gone) memo(this.inlined, routine, () => []).push(call);
    this.calls.set(routine, callsIn(routine));
    const text = pass === this.watch?.pass ? this.watch.print(routine) : undefined;
    if (text !== undefined) this.snapshots.set(routine, text);
  };

  /** Also those that came in with an inlined body. */
  allInlinedInto(routine: Routine): Call[] {
    const all = [...(this.inlined.get(routine) ?? [])];
    const seen = new Set([routine]);
    for (const { callee } of all) {
      if (!seen.has(callee)) all.push(...(this.inlined.get(callee) ?? []));
      seen.add(callee);
    }
    return all;
  }
}
