// What instructions may overwrite.
import { REENTRANT_FUNCTIONS } from "../../runtime/format.js";
import type { AliasClass, Block, Value } from "../machine/ir.js";
import type { PassContext } from "./context.js";

/** Stands for the elements of any buffer, which a host function that is given one may fill. */
const HOST_WRITES: AliasClass = { name: "host", isConstant: false };

/** Stands for everything that is not constant, which other tasks or a JavaScript callee may change meanwhile. */
const ANY_WRITES: AliasClass = { name: "anything", isConstant: false };

export function writesOf(value: Value, { writesOf: ofCallee }: Pick<PassContext, "writesOf">): Iterable<AliasClass> {
  if (value.op === "store" || value.op === "copy" || value.op === "fill") return [value.alias];
  if (value.op === "host" && (value.name.endsWith("_coroutine") || REENTRANT_FUNCTIONS.includes(value.name)))
    return [ANY_WRITES];
  if (value.op === "host") return value.args.some(({ kind }) => kind === "ref") ? [HOST_WRITES] : [];
  return value.op === "call" ? ofCallee(value.callee) : [];
}

export function writesIn(blocks: Iterable<Block>, context: Pick<PassContext, "writesOf">): Set<AliasClass> {
  const written = new Set<AliasClass>();
  for (const { body } of blocks)
    for (const value of body) for (const alias of writesOf(value, context)) written.add(alias);
  return written;
}

/** Whether the instruction can change what a load of this class sees. */
export function mayOverwrite(value: Value, alias: AliasClass, context: Pick<PassContext, "writesOf">): boolean {
  const rivals = rivalsOf(alias);
  return [...writesOf(value, context)].some((written) => rivals.includes(written));
}

/** The classes whose writes can change what a load of this class sees. */
export const rivalsOf = (alias: AliasClass): AliasClass[] =>
  alias.isConstant ? [] : [alias, ANY_WRITES, ...(alias.isElements ? [HOST_WRITES] : []), ...(alias.overlaps ?? [])];
