// The pass that runs between all others: folds instructions, straightens control flow, and drops what is dead.
import { applyReplacements, predecessorsIn, reorder } from "../machine/flow.js";
import { type Block, exit, hasEffect, isFloating, jump, type Routine, resolve, type Value } from "../machine/ir.js";
import { fold, isSameValue } from "./fold.js";

const MOST_COMPARED_PARAMETERS = 40;

export function simplify(routine: Routine): void {
  let isChanged = true;
  while (isChanged) {
    reorder(routine);
    isChanged = foldBlocks(routine);
    if (isChanged) reorder(routine);
    isChanged = straighten(routine) || isChanged;
  }
  applyReplacements(routine);
  removeDeadValues(routine);
}

const resolveAll = (args: Value[]): void => {
  for (let index = 0; index < args.length; index++) if (args[index].replacement) args[index] = resolve(args[index]);
};

const isDeadEnd = ({ body, end }: Block): boolean => end.op === "unreachable" && body.length === 0;

/** Says whether an edge or a loop's parameter went away, which can enable more. */
function foldBlocks(routine: Routine): boolean {
  const predecessors = predecessorsIn(routine);
  const visited = new Set<Block>();
  let isChanged = false;
  for (const block of routine.blocks) {
    const all = predecessors.get(block) ?? [];
    const sources = all.filter((source) => source.end.targets.includes(block as never));
    if (block !== routine.blocks[0] && !sources.some((source) => visited.has(source))) {
      block.end = exit("unreachable");
      continue;
    }
    visited.add(block);
    if (block !== routine.blocks[0] && block.params.length > 0) removeUniformParameters(block, sources);

    const body: Value[] = [];
    for (const value of block.body) {
      if (value.replacement) continue;
      resolveAll(value.args);
      const simpler = fold(value, body);
      if (simpler) value.replacement = simpler;
      else body.push(value);
    }
    block.body = body;

    const { end } = block;
    resolveAll(end.args);
    if (end.op !== "branch" && end.op !== "guard") continue;
    for (let [test] = end.args; test?.op === "numeric" && test.name === "i32.eqz"; [test] = end.args) {
      end.args[0] = resolve(test.args[0]);
      end.targets.reverse();
    }
    const [condition] = end.args;
    const [yes, no] = end.targets;
    let only = yes === no || isDeadEnd(yes) ? no : isDeadEnd(no) && end.op === "branch" ? yes : undefined;
    if (condition && isFloating(condition))
      only = condition.op === "address" || (condition.op === "constant" && condition.value) ? yes : no;
    if (only) block.end = jump(only);
    isChanged ||= only !== undefined;
  }
  // What a loop passes back is known only now.
  for (const block of routine.blocks.slice(1)) {
    if (block.params.length === 0 || !visited.has(block)) continue;
    const sources = (predecessors.get(block) ?? []).filter((source) => source.end.targets.includes(block as never));
    isChanged = removeUniformParameters(block, sources) || isChanged;
  }
  return isChanged;
}

function removeUniformParameters(block: Block, sources: readonly Block[]): boolean {
  const kept = block.params.map((param, index) => {
    if (param.replacement) return false;
    // `iterate` on a range yields the same number as the element and as the state.
    const isTwin = (other: Value, at: number): boolean =>
      at < index &&
      !other.replacement &&
      other.kind === param.kind &&
      sources.every(({ end: { args } }) => isSameValue(resolve(args[at]), resolve(args[index])));
    param.replacement = block.params.length <= MOST_COMPARED_PARAMETERS ? block.params.find(isTwin) : undefined;
    if (param.replacement) return false;
    let only: Value | undefined;
    for (const source of sources) {
      const argument = resolve(source.end.args[index]);
      if (argument === param) continue;
      if (only && !isSameValue(only, argument)) return true;
      only = argument;
    }
    param.replacement = only;
    return false;
  });
  if (!kept.includes(false)) return false;
  keepParameters(block, sources, kept);
  return true;
}

function keepParameters(block: Block, sources: readonly Block[], kept: readonly boolean[]): void {
  block.params = block.params.filter((_, index) => kept[index]);
  for (const { end } of sources) end.args = end.args.filter((_, index) => kept[index]);
}

/** Joins a block to its only predecessor, and skips blocks that do nothing but jump. */
function straighten(routine: Routine): boolean {
  const counts = new Map<Block, number>();
  for (const { end } of routine.blocks)
    for (const target of end.targets) counts.set(target, (counts.get(target) ?? 0) + 1);
  const absorbed = new Set<Block>();
  let isChanged = false;
  for (const block of routine.blocks) {
    if (absorbed.has(block)) continue;
    while (block.end.op === "jump" && counts.get(block.end.targets[0]) === 1) {
      const [next] = block.end.targets;
      for (const [index, param] of next.params.entries()) param.replacement = block.end.args[index];
      isChanged ||= next.params.length > 0;
      for (const value of next.body) block.body.push(value);
      block.end = next.end;
      absorbed.add(next);
    }
  }
  routine.blocks = routine.blocks.filter((block) => !absorbed.has(block));
  for (const { end } of routine.blocks.toReversed()) {
    for (const [index, target] of end.targets.entries()) {
      const onward = target.end;
      if (target.body.length > 0 || target.params.length > 0 || onward.op !== "jump" || onward.targets[0] === target)
        continue;
      if (end.op !== "jump" && onward.args.length > 0) continue;
      end.targets[index] = onward.targets[0];
      if (end.op === "jump") end.args = [...onward.args];
    }
    isChanged ||= end.targets.length === 2 && end.targets[0] === end.targets[1];
  }
  reorder(routine);
  return isChanged;
}

function removeDeadValues(routine: Routine): void {
  const predecessors = predecessorsIn(routine);
  const homes = new Map<Value, [Block, number]>();
  const live = new Set<Value>();
  const pending: Value[] = [];
  const mark = (value: Value): void => {
    if (live.has(value) || isFloating(value)) return;
    live.add(value);
    pending.push(value);
  };
  for (const block of routine.blocks) {
    for (const [index, param] of block.params.entries()) homes.set(param, [block, index]);
    for (const value of block.body) if (hasEffect(value)) mark(value);
    if (block.end.op !== "jump") block.end.args.forEach(mark);
  }
  for (let value = pending.pop(); value; value = pending.pop()) {
    value.args.forEach(mark);
    const home = value.op === "parameter" && homes.get(value);
    if (home) for (const source of predecessors.get(home[0]) ?? []) mark(source.end.args[home[1]]);
  }
  for (const block of routine.blocks) {
    block.body = block.body.filter((value) => live.has(value));
    const kept = block.params.map((param) => live.has(param));
    if (block !== routine.blocks[0] && kept.includes(false)) keepParameters(block, predecessors.get(block) ?? [], kept);
  }
}
