// The fixed point. Instances read cells and each other's results; when one of those grows, its readers run again.
import { CompileError, Unsupported } from "../diagnostics/diagnostic.js";
import type { Thunk, Variable } from "../program/module.js";
import { Validity } from "../program/module.js";
import type { Program } from "../program/program.js";
import { memo } from "../support/collections.js";
import { literalTypes } from "../types/core.js";
import { fieldsOf } from "../types/substitute.js";
import { Closures } from "./closures.js";
import { foldedShape, growingMembers } from "./folding.js";
import { interpret } from "./interpreter.js";
import type { Family } from "./invoke.js";
import { Cell, type Code, Instance } from "./ir.js";
import { generalize, join, memberFor, normalize } from "./lattice.js";
import { isPlainData } from "./plain-data.js";
import { Regions } from "./regions.js";
import { NEVER, type Shape, setOf, shapeOfType, type TypeSet, undefinedShape } from "./shape.js";
import { Speculation } from "./speculation.js";

/** Inference follows calls depth first, which saves most second attempts, but only as deep as a browser worker can. */
const DEEPEST_NESTING = 64;
const MOST_INSTANCES_OF_ONE_METHOD = 3000;
const DEEPEST_TYPE = 32;
const BUDGET = 2500;

/** How inference spends its effort. */
export interface Strategy {
  /** How many instances guesses may lead to. */
  readonly budget: number;
  readonly hasRegions: boolean;
  /** Whether to give up when the budget runs out, in favour of the next strategy. */
  readonly yields: boolean;
}

/** The first is enough for nearly every program. */
export const strategies: readonly Strategy[] = [
  { budget: 800, hasRegions: false, yields: true },
  { budget: BUDGET, hasRegions: true, yields: false },
];

function tooManyTypes({ code }: Instance): CompileError {
  const cause = "the values in this function can have more combinations of types than the compiler's limit";
  return new CompileError(`${cause}; declare the types of some containers, fields or arguments`, code.span);
}

export class Inference {
  readonly closures: Closures;
  readonly speculation: Speculation;
  readonly regions?: Regions;
  /** Everything that is ever thrown. */
  readonly exceptions = new Cell();
  /** Collects what is thrown by calls that are only asked about. */
  readonly discarded = new Cell();
  readonly families = new Map<Code, Map<string, Family>>();
  private readonly instances = new Map<Code, Map<string, Instance[]>>();
  private readonly roots = new Map<Thunk, Instance>();
  private readonly fieldCells = new Map<Shape, Cell[]>();
  private readonly globalCells = new Map<Variable, Cell>();
  private readonly readGlobals = new Set<Variable>();
  private readonly dirty = new Set<Instance>();
  /** Out of date, but nothing calls them now. They are inferred again only if something does. */
  private readonly abandoned = new Set<Instance>();
  private readonly active = new Set<Instance>();
  private readonly waiting = new Set<Instance>();
  private readonly released = new Set<Instance>();
  private count = 0;
  private mayGiveUp: boolean;
  /** The user's function in which guessing became hopeless. */
  private culprit?: Instance;

  constructor(
    readonly program: Program,
    strategy: Strategy = { budget: BUDGET, hasRegions: false, yields: false },
  ) {
    this.mayGiveUp = strategy.yields;
    this.speculation = new Speculation(strategy.budget);
    if (strategy.hasRegions) this.regions = new Regions();
    this.closures = new Closures(program);
  }

  root(thunk: Thunk): Instance {
    const code = { name: "top-level scope", module: thunk.module, span: thunk.span, body: () => thunk.body };
    return (
      this.roots.get(thunk) ??
      this.start(new Instance(this.count++, code, [], new Validity(thunk.world)), (made) => this.roots.set(thunk, made))
    );
  }

  /** What a global holds comes from the statements that assign it. */
  rootWriters(variable: Variable): void {
    if (this.readGlobals.has(variable)) return;
    this.readGlobals.add(variable);
    for (const writer of variable.writers) this.root(writer);
  }

  /** The instance of `code` for these arguments in the caller's world, inferred as far as is possible now. */
  instance(code: Code, params: readonly TypeSet[], caller: Instance | undefined, followsMode = false): Instance {
    const world = caller?.validity.world ?? this.program.thunks.length + 1;
    const ofCode = memo(this.instances, code, () => new Map<string, Instance[]>());
    const key = `${params.map(({ id }) => id).join()}${followsMode ? " follows" : ""}`;
    let instance = ofCode.get(key)?.find(({ validity }) => validity.includes(world));
    if (instance && this.abandoned.delete(instance)) this.infer(instance);
    if (!instance) {
      const isTooDeep = params.some(({ members }) =>
        members.some((shape) => (shape.kind === "type" ? shape.term : shape.type).depth > DEEPEST_TYPE),
      );
      if (isTooDeep || ofCode.size > MOST_INSTANCES_OF_ONE_METHOD)
        throw new Unsupported(`calling \`${code.name}\` with ever more types`);
      instance = this.start(
        new Instance(this.count++, code, params, new Validity(world), caller, followsMode),
        (made) => memo(ofCode, key, () => []).push(made),
      );
    }
    // While it was inferred, the instance may have turned out to hold only for another world.
    if (!instance.validity.includes(world)) return this.instance(code, params, caller, followsMode);
    if (caller) {
      instance.callers.add(caller);
      caller.callees.add(instance);
      caller.validity.intersect(instance.validity);
    }
    return instance;
  }

  private start(instance: Instance, register: (instance: Instance) => void): Instance {
    register(instance);
    this.speculation.record(instance);
    if (this.active.size < DEEPEST_NESTING) this.infer(instance);
    else this.dirty.add(instance);
    return instance;
  }

  private infer(instance: Instance): void {
    if (!this.mayGiveUp && this.speculation.isHopeless)
      this.culprit ??= [...this.active].findLast(({ code }) => !code.module.isLibrary) ?? instance;
    if (this.active.has(instance) || this.hasGivenUp || this.culprit) {
      this.dirty.add(instance);
      return;
    }
    const {
      wants,
      result,
      validity: { from, to },
    } = instance;
    this.dirty.delete(instance);
    this.active.add(instance);
    const returned = this.speculation.within(instance.isGuess, () => interpret(this, instance));
    this.active.delete(instance);
    instance.result = this.widen(result, returned);
    if (instance.result !== result || instance.wants !== wants)
      for (const caller of instance.callers) this.dirty.add(caller);
    if (instance.validity.from !== from || instance.validity.to !== to) this.restrictCallers(instance);
  }

  /** A caller holds only where its callees do. One whose own world is no longer covered needs another instance. */
  private restrictCallers(instance: Instance): void {
    for (const caller of instance.callers) {
      if (!caller.callees.has(instance)) continue;
      if (!instance.validity.includes(caller.validity.world)) this.dirty.add(caller);
      else if (caller.validity.intersect(instance.validity)) this.restrictCallers(caller);
    }
  }

  /** What was inferred is then of no use. Once a fixed point has been reached, inference no longer gives up. */
  get hasGivenUp(): boolean {
    return this.mayGiveUp && this.speculation.isOverBudget;
  }

  solve(): void {
    do {
      for (const instance of this.dirty) {
        if (this.culprit) throw tooManyTypes(this.culprit);
        if (this.hasGivenUp) return;
        const isCalled = !instance.parent || [...instance.callers].some((caller) => caller.callees.has(instance));
        if (isCalled) this.infer(instance);
        else {
          this.dirty.delete(instance);
          this.abandoned.add(instance);
        }
      }
      for (const instance of this.speculation.advance()) this.dirty.add(instance);
      if (this.dirty.size > 0) continue;
      for (const instance of this.waiting) {
        this.released.add(instance);
        this.dirty.add(instance);
      }
      this.waiting.clear();
    } while (this.dirty.size > 0);
    this.mayGiveUp = this.hasGivenUp;
  }

  /**
   * An empty set usually means "nothing yet". An instance that would draw a conclusion from one waits until everything
   * else has settled. This says whether it has.
   */
  hasSettledFor(instance: Instance): boolean {
    if (!this.released.has(instance)) this.waiting.add(instance);
    return this.released.has(instance);
  }

  /** Joins two sets at a point that a cycle can pass through. */
  widen(previous: TypeSet, added: TypeSet): TypeSet {
    const isNew = (member: Shape): boolean => !previous.members.includes(member);
    if (previous === added || !added.members.some(isNew)) return previous;
    return this.fold(previous, join(previous, added));
  }

  /** Replaces the members of `next` that outgrow `previous` by their folded shapes. */
  fold(previous: TypeSet, next: TypeSet): TypeSet {
    const growing = growingMembers(previous, next);
    if (growing.length === 0) return next;
    for (const shape of growing) {
      for (const [index, cell] of this.cellsOf(foldedShape(shape)).entries()) {
        if (shape.kind === "record") this.store(cell, generalize(shape.elements[index], "cell"));
        else this.connect(this.cellsOf(shape)[index], cell);
      }
    }
    return normalize(next.members.map((member) => (growing.includes(member) ? foldedShape(member) : member)));
  }

  store(cell: Cell, added: TypeSet): void {
    // Folding stores into cells too, and may come back to this one.
    const widened = this.widen(cell.set, added);
    const set = widened.members.every((member) => memberFor(cell.set, member) === member)
      ? cell.set
      : this.widen(cell.set, widened);
    if (set === cell.set) return;
    cell.set = set;
    for (const reader of cell.readers) this.dirty.add(reader);
    for (const outlet of cell.outlets) this.store(outlet, set);
  }

  connect(source: Cell, outlet: Cell): void {
    if (source === outlet || source.outlets.has(outlet)) return;
    source.outlets.add(outlet);
    this.store(outlet, source.set);
  }

  /** One cell for each field of an object, or a single one for the elements of a buffer. */
  cellsOf(shape: Shape): Cell[] {
    return memo(this.fieldCells, shape, () => {
      const types = shape.kind === "buffer" ? shape.type.params : fieldsOf(shape.type).map(({ type }) => type);
      return types.map((type) => {
        // A cell of symbols starts empty, so that it learns which ones it holds.
        const preset = type === literalTypes.Symbol ? undefined : shapeOfType(type);
        const initial = preset ? setOf(preset) : NEVER;
        return new Cell(
          shape.kind === "buffer" && !(preset && isPlainData(type)) ? join(initial, setOf(undefinedShape)) : initial,
        );
      });
    });
  }

  cellOfGlobal(variable: Variable): Cell {
    return memo(this.globalCells, variable, () => new Cell(setOf(undefinedShape)));
  }
}
