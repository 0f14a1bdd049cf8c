// One attempt at one instance: the builder, plus access to everything outside the instance.

import { type CompileError, Limit } from "../diagnostics/diagnostic.js";
import { dataType } from "../types/term.js";
import { Builder } from "./builder.js";
import { call } from "./calls.js";
import type { Inference } from "./inference.js";
import type { Block, Cell, Instance, Operand, Operation } from "./ir.js";
import { generalize } from "./lattice.js";
import { known, narrowed, never, text } from "./operands.js";
import { filterSet, NEVER, recordShape, type TypeSet, undefinedShape } from "./shape.js";

/** Where an exception thrown at the current statement goes. */
export interface Handler {
  readonly cell: Cell;
  receive(block: Block): void;
}

export class Frame extends Builder {
  handler?: Handler;

  isSimple = true;

  constructor(
    readonly inference: Inference,
    readonly instance: Instance,
  ) {
    super(instance.params.length);
  }

  read(cell: Cell): TypeSet {
    this.isSimple = false;
    cell.readers.add(this.instance);
    return cell.set;
  }

  /** Notes that the types here would be more precise if the operand were a constant. */
  want(operand: Operand): void {
    this.instance.wants |= operand.origin;
  }

  callBase(name: string, ...args: Operand[]): Operand {
    const flags = this.flags;
    this.flags = {};
    const result = call(this, known(recordShape(dataType(this.inference.program.baseFunction(name)))), args);
    this.flags = flags;
    return result;
  }

  /** Calls a library function that throws. */
  fail(name: string, ...args: Operand[]): Operand {
    if (this.current) this.instance.trace.refusals.add(this.current);
    this.callBase(name, ...args);
    return this.terminate({ op: "unreachable" });
  }

  /** Notes that control never leaves the statement that began in the typed block `first`. */
  noteStop(block: number, position: number, first: number): void {
    this.instance.trace.outcomes.set(block, { position, span: this.span, blocks: this.blocks.slice(first) });
  }

  /** The operand without its unassigned case, in which `otherwise` throws. */
  assigned(operand: Operand, otherwise: () => Operand): Operand {
    if (!operand.set.members.includes(undefinedShape)) return operand;
    const present = narrowed(
      operand,
      filterSet(operand.set, (member) => member !== undefinedShape),
    );
    return this.branch(
      this.is(operand, (member) => member === undefinedShape),
      otherwise,
      () => present,
    );
  }

  /** The cell that collects what is thrown here. */
  get thrown(): Cell {
    return this.handler?.cell ?? this.instance.thrown;
  }

  emitThrowing(operation: Operation, args: readonly Operand[], result: TypeSet, origin = 0): Operand {
    const value = this.append(operation, args, result, origin);
    if (this.handler && this.current) {
      const [failed, passed] = [this.createBlock(), this.createBlock()];
      this.terminate({ op: "guard", failed, passed });
      this.handler.receive(failed);
      this.resume(passed);
    }
    return result === NEVER ? this.terminate({ op: "unreachable" }) : value;
  }

  raise(exception: Operand): Operand {
    if (!this.current) return never;
    const set = generalize(exception.set, "bare");
    this.inference.store(this.inference.exceptions, set);
    this.inference.store(this.thrown, set);
    return this.emitThrowing({ op: "raise" }, [exception], NEVER);
  }

  /** Warns now, and stops the program if it comes here. No `catch` sees it. */
  fatal(problem: CompileError): Operand {
    const { message } = problem;
    if (!this.current) return never;
    if (!(problem instanceof Limit)) this.instance.warnings.push({ severity: "warning", message, span: this.span });
    this.append({ op: "host", name: "fatal" }, [text(message)], NEVER);
    return this.terminate({ op: "unreachable" });
  }
}
