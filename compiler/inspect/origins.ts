// Where each of a value's types comes from. The search runs backwards through the typed IR: into the functions that
// return the value, and from a global, field or element to the lines that store it.
import { CallGraph, isUsers, spanIn } from "../check/call-graph.js";
import type { Span } from "../diagnostics/diagnostic.js";
import type { Inference } from "../infer/inference.js";
import type { Cell, Instance, Instruction, Operand } from "../infer/ir.js";
import { isKnown, soleOf } from "../infer/shape.js";
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import type { DataType } from "../types/term.js";

export interface Origin {
  readonly kind: "made" | "stored" | "returned" | "passed";
  readonly span: Span;
  /** The library function that returns it, or the parameter that it is passed as. */
  readonly name?: string;
}

/** An instance, and the call through which the search entered it. */
interface Scope {
  readonly instance: Instance;
  readonly entry?: { readonly scope: Scope; readonly call: Instruction };
}

/** An instruction, or the arguments that a block's parameter is given. */
type Definition = Instruction | Operand[];

const has = ({ set }: Operand, type: DataType): boolean => set.members.some((member) => member.type === type);

export class Origins {
  private readonly definitions = new Map<Instance, Map<number, Definition>>();
  private readonly stores = new Map<Cell, { instance: Instance; span?: Span; value: Operand }[]>();
  private readonly graph: CallGraph;

  constructor(
    private readonly inference: Inference,
    roots: readonly Instance[],
  ) {
    this.graph = new CallGraph(roots);
    for (const instance of this.graph.sites.keys()) {
      for (const instruction of instance.blocks.flatMap((block) => block.instructions)) {
        for (const [cell, value] of this.written(instruction))
          memo(this.stores, cell, () => []).push({ instance, span: instruction.span, value });
      }
    }
  }

  of(instance: Instance, value: Operand, type: DataType): Origin[] {
    const seen = new Set<string>();
    // `path` lists the fields, outermost first, that lead from the operand to the value in question.
    const search = (scope: Scope, operand: Operand, path: readonly number[]): Origin[] => {
      const { instance, entry } = scope;
      const made = (span: Span | undefined): Origin[] =>
        isUsers(instance) ? [{ kind: "made", span: spanIn(instance, span) }] : [];
      if (path.length === 0 && !has(operand, type)) return [];
      if (operand.id < 0) return made(instance.trace.assignments.find((one) => one.value === operand)?.span);
      const key = `${instance.id} ${operand.id} ${path}`;
      if (seen.has(key) || path.length > 8) return [];
      seen.add(key);
      const definition = this.definitionsIn(instance).get(operand.id);
      if (!definition)
        return entry
          ? search(entry.scope, entry.call.args[operand.id], path)
          : [{ kind: "passed", span: instance.code.span, name: instance.code.body().slots[operand.id] }];
      if (Array.isArray(definition)) return definition.flatMap((argument) => search(scope, argument, path));
      const { span, args, result } = definition;
      if (path.length === 0 && (result.members.length === 1 || isKnown(result))) return made(span);
      const cell = this.read(definition);
      if (cell) return path.length === 0 ? this.storesOf(cell, type) : [];
      if (definition.op === "field") return search(scope, args[0], [definition.index, ...path]);
      if (definition.op === "element")
        return args[0].set.members.flatMap((tuple) =>
          tuple.type.params.flatMap((_, index) => search(scope, args[0], [index, ...path])),
        );
      if (definition.op === "new" && path.length > 0)
        return args[path[0]] ? search(scope, args[path[0]], path.slice(1)) : [];
      if (definition.op !== "call") return made(span);
      const { callee } = definition;
      const inner = { instance: callee, entry: { scope, call: definition } };
      const found = callee.blocks.flatMap(({ terminator: end }) =>
        end.op === "return" ? search(inner, end.value, path) : [],
      );
      return found.length > 0 || !isUsers(instance)
        ? found
        : [{ kind: "returned", span: spanIn(instance, span), name: callee.code.name }];
    };
    return search({ instance }, value, []);
  }

  private definitionsIn(instance: Instance): Map<number, Definition> {
    return memo(this.definitions, instance, () => {
      const found = new Map<number, Definition>();
      for (const { instructions, terminator: end } of instance.blocks) {
        for (const instruction of instructions) found.set(instruction.id, instruction);
        if (end.op !== "jump") continue;
        for (const [index, { id }] of end.to.params.entries())
          (memo(found, id, () => []) as Operand[]).push(end.args[index]);
      }
      return found;
    });
  }

  private cellsBehind(owner: Operand | undefined): readonly Cell[] {
    const shape = owner && soleOf(owner.set);
    return shape?.kind === "object" || shape?.kind === "buffer" ? this.inference.cellsOf(shape) : [];
  }

  private read(instruction: Instruction): Cell | undefined {
    if (instruction.op === "global") return instruction.cell;
    if (instruction.op === "field") return this.cellsBehind(instruction.args[0])[instruction.index];
    return instruction.op === "memory" && instruction.name === "load"
      ? this.cellsBehind(instruction.args[0])[0]
      : undefined;
  }

  private written(instruction: Instruction): [Cell, Operand][] {
    const { args, id, result } = instruction;
    if (instruction.op === "setGlobal") return [[instruction.cell, args[0]]];
    if (instruction.op === "setField") return [[this.cellsBehind(args[0])[instruction.index], args[1]]];
    if (instruction.op === "new")
      return this.cellsBehind({ id, set: result, origin: 0 }).map((cell, index) => [cell, args[index]]);
    return instruction.op === "memory" && instruction.name === "store"
      ? this.cellsBehind(args[0]).map((cell) => [cell, args[3]])
      : [];
  }

  /** A store in the library, or in a default constructor, is put down to the user's calls that lead to it. */
  private storesOf(cell: Cell, type: DataType): Origin[] {
    const isWritten = (instance: Instance, span?: Span): boolean =>
      isUsers(instance) &&
      !(instance.parent && span?.line === instance.code.span.line && span.column === instance.code.span.column);
    const stores = (this.stores.get(cell) ?? []).filter(({ value }) => has(value, type));
    // A store of several types only moves values that came from elsewhere.
    const first = stores.filter(({ value }) => value.set.members.length === 1);
    return (first.length > 0 ? first : stores).flatMap(({ instance, span }) => {
      if (isWritten(instance, span)) return [{ kind: "stored" as const, span: spanIn(instance, span) }];
      const inner = reachable([instance], (one) =>
        this.graph
          .sitesOf(one)
          .filter((site) => !isWritten(site.caller, site.instruction.span))
          .map(({ caller }) => caller),
      );
      const sites = inner
        .flatMap((one) => this.graph.sitesOf(one))
        .filter((site) => isWritten(site.caller, site.instruction.span));
      return sites.map(({ caller, instruction }) => ({
        kind: "stored" as const,
        span: spanIn(caller, instruction.span),
      }));
    });
  }
}
