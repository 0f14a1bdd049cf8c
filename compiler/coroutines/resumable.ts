// Rewrites one routine so that it can be left at some of its calls and entered there again.
//
//   r = f(a)  =>  r = f(a); if chain: push(site, live values); return
//                 and at the routine's start:  if chain: live values = pop(); go to that call
//
// A resumed call passes zeros, since the callee has its own frame. The way to a call inside a loop leads through the
// loop's header, which tests the chain too, so every loop keeps its single entry.
import { Flow, type Loop, reorder } from "../machine/flow.js";
import {
  type Block,
  branch,
  constant,
  createBlock,
  exit,
  isFloating,
  jump,
  type Kind,
  parameter,
  type Routine,
  type Terminator,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { SsaBuilder } from "../optimize/ssa.js";
import { memo, required } from "../support/collections.js";
import type { FrameChain, Route } from "./frames.js";

interface Suspension {
  readonly site: number;
  /** Holds only the call and its results. Its parameters are the call's arguments. */
  readonly calling: Block;
  readonly after: Block;
}

const kindsOf = (values: readonly Value[]): Kind[] => values.map(({ kind }) => kind as Kind);
const zeros = (kinds: readonly Kind[]): Value[] => kinds.map((kind) => constant(kind, 0));
const jumpWithZeros = (target: Block): Terminator => jump(target, zeros(kindsOf(target.params)));

/** Gives the routine's sites, in ascending order. */
export function makeResumable(routine: Routine, suspends: (value: Value) => boolean, chain: FrameChain): number[] {
  const suspensions = routine.blocks.flatMap((block) => isolateCalls(block, suspends, chain));
  const loops = new Flow(routine).loops().reverse();
  const live = liveOnEntry(routine);
  const restored = new Map<Value, Map<Block, Value>>();

  function saveAndRestore({ site, calling, after }: Suspension): Block {
    const saved = [...required(live.get(after), "liveness")].filter((value) => !calling.body.includes(value));
    const [saving, restoring] = [createBlock(), createBlock([], jumpWithZeros(calling))];
    const writer = new Writer(calling);
    writer.end(branch(chain.read(writer), saving, after), saving);
    chain.push(writer, site, saved);
    writer.end(exit("return", zeros(routine.results)), restoring);
    for (const [index, copy] of chain.pop(writer, kindsOf(saved)).entries())
      memo(restored, saved[index], () => new Map()).set(restoring, copy);
    return restoring;
  }

  /** `inner` lists the loops inside the one that `start` heads, outer ones first. */
  function divert(start: Block, within: readonly Suspension[], inner: readonly Loop[]): void {
    const ways = new Map<Loop, Route["follow"]>();
    const through = (loop: Loop): Route["follow"] => {
      const nested = inner.filter((other) => other !== loop && loop.blocks.has(other.header));
      const enclosed = within.filter(({ calling }) => loop.blocks.has(calling));
      divert(loop.header, enclosed, nested);
      return (writer) => writer.end(jumpWithZeros(loop.header));
    };
    const routes = within.map((suspension): Route => {
      const { site, calling } = suspension;
      const loop = inner.find(({ blocks }) => blocks.has(calling));
      if (loop) return { site, follow: memo(ways, loop, () => through(loop)) };
      const restoring = saveAndRestore(suspension);
      return { site, follow: (writer) => writer.end(jump(restoring)) };
    });
    const [resuming, usual] = [createBlock(), createBlock([], start.end)];
    [usual.body, start.body] = [start.body, []];
    const writer = new Writer(start);
    writer.end(branch(chain.read(writer), resuming, usual), resuming);
    chain.dispatch(writer, routes);
  }

  divert(routine.blocks[0], suspensions, loops);
  reorder(routine);
  repairSsa(routine, restored);
  return suspensions.map(({ site }) => site);
}

/** Gives each suspending call of the block a block of its own. */
function isolateCalls(block: Block, suspends: (value: Value) => boolean, chain: FrameChain): Suspension[] {
  if (!block.body.some(suspends)) return [];
  const { body, end } = block;
  const suspensions: Suspension[] = [];
  const writer = new Writer(block);
  block.body = [];
  for (const value of body) {
    if (value.op === "result" && suspends(value.args[0])) suspensions.at(-1)?.calling.body.push(value);
    else if (!suspends(value)) writer.block.body.push(value);
    else {
      const after = createBlock();
      const calling = createBlock(kindsOf(value.args).map(parameter), jump(after));
      writer.end(jump(calling, value.args), after);
      value.args = [...calling.params];
      calling.body.push(value);
      suspensions.push({ site: chain.newSite(), calling, after });
    }
  }
  writer.end(end.op === "guard" ? branch(writer.get("thrown"), ...end.targets) : end);
  return suspensions;
}

/** An object that only owns an address counts as used, so a suspended task keeps it alive. */
function liveOnEntry({ blocks }: Routine): Map<Block, Set<Value>> {
  const liveIn = new Map<Block, Set<Value>>();
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (const block of blocks.toReversed()) {
      const live = new Set(block.end.targets.flatMap((target) => [...(liveIn.get(target) ?? [])]));
      const use = ({ args }: { args: Value[] }): void => {
        for (const argument of args) if (!isFloating(argument)) live.add(argument);
      };
      use(block.end);
      for (const value of block.body.toReversed()) {
        live.delete(value);
        use(value);
      }
      for (const param of block.params) live.delete(param);
      isChanged ||= live.size !== liveIn.get(block)?.size;
      liveIn.set(block, live);
    }
  }
  return liveIn;
}

/** Makes each use of a saved value see either the original or the copy that was restored since. */
function repairSsa(routine: Routine, definitions: ReadonlyMap<Value, Map<Block, Value>>): void {
  const builder = new SsaBuilder(routine);
  const uses: [Value[], number, Block][] = [];
  for (const block of routine.blocks) {
    for (const value of [...block.params, ...block.body]) definitions.get(value)?.set(block, value);
    for (const { args } of [...block.body, block.end]) {
      for (const [index, value] of args.entries())
        if (definitions.get(value)?.has(block) === false) uses.push([args, index, block]);
    }
  }
  const readers = new Map<Value, (block: Block) => Value>();
  for (const [args, index, block] of uses) {
    const value = args[index];
    const read = memo(readers, value, () =>
      builder.variable(value.kind as Kind, required(definitions.get(value), "definitions")),
    );
    args[index] = read(block);
  }
}
