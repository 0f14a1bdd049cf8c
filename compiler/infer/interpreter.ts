// Walks a lowered body once, from first block to last, carrying the value of each slot. If a loop turns out to carry
// more types than were assumed at its start, the walk is repeated.
import { CompileError } from "../diagnostics/diagnostic.js";
import { whileCompiling } from "../diagnostics/internal-error.js";
import type { Body, Slot, Statement, Terminator } from "../lower/ir.js";
import { memo, required } from "../support/collections.js";
import { literalTypes } from "../types/core.js";
import { Frame } from "./frame.js";
import { hasGlobal, readGlobal, writeGlobal } from "./globals.js";
import type { Inference } from "./inference.js";
import { type Block, Cell, type Instance, type Operand } from "./ir.js";
import { generalize, join, memberFor } from "./lattice.js";
import { type Flow, flowOf } from "./liveness.js";
import { construct, readField, writeField } from "./objects.js";
import { known, narrowed, nothing, symbol, unassigned } from "./operands.js";
import { filterSet, literalShape, NEVER, type TypeSet, undefinedShape } from "./shape.js";
import { callSpreading } from "./splats.js";
import { Trace } from "./trace.js";

/** Rebuilds the instance's IR, and gives the set of what it returns. */
export function interpret(inference: Inference, instance: Instance): TypeSet {
  for (;;) {
    instance.callees = new Set();
    instance.warnings = [];
    instance.trace = new Trace();
    const frame = new Frame(inference, instance);
    const params = instance.params.map((set, id) => ({ id, set, origin: id < 31 ? 1 << id : 0 }));
    const walk = new Walk(frame, instance.code.body(), params);
    whileCompiling(instance.code.name, () => walk.run());
    if (walk.isOutgrown) continue;
    instance.blocks = frame.finish();
    instance.isSimple = frame.isSimple;
    return walk.returned;
  }
}

interface Edge {
  readonly block: Block;
  readonly slots: readonly Operand[];
  readonly fields: FieldFacts;
}

/** What branches have proved about immutable fields, by path, as in `t.left === nothing ? 0 : size(t.left)`. */
type FieldFacts = ReadonlyMap<string, TypeSet>;

function commonFacts([first, ...others]: readonly Edge[]): FieldFacts {
  if (others.every(({ fields }) => fields === first.fields)) return first.fields;
  return new Map([...first.fields].filter(([path, set]) => others.every(({ fields }) => fields.get(path) === set)));
}

export class Walk {
  returned: TypeSet = NEVER;
  isOutgrown = false;
  private readonly flow: Flow;
  private readonly temps: Operand[] = [];
  private readonly edges: Edge[][];
  private readonly headers = new Map<number, Block>();
  private slots: Operand[];
  private fields: FieldFacts = new Map();
  private readonly paths = new Map<number, string>();
  private index = 0;

  constructor(
    private readonly frame: Frame,
    private readonly body: Body,
    private readonly params: readonly Operand[],
    private readonly module = frame.instance.code.module,
  ) {
    this.flow = flowOf(body);
    this.edges = body.blocks.map(() => []);
    this.slots = body.slots.map((_, slot) => params[slot] ?? unassigned);
  }

  run(): void {
    const { frame } = this;
    for (const [index, { statements, terminator, handler }] of this.body.blocks.entries()) {
      this.index = index;
      if (index > 0 && !this.enter(index)) continue;
      frame.handler =
        handler === undefined
          ? undefined
          : {
              cell: this.handlerCell(handler),
              receive: (block) => this.edges[handler].push({ block, slots: [...this.slots], fields: this.fields }),
            };
      frame.instance.trace.outcomes.set(index, undefined);
      for (const [position, statement] of statements.entries()) {
        if (!frame.current) break;
        const first = frame.blocks.length - 1;
        if (statement.span) frame.span = statement.span;
        frame.flags =
          statement.op === "call" ? { inbounds: statement.inbounds, reassociate: statement.reassociate } : {};
        this.temps[statement.id] = this.withFieldFacts(this.guarded(statement));
        if (this.temps[statement.id].set === NEVER) frame.terminate({ op: "unreachable" });
        if (!frame.current) frame.noteStop(index, position, first);
      }
      if (frame.current) this.leave(terminator);
    }
  }

  /** The value of a body that is one block, evaluated as part of the caller. */
  inline(): Operand {
    const [{ statements, terminator }] = this.body.blocks;
    for (const statement of statements) {
      this.temps[statement.id] = this.evaluate(statement);
      if (this.temps[statement.id].set === NEVER) return this.temps[statement.id];
    }
    return terminator.op === "return" ? this.temps[terminator.value] : nothing;
  }

  private withFieldFacts(value: Operand): Operand {
    const { id, path } = value;
    if (!path) return value;
    this.paths.set(id, path);
    const proved = this.fields.get(path);
    return proved ? { ...value, set: filterSet(value.set, (member) => proved.members.includes(member)) } : value;
  }

  private handlerCell(index: number): Cell {
    return memo(this.frame.instance.handlerCells, index, () => new Cell());
  }

  private enter(index: number): boolean {
    const live = this.flow.live[index];
    const edges = this.edges[index];
    const values = this.frame.merge(
      edges.map(({ block, slots }) => ({ block, values: live.map((slot) => slots[slot]) })),
    );
    if (!values) return false;
    this.slots = [];
    this.fields = commonFacts(edges);
    for (const [position, slot] of live.entries()) this.write(slot, values[position]);
    const carried = this.flow.loops.get(index);
    if (carried) this.startLoop(index, carried);
    return true;
  }

  // What a loop assigns is hardly ever the same constant each time round, so constants are dropped from the outset.
  private startLoop(index: number, carried: readonly Slot[]): void {
    const { frame } = this;
    const args = carried.map((slot) => this.slots[slot]);
    const params = carried.map((slot) => frame.value(this.assume(index, slot)));
    const header = frame.createBlock(params);
    frame.terminate({ op: "jump", to: header, args });
    frame.resume(header);
    frame.isSimple = false;
    this.headers.set(index, header);
    for (const [position, slot] of carried.entries()) this.write(slot, params[position]);
  }

  private assume(index: number, slot: Slot): TypeSet {
    const assumed = memo(this.frame.instance.loopSets, index, () => new Map<Slot, TypeSet>());
    const set = this.frame.inference.widen(assumed.get(slot) ?? NEVER, generalize(this.slots[slot].set, "cell"));
    assumed.set(slot, set);
    return set;
  }

  private goTo(index: number, block: Block | undefined): void {
    if (!block) return;
    const header = this.headers.get(index);
    if (!header) {
      this.edges[index].push({ block, slots: this.slots, fields: this.fields });
      return;
    }
    const carried = this.flow.loops.get(index) ?? [];
    block.terminator = { op: "jump", to: header, args: carried.map((slot) => this.slots[slot]) };
    for (const [position, slot] of carried.entries())
      this.isOutgrown = this.assume(index, slot) !== header.params[position].set || this.isOutgrown;
  }

  private leave(terminator: Terminator): void {
    const { frame, temps } = this;
    if (terminator.op === "jump") this.goTo(terminator.to, frame.suspend());
    else if (terminator.op === "return") {
      this.returned = join(this.returned, temps[terminator.value].set);
      this.noteAssignment("return", temps[terminator.value]);
      frame.terminate({ op: "return", value: temps[terminator.value] });
    } else {
      frame.span = terminator.span ?? frame.span;
      const first = frame.blocks.length - 1;
      const condition = this.asBool(temps[terminator.condition]);
      if (!frame.current) frame.noteStop(this.index, this.body.blocks[this.index].statements.length, first);
      const [yes, no] = frame.fork(condition);
      const { slots: before, fields } = this;
      for (const [block, target, outcome] of [
        [yes, terminator.yes, "whenTrue"],
        [no, terminator.no, "whenFalse"],
      ] as const) {
        const { facts } = condition;
        const refine = (value: Operand): Operand =>
          facts && value.id === facts.id
            ? narrowed(
                value,
                filterSet(value.set, (member) => facts[outcome].members.includes(member)),
              )
            : value;
        const path = facts && this.paths.get(facts.id);
        this.slots = facts ? before.map(refine) : before;
        this.fields = facts && path ? new Map([...fields, [path, facts[outcome]]]) : fields;
        if (!facts || !this.slots.some((value) => value.set === NEVER)) this.goTo(target, block);
      }
    }
  }

  private asBool(value: Operand): Operand {
    const { frame } = this;
    const valid = filterSet(value.set, ({ type }) => type === literalTypes.Bool);
    if (valid === value.set) return value;
    const invalid = narrowed(
      value,
      filterSet(value.set, ({ type }) => type !== literalTypes.Bool),
    );
    return frame.branch(
      frame.is(value, ({ type }) => type === literalTypes.Bool),
      () => narrowed(value, valid),
      () => frame.fail("throw_not_bool", invalid),
    );
  }

  /** What the compiler cannot do stops the program at that statement, if it is ever reached. */
  private guarded(statement: Statement): Operand {
    const { frame } = this;
    const start = required(frame.current, "block");
    const length = start.instructions.length;
    const edgeCounts = frame.handler && this.edges.map((edges) => edges.length);
    try {
      return this.evaluate(statement);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      start.instructions.length = length;
      for (const [index, count] of edgeCounts?.entries() ?? []) this.edges[index].length = count;
      frame.discardAfter(start);
      return frame.fatal(error);
    }
  }

  private evaluate(statement: Statement): Operand {
    const { frame, temps } = this;
    const { inference } = frame;
    const regions = this.module.isLibrary ? undefined : inference.regions;
    const moduleOf = (from?: string) =>
      from ? required(inference.program.moduleAt(from, frame.instance.validity), from) : this.module;
    const present = (value: Operand, name: string): Operand =>
      frame.assigned(value, () => frame.fail("throw_undefined", symbol(name), symbol("local")));
    switch (statement.op) {
      case "literal":
        return known(literalShape(statement));
      case "global": {
        const value = readGlobal(frame, moduleOf(statement.from), statement.name);
        return regions?.written(statement, value) ?? value;
      }
      case "hasGlobal":
        return hasGlobal(frame, moduleOf(statement.from), statement.name);
      case "setGlobal":
        return writeGlobal(frame, moduleOf(statement.from), statement.name, temps[statement.value]);
      case "read":
        return this.write(statement.slot, present(this.slots[statement.slot], this.body.slots[statement.slot]));
      case "peek":
        return this.slots[statement.slot];
      case "clear":
        return this.write(statement.slot, unassigned);
      case "write":
        this.noteAssignment(this.body.slots[statement.slot], temps[statement.value]);
        return this.write(statement.slot, temps[statement.value]);
      case "isPresent":
        return frame.is(temps[statement.value], (member) => member !== undefinedShape);
      case "present":
        return present(temps[statement.value], statement.name);
      case "box":
        return construct(frame, inference.closures.box(statement, frame.instance), [unassigned]);
      case "unbox":
        return frame.split(temps[statement.box], (box) => readField(frame, box, 0));
      case "rebox":
        return frame.split(temps[statement.box], (box) => writeField(frame, box, 0, temps[statement.value]));
      case "closure": {
        const captures = statement.captures.map((temp) => temps[temp]);
        return construct(
          frame,
          inference.closures.closure(
            statement.closure,
            captures.map(({ set }) => set),
            frame.instance.code,
          ),
          captures,
        );
      }
      case "capture":
        return readField(frame, this.params[0], statement.index);
      case "call": {
        const { callee, args, splats, keywords } = statement;
        const isBare = args.length === 0 && keywords === undefined;
        const container = isBare && regions?.emptyContainer(frame, statement, temps[callee]);
        if (container) return container;
        return callSpreading(
          frame,
          temps[callee],
          args.map((temp) => temps[temp]),
          splats,
          keywords === undefined ? undefined : temps[keywords],
        );
      }
      case "enter":
      case "leave":
        frame.isSimple = false;
        return frame.emit({ op: statement.op }, [], nothing.set);
      case "caught": {
        const all = frame.read(inference.exceptions);
        const here = frame.read(this.handlerCell(this.index)).members.map((member) => memberFor(all, member));
        return narrowed(
          frame.emit({ op: "caught" }, [], here.length > 0 ? all : NEVER),
          filterSet(all, (member) => here.includes(member)),
        );
      }
    }
  }

  private noteAssignment(variable: string, value: Operand): void {
    const { instance, span } = this.frame;
    if (!this.module.isLibrary) instance.trace.assignments.push({ variable, value, span });
  }

  private write(slot: Slot, value: Operand): Operand {
    this.slots[slot] = value;
    if (!this.module.isLibrary) this.frame.instance.trace.noteName(value, this.body.slots[slot]);
    return value;
  }
}
