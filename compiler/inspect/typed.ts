// The typed IR for a reader who knows Julia: variables keep their names, and a value with several types says why.
import { isUsers } from "../check/call-graph.js";
import { Listing, type Style } from "../diagnostics/listing.js";
import { type Block, type Instance, type Instruction, type Operand, type Terminator, targetsOf } from "../infer/ir.js";
import { joinAll } from "../infer/lattice.js";
import { showSet } from "../infer/print.js";
import { dispatchType, isKnown, setOf, type TypeSet, undefinedShape } from "../infer/shape.js";
import { groupBy, memo, unique } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { literalTypes } from "../types/core.js";
import { showType } from "../types/show.js";
import type { DataType } from "../types/term.js";
import type { Origin, Origins } from "./origins.js";

const MOST_ORIGINS = 3;

const typesIn = ({ members }: TypeSet): DataType[] =>
  unique(members.filter((one) => one !== undefinedShape).map(({ type }) => type));

function typeText({ members }: TypeSet): string {
  const names = unique(
    members.filter((one) => one !== undefinedShape).map((one) => showType(dispatchType(setOf(one)))),
  );
  return names.length === 1 ? names[0] : `Union{${names.sort().join(", ")}}`;
}

class TypedPrinter {
  private readonly listing: Listing;
  private readonly blocks: readonly Block[];
  private readonly names = new Map<number, string>();
  private readonly uses = new Map<string, number>();
  private readonly inputs: readonly string[];

  constructor(
    private readonly instance: Instance,
    private readonly origins: Origins,
    private readonly style: Style,
  ) {
    const { code, params, result } = instance;
    const live = new Set(reachable(instance.blocks.slice(0, 1), ({ terminator }) => targetsOf(terminator)));
    this.blocks = instance.blocks.filter((block) => live.has(block));
    this.inputs = code
      .body()
      .slots.slice(0, params.length)
      .map((slot) => slot.replace(/^#(field\.)?/, ""));
    const count = code.signature?.parameters.length ?? 0;
    const parameters = params.slice(1, count + 1).map((set, index) => `${this.nameOf(index + 1)}::${typeText(set)}`);
    const title = code.signature ? `function ${code.name}(${parameters.join(", ")})::${typeText(result)}` : code.name;
    this.listing = new Listing(style, title, code.span);
  }

  print(): string {
    this.variables();
    for (const block of this.blocks) {
      const params = block.params.map((param) => this.declared(param));
      this.listing.heading(`${this.label(block)}${params.length > 0 ? `(${params.join(", ")})` : ""}:`);
      // A variable's types are explained once, above.
      for (const param of block.params)
        if (!this.instance.trace.variableNames.has(param.id)) this.explain(param, `${this.nameOf(param.id)}: `);
      for (const instruction of block.instructions) this.instruction(instruction);
      this.listing.instruction(this.end(block.terminator));
    }
    return this.listing.toString();
  }

  private variables(): void {
    const { instance, listing } = this;
    const assignments = instance.trace.assignments.filter(({ variable }) => variable[0] !== "#");
    for (const group of groupBy(assignments, ({ variable }) => variable)) {
      const { variable } = group[0];
      if (variable === "return" && (!instance.code.signature || typesIn(instance.result).length < 2)) continue;
      const input = this.inputs.indexOf(variable);
      const given =
        input < 0 ? [] : [{ value: { id: input, set: instance.params[input], origin: 0 }, span: undefined }];
      const all = [...given, ...group];
      const set = joinAll(all.map(({ value }) => value.set));
      listing.heading(`${variable === "return" ? "result" : `local ${variable}`}${this.annotation(set)}`);
      if (typesIn(set).length < 2) continue;
      this.reasons(set, "", (type) => {
        const holders = all.filter(({ value }) => typesIn(value.set).includes(type));
        return holders.flatMap(({ value, span }): Origin[] =>
          span && value.id < 0 ? [{ kind: "made", span }] : this.origins.of(instance, value, type),
        );
      });
    }
  }

  private reasons(set: TypeSet, prefix: string, originsOf: (type: DataType) => Origin[]): void {
    const phrase = ({ kind, span, name }: Origin): string => {
      const place = this.listing.nameOf(span);
      if (kind === "passed") return `from the argument \`${name}\``;
      return kind === "returned"
        ? `from \`${name}\` at ${place}`
        : kind === "stored"
          ? `stored at ${place}`
          : `from ${place}`;
    };
    for (const type of typesIn(set).sort((a, b) => (showType(a) < showType(b) ? -1 : 1))) {
      const phrases = unique(originsOf(type).map(phrase));
      if (phrases.length === 0) continue;
      const more = phrases.length > MOST_ORIGINS ? `, and ${phrases.length - MOST_ORIGINS} more` : "";
      this.listing.instruction(
        this.style.paint.warning(`  ↳ ${prefix}${showType(type)} ${phrases.slice(0, MOST_ORIGINS).join(", ")}${more}`),
      );
    }
  }

  /** What `iterate` returns is `nothing` at the end of every loop, which needs no explaining. */
  private isLoopState({ id, set }: Operand): boolean {
    const isState = (type: DataType): boolean =>
      type === literalTypes.Nothing || (type.def.name === "Tuple" && type.params.length === 2);
    return (
      !this.instance.trace.variableNames.has(id) &&
      typesIn(set).includes(literalTypes.Nothing) &&
      typesIn(set).every(isState)
    );
  }

  private explain(value: Operand, prefix = ""): void {
    if (typesIn(value.set).length < 2 || this.isLoopState(value) || !isUsers(this.instance)) return;
    this.reasons(value.set, prefix, (type) => this.origins.of(this.instance, value, type));
  }

  private annotation(set: TypeSet, isHarmless = false): string {
    const { paint } = this.style;
    return (typesIn(set).length < 2 ? paint.type : isHarmless ? paint.warning : paint.error)(`::${typeText(set)}`);
  }

  private declared(value: Operand): string {
    return this.nameOf(value.id) + this.annotation(value.set, this.isLoopState(value));
  }

  /** A variable's second value is `x.2`. */
  private nameOf(id: number): string {
    return memo(this.names, id, () => {
      const variable = this.inputs[id] ?? this.instance.trace.variableNames.get(id) ?? "%";
      const count = (this.uses.get(variable) ?? 0) + 1;
      this.uses.set(variable, count);
      return variable === "%" ? `%${count}` : count === 1 ? variable : `${variable}.${count}`;
    });
  }

  private label(block: Block): string {
    return `b${this.blocks.indexOf(block)}`;
  }

  private show({ id, set }: Operand): string {
    if (!isKnown(set)) return this.nameOf(id);
    const [shape] = set.members;
    if (shape.kind === "record" && shape.type.def.name === "Tuple")
      return `(${this.list(shape.elements.map((element) => ({ id: -1, set: element, origin: 0 })))}${shape.elements.length === 1 ? "," : ""})`;
    return set.members[0].type === literalTypes.Nothing
      ? "nothing"
      : showSet(set).replace(/^typeof\((.*)\)$|^Type\{(.*)\}$/, "$1$2");
  }

  private list(operands: readonly Operand[]): string {
    return operands.map((operand) => this.show(operand)).join(", ");
  }

  private instruction(instruction: Instruction): void {
    const { id, result, op, span } = instruction;
    const value = { id, set: result, origin: 0 };
    const isUnused =
      result.members.length === 0 ||
      (isKnown(result) && typesIn(result)[0] === literalTypes.Nothing) ||
      op === "setGlobal";
    const operation = this.operation(instruction);
    const text = isUnused
      ? operation
      : `${this.nameOf(id)} = ${operation}${this.annotation(result, this.isLoopState(value))}`;
    this.listing.instruction(text, span?.file ? span : undefined);
    this.explain(value);
  }

  private operation(instruction: Instruction): string {
    const { args } = instruction;
    const field = (index: number): string => {
      const { def } = args[0].set.members[0].type;
      const name = def.module === "Core" ? undefined : def.fields()[index]?.name;
      return `${this.show(args[0])}${name ? `.${name}` : `[${index + 1}]`}`;
    };
    switch (instruction.op) {
      case "call": {
        const { name, signature } = instruction.callee.code;
        const isClosure = !isKnown(args[0].set);
        const given = args.slice(1, (signature?.parameters.length ?? 0) + (signature?.keywords ? 2 : 1));
        const shown = given.map((one, index) =>
          signature?.isVariadic && index === signature.parameters.length - 1 ? `${this.show(one)}...` : this.show(one),
        );
        const keywords = signature?.keywords && shown.pop();
        return `${isClosure ? this.show(args[0]) : name}(${shown.join(", ")}${keywords && keywords !== "@NamedTuple{}" ? `; ${keywords}...` : ""})`;
      }
      case "is":
        return `(${this.show(args[0])} isa ${instruction.members.members.includes(undefinedShape) ? "unassigned" : typeText(instruction.members)})`;
      case "field":
        return field(instruction.index);
      case "setField":
        return `${field(instruction.index)} = ${this.show(args[1])}`;
      case "global":
        return `global ${instruction.variable.name}`;
      case "setGlobal":
        return `global ${instruction.variable.name} = ${this.show(args[0])}`;
      case "machine":
        return `${instruction.name}(${this.list(args)})`;
      default:
        return `${instruction.op}${"name" in instruction ? `.${instruction.name}` : ""}(${this.list(args)})`;
    }
  }

  private end(end: Terminator): string {
    switch (end.op) {
      case "jump":
        return `goto ${this.label(end.to)}${end.args.length > 0 ? `(${this.list(end.args)})` : ""}`;
      case "branch":
        return `if ${this.show(end.condition)} goto ${this.label(end.yes)} else ${this.label(end.no)}`;
      case "guard":
        return `if thrown goto ${this.label(end.failed)} else ${this.label(end.passed)}`;
      case "return":
        return `return ${this.show(end.value)}`;
      case "unreachable":
        return end.op;
    }
  }
}

export const printTyped = (instance: Instance, origins: Origins, style: Style): string =>
  new TypedPrinter(instance, origins, style).print();
