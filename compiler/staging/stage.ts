// Runs a part of the program at compile time. It goes through inference and flattening like the rest, as a small
// program of its own, and the executor runs the result. One inference serves run after run.
import { JuliaError } from "../../runtime/errors.js";
import type { Instance } from "../infer/ir.js";
import { Observations } from "../infer/observations.js";
import { nothingShape, type TypeSet } from "../infer/shape.js";
import { type InferredProgram, inferProgram } from "../infer/whole-program.js";
import type { Thunk } from "../program/module.js";
import type { Program } from "../program/program.js";
import type { Failure, Rehearsal, RehearsalOptions, Stage } from "../program/stage.js";
import { Executor, Exhausted, Unreachable } from "./executor.js";
import { LazyFlattener, StagedInference } from "./flattener.js";
import { OutOfMemory } from "./heap.js";
import { StageHost, Stop, Unobserved } from "./host.js";
import { Receiver } from "./receiver.js";
import { instructionsOf, isPartial, type Slice, sliceFor } from "./slice.js";

type Run = Pick<Rehearsal, "messages" | "output" | "failure" | "lastSymbol" | "readsClock" | "changesState">;

const idle: Run = { messages: [], output: [], lastSymbol: 0, readsClock: false, changesState: false };
const isAsking = ({ code }: Instance): boolean => code.name === "ask_compiler" && code.module.isLibrary;
const isUnevaluated = ({ members }: TypeSet): boolean =>
  members.some(({ type }) => type.def.display === "Base.Unevaluated");

function failureOf(error: unknown): Failure {
  if (error instanceof Stop) return error.failure;
  if (error instanceof Exhausted) return { kind: "limit", text: error.message };
  if (error instanceof OutOfMemory) return { kind: "limit", text: "runs out of memory" };
  if (error instanceof Unreachable) return { kind: "exception", text: "" };
  if (!(error instanceof JuliaError)) throw error;
  return error.type === "Unsupported"
    ? { kind: "limit", text: `cannot be compiled (${error.message})` }
    : { kind: "exception", text: error.message };
}

class InferredStage implements Stage {
  private inference?: StagedInference;
  private machine?: { readonly flattener: LazyFlattener; readonly executor: Executor };

  constructor(private readonly program: Program) {}

  rehearse(code: Thunk, options: RehearsalOptions): Rehearsal {
    const { program } = this;
    // While it is in use it is not on offer: a generated function can be needed in the middle of inferring a macro.
    const kept = program.watch.takeChange() ? undefined : this.inference;
    this.inference = undefined;
    const inference = kept ?? new StagedInference(program);
    const rehearsal = program.watch.during(() => {
      for (;;) {
        try {
          return this.rehearseWith(inference, code, options);
        } catch (error) {
          if (!(error instanceof Unobserved)) throw error;
          Observations.of(inference).admit(error.stop);
        }
      }
    });
    this.inference = inference;
    return rehearsal;
  }

  private rehearseWith(inference: StagedInference, code: Thunk, options: RehearsalOptions): Rehearsal {
    const slice = sliceFor(inference, code);
    const { instances, readsState, assignsGlobals } = slice;
    const infer = (reports: boolean): InferredProgram =>
      inferProgram(this.program, { inference, statements: [...slice.statements, code], reports });
    const inferred = infer(false);
    let run =
      options.isStatement && !instances.some((one) => isAsking(one) || isPartial(one))
        ? idle
        : this.run(inferred, code, options);
    // Printing an exception takes much code, so that is inferred only once one has gone uncaught.
    if (run.failure?.kind === "exception") run = this.run(infer(true), code, options);
    const { result } = inference.root(code);
    const value = isUnevaluated(result)
      ? "eval"
      : result.members.every((one) => one === nothingShape)
        ? "nothing"
        : "other";
    const changesState = run.changesState || assignsGlobals;
    return { ...run, readsState, changesState, awaitsEval: awaitsEval(slice, inferred), value };
  }

  private run(inferred: InferredProgram, code: Thunk, { isStatement }: RehearsalOptions): Run {
    if (!this.machine?.flattener.fits(inferred)) {
      const flattener = new LazyFlattener(inferred);
      this.machine = { flattener, executor: new Executor((routine) => flattener.complete(routine)) };
    }
    const { flattener, executor } = this.machine;
    const receiver = new Receiver(this.program, code.span);
    const host = new StageHost(executor.heap, receiver, isStatement);
    executor.restart((name) => host.hostFunction(name));
    let failure: Failure | undefined;
    const { heap } = executor;
    const entry = inferred.inference.root(code);
    try {
      // The library's constants come first. The objects that the earlier statements make lie between those and the code's.
      let from = heap.top;
      for (const root of inferred.roots.filter((one) => one !== entry)) {
        executor.run(flattener.routineOf(root));
        if (root.code.module.isLibrary) from = heap.top;
      }
      host.flush();
      host.isListening = true;
      heap.watched = { from, to: heap.top };
      executor.run(flattener.routineOf(entry));
    } catch (error) {
      flattener.remember();
      failure = failureOf(error);
      if (!host.isListening && failure.kind === "limit")
        failure = { kind: "limit", text: `depends on an earlier statement that ${failure.text}` };
    }
    host.flush();
    flattener.remember();
    const { output, lastSymbol, readsClock } = host;
    return {
      messages: receiver.messages,
      output,
      failure,
      lastSymbol,
      readsClock,
      changesState: heap.hasWrittenWatched,
    };
  }
}

/** An `eval` that has no answer yet gives `Unevaluated()`. Code that only drops or returns that does not depend on it. */
function awaitsEval({ instances }: Slice, { guarded }: InferredProgram): boolean {
  return (
    instances.some(isAsking) &&
    instances.some(
      (instance) =>
        (isAsking(instance) && guarded.has(instance)) ||
        instructionsOf(instance).some(({ args }) => args.some(({ set }) => isUnevaluated(set))),
    )
  );
}

export const openStage = (program: Program): Stage => new InferredStage(program);
