// Which globals a piece of code may reach, judging by names alone. It tells cheaply which code is not worth inferring.
import { type Body, statementsIn } from "../lower/ir.js";
import { memo } from "../support/collections.js";

export class Mentions {
  private readonly methods = new Map<string, Body[]>();
  private readonly writers = new Map<string, Body[]>();
  private readonly direct = new Map<Body, ReadonlySet<string>>();

  noteMethod(name: string, body: Body): void {
    memo(this.methods, name, () => []).push(body);
  }

  /** A global may hold any function that the statement which assigns it mentions. */
  noteWriter(name: string, body: Body): void {
    memo(this.writers, name, () => []).push(body);
  }

  /** The names in the code and in whatever those lead to. `M.f` counts as `f`. */
  of(body: Body, followsGlobals = true): ReadonlySet<string> {
    return this.from(this.namesIn(body), followsGlobals);
  }

  from(start: Iterable<string>, followsGlobals = true): ReadonlySet<string> {
    const names = new Set(start);
    for (const name of names) {
      const bodies = [...(this.methods.get(name) ?? []), ...((followsGlobals && this.writers.get(name)) || [])];
      for (const body of bodies) for (const one of this.namesIn(body)) names.add(one);
    }
    return names;
  }

  private namesIn(body: Body): ReadonlySet<string> {
    return memo(this.direct, body, () => {
      const names = new Set<string>();
      for (const statement of statementsIn(body)) {
        if (statement.op === "global" || statement.op === "setGlobal") names.add(statement.name);
        else if (statement.op === "literal" && statement.type === "Symbol") names.add(statement.value);
      }
      return names;
    });
  }
}
