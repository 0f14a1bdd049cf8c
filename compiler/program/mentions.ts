// Which globals a piece of code may reach, judging by names alone. It tells cheaply which code is not worth inferring.
import { type Body, statementsIn } from "../lower/ir.js";
import { memo } from "../support/collections.js";

export class Mentions {
  private readonly definitions = new Map<string, Body[]>();
  private readonly direct = new Map<Body, ReadonlySet<string>>();

  /** Notes code that mentioning the name may run: a method of it, or a statement that gives it a value. */
  define(name: string, body: Body): void {
    memo(this.definitions, name, () => []).push(body);
  }

  /** The names in the code and in whatever those lead to. `M.f` counts as `f`. */
  of(body: Body): ReadonlySet<string> {
    return this.from(this.namesIn(body));
  }

  from(start: Iterable<string>): ReadonlySet<string> {
    const names = new Set(start);
    for (const name of names)
      for (const definition of this.definitions.get(name) ?? []) for (const one of this.namesIn(definition)) names.add(one);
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
