// Inference of a whole program, and what follows from its finished call graph.
import type { Interface } from "../../runtime/format.js";
import { Unsupported } from "../diagnostics/diagnostic.js";
import { lowerStatement } from "../lower/lower.js";
import type { Module, Static, Thunk, Variable } from "../program/module.js";
import { Validity } from "../program/module.js";
import type { Program, Services } from "../program/program.js";
import { required } from "../support/collections.js";
import { cyclicNodes, reachable } from "../support/graph.js";
import { NameSupply, type Node } from "../syntax/ast.js";
import { dataType, type Term, tupleParameter, valueParameter } from "../types/term.js";
import { Inference, strategies } from "./inference.js";
import { isIntrinsic } from "./intrinsics/table.js";
import { type Instance, targetsOf } from "./ir.js";
import { dispatchType, isKnown, literalOf, NEVER, recordShape, type Shape, setOf, type TypeSet } from "./shape.js";

export interface InferredProgram {
  readonly inference: Inference;
  /** The initializers of the library's constants that are used, and then the top-level statements. */
  readonly roots: readonly Instance[];
  /** Prints an exception that nothing catches. It is absent if nothing is ever thrown. */
  readonly report?: Instance;
  readonly hasHandlers: boolean;
  /** Those that can run inside a `try`, and so must return to their caller when something is thrown. */
  readonly guarded: ReadonlySet<Instance>;
  /** Those of them that are recursive, and so count their depth, and what they call when it is too great. */
  readonly counted: ReadonlySet<Instance>;
  readonly overflow?: Instance;
  readonly instances: readonly Instance[];
  /** What JavaScript can call, by the names of the Wasm exports, and how the manifest describes that. */
  readonly exports: ReadonlyMap<string, Instance>;
  readonly interface?: Interface;
}

/** Decides what the module exports, given what the program uses so far. */
export interface Exporter {
  entries(inference: Inference, instances: readonly Instance[]): ReadonlyMap<string, Instance>;
  readonly interface: Interface;
}

/** The instance of a Base function that the compiler itself calls. */
export function entryPoint(
  inference: Inference,
  name: string,
  args: readonly TypeSet[] = [],
  module?: string,
): Instance {
  const { program } = inference;
  const params = [setOf(recordShape(dataType(program.baseFunction(name, module)))), ...args];
  const latest = new Validity(program.thunks.length + 1);
  const found = program.methods.lookup(params.map(dispatchType), false, latest, () => false);
  if (typeof found === "string") throw new Error(`the library has no fitting method of ${name}`);
  const instance = inference.instance(found.method, params, undefined);
  inference.solve();
  return instance;
}

function* instructionsOf(instance: Instance) {
  for (const block of reachable(instance.blocks.slice(0, 1), ({ terminator }) => targetsOf(terminator))) {
    for (const [index, instruction] of block.instructions.entries()) {
      yield { instruction, isGuarded: block.terminator.op === "guard" && index === block.instructions.length - 1 };
    }
  }
}

/** The part of a program that runs at compile time. */
export interface Part {
  readonly inference: Inference;
  readonly statements: readonly Thunk[];
  /** Whether an uncaught exception is printed. */
  readonly reports: boolean;
}

/** Infers the top-level statements, by the first strategy that stays within its budget. */
function inferStatements(program: Program, part?: Part, [strategy, ...others] = strategies): [Inference, Instance[]] {
  const inference = part?.inference ?? new Inference(program, strategy);
  const statements = (part?.statements ?? program.thunks).map((thunk) => inference.root(thunk));
  inference.solve();
  return inference.hasGivenUp ? inferStatements(program, part, others) : [inference, statements];
}

export function inferProgram(program: Program, part?: Part, exporter?: Exporter): InferredProgram {
  const [inference, statements] = inferStatements(program, part);
  let report: Instance | undefined;
  let overflow: Instance | undefined;
  let exports: ReadonlyMap<string, Instance> = new Map();
  // Reporting an exception and checking the depth are Julia code too, and bring more instances in.
  for (;;) {
    const calls = new Map<Instance, Instance[]>();
    const protectedCalls: Instance[] = [];
    const constants = new Set<Instance>();
    let raises = false;
    let hasHandlers = false;
    const initializerOf = ({ module, writers }: Variable): Instance[] =>
      module.isLibrary ? [inference.root(required(writers[0], "initializer"))] : [];
    const uses = (instance: Instance): Instance[] => {
      const callees: Instance[] = [];
      const initializers: Instance[] = [];
      for (const { instruction, isGuarded } of instructionsOf(instance)) {
        raises ||= instruction.op === "raise";
        hasHandlers ||= instruction.op === "enter";
        if (instruction.op === "global") initializers.push(...initializerOf(instruction.variable));
        if (instruction.op !== "call") continue;
        callees.push(instruction.callee);
        if (isGuarded) protectedCalls.push(instruction.callee);
      }
      calls.set(instance, callees);
      for (const initializer of initializers) constants.add(initializer);
      return [...callees, ...initializers];
    };
    const instances = reachable([...statements, ...exports.values(), report ?? [], overflow ?? []].flat(), uses);
    const calleesOf = (instance: Instance): Instance[] => calls.get(instance) ?? [];
    const guarded = new Set(reachable(protectedCalls, calleesOf));
    // A recursion that never returns is stopped early too: the engine's stack holds enough frames to fill the heap.
    const endless = instances.filter(({ result, code }) => result === NEVER && !code.module.isLibrary);
    const counted = cyclicNodes([...guarded], calleesOf);
    for (const instance of cyclicNodes(endless, (one) => calleesOf(one).filter(({ result }) => result === NEVER)))
      counted.add(instance);

    const unconnected = [...counted].filter((instance) => !overflow?.thrown.outlets.has(instance.thrown));
    const wanted = exporter?.entries(inference, instances) ?? exports;
    if ([...wanted].some(([name, instance]) => exports.get(name) !== instance)) exports = wanted;
    else if (unconnected.length > 0) {
      overflow ??= entryPoint(inference, "throw_stack_overflow");
      for (const instance of unconnected) inference.connect(overflow.thrown, instance.thrown);
      inference.solve();
    } else if (raises && !report && part?.reports !== false) report = entryPoint(inference, "report_uncaught");
    else {
      if (overflow) for (const instance of reachable([overflow], calleesOf)) guarded.add(instance);
      // `reachable` lists what an instance uses before the instance, which is the order for initializers.
      const roots = [...instances.filter((instance) => constants.has(instance)), ...statements];
      return {
        inference,
        roots,
        report,
        hasHandlers,
        guarded,
        counted,
        overflow,
        instances,
        exports,
        interface: exporter?.interface,
      };
    }
  }
}

function termOfShape(shape: Shape): Term {
  if (shape.kind === "constant") return valueParameter(literalOf(shape));
  if (shape.kind !== "record") return shape.kind === "type" ? shape.term : shape.type;
  return tupleParameter(
    shape.elements.map(({ members }) => termOfShape(members[0])),
    shape.type.def.name === "Tuple" ? undefined : shape.type,
  );
}

/** A definition can depend on any expression that inference reduces to a constant. */
function evaluate(program: Program, node: Node, module: Module, world: number): Static {
  const options = { names: new NameSupply(), isInteractive: false, hasGlobal: () => false, warn: () => {} };
  const code = lowerStatement(node, options).at(-1);
  const inference = new Inference(program);
  const instance =
    code?.kind === "code" ? inference.root({ module, body: code.body, world, span: node.span }) : undefined;
  inference.solve();
  const result = instance?.result ?? NEVER;
  if (!isKnown(result)) throw new Unsupported("a definition that depends on a value known only at run time", node.span);
  const [shape] = result.members;
  if (shape.kind === "module") return { kind: "module", module: shape.module };
  return shape.type.def.role === "function"
    ? { kind: "function", def: shape.type.def }
    : { kind: "type", term: termOfShape(shape) };
}

export const services: Services = { isIntrinsic, evaluate };
