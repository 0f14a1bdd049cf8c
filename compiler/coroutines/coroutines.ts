// Gives the library's scheduler its coroutines, once optimization is over. Until then they are four opaque `host` calls:
//
//   start_coroutine()         suspends at once, and so makes its routine the outermost one of a new coroutine
//   suspend_coroutine()       returns to whoever started or resumed the running coroutine
//   take_frames()             follows that return, and gives the coroutine's frames, or null if it has ended
//   resume_coroutine(frames)  runs it until it suspends again or ends
//
// Only the routines that lie between a coroutine's start and a suspension are rewritten.
import { applyReplacements } from "../machine/flow.js";
import {
  branch,
  calleesOf,
  constant,
  createBlock,
  exit,
  type Kind,
  parameter,
  type Register,
  type Routine,
  sizeOf,
  type Value,
} from "../machine/ir.js";
import { verifyRoutine } from "../machine/print.js";
import { Writer } from "../machine/writer.js";
import { simplify } from "../optimize/simplify.js";
import { components, reachable } from "../support/graph.js";
import { FrameChain, type Route } from "./frames.js";
import { makeResumable } from "./resumable.js";

/** Each coroutine counts its own open `try` blocks and its own depth of recursion, from zero. */
const PRIVATE_REGISTERS: readonly Register[] = ["handlers", "depth"];

const hostCallsIn = ({ blocks }: Routine, pattern: RegExp): boolean =>
  blocks.some(({ body }) => body.some((value) => value.op === "host" && pattern.test(value.name)));

export function lowerCoroutines(routines: readonly Routine[], globalSizes: { roots: number }): void {
  const users = routines.filter((routine) => hostCallsIn(routine, /_coroutine$|^take_frames$/));
  if (users.length === 0) return;
  const chain = new FrameChain(globalSizes.roots);
  globalSizes.roots += sizeOf("ref");
  const outermost = users.filter((routine) => hostCallsIn(routine, /^start_coroutine$/));
  const suspend = suspendRoutine(chain);
  const resume = helper("resume", ["ref"]);
  for (const routine of users) replaceHostCalls(routine, chain, suspend, resume);

  const inTasks = new Set(reachable(outermost, calleesOf));
  const suspending = new Set([suspend]);
  // A suspension ends at the coroutine's outermost routine.
  const passesOn = (callee: Routine): boolean => suspending.has(callee) && !outermost.includes(callee);
  const innerCallees = (routine: Routine): Routine[] => calleesOf(routine).filter((one) => !outermost.includes(one));
  for (const group of components([...inTasks], innerCallees))
    if (group.flatMap(calleesOf).some(passesOn)) for (const routine of group) suspending.add(routine);
  suspending.delete(suspend);

  const suspends = (value: Value): boolean =>
    value.op === "call" && (value.callee === suspend || passesOn(value.callee));
  const routes: Route[] = [];
  for (const routine of suspending) {
    const sites = makeResumable(routine, suspends, chain);
    const follow = (writer: Writer): void => {
      const zeros = routine.blocks[0].params.map(({ kind }) => constant(kind as Kind, 0));
      writer.call(routine, zeros);
      writer.end(exit("return"));
    };
    if (outermost.includes(routine)) routes.push(...sites.map((site) => ({ site, follow })));
  }
  const writer = new Writer(resume.blocks[0]);
  chain.write(writer, writer.block.params[0]);
  if (routes.length > 0) chain.dispatch(writer, routes);
  simplify(resume);

  for (const routine of [...routines, resume]) isolateRegisters(routine, outermost);
  for (const routine of suspending) {
    simplify(routine);
    verifyRoutine(routine);
  }
}

function helper(name: string, kinds: readonly Kind[]): Routine {
  return { name, results: [], blocks: [createBlock(kinds.map(parameter))], hints: new Set(), isLibrary: true };
}

/** The innermost routine of every suspended coroutine. Its frame starts the chain, and taking it off ends the chain. */
function suspendRoutine(chain: FrameChain): Routine {
  const routine = helper("suspend", []);
  const writer = new Writer(routine.blocks[0]);
  const [resuming, leaving] = [createBlock([], exit("return")), createBlock([], exit("return"))];
  routine.blocks.push(resuming, leaving);
  writer.end(branch(chain.read(writer), resuming, leaving), resuming);
  const kinds = PRIVATE_REGISTERS.map((): Kind => "i32");
  for (const [index, saved] of chain.pop(writer, kinds).entries()) writer.set(PRIVATE_REGISTERS[index], saved);
  writer.block = leaving;
  const counts = PRIVATE_REGISTERS.map((register) => writer.get(register));
  chain.push(writer, 0, counts);
  return routine;
}

/** Writes each block anew. `rewrite` says whether it has taken care of an instruction. */
function rewriteInstructions(routine: Routine, rewrite: (value: Value, writer: Writer) => boolean): void {
  for (const block of routine.blocks) {
    const { body } = block;
    const writer = new Writer(block);
    block.body = [];
    for (const value of body) if (!rewrite(value, writer)) block.body.push(value);
  }
}

function replaceHostCalls(routine: Routine, chain: FrameChain, suspend: Routine, resume: Routine): void {
  rewriteInstructions(routine, (value, writer) => {
    const name = value.op === "host" && value.name;
    if (name === "start_coroutine" || name === "suspend_coroutine") {
      writer.call(suspend, []);
      value.replacement = constant("i32", 1);
    } else if (name === "resume_coroutine") writer.call(resume, value.args);
    else if (name === "take_frames") {
      value.replacement = chain.read(writer);
      chain.write(writer, constant("ref", 0));
    } else return false;
    return true;
  });
  applyReplacements(routine);
}

function isolateRegisters(routine: Routine, outermost: readonly Routine[]): void {
  rewriteInstructions(routine, (value, writer) => {
    if (value.op !== "call" || !outermost.includes(value.callee)) return false;
    const counts = PRIVATE_REGISTERS.map((register) => writer.get(register));
    for (const register of PRIVATE_REGISTERS) writer.set(register, constant("i32", 0));
    writer.block.body.push(value);
    for (const [index, register] of PRIVATE_REGISTERS.entries()) writer.set(register, counts[index]);
    return true;
  });
}
