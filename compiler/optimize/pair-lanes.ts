// Vectorization within one iteration (superword-level parallelism). The x and y of a small struct go through the same
// operations side by side, and lie side by side in memory, so each such pair can be one f64x2 instruction. Pairs are
// grown backwards from neighbouring stores and from neighbouring accumulators of a loop.
import { type Block, createValue, hasEffect, isFloating, parameter, type Routine, type Value } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { isSameValue } from "./fold.js";
import { canonicalLoops, LoopView } from "./loops.js";
import { vectorName } from "./vector-operations.js";

const MOST_PAIRS = 60;
const LARGEST_LOOP = 300;

type Pair = readonly [Value, Value];

export function pairLanes(routine: Routine): boolean {
  const { flow, loops } = canonicalLoops(routine);
  for (const loop of loops.filter(({ isInnermost, header }) => isInnermost && !header.isFallback)) {
    const { inside } = new LoopView(flow, loop);
    if (inside.size > LARGEST_LOOP) continue;
    const accumulators = loop.header.params.filter(({ kind }) => kind === "f64");
    const stores = [...inside].filter((value) => value.op === "store" && value.storage === "f64");
    for (const candidates of [accumulators, stores]) {
      for (let index = 0; index + 1 < candidates.length; index++) {
        if (new Tree(routine, new LoopView(flow, loop)).grow([candidates[index], candidates[index + 1]])) index++;
      }
    }
  }
  return loops.length > 0;
}

/** The vector that an earlier tree has left these two as the lanes of. */
function vectorBehind(pair: Pair): Value | undefined {
  const [first, second] = pair.map((value, lane) =>
    value.op === "vector" && value.name === "f64x2.extract_lane" && value.lane === lane ? value.args[0] : undefined,
  );
  return first === second ? first : undefined;
}

class Tree {
  private readonly homes = new Map<Value, Block>();
  /** Keyed by the first lane. */
  private readonly pairs = new Map<Value, Pair>();
  private readonly members = new Set<Value>();
  private readonly vectors = new Map<Value, Value>();
  private readonly gathered = new Set<string>();
  /** In instructions for each iteration. */
  private gain = 0;

  constructor(
    private readonly routine: Routine,
    private readonly view: LoopView,
  ) {
    for (const block of view.loop.blocks)
      for (const value of [...block.params, ...block.body]) this.homes.set(value, block);
  }

  /** Vectorizes what leads to the seed, if that pays. */
  grow(seed: Pair): boolean {
    if (!this.canPair(seed)) return false;
    this.add(seed);
    for (const pair of this.pairs.values()) {
      for (const [lane, value] of pair.entries()) {
        const users = [...this.homes.keys()].filter((user) => !this.members.has(user) && user.args.includes(value));
        // A user that comes before the vector keeps the scalar alive. The first lane costs nothing to extract.
        if (users.some((user) => this.comesBefore(user, this.later(pair)))) this.gain -= 2;
        else if (users.length > 0) this.gain -= lane;
      }
    }
    if (this.gain <= 0) return false;
    this.vectorOf(seed, this.view.latch.body);
    this.extractLanes();
    return true;
  }

  private comesBefore(a: Value, b: Value): boolean {
    const home = this.homes.get(a);
    return home === this.homes.get(b) && home !== undefined && home.body.indexOf(a) < home.body.indexOf(b);
  }

  private later([a, b]: Pair): Value {
    return this.comesBefore(a, b) ? b : a;
  }

  private canPair([a, b]: Pair): boolean {
    const home = this.homes.get(a);
    if (
      a === b ||
      !home ||
      home !== this.homes.get(b) ||
      this.members.has(a) ||
      this.members.has(b) ||
      this.pairs.size >= MOST_PAIRS
    )
      return false;
    if (a.op === "parameter" && b.op === "parameter") return home === this.view.loop.header;
    if (a.op === "numeric" && b.op === "numeric")
      return a.name === b.name && /^f64\.(add|sub|mul|div|neg|abs|sqrt)$/.test(a.name);
    if ((a.op !== "load" && a.op !== "store") || b.op !== a.op || a.storage !== "f64" || b.storage !== "f64")
      return false;
    if (a.args[0] !== b.args[0] || a.offset + 8 !== b.offset) return false;
    // The earlier access moves down to the later one.
    const [from, to] = [a, b].map((access) => home.body.indexOf(access)).sort((x, y) => x - y);
    return !home.body
      .slice(from + 1, to)
      .some((between) => hasEffect(between) || (a.op === "store" && between.op === "load"));
  }

  private operandsOf([a, b]: Pair): Pair[] {
    if (a.op !== "parameter")
      return a.args
        .map((argument, index): Pair => [argument, b.args[index]])
        .slice(...(a.op === "numeric" ? [0] : a.op === "store" ? [1, 2] : [0, 0]));
    const {
      entry,
      latch,
      loop: { header },
    } = this.view;
    return [entry, latch].map(
      ({ end: { args } }): Pair => [args[header.params.indexOf(a)], args[header.params.indexOf(b)]],
    );
  }

  private add(pair: Pair): void {
    const [a, b] = pair;
    if (this.pairs.get(a)?.[1] === b || vectorBehind(pair)) return;
    if (!this.canPair(pair)) {
      const key = `${a.id} ${b.id}`;
      if (!this.gathered.has(key) && pair.some((value) => this.homes.has(value)))
        this.gain -= isSameValue(a, b) ? 1 : 2;
      this.gathered.add(key);
      return;
    }
    this.pairs.set(a, pair);
    this.members.add(a).add(b);
    if (a.op !== "parameter") this.gain++;
    for (const operands of this.operandsOf(pair)) this.add(operands);
  }

  /** What is needed to put loose scalars into a vector is appended to `before`. */
  private vectorOf(pair: Pair, before: Value[]): Value {
    const [a, b] = pair;
    const vector = (name: string, args: Value[], lane?: number): Value =>
      createValue({ op: "vector", name, lane }, "v128", args);
    const whole = vectorBehind(pair);
    if (whole) return whole;
    if (this.pairs.get(a)?.[1] !== b) {
      const splat = vector("f64x2.splat", [a]);
      const steps = isSameValue(a, b) ? [splat] : [splat, vector("f64x2.replace_lane", [splat, b], 1)];
      (pair.every((value) => isFloating(value) || !this.homes.has(value)) ? this.view.entry.body : before).push(
        ...steps,
      );
      return steps[steps.length - 1];
    }
    const known = this.vectors.get(a);
    if (known) return known;
    const {
      entry,
      latch,
      loop: { header },
    } = this.view;
    const operands = this.operandsOf(pair);
    if (a.op === "parameter") {
      const param = memo(this.vectors, a, () => parameter("v128"));
      const position = header.params.push(param) - 1;
      for (const [index, source] of [entry, latch].entries()) {
        const steps: Value[] = [];
        source.end.args[position] = this.vectorOf(operands[index], steps);
        source.body.push(...steps);
      }
      return param;
    }
    const made =
      a.op === "load" || a.op === "store"
        ? createValue({ ...a, storage: "v128" }, a.kind && "v128", [...a.args])
        : vector(a.op === "numeric" ? (vectorName(a.name) ?? "") : "", []);
    this.vectors.set(a, made);
    const steps: Value[] = [];
    made.args.splice(
      a.op === "store" ? 1 : 0,
      operands.length,
      ...operands.map((operand) => this.vectorOf(operand, steps)),
    );
    const home = this.homes.get(a) as Block;
    home.body.splice(home.body.indexOf(this.later(pair)) + 1, 0, ...steps, made);
    for (const value of [...steps, made]) this.homes.set(value, home);
    if (a.op === "store") home.body = home.body.filter((value) => !pair.includes(value));
    return made;
  }

  /** Whatever uses a scalar after its vector exists takes it from there, which leaves most scalars dead. */
  private extractLanes(): void {
    const lanes = new Map<Value, Value>();
    for (const [first, vector] of this.vectors) {
      const home = this.homes.get(first) as Block;
      for (const [lane, scalar] of first.kind ? (this.pairs.get(first) ?? []).entries() : []) {
        const extracted = createValue({ op: "vector", name: "f64x2.extract_lane", lane }, "f64", [vector]);
        home.body.splice(home.body.indexOf(vector) + 1, 0, extracted);
        this.homes.set(extracted, home);
        lanes.set(scalar, extracted);
      }
    }
    for (const { body, end } of this.routine.blocks) {
      for (const user of body)
        user.args = user.args.map((value) =>
          lanes.has(value) && !this.comesBefore(user, lanes.get(value) as Value) ? (lanes.get(value) as Value) : value,
        );
      end.args = end.args.map((value) => lanes.get(value) ?? value);
    }
  }
}
