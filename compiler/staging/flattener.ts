// Flattening for the executor: an instance is flattened only when it is called, and the result serves later runs too,
// for as long as what it was made from stays the same.
import { Flattener } from "../flatten/flatten.js";
import { InstanceFlattener } from "../flatten/instance.js";
import { Inference } from "../infer/inference.js";
import type { Cell, Instance } from "../infer/ir.js";
import type { Shape, TypeSet } from "../infer/shape.js";
import type { InferredProgram } from "../infer/whole-program.js";
import { createBlock, exit, parameter, type Routine } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import type { Variable } from "../program/module.js";
import { indices } from "../support/collections.js";

/** Lists the cells on which layouts depend. */
export class StagedInference extends Inference {
  readonly cells = new Set<Cell>([this.exceptions]);

  override cellsOf(shape: Shape): Cell[] {
    const cells = super.cellsOf(shape);
    for (const cell of cells) this.cells.add(cell);
    return cells;
  }

  override cellOfGlobal(variable: Variable): Cell {
    const cell = super.cellOfGlobal(variable);
    this.cells.add(cell);
    return cell;
  }
}

/** A later run may call any instance inside a `try`. */
class Everything extends Set<Instance> {
  override has(): boolean {
    return true;
  }
}

export class LazyFlattener extends Flattener {
  private readonly sources = new Map<Routine, Instance>();
  private readonly blocks = new Map<Instance, Instance["blocks"]>();
  private readonly sets = new Map<Cell, TypeSet>();

  constructor(inferred: InferredProgram) {
    super({ ...inferred, hasHandlers: true, guarded: new Everything(), counted: new Set() }, { gcStress: false });
  }

  override routineOf(instance: Instance): Routine {
    const routine = super.routineOf(instance);
    this.sources.set(routine, instance);
    this.blocks.set(instance, instance.blocks);
    this.sets.set(instance.thrown, instance.thrown.set);
    return routine;
  }

  /** The host allocates, so the collector is not compiled. */
  override allocator(name: string, arity: number): Routine {
    const writer = new Writer(createBlock(indices(arity).map(() => parameter("i32"))));
    writer.end(exit("return", [writer.emit({ op: "host", name }, "i32", ...writer.block.params)]));
    return { name, results: ["i32"], blocks: [writer.block], hints: new Set(), isLibrary: true };
  }

  complete(routine: Routine): void {
    const instance = this.sources.get(routine);
    if (instance && routine.blocks.length === 0) new InstanceFlattener(this, instance, routine).run();
  }

  /** Called after a run. */
  remember(): void {
    for (const cell of (this.program.inference as StagedInference).cells) this.sets.set(cell, cell.set);
  }

  fits({ inference, report }: InferredProgram): boolean {
    return (
      inference === this.program.inference &&
      report === this.program.report &&
      [...this.sets].every(([cell, set]) => cell.set === set) &&
      [...this.blocks].every(([instance, blocks]) => instance.blocks === blocks)
    );
  }
}
