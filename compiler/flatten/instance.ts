// One instance's typed IR to a routine.
import type { Instance, Instruction, Operand, Block as TypedBlock } from "../infer/ir.js";
import { targetsOf } from "../infer/ir.js";
import { shapeOf } from "../infer/operands.js";
import { showParameters } from "../infer/print.js";
import { dispatchType, isKnown, NEVER, type Shape, setOf, type TypeSet } from "../infer/shape.js";
import { reorder } from "../machine/flow.js";
import {
  type Block,
  branch,
  constant,
  createBlock,
  exit,
  jump,
  parameter,
  type Routine,
  type Site,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { toByteString } from "../support/bytes.js";
import { memo, required } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { showType } from "../types/show.js";
import { type Flattener, landmark } from "./flatten.js";
import { flattenMemory, selectElement } from "./memory.js";
import { type Held, Representation } from "./representation.js";

/** Room for the handler of a stack overflow to run in. */
const ROOT_STACK_MARGIN = 32768;

export class InstanceFlattener {
  readonly writer = new Writer(createBlock());
  readonly values: Representation;
  private readonly defined = new Map<number, { scalars: readonly Value[]; set: TypeSet }>();
  private readonly blocks = new Map<TypedBlock, Block>();
  private readonly isCounted: boolean;
  private readonly parameters?: string;
  /** Whether the last instruction can leave an exception in flight. */
  private mayHaveThrown = false;

  constructor(
    readonly whole: Flattener,
    private readonly instance: Instance,
    private readonly routine: Routine,
  ) {
    this.values = new Representation(whole.layouts, whole.strings, this.writer);
    this.isCounted = whole.program.counted.has(instance);
    if (!routine.isLibrary) this.parameters = showParameters(instance);
  }

  run(): void {
    const { writer, instance } = this;
    this.routine.blocks = [writer.block];
    writer.block.params = instance.params.flatMap((set, id) => this.defineParameter({ id, set, origin: 0 }));
    if (this.isCounted) this.checkDepth();
    writer.end(jump(this.blockOf(instance.blocks[0])));
    for (const block of reachable([instance.blocks[0]], ({ terminator }) => targetsOf(terminator)).reverse()) {
      writer.block = this.blockOf(block);
      for (const [index, instruction] of block.instructions.entries()) {
        this.mayHaveThrown = false;
        if (!this.routine.isLibrary) writer.site = this.site(instruction);
        this.defined.set(instruction.id, { scalars: this.instruction(instruction), set: instruction.result });
        const isHandledHere = block.terminator.op === "guard" && index === block.instructions.length - 1;
        if (this.mayHaveThrown && !isHandledHere && this.whole.program.guarded.has(instance)) this.passOnException();
      }
      this.terminate(block);
    }
    reorder(this.routine);
  }

  private defineParameter({ id, set }: Operand): Value[] {
    const scalars = this.whole.layouts.kindsOf(set).map(parameter);
    this.defined.set(id, { scalars, set });
    return scalars;
  }

  private blockOf(block: TypedBlock): Block {
    return memo(this.blocks, block, () => createBlock(block.params.flatMap((param) => this.defineParameter(param))));
  }

  private leave(how: "return" | "unwind", scalars: Value[] = []): void {
    if (this.isCounted) this.writer.adjust("depth", -1);
    this.writer.end(exit(how, scalars));
  }

  private passOnException(): void {
    const [failed, passed] = [createBlock(), createBlock()];
    this.writer.end({ op: "guard", targets: [failed, passed], args: [] }, failed);
    this.leave("unwind");
    this.writer.block = passed;
  }

  // Wasm cannot catch the engine's own stack overflow, so a recursion under a `try` stops itself in time.
  private checkDepth(): void {
    const { writer, whole } = this;
    const isTooDeep = writer.numeric("i32.gt_u", writer.adjust("depth", 1), writer.get("depthLimit"));
    const lacksRoots = writer.numeric("i32.lt_u", writer.get("roots"), ROOT_STACK_MARGIN);
    const [overflowed, fine] = [createBlock(), createBlock()];
    writer.end(branch(writer.numeric("i32.or", isTooDeep, lacksRoots), overflowed, fine), overflowed);
    writer.call(whole.routineOf(required(whole.program.overflow, "the overflow handler")), []);
    this.passOnException();
    writer.block = fine;
  }

  held({ id, set: possible }: Operand): Held {
    return isKnown(possible)
      ? { scalars: [], set: possible, possible }
      : { ...required(this.defined.get(id), `value %${id}`), possible };
  }

  as(operand: Operand, set: TypeSet): Value[] {
    return this.values.convert(this.held(operand), set);
  }

  /** The scalars of an operand that has one shape. A constant is written out. */
  scalars(operand: Operand): readonly Value[] {
    const shape = shapeOf(operand);
    return shape.kind === "constant"
      ? [this.values.materialize(shape)]
      : this.values.project(this.held(operand), shape);
  }

  scalar(operand: Operand): Value {
    if (shapeOf(operand).kind === "wide") throw new Error("a wide integer was not narrowed");
    return this.scalars(operand)[0];
  }

  private terminate({ terminator: end }: TypedBlock): void {
    const { writer } = this;
    switch (end.op) {
      case "jump": {
        const args = end.args.flatMap((argument, index) => this.as(argument, end.to.params[index].set));
        writer.end(jump(this.blockOf(end.to), args));
        return;
      }
      case "branch":
        writer.end(branch(this.scalar(end.condition), this.blockOf(end.yes), this.blockOf(end.no)));
        return;
      case "guard": {
        const [failed, passed] = [this.blockOf(end.failed), this.blockOf(end.passed)];
        writer.end(this.mayHaveThrown ? { op: "guard", targets: [failed, passed], args: [] } : jump(passed));
        return;
      }
      case "return":
        // Nothing uses the value of a top-level statement.
        this.leave("return", this.instance.params.length === 0 ? [] : this.as(end.value, this.instance.result));
        return;
      case "unreachable":
        writer.end(exit("unreachable"));
    }
  }

  private site({ span }: Instruction): Site {
    const { name, module, span: own } = this.instance.code;
    return {
      function: name,
      parameters: this.parameters,
      span: { file: span?.file ?? own.file, line: (span ?? own).line },
      isLibrary: module.isLibrary,
    };
  }

  private instruction(instruction: Instruction): readonly Value[] {
    const { writer, values, whole } = this;
    const { args, result } = instruction;
    const { exceptions } = whole.program.inference;
    switch (instruction.op) {
      case "machine": {
        if (instruction.name === "i32.has_limbs") return [writer.numeric(instruction.name, this.scalars(args[0])[1])];
        const operands = args.map((argument) => this.scalar(argument));
        if (instruction.name === "same") return operands;
        const kind = whole.layouts.kindsOf(result)[0];
        return [
          writer.emit(
            { op: "numeric", name: instruction.name, mayReassociate: instruction.mayReassociate },
            kind,
            ...operands,
          ),
        ];
      }
      case "call": {
        const { callee, flags } = instruction;
        const operands = args.flatMap((argument, index) => this.as(argument, callee.params[index]));
        this.mayHaveThrown = callee.thrown.set !== NEVER;
        return writer.call(whole.routineOf(callee), operands, flags, this.site(instruction));
      }
      case "host": {
        const [kind] = whole.layouts.kindsOf(result);
        const value = writer.emit(
          { op: "host", name: instruction.name, site: this.site(instruction) },
          kind,
          ...args.map((argument) => this.scalar(argument)),
        );
        return kind ? [value] : [];
      }
      case "landmark":
        if (instruction.name === "stress") return [constant("i32", Number(whole.options.gcStress))];
        return [instruction.name === "root_stack" ? writer.get("roots") : landmark(instruction.name)];
      case "is":
        return [values.test(this.held(args[0]), instruction.members.members)];
      case "new": {
        const [shape] = result.members;
        const sets = whole.layouts.fieldSets(shape);
        const fields = sets.flatMap((set, index) => this.as(args[index], set));
        return values.assemble(
          shape,
          fields,
          args.slice(sets.length).map((argument) => this.scalar(argument)),
        );
      }
      case "field":
        return values.field(this.scalars(args[0]), shapeOf(args[0]), instruction.index).scalars;
      case "setField": {
        const shape = shapeOf(args[0]);
        const scalars = this.as(args[1], whole.layouts.fieldSets(shape)[instruction.index]);
        const accesses = whole.layouts.placementOf(shape).accesses.slice(...values.rangeOf(shape, instruction.index));
        const object = this.scalar(args[0]);
        for (const [index, access] of accesses.entries()) writer.store(access, object, scalars[index]);
        return [];
      }
      case "erased":
        return [values.carriedBy(this.scalars(args[0]), shapeOf(args[0]))[instruction.index]];
      case "element":
        return selectElement(this, instruction);
      case "global":
        return whole.loadGlobal(writer, instruction.cell, instruction.variable.name);
      case "setGlobal":
        whole.storeGlobal(writer, instruction.cell, instruction.variable.name, this.as(args[0], instruction.cell.set));
        return [];
      case "memory":
        return flattenMemory(this, instruction.name, instruction);
      case "typeName": {
        const held = this.held(args[0]);
        const nameOf = (member: Shape): Value[] => [
          whole.strings.address(toByteString(showType(dispatchType(setOf(member))))),
        ];
        return writer.choose(["ref"], held.possible.members, (member) => values.test(held, [member]), nameOf);
      }
      case "raise":
        whole.storeGlobal(writer, exceptions, "exception", this.as(args[0], exceptions.set));
        this.mayHaveThrown = true;
        return writer.call(whole.raise(), [], {}, this.site(instruction));
      case "caught":
        if (whole.program.hasHandlers) writer.set("thrown", constant("i32", 0));
        return whole.loadGlobal(writer, exceptions, "exception");
      case "enter":
      case "leave":
        writer.adjust("handlers", instruction.op === "enter" ? 1 : -1);
        return [];
      case "boundscheck":
        return [writer.emit({ op: "boundscheck" }, "i32")];
    }
  }
}
