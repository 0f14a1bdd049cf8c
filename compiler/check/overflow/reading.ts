// Reads the formulas out of the typed IR of the user's code, and notes whose values are used as numbers.
import { type Block, type Instance, type Instruction, type Operand, targetsOf } from "../../infer/ir.js";
import { operatorOf, signedWidth } from "../../infer/overflow/exact.js";
import { literalExponent } from "../../infer/overflow/operations.js";
import { isKnown, nothingShape, type Shape, soleOf, type TypeSet } from "../../infer/shape.js";
import { reachable } from "../../support/graph.js";
import type { DataType } from "../../types/term.js";
import { isUsers, spanIn } from "../call-graph.js";
import { type Arithmetic, constant, type Formula, type Progression, type Scope } from "./formula.js";

/** How far arguments are followed into the user's functions. */
const DEEPEST_CALL = 3;
const MOST_CALLS = 200;

type Fact =
  | { readonly kind: "number"; readonly formula: Formula }
  /** A sum or product with an unknown operand. It is wrong if one of `sources` is. */
  | { readonly kind: "derived"; readonly sources: readonly Arithmetic[] }
  /** A range, and what the first `iterate` on it gives. */
  | { readonly kind: "range" | "beginning"; readonly range: Progression }
  | { readonly kind: "record"; readonly type: DataType; readonly fields: readonly (Fact | undefined)[] };

/** What takes a value for a string of bits, as a hash function does. */
const mixers = /^(i\d\d\.(xor|and|or|sh[lr].*|rotl|wrap)|xor|&|\||<<|>>>?|bitrotate|reinterpret|unsigned|hash)$/;
/** These run a function, or a generator, over every element. */
const exhausters = /^(collect|map|foreach|sum|prod|maximum|minimum|extrema|join|count|Set|Dict)$/;

const number = (formula: Formula): Fact => ({ kind: "number", formula });
const formulaOf = (fact?: Fact): Formula | undefined => (fact?.kind === "number" ? fact.formula : undefined);
const widthOf = (set: TypeSet): number | undefined => soleOf(set) && signedWidth(set.members[0].type);

function factOfShape(shape: Shape): Fact | undefined {
  const { type } = shape;
  if (shape.kind === "constant") return signedWidth(type) ? number(constant(BigInt(shape.value))) : undefined;
  if (shape.kind !== "record") return undefined;
  const [low, high] = shape.elements.map(soleOf).map((half) => (half?.kind === "constant" ? half.value : undefined));
  if (signedWidth(type) && typeof low === "bigint" && typeof high === "bigint")
    return number(constant((high << 64n) + BigInt.asUintN(64, low)));
  const fields = shape.elements.map((set) => (isKnown(set) ? factOfShape(set.members[0]) : undefined));
  const isRange = type.def.module === "Base" && /^(UnitRange|StepRange)$/.test(type.def.name);
  return isRange ? rangeOf(fields) : { kind: "record", type, fields };
}

function rangeOf(ends: readonly (Fact | undefined)[]): Fact | undefined {
  const [first, step, last] = (ends.length === 2 ? [ends[0], number(constant(1n)), ends[1]] : ends).map(formulaOf);
  return first && step && last && { kind: "range", range: { first, step, last } };
}

/** Exceptions aside. */
export const successors = ({ terminator }: Block): Block[] =>
  terminator.op === "guard" ? [terminator.passed] : targetsOf(terminator);

export class Reader {
  /** The results that are used as numbers, or not at all. A further sum or product may still undo an overflow. */
  readonly exposed = new Set<Arithmetic>();
  private calls = 0;

  constructor(private readonly instances: readonly Instance[]) {}

  read(instance: Instance, args: readonly (Fact | undefined)[] = [], caller?: Scope["caller"]): void {
    const scope: Scope = { instance, formulas: new Map(), caller };
    const given = (fact?: Fact): Fact | undefined => {
      if (fact?.kind === "record") return { ...fact, fields: fact.fields.map(given) };
      if (fact?.kind === "number")
        return number({ kind: "given", value: fact.formula, scope, start: instance.blocks[0] });
      return fact?.kind === "range" ? rangeOf(Object.values(fact.range).map((end) => given(number(end)))) : undefined;
    };
    new ScopeReader(this, scope, new Map(args.map((fact, id) => [id, given(fact)]))).run();
  }

  follow(callee: Instance, args: readonly (Fact | undefined)[], scope: Scope, block: Block): void {
    const depth = (one?: Scope): number => (one ? 1 + depth(one.caller?.scope) : 0);
    if (depth(scope) <= DEEPEST_CALL && this.calls++ < MOST_CALLS) this.read(callee, args, { scope, block });
  }

  /** The instance in which a function of the user's takes one integer. */
  instanceOf(type: DataType): Instance | undefined {
    return this.instances.find(
      ({ params }) => params.length === 2 && soleOf(params[0])?.type === type && widthOf(params[1]) === 64,
    );
  }
}

class ScopeReader {
  private readonly unused = new Set<Arithmetic>();
  private block: Block;

  constructor(
    private readonly reader: Reader,
    private readonly scope: Scope,
    private readonly facts: Map<number, Fact | undefined>,
  ) {
    [this.block] = scope.instance.blocks;
  }

  run(): void {
    const blocks = reachable([this.block], ({ terminator }) => targetsOf(terminator)).reverse();
    const steps = loopSteps(blocks);
    for (const block of blocks) {
      this.block = block;
      for (const { id } of block.params) {
        const step = steps.get(id);
        if (step) this.facts.set(id, this.iteration(step));
      }
      for (const instruction of block.instructions) {
        const fact = this.interpret(instruction);
        this.facts.set(instruction.id, fact);
        if (fact?.kind === "number") this.scope.formulas.set(instruction.id, fact.formula);
      }
      const end = block.terminator;
      this.use(end.op === "jump" ? end.args : end.op === "return" ? [end.value] : [], true);
    }
    for (const result of this.unused) this.reader.exposed.add(result);
  }

  private factOf({ id, set }: Operand): Fact | undefined {
    return isKnown(set) ? factOfShape(set.members[0]) : this.facts.get(id);
  }

  private sourcesOf(operand: Operand): readonly Arithmetic[] {
    const fact = this.factOf(operand);
    if (fact?.kind === "derived") return fact.sources;
    return fact?.kind === "number" && fact.formula.kind === "arithmetic" ? [fact.formula] : [];
  }

  private use(operands: readonly Operand[], isAsNumber: boolean): void {
    for (const source of operands.flatMap((operand) => this.sourcesOf(operand))) {
      this.unused.delete(source);
      if (isAsNumber) this.reader.exposed.add(source);
    }
  }

  private variable(fact: Fact | undefined): Fact | undefined {
    if (fact?.kind !== "range") return undefined;
    return number({ kind: "variable", range: fact.range, scope: this.scope, start: this.block });
  }

  // A loop that can leave early may never come to the large values.
  private iteration({ range, block }: LoopStep): Fact | undefined {
    const body = reachable([this.block], (one) => (one === block ? [] : successors(one)));
    if (body.some(({ terminator }) => terminator.op === "return")) return undefined;
    return { kind: "record", type: nothingShape.type, fields: [this.variable(this.factOf(range))] };
  }

  private arithmetic(
    name: string,
    args: readonly (Fact | undefined)[],
    width: number,
    at: Instruction,
  ): Fact | undefined {
    const operands = args.map(formulaOf);
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    const { scope, block } = this;
    const span = spanIn(scope.instance, at.span);
    const formula: Arithmetic = { kind: "arithmetic", name, operands, width, scope, block, span };
    this.unused.add(formula);
    return number(formula);
  }

  private interpret(instruction: Instruction): Fact | undefined {
    const { op, args, result } = instruction;
    const facts = args.map((argument) => this.factOf(argument));
    if (op === "field") return facts[0]?.kind === "record" ? facts[0].fields[instruction.index] : undefined;
    if (op === "machine") return this.machine(instruction.name, facts, instruction);
    if (op === "call" && !isUsers(instruction.callee))
      return this.library(instruction.callee.code.name, facts, instruction);
    this.use(args, true);
    if (op === "new") return { kind: "record", type: result.members[0].type, fields: facts };
    if (op === "is" && facts[0]?.kind === "beginning") {
      const isEmpty: Formula = { kind: "isEmpty", range: facts[0].range };
      const asksIfEmpty = instruction.members.members.includes(nothingShape);
      return number(asksIfEmpty ? isEmpty : { kind: "test", name: "i32.eqz", operands: [isEmpty] });
    }
    if (op === "call" && facts.some((fact) => fact?.kind === "number" || fact?.kind === "range"))
      this.reader.follow(instruction.callee, facts, this.scope, this.block);
    return undefined;
  }

  private operator(name: string, operands: readonly Operand[], facts: readonly (Fact | undefined)[], at: Instruction) {
    const width = widthOf(at.result);
    const isRing = width !== undefined && name !== "^" && name !== "abs";
    const fact = width === undefined ? undefined : this.arithmetic(name, facts, width, at);
    if (fact || !isRing) this.use(operands, !isRing);
    return (
      fact ??
      (isRing ? ({ kind: "derived", sources: operands.flatMap((one) => this.sourcesOf(one)) } as const) : undefined)
    );
  }

  private machine(name: string, facts: readonly (Fact | undefined)[], at: Instruction): Fact | undefined {
    const what = name.slice(4);
    if (name[0] === "i" && Object.hasOwn(operatorOf, what)) return this.operator(operatorOf[what], at.args, facts, at);
    if (/^extend\d+_s$/.test(what)) return facts[0];
    this.use(at.args, !mixers.test(name) && name !== "same");
    const operands = facts.map(formulaOf);
    const isTest = /^i\d\d\.(eqz?|ne|l[te]_s)$|^i32\.(and|or)$/.test(name);
    return isTest && operands.every((one) => one !== undefined) ? number({ kind: "test", name, operands }) : undefined;
  }

  private library(name: string, [, ...given]: readonly (Fact | undefined)[], at: Instruction): Fact | undefined {
    const args = at.args.slice(1);
    // The rest of the arguments arrive as a tuple, and then the method's type parameters.
    const facts = given.flatMap((fact, index) => {
      const shape = soleOf(args[index].set);
      if (shape?.kind === "type" || shape?.kind === "undefined" || shape?.type.def.name === "NamedTuple") return [];
      return fact?.kind === "record" && fact.type.def.name === "Tuple" ? fact.fields : [fact];
    });
    const nameOf = (fact?: Fact): string =>
      fact?.kind === "record" && fact.type.def.module === "Base" ? fact.type.def.name : "";
    const isBroadcast = name === "broadcasted";
    const [callee, operands] = isBroadcast
      ? [nameOf(facts[0]), facts.slice(1).map((fact) => this.variable(fact) ?? fact)]
      : [name, facts];
    const exponent = operands[2]?.kind === "record" ? literalExponent(operands[2].type) : undefined;
    const [operator, inputs] =
      callee === "literal_pow" && nameOf(operands[0]) === "^" && exponent !== undefined
        ? ["^", [operands[1], number(constant(exponent))]]
        : [callee, operands];
    if (/^([-+*^]|abs)$/.test(operator) && !isBroadcast) return this.operator(operator, args, inputs, at);
    if (/^[-+*^]$/.test(operator) && facts.filter((fact) => fact?.kind === "range").length === 1)
      this.arithmetic(operator, inputs, 64, at);

    const takesBits = mixers.test(name) || (name === "rem" && soleOf(args[1].set)?.kind === "type");
    this.use(args, !takesBits);
    if (name === "Colon") return rangeOf(facts);
    if (name === "iterate" && facts.length === 1 && facts[0]?.kind === "range")
      return { ...facts[0], kind: "beginning" };
    if (name === "Generator")
      return { kind: "record", type: at.result.members[0]?.type ?? nothingShape.type, fields: facts };
    if (exhausters.test(name))
      this.apply(facts[0]?.kind === "record" && nameOf(facts[0]) === "Generator" ? facts[0].fields : facts);
    return undefined;
  }

  /** map(f, range) */
  private apply([callee, range, ...others]: readonly (Fact | undefined)[]): void {
    const instance = callee?.kind === "record" && others.length === 0 && this.reader.instanceOf(callee.type);
    if (instance && range?.kind === "range")
      this.reader.follow(instance, [callee, this.variable(range)], this.scope, this.block);
  }
}

interface LoopStep {
  readonly range: Operand;
  readonly block: Block;
}

/** Each `iterate(range, next[2])`, by the id of `next`, which is a parameter of its loop's first block. */
function loopSteps(blocks: readonly Block[]): Map<number, LoopStep> {
  const owners = new Map<number, number>();
  const steps = new Map<number, LoopStep>();
  for (const block of blocks) {
    for (const instruction of block.instructions) {
      const { op, id, args } = instruction;
      if (op === "field" && instruction.index === 1) owners.set(id, args[0].id);
      const owner = op === "call" && instruction.callee.code.name === "iterate" ? owners.get(args[2]?.id) : undefined;
      if (owner !== undefined) steps.set(owner, { range: args[1], block });
    }
  }
  return steps;
}
