// `for x in v` fetches each element at the end of the iteration before, where `iterate` is called. The fetch moves to
// the start of its own iteration, which gives the plain counted loop that the other passes know.
//
//   loop(x = v[1], i = 2): use(x); if i <= n goto loop(v[i], i + 1)     =>     loop(i = 2): use(v[i - 1]); ...
import { type Block, hasEffect, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { isSameValue } from "./fold.js";
import { addScaled, canonicalLoops, constantForm, type Linear, LoopView, materialize } from "./loops.js";

/** Writes the value at the start of the loop. */
type Recipe = (writer: Writer) => Value;

const isLastWord = (load: Value, { body }: Block): boolean =>
  body.includes(load) && !body.slice(body.indexOf(load)).some(hasEffect);

function areEqual(view: LoopView, a: Linear, b: Linear): boolean {
  const { terms, offset } = view.expanded(addScaled(a, b, -1n));
  return terms.size === 0 && offset === 0n;
}

/** How to compute, in any iteration, what is `first` in the first one and was `next` in the one before. */
function recipeFor(view: LoopView, first: Value, next: Value): Recipe | undefined {
  if (view.isInvariant(next)) return isSameValue(first, next) ? () => next : undefined;
  const { kind } = next;
  const moving = kind === "i32" || kind === "i64" ? view.progression(next) : undefined;
  if (moving && (kind === "i32" || kind === "i64")) {
    const back = (form: Linear): Linear => addScaled(form, constantForm(moving.stride), -1n);
    if (!areEqual(view, back(moving.start), view.linear(first))) return undefined;
    return (writer) => materialize(writer, back(view.linear(next)), kind);
  }
  if (!view.latch.body.includes(next)) return undefined;
  const isAlike =
    first.op === "load" && next.op === "load"
      ? first.alias === next.alias &&
        first.offset === next.offset &&
        isLastWord(first, view.entry) &&
        isLastWord(next, view.latch)
      : first.op === "numeric" && next.op === "numeric" && first.name === next.name;
  const parts = isAlike
    ? next.args.map((argument, index) => recipeFor(view, first.args[index], argument))
    : [undefined];
  if (!parts.every((part) => part !== undefined)) return undefined;
  return (writer) => writer.emit(next, kind, ...parts.map((part) => part(writer)));
}

export function sinkFetches(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  let isChanged = false;
  for (const loop of loops) {
    const [{ body: latchBody }, { header }] = [loop.latches[0], loop];
    if (!loop.isInnermost || loop.latches[0] === header || !latchBody.some(({ op }) => op === "load")) continue;
    const view = new LoopView(flow, loop);
    const recipes = header.params.map((param, index) =>
      view.stepOf(param) === undefined ? recipeFor(view, view.initial[index], view.latch.end.args[index]) : undefined,
    );
    const { body } = header;
    header.body = [];
    const values = recipes.map((recipe) => recipe?.(new Writer(header)));
    header.body.push(...body);
    for (const [index, param] of header.params.entries()) param.replacement = values[index];

    isChanged ||= values.some(Boolean);
  }
  return isChanged;
}
