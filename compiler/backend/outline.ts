// An engine starts a function in its baseline compiler, and uses optimized code only for later calls. A long loop in
// a routine that runs once would never get there. So the loop moves to a routine of its own, which returns after 1, 2,
// 4, ... iterations and is called again from where it stopped.
import { applyReplacements, Flow, hasLoop, type Loop, reorder } from "../machine/flow.js";
import {
  type Block,
  branch,
  calleesIn,
  calleesOf,
  constant,
  createBlock,
  exit,
  hasUsersCode,
  isFloating,
  jump,
  type Kind,
  parameter,
  type Routine,
  type Site,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { Cloner } from "../optimize/clone.js";
import { canonicalLoops } from "../optimize/loops.js";
import { doomedBlocks, hotRoutines } from "../optimize/temperature.js";
import { unique } from "../support/collections.js";
import { cyclicNodes, reachable } from "../support/graph.js";

/** Engines limit a function to 1000 parameters. */
const MOST_VALUES = 200;
const NO_FRAME: Site = { function: "", span: { file: "", line: 0 }, isLibrary: true };

const kindOf = ({ kind }: Value): Kind => kind as Kind;
const argumentsIn = (blocks: Iterable<Block>): Value[] =>
  unique([...blocks].flatMap(({ body, end }) => [...body, end].flatMap(({ args }) => args)));

export function outlineLoops(roots: readonly Routine[]): void {
  const hot = [...hotRoutines(...roots)].filter(hasLoop);
  const inLoops = hot.flatMap((routine) => new Flow(routine).loops().flatMap(({ blocks }) => calleesIn(blocks)));
  const repeated = new Set(reachable([...inLoops, ...cyclicNodes(roots, calleesOf)], calleesOf));
  for (const routine of hot.filter((one) => hasUsersCode(one) && !repeated.has(one))) {
    const { loops } = canonicalLoops(routine);
    const outermost = loops.filter(
      ({ header }) => !loops.some((other) => other.header !== header && other.blocks.has(header)),
    );
    for (const { header } of outermost.filter(isWorthOutlining)) {
      const flow = new Flow(routine);
      for (const loop of flow.loops()) if (loop.header === header) outline(flow, loop);
    }
  }
}

/** A loop that prints each time round spends its time elsewhere. */
const isWorthOutlining = ({ header, isInnermost }: Loop): boolean =>
  !(isInnermost && header.isFallback) && !calleesIn([header]).some(({ hints }) => hints.has("cold"));

function outline(flow: Flow, { header, blocks, latches: [latch] }: Loop): void {
  const { routine } = flow;
  // What throws from the loop goes along, so that it needs no way back.
  const doomed = doomedBlocks(routine);
  const moved = new Set(blocks);
  for (const block of routine.blocks) {
    const isDeadEnd = doomed.has(block) && block.end.op === "unreachable";
    if (isDeadEnd && block !== routine.blocks[0] && flow.before(block).every((source) => moved.has(source)))
      moved.add(block);
  }
  const homes = new Map(
    [...moved].flatMap((block) => [...block.params, ...block.body].map((one) => [one, block] as const)),
  );
  const inputs = argumentsIn(moved).filter((value) => !isFloating(value) && !homes.has(value));
  const outputs = argumentsIn(routine.blocks.filter((block) => !moved.has(block))).filter((value) => homes.has(value));
  const exits = unique([...moved].flatMap(({ end }) => end.targets.filter((target) => !moved.has(target))));
  if (inputs.length + outputs.length + header.params.length > MOST_VALUES) return;

  // Its results: 0 and the header's arguments, or the number of an exit and the values that are used afterwards.
  const carried = [...header.params, ...outputs];
  const cloner = new Cloner();
  const start = createBlock([
    parameter("i32"),
    ...[...header.params, ...inputs].map((value) => parameter(kindOf(value))),
  ]);
  for (const [index, input] of inputs.entries())
    cloner.values.set(input, start.params[1 + header.params.length + index]);
  cloner.region(routine.blocks.filter((block) => moved.has(block)));
  const leave = (code: number, values: (Value | undefined)[]): Block =>
    createBlock(
      [],
      exit("return", [constant("i32", code), ...carried.map((one, at) => values[at] ?? constant(kindOf(one), 0))]),
    );
  for (const block of moved) {
    const available = outputs.map((value) =>
      flow.dominates(homes.get(value) as Block, block) ? cloner.value(value) : undefined,
    );
    for (const [index, target] of block.end.targets.entries()) {
      if (!moved.has(target))
        cloner.block(block).end.targets[index] = leave(1 + exits.indexOf(target), [
          ...header.params.map(() => undefined),
          ...available,
        ]);
    }
  }
  const [top, fuel] = [cloner.block(header), parameter("i32")];
  top.params.unshift(fuel);
  start.end = jump(top, start.params.slice(0, top.params.length));
  const inside = new Writer(cloner.block(latch));
  const { args } = inside.block.end;
  const left = inside.numeric("i32.sub", fuel, 1);
  inside.end(branch(left, createBlock([], jump(top, [left, ...args])), leave(0, args)));
  const results: Kind[] = ["i32", ...carried.map(kindOf)];
  const outlined: Routine = { ...routine, name: `loop in ${routine.name}`, results, blocks: [start] };
  reorder(outlined);

  const driver = createBlock([parameter("i32"), ...header.params.map((param) => parameter(kindOf(param)))]);
  const entry = flow.dominatorOf(header);
  entry.end = jump(driver, [constant("i32", 1), ...entry.end.args]);
  const writer = new Writer(driver);
  const [code, ...values] = writer.call(outlined, [...driver.params, ...inputs], {}, NO_FRAME);
  for (const [index, target] of exits.entries()) {
    const next = createBlock();
    writer.end(branch(writer.numeric("i32.eq", code, 1 + index), target, next), next);
  }
  writer.end(jump(driver, [writer.numeric("i32.shl", driver.params[0], 1), ...values.slice(0, header.params.length)]));
  for (const [index, output] of outputs.entries()) output.replacement = values[header.params.length + index];
  reorder(routine);
  applyReplacements(routine);
}
