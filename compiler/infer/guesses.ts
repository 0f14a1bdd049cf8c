// The guesses of one call, as it is split over the many types of one argument. See speculation.ts.
import { Limit } from "../diagnostics/diagnostic.js";
import { showType } from "../types/show.js";
import type { Term } from "../types/term.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { dispatchType, type Shape, setOf, soleOf } from "./shape.js";

/** Trying fewer types than this is not guessing. */
export const FEWEST_GUESSES = 5;

export class Guesses {
  /** The arguments whose types are settled, the callee among them. */
  private readonly others: Term[];
  private readonly verdicts = new Map<Shape, boolean>();

  constructor(
    private readonly frame: Frame,
    args: readonly Operand[],
    index: number,
  ) {
    this.others = args.flatMap(({ set }, at) => (at !== index && soleOf(set) ? [dispatchType(set)] : []));
  }

  admits(member: Shape): boolean {
    const { inference, instance } = this.frame;
    const type = dispatchType(setOf(member));
    if (member.type.def.role || inference.speculation.costOf(type) === 0) return true;
    const verdict = inference.speculation.admits(instance, type, this.others);
    this.verdicts.set(member, verdict);
    return verdict;
  }

  /** Goes on with the call for the group of members that this one leads. */
  follow(member: Shape, proceed: () => Operand): Operand {
    const verdict = this.verdicts.get(member);
    if (verdict !== false) return this.frame.inference.speculation.guess(proceed);
    const callee = showType(this.others[0]).replace(/^(typeof\(|Type\{)(.*).$/, "$2");
    return refuseGuess(this.frame, `calling \`${callee}\``);
  }
}

export function refuseGuess(frame: Frame, action: string): Operand {
  const limit = new Limit(`${action} on values of this many possible types`);
  limit.message += "; give the containers that they come from an element type";
  return frame.fatal(limit);
}
