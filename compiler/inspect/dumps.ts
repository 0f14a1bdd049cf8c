// The text of each stage after inference, for `jlwasm ir` and for the `@code_` macros.
import { CallGraph, isUsers } from "../check/call-graph.js";
import { faultAt } from "../check/faults.js";
import { CompileError } from "../diagnostics/diagnostic.js";
import type { Place, Style } from "../diagnostics/listing.js";
import { type GenerateOptions, Generator } from "../generate.js";
import type { Instance } from "../infer/ir.js";
import { text } from "../infer/operands.js";
import type { Request } from "../infer/trace.js";
import type { InferredProgram } from "../infer/whole-program.js";
import { printMethod } from "../lower/print.js";
import { calleesOf, hasUsersCode, type Routine } from "../machine/ir.js";
import { printRoutine } from "../machine/print.js";
import { latePasses, passes } from "../optimize/pipeline.js";
import { unique } from "../support/collections.js";
import type { Stopwatch } from "../support/stopwatch.js";
import { Origins } from "./origins.js";
import { PassLog } from "./pass-log.js";
import { remarksOn } from "./remarks.js";
import { printTyped } from "./typed.js";

export interface DumpOptions extends GenerateOptions {
  /** Show the library's functions in `ir` too. */
  readonly showLibrary?: boolean;
  /** Show the stage "optimized" as it is after the last run of this pass. */
  readonly after?: string;
}

export const passNames: readonly string[] = unique(["flatten", ...[...passes, ...latePasses].map(({ name }) => name)]);

const isVectorized = ({ blocks }: Routine): boolean =>
  blocks.some(({ body }) => body.some(({ op }) => op === "vector"));

/** The user's code first, in the order in which it is written. */
function inSourceOrder<T>(items: readonly T[], placeOfItem: (item: T) => Place | undefined): T[] {
  const files = unique(items.map((item) => placeOfItem(item)?.file)).filter(Boolean);
  const key = (item: T): number => {
    const place = placeOfItem(item);
    return place ? files.indexOf(place.file) * 2 ** 32 + place.line : Number.MAX_SAFE_INTEGER;
  };
  return items.toSorted((a, b) => key(a) - key(b));
}

/** The instances that a request's call runs. A method that is only an instruction has none, so its caller stands in. */
function targetsOf({ probe }: Request, { inference }: InferredProgram): Instance[] {
  const callees = (instance: Instance) =>
    instance.blocks.flatMap(({ instructions }) =>
      instructions.flatMap((one) => (one.op === "call" ? [one.callee] : [])),
    );
  const wrappers = callees(probe).filter(({ code }) => code.name === "inspected_call" && code.module.isLibrary);
  const [problem] = [...new CallGraph([probe]).sites.keys()].flatMap(({ warnings }) => warnings);
  if (wrappers.length === 0 && problem) throw new CompileError(problem.message);
  return (wrappers.length > 0 ? wrappers : [probe]).flatMap((wrapper) => {
    const [fault] =
      wrapper.result.members.length > 0 ? [] : wrapper.blocks.flatMap((block) => faultAt(wrapper, block) ?? []);
    if (fault?.kind === "undefined") throw new CompileError(`\`${fault.name}\` is not defined`);
    if (fault) {
      const { message, notes } = fault.explain(inference.program.methods);
      throw new CompileError(message, undefined, notes);
    }
    const chosen = callees(wrapper).filter(({ params }) => params[0] === wrapper.params[1]);
    return chosen.length > 0 ? unique(chosen) : [wrapper];
  });
}

export class Dumper {
  constructor(
    private readonly inferred: InferredProgram,
    private readonly options: DumpOptions,
    private readonly style: Style,
    private readonly stopwatch: Stopwatch,
  ) {}

  /** With `focus`, only those instances, and under `showLibrary` also what they call. */
  async dump(stage: string, focus?: readonly Instance[]): Promise<string> {
    if (stage === "lowered" || stage === "typed") return this.inferredCode(stage, focus);
    const { after, showLibrary } = this.options;
    if (after !== undefined && !passNames.includes(after))
      throw new CompileError(`there is no pass named ${after}`, undefined, [`the passes are ${passNames.join(", ")}`]);
    const exports = new Map(focus?.map((instance, index) => [`${instance.code.name}${index || ""}_`, instance]));
    const program = focus ? { ...this.inferred, roots: [], exports, interface: undefined } : this.inferred;
    const isShown = (routine: Routine): boolean => {
      if (focus && routine.name === "main") return false;
      return (
        showLibrary ||
        ([...generator.flattener.exports.values()].includes(routine) && focus !== undefined) ||
        hasUsersCode(routine)
      );
    };
    const print = (routine: Routine) => (isShown(routine) ? printRoutine(routine, this.style) : undefined);
    const log = new PassLog(after === undefined ? undefined : { pass: after, print });
    const generator: Generator = new Generator(program, this.options, this.stopwatch, log.afterPass);
    generator.optimize();
    const sorted = (routines: readonly Routine[]) =>
      inSourceOrder(routines, ({ isLibrary, place }) => (isLibrary ? undefined : place));
    // The loop of `sum(f, v)` is the library's, but it is the user's work that it does.
    const workers = new Set(generator.routines.filter(isShown).flatMap(calleesOf).filter(isVectorized));
    const isWorthShowing = (routine: Routine): boolean =>
      isShown(routine) ||
      (!focus && (workers.has(routine) || log.allInlinedInto(routine).some(({ callee }) => !callee.isLibrary)));
    if (stage === "wat") {
      const shows = showLibrary ? undefined : isWorthShowing;
      return (await generator.emit(generator.link(), { wantsText: true, shows })).text ?? "";
    }
    if (after !== undefined)
      return sorted([...log.snapshots.keys()])
        .map((routine) => log.snapshots.get(routine))
        .join("\n");
    return sorted(generator.routines.filter(isWorthShowing))
      .map((routine) => this.withRemarks(routine, log))
      .join("\n");
  }

  private inferredCode(stage: "lowered" | "typed", focus?: readonly Instance[]): string {
    const { inference, instances } = this.inferred;
    const { showLibrary } = this.options;
    const all = focus ? (showLibrary ? [...new CallGraph(focus).sites.keys()] : focus) : instances;
    const isInformative = (one: Instance): boolean =>
      one.code.signature !== undefined || one.blocks.some(({ instructions }) => instructions.length > 0);
    const shown = focus
      ? all
      : inSourceOrder(
          all.filter((one) => (showLibrary || isUsers(one)) && isInformative(one)),
          (one) => (isUsers(one) ? one.code.span : undefined),
        );
    if (stage === "lowered") {
      const texts = shown.map(
        ({ code: { name, signature, span, body } }) =>
          signature && printMethod(name, { signature, span, body: body() }, this.style),
      );
      return unique(texts).join("\n");
    }
    const origins = new Origins(
      inference,
      [...instances, ...(focus ?? [])].filter((one) => !one.parent || focus?.includes(one)),
    );
    return shown.map((instance) => printTyped(instance, origins, this.style)).join("\n");
  }

  private withRemarks(routine: Routine, log: PassLog): string {
    const { paint } = this.style;
    return printRoutine(routine, this.style, (listing) => {
      for (const { place, isGood, text } of this.options.optimize === 0 ? [] : remarksOn(routine, log))
        listing.heading(
          (isGood ? paint.good : paint.warning)(
            `${isGood ? "+" : "-"} ${place ? `${listing.nameOf(place)}: ` : ""}${text}`,
          ),
        );
    });
  }

  /** Puts the text that each `@code_` macro in the program asks for in the place that inference left for it. */
  async answerRequests(): Promise<void> {
    for (const { trace, blocks } of this.inferred.instances) {
      for (const request of trace.requests) {
        const answer = await this.answer(request).catch((error) => {
          if (!(error instanceof CompileError)) throw error;
          return `${[error.message, ...(error.diagnostic.notes ?? [])].join("\n  ")}\n`;
        });
        for (const { instructions } of blocks) {
          const index = instructions.findIndex(({ id }) => id === request.answer);
          if (index >= 0) instructions[index] = { ...instructions[index], args: [text(answer)] };
        }
      }
    }
  }

  async answer(request: Request, stage = request.stage): Promise<string> {
    return this.dump(stage, targetsOf(request, this.inferred));
  }
}
