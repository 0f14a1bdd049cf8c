// Typed IR to machine IR, for the whole program.
import { whileCompiling } from "../diagnostics/internal-error.js";
import type { Cell, Instance } from "../infer/ir.js";
import { showSignature } from "../infer/print.js";
import { ADDRESS, NEVER } from "../infer/shape.js";
import { entryPoint, type InferredProgram } from "../infer/whole-program.js";
import {
  type Access,
  branch,
  constant,
  createBlock,
  createValue,
  exit,
  type Routine,
  type Value,
} from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { memo } from "../support/collections.js";
import { InstanceFlattener } from "./instance.js";
import { Layouts } from "./layout.js";
import { StringPool } from "./representation.js";

export interface FlattenOptions {
  readonly gcStress: boolean;
}

export class Flattener {
  readonly layouts: Layouts;
  readonly strings = new StringPool();
  /** The bytes that globals take: their pointers, which are roots for the collector, and the rest. */
  readonly globalSizes = { roots: 0, globals: 0 };
  /** The routines that JavaScript calls, by the names of their exports. `main` fills this in. */
  readonly exports = new Map<string, Routine>();
  private readonly routines = new Map<Instance, Routine>();
  private readonly pending: [Instance, Routine][] = [];
  private readonly globals = new Map<Cell, Access[]>();
  private raiseRoutine?: Routine;

  constructor(
    readonly program: InferredProgram,
    readonly options: FlattenOptions,
  ) {
    this.layouts = new Layouts(program.inference);
  }

  /** The routine that runs the top level. */
  main(): Routine {
    const main = synthetic("main", (writer) => {
      for (const root of this.program.roots) writer.call(this.routineOf(root), []);
      writer.end(exit("return"));
    });
    for (const [name, instance] of this.program.exports) this.exports.set(name, this.routineOf(instance));
    this.drain();
    return main;
  }

  /** A part of the collector, which takes and gives addresses and sizes. It is inferred only if something allocates. */
  allocator(name: string, arity: number): Routine {
    return this.routineOf(entryPoint(this.program.inference, name, Array(arity).fill(ADDRESS)));
  }

  routineOf(instance: Instance): Routine {
    return memo(this.routines, instance, () => {
      const hints = new Set(instance.code.body().hints);
      if (instance.code.module.isLibrary && instance.code.name === "allocate_elements") hints.add("allocates buffer");
      if (instance.params.length === 0) hints.add("once");
      else if (instance.result === NEVER && instance.code.module.isLibrary) hints.add("cold");
      const results = instance.params.length === 0 ? [] : this.layouts.kindsOf(instance.result);
      const routine = {
        name: showSignature(instance),
        results,
        blocks: [],
        hints,
        isLibrary: instance.code.module.isLibrary,
        place: instance.code.span,
      };
      this.pending.push([instance, routine]);
      return routine;
    });
  }

  /** Gives bodies to the routines that have been asked for. */
  drain(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const flattener = new InstanceFlattener(this, ...next);
      whileCompiling(next[1].name, () => flattener.run());
    }
  }

  private accessesOf(cell: Cell, name: string): Access[] {
    return memo(this.globals, cell, () => {
      return this.layouts.of(cell.set).slots.map((storage) => {
        const area = storage === "ref" ? "roots" : "globals";
        const offset = this.globalSizes[area];
        this.globalSizes[area] += storage === "ref" ? 4 : 8;
        return { storage, offset, alias: { name, isConstant: false } };
      });
    });
  }

  loadGlobal(writer: Writer, cell: Cell, name: string): Value[] {
    return this.accessesOf(cell, name).map((access) => writer.load(access, areaOf(access)));
  }

  storeGlobal(writer: Writer, cell: Cell, name: string, scalars: readonly Value[]): void {
    for (const [index, access] of this.accessesOf(cell, name).entries())
      writer.store(access, areaOf(access), scalars[index]);
  }

  /** Sets the exception in flight, or reports it and stops if no handler is open. */
  raise(): Routine {
    this.raiseRoutine ??= synthetic("raise", (writer) => {
      const [caught, uncaught] = [createBlock(), createBlock()];
      writer.end(
        branch(this.program.hasHandlers ? writer.get("handlers") : constant("i32", 0), caught, uncaught),
        caught,
      );
      writer.set("thrown", constant("i32", 1));
      writer.end(exit("unwind"), uncaught);
      if (this.program.report) writer.call(this.routineOf(this.program.report), []);
    });
    return this.raiseRoutine;
  }
}

export const landmark = (target: string): Value => createValue({ op: "address", target }, "i32");
const areaOf = ({ storage }: Access): Value => landmark(storage === "ref" ? "roots" : "globals");

function synthetic(name: string, write: (writer: Writer) => void): Routine {
  const entry = createBlock();
  write(new Writer(entry));
  return { name, results: [], blocks: [entry], hints: new Set([name === "raise" ? "cold" : "once"]), isLibrary: true };
}
