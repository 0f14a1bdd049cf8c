// Value numbering. An instruction is dropped if an equal one dominates it, a load if the same place was read or written
// with no write to its alias class since, and a test if a dominating branch has decided it.
import { Flow } from "../machine/flow.js";
import {
  type Access,
  type AliasClass,
  type Block,
  constant,
  kindOfStorage,
  type Routine,
  resolve,
  type Value,
} from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import type { PassContext } from "./context.js";
import { rivalsOf, writesIn, writesOf } from "./effects.js";
import { fold, match, negated } from "./fold.js";
import { entryCondition, ScopedMap, walkDominators } from "./scoped-map.js";

/** a < b  =>  b > a */
const mirrored = (name: string): string => `${name.slice(0, 4)}${name[4] === "l" ? "g" : "l"}${name.slice(5)}`;

export function numberValues(routine: Routine, context: PassContext): boolean {
  const flow = new Flow(routine);
  const available = new ScopedMap<string, Value>();
  const versions = new ScopedMap<AliasClass, number>();
  const equals = new ScopedMap<Value, Value>();
  const targets = new Map<unknown, number>();
  const blockWrites = new Map<Block, Set<AliasClass>>();
  let clock = 0;
  let isChanged = false;

  function nameOf(value: Value): string | number {
    if (value.op === "constant") return `${value.kind}:${Object.is(value.value, -0) ? "-0" : value.value}`;
    return value.op === "address" ? `&${memo(targets, value.target, () => targets.size)}` : value.id;
  }
  const keyOf = (name: string, args: readonly Value[]): string => `${name} ${args.map(nameOf)}`;
  const placeOf = ({ alias, storage, offset }: Access, address: Value): string =>
    `${storage} ${nameOf(address)}+${offset} @${rivalsOf(alias).map((rival) => versions.get(rival) ?? 0)}`;
  const overwrite = (aliases: Iterable<AliasClass>): void => {
    for (const alias of aliases) versions.set(alias, ++clock);
  };

  function assume(condition: Value, holds: boolean): void {
    if (condition.op === "get" || condition.op === "constant") return;
    available.set(`value ${condition.id}`, constant("i32", Number(holds)));
    if (condition.op !== "numeric") return;
    const outcome = (name: string, isTrue: boolean): void => {
      available.set(keyOf(name, condition.args), constant("i32", Number(isTrue)));
      if (/\.[lg][te]/.test(name))
        available.set(keyOf(mirrored(name), condition.args.toReversed()), constant("i32", Number(isTrue)));
    };
    const opposite = negated(condition.name);
    const [left, right] = condition.args;
    if ((holds ? condition.name : opposite) === "i64.eq" && right.op === "constant") equals.set(left, right);
    outcome(condition.name, holds);
    if (opposite) outcome(opposite, !holds);
    // Both halves of a Bool `a & b` that holds, or of an `a | b` that does not.
    for (const half of match(condition, holds ? "i32.and" : "i32.or") ?? [])
      if (half.op === "numeric" && negated(half.name)) assume(half, holds);
  }

  function outcomeOf(condition: Value): Value | undefined {
    const equal = condition.op === "numeric" ? available.get(keyOf(condition.name, condition.args)) : undefined;
    return equal?.op === "constant" ? equal : available.get(`value ${condition.id}`);
  }

  function known(argument: Value): Value {
    const value = resolve(argument);
    return (value.kind === "i64" && equals.get(value)) || value;
  }

  function visit(value: Value): Value | undefined {
    const reuse = (key: string): Value | undefined => {
      const earlier = available.get(key);
      if (!earlier) available.set(key, value);
      return earlier;
    };
    if (value.op === "numeric" || value.op === "vector")
      return reuse(keyOf(value.op === "vector" ? value.name + value.lane : value.name, value.args));
    if (value.op === "select" || value.op === "narrow") return reuse(keyOf(value.op, value.args));
    if (value.op === "load") return reuse(placeOf(value, value.args[0]));
    overwrite(writesOf(value, context));
    if (value.op === "store" && value.args[1].kind === kindOfStorage(value.storage))
      available.set(placeOf(value, value.args[0]), value.args[1]);
    if (value.op === "new")
      for (const [index, field] of value.fields.entries()) available.set(placeOf(field, value), value.args[index]);
    return undefined;
  }

  walkDominators(flow, [available, versions, equals], (block) => {
    if (flow.before(block).length > 1) {
      const dominator = flow.dominatorOf(block);
      const earlier = (one: Block): Block[] => flow.before(one).filter((source) => source !== dominator);
      for (const between of reachable(earlier(block), earlier))
        overwrite(memo(blockWrites, between, () => writesIn([between], context)));
    }
    const entry = entryCondition(flow, block);
    if (entry) assume(...entry);
    const body: Value[] = [];
    for (const value of block.body) {
      value.args = value.args.map(known);
      value.replacement = fold(value, body) ?? visit(value);
      if (value.replacement) isChanged = true;
      else body.push(value);
    }
    block.body = body;
    const { end } = block;
    end.args = end.args.map(resolve);
    const decided = end.op === "branch" && outcomeOf(end.args[0]);
    if (decided) end.args[0] = decided;
    isChanged ||= Boolean(decided);
  });
  return isChanged;
}
