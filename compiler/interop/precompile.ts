// The signatures that a program names in calls of `precompile`, wherever those are and however it computes the types.
import type { Instance, Instruction, Operand } from "../infer/ir.js";
import { dispatchType, type Shape, setOf, type TypeSet } from "../infer/shape.js";
import type { Term } from "../types/term.js";

/** An operand's id, or -1, and what it can be. */
type Choice = Pick<Operand, "id" | "set">;

const termsIn = ({ members }: TypeSet): Term[] => members.flatMap((one) => (one.kind === "type" ? [one.term] : []));

/** In `for T in (A, B) precompile(f, (T, T)) end`, both elements are one value, so (A, B) is no combination. */
function combinations(choices: readonly Choice[]): Term[][] {
  return choices.reduce<Term[][]>(
    (lists, { id, set }, index) => {
      const twin = id < 0 ? index : choices.findIndex((other) => other.id === id);
      return lists.flatMap((list) => (twin < index ? [list[twin]] : termsIn(set)).map((term) => [...list, term]));
    },
    [[]],
  );
}

/** (A, B) or Tuple{A, B}. `maker` is the instruction that gave the value. */
function listsIn(shape: Shape, maker: Instruction | undefined): Term[][] {
  if (shape.kind === "type") return shape.term.kind === "data" ? [[...shape.term.params]] : [];
  if (shape.kind !== "record") return [];
  return combinations(
    shape.elements.map((set, index) => ({ id: maker?.op === "new" ? maker.args[index].id : -1, set })),
  );
}

/** Each signature starts with the type of the function. */
export function precompiledIn({ code, blocks }: Instance): Term[][] {
  const instructions = code.module.isLibrary ? [] : blocks.flatMap((block) => block.instructions);
  return instructions.flatMap((call) => {
    if (call.op !== "call" || call.callee.code.name !== "precompile" || !call.callee.code.module.isLibrary) return [];
    const [, subject, given] = call.args;
    const maker = instructions.find(({ id }) => id === given.id);
    const lists = given.set.members.flatMap((shape) => listsIn(shape, maker));
    return subject.set.members.flatMap((callee) => lists.map((types) => [dispatchType(setOf(callee)), ...types]));
  });
}
