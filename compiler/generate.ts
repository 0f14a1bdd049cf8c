// The back half of the pipeline, from an inferred program to a module.
import { loadAssembler } from "./backend/binaryen.js";
import { link } from "./backend/link.js";
import { type EmitOptions, type EmittedModule, emitModule, type MachineProgram } from "./backend/module.js";
import type { Assembler } from "./backend/wasm.js";
import { Flattener } from "./flatten/flatten.js";
import type { InferredProgram } from "./infer/whole-program.js";
import { calleesOf, type Routine } from "./machine/ir.js";
import { lowerOverflowTests } from "./optimize/overflow-tests.js";
import { type OptimizeOptions, Optimizer } from "./optimize/pipeline.js";
import { reachable } from "./support/graph.js";
import type { Stopwatch } from "./support/stopwatch.js";

export interface GenerateOptions {
  /** 0 skips every optional pass. The default, like 1 to 3, is the tuned path. */
  readonly optimize?: 0 | 1 | 2 | 3;
  /** Collect at every allocation, and poison what is freed. */
  readonly gcStress?: boolean;
  /** Check the compiler's own IRs after every pass. */
  readonly verify?: boolean;
  /** Stands in for loading Binaryen in this thread. The command line has another thread load it meanwhile. */
  readonly assembler?: Assembler;
}

/** Its steps run once each, in their order. */
export class Generator {
  readonly flattener: Flattener;
  private readonly main: Routine;
  private readonly optimizes: boolean;
  private readonly optimizer: Optimizer;

  constructor(
    inferred: InferredProgram,
    private readonly options: GenerateOptions,
    private readonly stopwatch: Stopwatch,
    afterPass?: OptimizeOptions["afterPass"],
  ) {
    stopwatch.begin("flatten");
    this.flattener = new Flattener(inferred, { gcStress: options.gcStress ?? false });
    this.main = this.flattener.main();
    this.optimizes = options.optimize !== 0;
    this.optimizer = new Optimizer({ isEnabled: this.optimizes, verifies: options.verify ?? false, afterPass });
  }

  private get roots(): Routine[] {
    return [this.main, ...this.flattener.exports.values()];
  }

  get routines(): Routine[] {
    return reachable(this.roots, calleesOf);
  }

  optimize(): this {
    this.stopwatch.begin("optimize");
    this.optimizer.run(...this.roots);
    return this;
  }

  link(): MachineProgram {
    for (const routine of this.routines) lowerOverflowTests(routine, this.optimizes);
    return link(this.main, this.flattener, this.optimizer);
  }

  async emit(program: MachineProgram, options: Omit<EmitOptions, "optimizes">): Promise<EmittedModule> {
    this.stopwatch.begin("emit");
    const assemble = this.options.assembler ?? (await loadAssembler());
    return emitModule(assemble, program, { ...options, optimizes: this.optimizes });
  }
}
