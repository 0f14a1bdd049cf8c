// What an optimized routine still costs, and why. It is all read off the finished code, so the passes need not say.
import type { Place } from "../diagnostics/listing.js";
import { Flow, type Loop } from "../machine/flow.js";
import { type Block, calleesOf, hasEffect, type Routine, type Value } from "../machine/ir.js";
import { placeOf } from "../machine/print.js";
import { sizeOf } from "../optimize/inline.js";
import { doomedBlocks } from "../optimize/temperature.js";
import { groupBy, unique } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { type Call, callsIn, type PassLog } from "./pass-log.js";

export interface Remark {
  readonly place?: Place;
  readonly isGood: boolean;
  readonly text: string;
}

const bareName = ({ name }: Routine): string => name.replace(/(?<=.)\(.*/s, "");
const isAllocator = ({ callee }: Call): boolean => callee.isLibrary && bareName(callee) === "allocate_elements";

class Remarks {
  readonly all: Remark[] = [];
  private readonly loops: readonly Loop[];
  private readonly flow: Flow;
  private readonly doomed: ReadonlySet<Block>;
  private readonly homes = new Map<Value, Block>();
  /** The blocks that ordinarily run: neither on the way to an exception, nor the checked copy of a faster loop. */
  private readonly usual: readonly Block[];
  private readonly fallbacks: ReadonlySet<Block>;

  constructor(private readonly routine: Routine) {
    this.flow = new Flow(routine);
    this.loops = this.flow.loops();
    // Top-level code that ends in `exit` or an error is doomed as a whole.
    const doomed = doomedBlocks(routine);
    this.doomed = doomed.has(routine.blocks[0]) ? new Set() : doomed;
    this.fallbacks = new Set(routine.blocks.filter((block) => this.loopAround(block)?.header.isFallback));
    this.usual = routine.blocks.filter((block) => !this.doomed.has(block) && !this.fallbacks.has(block));
    for (const block of routine.blocks)
      for (const value of [...block.params, ...block.body]) this.homes.set(value, block);
  }

  private note(place: Place | undefined, isGood: boolean, text: string): void {
    this.all.push({ place, isGood, text });
  }

  inlining(log: PassLog): void {
    const inlined = log.allInlinedInto(this.routine);
    for (const call of inlined)
      if (!call.callee.isLibrary && call.callee.name !== "top-level scope")
        this.note(placeOf(call), true, `inlined ${call.callee.name}`);
    const library = unique(
      inlined.filter((call) => call.callee.isLibrary && placeOf(call)).map(({ callee }) => bareName(callee)),
    );
    if (library.length > 0) this.note(undefined, true, `inlined from the library: ${library.join(", ")}`);
    for (const block of this.usual) {
      for (const call of block.body) {
        if (call.op !== "call" || call.callee.hints.has("cold") || isAllocator(call)) continue;
        if (!call.callee.isLibrary || this.loopAround(block))
          this.note(placeOf(call), false, `calls ${call.callee.name}: ${this.whyNotInlined(call.callee, block)}`);
      }
    }
  }

  private whyNotInlined(callee: Routine, block: Block): string {
    if (callee.hints.has("noinline")) return "it is marked @noinline";
    if (reachable(calleesOf(callee), calleesOf).includes(callee)) return "it is recursive";
    if (!this.loopAround(block) && (this.routine.hints.has("once") || new Flow(callee).loops().length > 0))
      return this.routine.hints.has("once")
        ? "this code runs once, so inlining would gain nothing"
        : "it has a loop, next to which the call costs little";
    return `at ${sizeOf(callee)} instructions it is too large to inline here`;
  }

  private loopAround(block: Block): Loop | undefined {
    return this.loops.filter(({ blocks }) => blocks.has(block)).sort((a, b) => a.blocks.size - b.blocks.size)[0];
  }

  /** The first line of the user's that a loop has code of. A loop that a pass made takes that of the loop after it. */
  private placeOfLoop(loop: Loop): Place | undefined {
    const depth = (value: Value): number =>
      reachable(value.site ? [value.site] : [], ({ caller }) => (caller ? [caller] : [])).length;
    const placed = [...loop.blocks].flatMap(({ body }) => body).filter(placeOf);
    const [outermost] = placed.sort((a, b) => depth(a) - depth(b) || (placeOf(a)?.line ?? 0) - (placeOf(b)?.line ?? 0));
    if (outermost) return placeOf(outermost);
    const later = this.loops.filter(({ header }) => this.flow.indexOf(header) > this.flow.indexOf(loop.header));
    const [next] = later.sort((a, b) => this.flow.indexOf(a.header) - this.flow.indexOf(b.header));
    return next && this.placeOfLoop(next);
  }

  vectorization(): void {
    const inner = this.loops.filter(
      ({ header, isInnermost }) => isInnermost && !header.isFallback && !this.doomed.has(header),
    );
    const placed = inner.map((loop) => ({ loop, place: this.placeOfLoop(loop) }));
    for (const group of groupBy(placed, ({ place }) => `${place?.file}:${place?.line}`)) {
      const isVector = group.some(({ loop }) =>
        [...loop.blocks].some(({ body }) => body.some(({ kind }) => kind === "v128")),
      );
      this.note(
        group[0].place,
        isVector,
        isVector ? "loop vectorized" : `loop not vectorized: ${this.whyScalar(group[0].loop)}`,
      );
    }
  }

  private whyScalar({ blocks, header, latches }: Loop): string {
    const values = [...blocks].flatMap(({ body }) => body);
    const call = values.find((value) => value.op === "call");
    if (call) return `it calls ${bareName(call.callee)}`;
    if (values.some(({ op }) => op === "new")) return "it allocates";
    if (values.some(({ op }) => op === "host")) return "it calls the host";
    const branches = [...blocks].filter(({ end }) => end.op === "branch");
    if (branches.some(({ end }) => end.targets.some((target) => this.doomed.has(target))))
      return "a check remains in it";
    if (branches.length > 1) return "it branches";
    const carried = latches.flatMap(({ end }) => end.args);
    const isOrderedSum = (value: Value): boolean =>
      value.op === "numeric" &&
      /^f\d\d\.(add|mul)$/.test(value.name) &&
      !value.mayReassociate &&
      value.args.some((one) => header.params.includes(one));
    if (carried.some(isOrderedSum))
      return "floats are accumulated in order, and only @simd or @fastmath allows another";
    return "its steps depend on each other, are not adjacent in memory, or have no vector instruction";
  }

  /** What an analysis of ranges cannot see through. */
  private unknownIn(condition: Value): string {
    const inputs = reachable([condition], (value) =>
      value.op === "numeric" || value.op === "select" || value.op === "result" ? value.args : [],
    );
    const call = inputs.find((value) => value.op === "call");
    if (call) return `it depends on the result of ${bareName(call.callee)}`;
    if (inputs.some((value) => value.op === "load" && value.alias.isElements))
      return "it depends on an element of an array";
    const isVarying = (value: Value): boolean => {
      const home = this.homes.get(value);
      return home !== undefined && this.loopAround(home) !== undefined;
    };
    if (inputs.some((value) => value.op === "load" && isVarying(value)))
      return "it depends on a field or length that may change in the loop";
    if (inputs.some((value) => value.op === "parameter" && isVarying(value)))
      return "it depends on a variable that does not count in known steps";
    if (inputs.some((value) => this.routine.blocks[0].params.includes(value))) return "it depends on an argument";
    return `it depends on a ${inputs.some(({ op }) => op === "load") ? "length or field" : "value"} that is known only at run time`;
  }

  checks(): void {
    for (const block of this.routine.blocks) {
      const { end, body } = block;
      if (this.doomed.has(block)) continue;
      const isMoved = this.fallbacks.has(block);
      const report = (kind: string, place: Place | undefined, condition: Value): void =>
        this.note(
          place,
          isMoved,
          isMoved ? `${kind} check made once, before the loop` : `${kind} check remains: ${this.unknownIn(condition)}`,
        );
      for (const value of body)
        if (value.op === "numeric" && value.name.endsWith("_overflows"))
          report("overflow", placeOf(value) ?? placeOf(value.args[0]), value);
      if (end.op !== "branch") continue;
      const failure = end.targets.find((target) => this.doomed.has(target));
      const onward = reachable(failure ? [failure] : [], (one) => (one.end.op === "jump" ? one.end.targets : []));
      const thrower = onward
        .flatMap((one) => one.body)
        .find((value) => value.op === "call" && /^throw_bounds/.test(value.callee.name));
      if (thrower) report("bounds", placeOf(thrower), end.args[0]);
    }
    // The checked copy of a loop has all the checks, those that remain in the fast copy too.
    const isContradicted = ({ place, text }: Remark): boolean =>
      this.all.some(
        (other) => other.place?.line === place?.line && other.text.startsWith(text.replace(/made once.*/, "remains")),
      );
    const kept = this.all.filter((remark) => !(remark.text.includes("made once") && isContradicted(remark)));
    this.all.splice(0, this.all.length, ...kept);
  }

  allocations(): void {
    for (const block of this.usual) {
      const often = this.loopAround(block) ? " in each iteration" : "";
      for (const value of block.body) {
        if (value.op === "new")
          this.note(placeOf(value), false, `allocates ${value.size} bytes${often}: ${this.howItEscapes(value)}`);
        else if (value.op === "call" && isAllocator(value))
          this.note(
            placeOf(value),
            false,
            `allocates an array or string${often}: its elements always live on the heap`,
          );
        else if (value.op === "call" && often && this.allocates(value.callee))
          this.note(placeOf(value), false, `${bareName(value.callee)} may allocate${often}`);
      }
    }
  }

  private allocates(routine: Routine): boolean {
    const usual = (one: Routine): Routine[] => calleesOf(one).filter(({ hints }) => !hints.has("cold"));
    return (
      !routine.hints.has("cold") &&
      reachable([routine], usual).some(
        (one) => callsIn(one).some(isAllocator) || one.blocks.some(({ body }) => body.some(({ op }) => op === "new")),
      )
    );
  }

  private howItEscapes(object: Value): string {
    if (this.routine.blocks.some(({ end }) => end.op === "return" && end.args.includes(object)))
      return "the object is returned";
    const users = this.routine.blocks.flatMap(({ body }) => body).filter((value) => value.args.includes(object));
    if (users.some((user) => user.op === "new" || (user.op === "store" && user.args[1] === object)))
      return "the object is stored in another, or in a global";
    const call = users.find((user) => user.op === "call");
    if (call) return `the object is passed to ${bareName(call.callee)}`;
    return users.some((user) => hasEffect(user) && user.op !== "store")
      ? "the host or a copy needs its address"
      : "it is one of several objects that a variable can hold";
  }
}

/** In the order of their lines, each once. */
export function remarksOn(routine: Routine, log: PassLog): Remark[] {
  const remarks = new Remarks(routine);
  remarks.inlining(log);
  remarks.vectorization();
  remarks.checks();
  remarks.allocations();
  const distinct = new Map(
    remarks.all.map((remark) => [`${remark.place?.file}:${remark.place?.line} ${remark.text}`, remark]),
  );
  return [...distinct.values()].sort(
    (a, b) => (a.place?.line ?? Number.MAX_SAFE_INTEGER) - (b.place?.line ?? Number.MAX_SAFE_INTEGER),
  );
}
