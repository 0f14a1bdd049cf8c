// 128-bit vectorization of counted loops without branches. A vector loop is put in front of the scalar one and hands
// over its counters and partial results. It always leaves at least one iteration, so the code after the loop still gets
// every value from the scalar loop and needs no change. It also hands over as soon as an operand is large enough that a
// test for overflow might fail.
import { branch, constant, createBlock, jump, type Kind, parameter, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { indices, memo, required } from "../support/collections.js";
import { isSameValue, match } from "./fold.js";
import {
  addScaled,
  canonicalLoops,
  constantForm,
  countingConditions,
  LoopView,
  materialize,
  type Progression,
} from "./loops.js";
import { testedOperator } from "./range-facts.js";
import { identityOf, vectorName } from "./vector-operations.js";
import { isCount, laneSource, type Plan, planFor } from "./vector-plan.js";

const VECTOR_BYTES = 16;
/** A float sum shorter than this keeps its order, as it does in Julia. */
const SHORTEST_REORDERED = 14;

export function vectorizeLoops(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  const plans = loops.flatMap(
    (loop) => (loop.isInnermost && !loop.header.isFallback && planFor(new LoopView(flow, loop))) || [],
  );
  for (const plan of plans) new VectorLoop(plan).emit();
  return loops.length > 0;
}

class VectorLoop {
  private readonly lanes: number;
  /** Copies of the body in one iteration. Each has accumulators of its own, so that they do not wait for each other. */
  private readonly copies: number;
  private readonly outside: Writer;
  private readonly splats = new Map<Value, Value>();

  constructor(private readonly plan: Plan) {
    this.lanes = VECTOR_BYTES / plan.width;
    this.copies = plan.vectors.size <= 12 ? 4 : plan.vectors.size <= 30 ? 2 : 1;
    this.outside = new Writer(plan.view.entry);
  }

  private shape(value: Value): string {
    return `${value.kind}x${this.lanes}`;
  }

  private splat(value: Value, writer = this.outside): Value {
    return writer.emit({ op: "vector", name: `${this.shape(value)}.splat` }, "v128", value);
  }

  private gather(writer: Writer, [first, ...others]: readonly Value[]): Value {
    const name = `${this.shape(first)}.replace_lane`;
    return others.reduce(
      (partial, value, index) => writer.emit({ op: "vector", name, lane: index + 1 }, "v128", partial, value),
      this.splat(first, writer),
    );
  }

  emit(): void {
    const {
      outside,
      plan: { view, counting, reductions },
    } = this;
    const {
      initial,
      loop: { header },
    } = view;
    const stride = this.lanes * this.copies;
    const skip = createBlock([], jump(header, [...initial]));
    const repeats = materialize(outside, counting.repeats, "i64");
    const isReordered = [...reductions.keys()].some(({ kind }) => kind?.[0] === "f");
    const isLong = outside.numeric(
      "i64.ge_s",
      repeats,
      isReordered ? Math.max(stride, SHORTEST_REORDERED - 1) : stride,
    );
    for (const condition of [isLong, ...countingConditions(outside, counting), ...this.independence()]) {
      const next = createBlock();
      outside.end(branch(condition, next, skip), next);
    }
    const total = outside.numeric("i64.and", repeats, -stride);

    // `done` counts the scalar iterations so far.
    const done = parameter("i64");
    const accumulators = indices(this.copies).map(
      () => new Map([...reductions.keys()].map((param) => [param, parameter("v128")])),
    );
    const loop = createBlock([done, ...accumulators.flatMap((copy) => [...copy.values()])]);
    const inside = new Writer(loop);
    const results = accumulators.map((copy, index) =>
      this.emitBody(inside, inside.numeric("i64.add", done, index * this.lanes), copy),
    );
    const next = inside.numeric("i64.add", done, stride);
    const after = createBlock();
    inside.end(
      branch(inside.numeric("i64.ne", next, total), createBlock([], jump(loop, [next, ...results.flat()])), after),
      after,
    );
    const neutral = [...reductions.values()].map((step) =>
      this.splat(constant(step.kind as Kind, required(identityOf(step), "an identity"))),
    );
    outside.end(jump(loop, [constant("i64", 0), ...accumulators.flatMap(() => neutral)]));

    const resumed = header.params.map((param, index) => {
      const step = reductions.get(param);
      if (!step) return this.valueAt(inside, required(view.progression(param), "a counter"), total, param.kind);
      const name = step.name.replace("sub", "add");
      const partials = results.map((copy) => copy[[...reductions.keys()].indexOf(param)]);
      const vector = partials.reduce((a, b) =>
        inside.emit({ op: "vector", name: required(vectorName(name), name) }, "v128", a, b),
      );
      const lanes = indices(this.lanes).map((lane) =>
        inside.emit({ op: "vector", name: `${this.shape(param)}.extract_lane`, lane }, param.kind, vector),
      );
      return lanes.reduce((sum, lane) => inside.numeric(name, sum, lane), initial[index]);
    });
    inside.end(jump(header, resumed));
    header.isFallback = true;
  }

  /** A store and another access of its class must be at the same place, or a whole vector apart. */
  private independence(): Value[] {
    const {
      outside,
      plan: { accesses, body },
    } = this;
    const conditions: Value[] = [];
    const list = [...accesses].sort(([a], [b]) => body.indexOf(a) - body.indexOf(b));
    for (const [index, [access, at]] of list.entries()) {
      for (const [other, otherAt] of list.slice(0, index)) {
        if (access.alias !== other.alias || (access.op === "load" && other.op === "load")) continue;
        // The later access of an iteration may not run ahead of the earlier one, by less than a vector.
        const lead = addScaled(
          addScaled(at.start, otherAt.start, -1n),
          constantForm(BigInt(access.offset - other.offset - 1)),
          1n,
        );
        conditions.push(outside.numeric("i32.ge_u", materialize(outside, lead, "i32"), VECTOR_BYTES - 1));
      }
    }
    return conditions;
  }

  private valueAt(writer: Writer, { start, stride }: Progression, iteration: Value, kind: Kind | undefined): Value {
    const size = kind === "i64" ? "i64" : "i32";
    const moved = writer.numeric(
      `${size}.mul`,
      size === "i64" ? iteration : writer.numeric("i32.wrap", iteration),
      BigInt.asIntN(size === "i64" ? 64 : 32, stride),
    );
    return writer.numeric(`${size}.add`, materialize(writer, start, size), moved);
  }

  /** Factors within ±2^30 and terms within ±2^61 cannot overflow. A product of such factors is such a term. */
  private leaveIfLarge(writer: Writer, iteration: Value, operand: (value: Value) => Value): void {
    const { view, guards } = this.plan;
    const vector = (name: string, ...args: Value[]): Value => writer.emit({ op: "vector", name }, "v128", ...args);
    const isTestedProduct = (value: Value): boolean =>
      guards.some(
        (guard) =>
          testedOperator(guard) === "mul" &&
          match(value, "i64.mul")?.every((factor, at) => isSameValue(factor, guard.args[at])),
      );
    const excesses = guards.flatMap((guard) => {
      const bits = testedOperator(guard) === "mul" ? 30n : 61n;
      const bias = this.splat(constant("i64", 1n << bits));
      return guard.args
        .filter((value) => bits === 30n || !isTestedProduct(value))
        .map((value) => vector("i64x2.shr_u", vector("i64x2.add", operand(value), bias), constant("i32", bits + 1n)));
    });
    const isLarge = writer.emit(
      { op: "vector", name: "v128.any_true" },
      "i32",
      excesses.reduce((a, b) => vector("v128.or", a, b)),
    );
    const [leave, next] = [new Writer(createBlock()), createBlock()];
    const { header } = view.loop;
    const counters = header.params.map((param) =>
      this.valueAt(leave, required(view.progression(param), "a counter"), iteration, param.kind),
    );
    leave.end(jump(header, counters));
    writer.end(branch(isLarge, leave.block, next), next);
  }

  /** Gives the new value of each accumulator. */
  private emitBody(writer: Writer, iteration: Value, accumulators: ReadonlyMap<Value, Value>): Value[] {
    const { view, body, vectors, accesses, reductions } = this.plan;
    const widened = new Map(accumulators);
    const vector = (name: string, args: Value[], lane?: number): Value =>
      writer.emit({ op: "vector", name, lane }, "v128", ...args);
    const operand = (value: Value): Value =>
      view.isInvariant(value)
        ? memo(this.splats, value, () => this.splat(value))
        : memo(widened, value, () => byLanes(value));

    const byLanes = (value: Value): Value => {
      const source = required(laneSource(view, value), "a counter");
      const isConversion = value.op === "numeric" && value.kind?.[0] === "f";
      if (!isConversion) {
        const steps = indices(this.lanes).map((lane) =>
          constant(value.kind as Kind, BigInt.asIntN(8 * this.plan.width, BigInt(lane) * source.stride)),
        );
        const first = this.splat(this.valueAt(writer, source, iteration, value.kind), writer);
        return vector(`${this.shape(value)}.add`, [first, this.gather(this.outside, steps)]);
      }
      const counterIn = (lane: number): Value =>
        this.valueAt(writer, source, writer.numeric("i64.add", iteration, lane), value.args[0].kind);
      return this.gather(
        writer,
        indices(this.lanes).map((lane) => writer.numeric(value.name, counterIn(lane))),
      );
    };

    const firstStore = body.find(({ op }) => op === "store");
    for (const value of body) {
      if (value === firstStore && this.plan.guards.length > 0) this.leaveIfLarge(writer, iteration, operand);
      if (!vectors.has(value)) continue;
      if (value.op === "load" || value.op === "store") {
        const address = this.valueAt(writer, required(accesses.get(value), "an address"), iteration, "i32");
        const access = { ...value, storage: "v128" as const };
        if (value.op === "load") widened.set(value, writer.load(access, address, ...value.args.slice(1)));
        else writer.store(access, address, operand(value.args[1]), ...value.args.slice(2));
      } else if (laneSource(view, value)) continue;
      else if (isCount(value)) widened.set(value, vector("i64x2.neg", [operand(value.args[0])]));
      else if (value.op === "select")
        widened.set(value, vector("v128.bitselect", [value.args[1], value.args[2], value.args[0]].map(operand)));
      else if (value.op === "numeric") {
        const [first, count] = value.args;
        const shift = (): Value[] => [operand(first), count.kind === "i64" ? writer.numeric("i32.wrap", count) : count];
        widened.set(
          value,
          vector(
            required(vectorName(value.name), value.name),
            /\.sh/.test(value.name) ? shift() : value.args.map(operand),
          ),
        );
      }
    }
    return [...reductions.values()].map(operand);
  }
}
