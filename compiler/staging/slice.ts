// The earlier statements that a piece of code depends on: those that assign the globals it reads, and those that may
// change the objects in them.
import type { Inference } from "../infer/inference.js";
import type { Instance, Instruction } from "../infer/ir.js";
import { UNOBSERVED } from "../infer/observations.js";
import { isKnown, type Shape, type TypeSet } from "../infer/shape.js";
import type { Thunk, Variable } from "../program/module.js";
import { reachable } from "../support/graph.js";

export interface Slice {
  /** In the order in which they run. */
  readonly statements: readonly Thunk[];
  /** What the code itself calls. */
  readonly instances: readonly Instance[];
  readonly readsState: boolean;
  readonly assignsGlobals: boolean;
}

export const instructionsOf = ({ blocks }: Instance): Instruction[] => blocks.flatMap((block) => block.instructions);

/** What it does with types that it has not met yet is unknown. */
export const isPartial = (instance: Instance): boolean =>
  instructionsOf(instance).some((instruction) => instruction.op === "host" && instruction.name === UNOBSERVED);

const writesMemory = (instruction: Instruction): boolean =>
  instruction.op === "setField" ||
  (instruction.op === "memory" && ["store", "copy", "fill", "poke"].includes(instruction.name));

export function sliceFor(inference: Inference, code: Thunk): Slice {
  const { program } = inference;

  function instancesOf(thunks: readonly Thunk[]): Instance[] {
    const roots = thunks.map((thunk) => inference.root(thunk));
    inference.solve();
    return reachable(roots, ({ callees }) => [...callees]);
  }

  function readBy(instances: readonly Instance[]): Variable[] {
    const all = new Set(instances);
    return program.variables.filter((variable) =>
      [...inference.cellOfGlobal(variable).readers].some((reader) => all.has(reader)),
    );
  }

  function setsInside(shape: Shape): readonly TypeSet[] {
    if (shape.kind === "object" || shape.kind === "buffer") return inference.cellsOf(shape).map(({ set }) => set);
    return shape.kind === "record" ? shape.elements : shape.kind === "variadic" ? [shape.element] : [];
  }

  /** Objects are told apart by their types only, so any of these types counts as one of theirs. */
  function mutablesIn(variables: readonly Variable[]): Set<Shape> {
    const held = variables.flatMap((variable) => inference.cellOfGlobal(variable).set.members);
    const shapes = reachable(held, (shape) => setsInside(shape).flatMap(({ members }) => members));
    return new Set(
      shapes.filter(({ kind, type }) => kind === "buffer" || (kind === "object" && type.def.kind === "mutable")),
    );
  }

  function changes(instances: readonly Instance[], variables: readonly Variable[], mutables: Set<Shape>): boolean {
    return instances.some((instance) =>
      instructionsOf(instance).some((instruction) =>
        instruction.op === "setGlobal"
          ? variables.includes(instruction.variable)
          : writesMemory(instruction) && instruction.args[0].set.members.some((member) => mutables.has(member)),
      ),
    );
  }

  const earlier = program.thunks.filter(({ world }) => world < code.world);
  const included = new Set<Thunk>();
  const examined = new Set<Thunk>();
  // Inferring a statement can add to the cells, and so to what the code reads and to what holds the same objects.
  for (let count = -1; count < included.size + examined.size; ) {
    count = included.size + examined.size;
    const read = readBy(instancesOf([code, ...included]));
    const mutables = mutablesIn(read);
    const isFixed = (variable: Variable): boolean => isKnownConstant(inference, variable);
    for (const variable of read.filter((one) => !isFixed(one)))
      for (const writer of variable.writers) if (writer.world < code.world) included.add(writer);
    const sharesObjects = (variable: Variable): boolean => [...mutablesIn([variable])].some((one) => mutables.has(one));
    const suspects = [...read.filter(({ isConstant }) => !isConstant), ...program.variables.filter(sharesObjects)];
    if (suspects.length === 0) continue;
    for (const thunk of earlier.filter((one) => !included.has(one))) {
      const names = program.mentions.of(thunk.body);
      if (!suspects.some(({ name }) => names.has(name))) continue;
      examined.add(thunk);
      const instances = instancesOf([thunk]);
      if (changes(instances, read, mutables) || instances.some(isPartial)) included.add(thunk);
    }
  }

  const instances = instancesOf([code]);
  const read = readBy(instances);
  return {
    statements: earlier.filter((thunk) => included.has(thunk)),
    instances,
    readsState: mutablesIn(read).size > 0 || read.some(({ isConstant }) => !isConstant),
    assignsGlobals: changes(instances, program.variables, new Set()),
  };
}

/** Inference has put the value into the code that reads it, so its definition need not run. */
function isKnownConstant(inference: Inference, variable: Variable): boolean {
  const members = inference.cellOfGlobal(variable).set.members.filter(({ kind }) => kind !== "undefined");
  return variable.isConstant && Number.isFinite(variable.definedSince) && isKnown({ id: -1, members });
}
