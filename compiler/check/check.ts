// The warnings that a whole inferred program gives. Each points at a line of the user's, and each cause gives one.
import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Instance } from "../infer/ir.js";
import { showSignature } from "../infer/print.js";
import type { InferredProgram } from "../infer/whole-program.js";
import { type Module, Validity } from "../program/module.js";
import { lazy, type Program } from "../program/program.js";
import { last } from "../support/collections.js";
import type { Node } from "../syntax/ast.js";
import { CallGraph, isUsers, spanIn } from "./call-graph.js";
import type { Explanation } from "./candidates.js";
import { Definitions } from "./definitions.js";
import { endlessRecursion, type Failure, findFailures, isWritten, type Step } from "./failures.js";
import { everDefined, explainUndefined, type NameUse } from "./names.js";
import { provenOverflows } from "./overflow/warnings.js";
import { badMentions, inferUncalled } from "./unused-code.js";

const LONGEST_CHAIN = 8;

export interface CheckOptions {
  /** "unsupported" leaves out the program's own mistakes. "everything" also looks at code that never runs. */
  readonly scope: "unsupported" | "reachable" | "everything";
  /** The user's top-level statements. */
  readonly trees: readonly Node[];
  /** The warnings of the earlier stages. */
  readonly earlier: readonly Diagnostic[];
}

const at = ({ file, line }: Span): string => `${file}:${line}`;
const isBefore = (a: Span, b: Span): boolean => a.file === b.file && (a.line - b.line || a.column - b.column) < 0;

/** The user's part of a chain of calls, innermost first: "in f(::Int64), called at main.jl:7". */
function chainNotes(steps: readonly Step[], blamed: number): string[] {
  const notes: string[] = [];
  const inside = steps[blamed + 1]?.instance;
  if (inside && !isUsers(inside)) notes.push(`it happens inside ${showSignature(inside)}`);
  let callee = steps[blamed].instance;
  for (const step of steps.slice(0, blamed).reverse().filter(isWritten)) {
    notes.push(`in ${showSignature(callee)}, called at ${at(step.span)}`);
    callee = step.instance;
  }
  const omitted = notes.length - LONGEST_CHAIN;
  return omitted > 1 ? notes.toSpliced(LONGEST_CHAIN - 1, omitted, `... and ${omitted} more calls ...`) : notes;
}

function moduleAt(program: Program, path: string): Module | undefined {
  const inner = (module: Module | undefined, name: string): Module | undefined => {
    const binding = module?.resolve(name, new Validity(Number.POSITIVE_INFINITY));
    return binding?.kind === "module" ? binding.module : undefined;
  };
  return path.split(".").reduce(inner, program.main);
}

class Checker {
  private readonly found = new Map<string, Diagnostic>();
  private readonly program: Program;
  private readonly definitions: () => Definitions;

  constructor(
    private readonly inferred: InferredProgram,
    private readonly options: CheckOptions,
  ) {
    this.program = inferred.inference.program;
    this.definitions = lazy(() => new Definitions(options.trees));
  }

  run(): Diagnostic[] {
    const { inference, roots, instances } = this.inferred;
    const { scope } = this.options;
    const entries = [
      ...instances.filter((instance) => !instance.parent && instance.params.length > 0 && isUsers(instance)),
      ...this.inferred.exports.values(),
    ];
    const graph = new CallGraph([...roots, ...entries]);
    this.unsupported(graph);
    if (scope !== "unsupported") {
      this.failures(graph, findFailures(graph));
      this.recursions(graph);
    }
    if (scope === "reachable") this.overflows(graph);
    if (scope === "everything") {
      const wider = new CallGraph([...roots, ...entries, ...inferUncalled(inference, graph.sites.keys())]);
      // Code that nothing calls has stored nothing yet, so a place that it would fill may seem to hold only `nothing`.
      const isTelling = ({ fault, steps }: Failure): boolean =>
        !graph.sites.has(steps[0].instance) && fault.kind === "call" && !fault.involvesNothing;
      this.failures(wider, findFailures(wider).filter(isTelling));
      this.overflows(wider);
      for (const mention of badMentions(this.program)) {
        if ("undefined" in mention) this.undefinedName(mention.undefined, []);
        else this.add(mention.unsupported, { message: mention.unsupported }, mention.span, []);
      }
    }
    const files = [...new Set([...this.found.values()].map(({ span }) => span?.file))];
    return [...this.found.values()].sort(
      ({ span: a }, { span: b }) => files.indexOf(a?.file) - files.indexOf(b?.file) || (a?.line ?? 0) - (b?.line ?? 0),
    );
  }

  private add(key: string, { message, notes = [] }: Explanation, span: Span, chain: readonly string[]): void {
    if (!this.found.has(key)) this.found.set(key, { severity: "warning", message, span, notes: [...notes, ...chain] });
  }

  private stepsTo(graph: CallGraph, instance: Instance): Step[] {
    return graph
      .chainTo(instance)
      .reverse()
      .map(({ caller, instruction }) => ({ instance: caller, span: spanIn(caller, instruction.span) }));
  }

  private unsupported(graph: CallGraph): void {
    for (const instance of graph.sites.keys()) {
      for (const { message, span, notes = [] } of instance.warnings) {
        const steps = [...this.stepsTo(graph, instance), { instance, span: spanIn(instance, span) }];
        const blamed = Math.max(0, steps.findLastIndex(isWritten));
        const explanation = { message, notes: [...notes, "the program stops if it comes here"] };
        this.add(message, explanation, steps[blamed].span, chainNotes(steps, blamed));
      }
    }
  }

  private overflows(graph: CallGraph): void {
    if (this.program.overflow !== "wrap") return;
    for (const { span, ...explanation } of provenOverflows(graph.sites.keys(), this.options.trees))
      this.add(`overflow ${at(span)}:${span.column}+${span.length}`, explanation, span, []);
  }

  private failures(graph: CallGraph, failures: readonly Failure[]): void {
    const unset: (() => void)[] = [];
    for (const failure of failures) {
      const { fault, isExpected } = failure;
      if (isExpected) continue;
      const steps = [...this.stepsTo(graph, failure.steps[0].instance), ...failure.steps];
      const blamesCaller = fault.kind === "call" && fault.blamesCaller;
      const blamed = steps.findLastIndex((step) => isWritten(step) && !(blamesCaller && step === last(steps)));
      const { span, instance } = steps[blamed];
      const chain = chainNotes(steps, blamed);
      if (fault.kind === "call") {
        const key = `${at(span)}:${span.column}`;
        if (!this.found.has(key)) this.add(key, fault.explain(this.program.methods), span, chain);
      } else if (fault.scope === "local") {
        // An assignment that hides a global has its own warning.
        const isExplained =
          !instance.parent && this.options.earlier.some(({ message }) => message.includes(`local \`${fault.name}\``));
        const notes = [
          `an assignment makes \`${fault.name}\` local to its whole function or block; \`global ${fault.name}\` prevents that`,
        ];
        const isGlobalToo = everDefined(instance.code.module, fault.name)?.kind === "variable";
        const explanation = {
          message: `the local variable \`${fault.name}\` is read before it is set`,
          notes: isGlobalToo ? notes : [],
        };
        if (!isExplained) this.add(`${at(instance.code.span)} ${fault.name}`, explanation, span, chain);
      } else {
        const module = moduleAt(this.program, fault.scope) ?? instance.code.module;
        const use = { name: fault.name, module, span, locals: instance.code.body().slots };
        const binding = everDefined(module, fault.name);
        const { world } = steps[0].instance.validity;
        const wasDue =
          binding?.kind === "variable" && module.resolve(fault.name, new Validity(world - 1)) !== undefined;
        if (!wasDue) this.undefinedName(use, chain);
        else
          unset.push(
            () =>
              [...this.found.values()].some((one) => one.span && isBefore(one.span, steps[0].span)) ||
              this.undefinedName(use, chain),
          );
      }
    }
    // A global that earlier code should have set is unset because that code fails, if it does.
    for (const report of unset) report();
  }

  private recursions(graph: CallGraph): void {
    for (const instance of graph.sites.keys()) {
      const call = isUsers(instance) && endlessRecursion(instance);
      if (!call || graph.isExpectedToFail(instance)) continue;
      const span = spanIn(instance, call.span);
      const message = `\`${instance.code.name}\` calls itself on every path, until it passes the limit of the stack`;
      this.add(
        `recursion ${at(span)}`,
        { message, notes: ["it needs a case that returns without the call"] },
        span,
        [],
      );
    }
  }

  private undefinedName(use: NameUse, chain: readonly string[]): void {
    const { key, ...explanation } = explainUndefined(this.program, this.definitions(), use);
    this.add(key, explanation, use.span, chain);
  }
}

export const checkProgram = (inferred: InferredProgram, options: CheckOptions): Diagnostic[] =>
  new Checker(inferred, options).run();
