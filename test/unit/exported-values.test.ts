import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { type Handle, load } from "../../dist/runtime/index.js";
import { build } from "../support/run.js";

const source = readFileSync(new URL("../interop/values.jl", import.meta.url), "utf8");
const wasm = await build(source);
const instances = {
  tuned: await load(wasm),
  "collecting at every allocation": await load(await build(source, { gcStress: true, optimize: 0 })),
};
const floats = (...values: number[]) => new Float64Array(values);

function refuses(call: () => unknown, message: string) {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
}

describe.each(Object.entries(instances))("%s", (_, julia) => {
  test("numbers", () => {
    expect([julia.add(1.5, 2), julia.single(0.1), julia.narrow(-1), julia.flip(true)]).toEqual([
      3.5,
      Math.fround(0.1),
      255,
      false,
    ]);
    expect([julia.twice(21), julia.twice(2n ** 61n), julia.answer(), julia.LIMIT]).toEqual([
      42n,
      2n ** 62n,
      42n,
      1024n,
    ]);
    expect(julia.unsigned_max(2 ** 31, 2n ** 63n)).toEqual([2 ** 32 - 1, 2n ** 64n - 1n]);
    expect([julia.big_square(10n ** 30n), julia.big_square(-3), julia.wide(-(2n ** 127n))]).toEqual([
      -(10n ** 60n),
      -9n,
      1n - 2n ** 127n,
    ]);
  });

  test("a value that does not fit is refused by name", () => {
    refuses(
      () => julia.twice(1.5),
      "twice: argument n must be a bigint or a safe integer in the range of Int64, not 1.5",
    );
    for (const wrong of [2 ** 53, 2n ** 63n, "1", null, Number.NaN]) refuses(() => julia.twice(wrong), "argument n");
    refuses(() => julia.add(1, "2"), 'argument b must be a number, not "2"');
    refuses(() => julia.add(1n, 2), "argument a");
    refuses(() => julia.add(1), "add has no signature for (1)");
    refuses(() => julia.add(1, 2, 3), "add(a::Float64, b::Float64)");
    refuses(() => julia.narrow(128), "Int8");
    refuses(() => julia.single(1e39), "Float32");
    refuses(() => julia.unsigned_max(1, -1), "argument b");
    refuses(() => julia.flip(1), "a boolean");
    refuses(() => julia.shout("\ud800"), "lone surrogate");
    refuses(() => julia.invalid_text(), "not valid UTF-8");
    refuses(() => julia.label("ab", "c"), "one character");
    refuses(() => julia.average([1, "2"]), "argument xs[1]");
    refuses(() => julia.average(new Float32Array(2)), "not a Float32Array");
    refuses(() => julia.midpoint([{ x: 1, y: 2 }, { x: 1 }]), "argument points[1].y must be a number, not undefined");
    refuses(() => julia.midpoint([{ x: 1, y: 2, z: 3 }]), "the field z");
    refuses(() => julia.transposed({ data: [1, 2, 3], size: [2, 2] }), "argument m.data must be of length 4");
    refuses(() => julia.next_light("blue"), 'one of "red", "green"');
  });

  test("a call dispatches on the JavaScript values", () => {
    const values = [1, 1n, "1", floats(1), [1], ["1"], null, undefined];
    expect(values.map((value) => julia.kind(value)).join(" ")).toBe(
      "float integer string floats floats strings nothing nothing",
    );
    expect([julia.kind(2, 3), julia.biggest(2, 3), julia.biggest("a", "b"), julia.main()]).toEqual([
      6,
      3n,
      "b",
      "mine",
    ]);
    refuses(() => julia.kind(true), "kind has no signature for (true)");
  });

  test("text, tuples and nothing", () => {
    expect([julia.shout("\ufeffé😀\0"), julia.shout("", 2), julia.initial("😀!"), julia.label("😀", "b")]).toEqual([
      "\ufeffé😀\0!",
      "!!",
      "😀",
      "😀b",
    ]);
    expect([julia.find_index(["a", "b"], "b"), julia.find_index([], "b")]).toEqual([2n, undefined]);
    expect(julia.swap([1, "a"])).toEqual(["a", 1n]);
    expect(julia.stats({ high: 3, low: 1 })).toEqual({ width: 2, ends: [1, 3] });
    expect(julia.mixed()).toEqual([
      1n,
      2.5,
      "three",
      undefined,
      null,
      new BigInt64Array([1n, 2n, 3n]),
      [true],
      ["a", "b"],
      { re: 1n, im: 2n },
    ]);
  });

  test("structs", () => {
    expect(
      julia.midpoint([
        { x: 0, y: 2 },
        { x: 4, y: 4 },
      ]),
    ).toEqual({ x: 2, y: 3 });
    expect([julia.area(julia.shapes()), julia.area({ $type: "Square", size: 3 })]).toEqual([7, 9]);
    refuses(() => julia.area({ size: 3 }), "equally well");
    expect(() => julia.area({ $type: "Circle", size: -1 })).toThrow("negative radius");
    expect([julia.halve({ num: 4, den: 6 }), julia.next_light("red")]).toEqual([{ num: 1n, den: 3n }, "green"]);
  });

  test("dictionaries and sets", () => {
    expect(julia.tally(["a", "__proto__", "a"])).toEqual(
      new Map([
        ["a", 2n],
        ["__proto__", 1n],
      ]),
    );
    expect([julia.total({ a: 1, b: 2 }), julia.total(new Map([["a", 4]]))]).toEqual([3, 4]);
    expect(julia.json({ inner: [{ a: null }, "b", [1.5], 2n] })).toEqual([
      new Map([["a", undefined]]),
      "b",
      floats(1.5),
      2n,
    ]);
    const [counts, set] = [{ a: 1, gone: 5 }, new Set([1n])];
    julia["bump!"](counts, "a");
    expect(counts).toEqual({ a: 2 });
    expect(julia.unique_of(set)).toEqual(set);
    expect(set).toEqual(new Set([0n, 1n]));
  });

  test("writes reach the caller's arrays", () => {
    const [typed, plain, integers] = [floats(1, 2, 3, 4), [1, 2], [7]];
    const middle = typed.subarray(1, 3);
    expect(julia["scale!"](middle, 10)).toBe(middle);
    expect(julia["scale!"](plain, 2)).toEqual(floats(2, 4));
    julia["grow!"](integers, 2);
    expect([typed, plain, integers]).toEqual([floats(1, 20, 30, 4), [2, 4], [7, 1, 2]]);
    expect(() => julia["fail_after!"](plain)).toThrow("BoundsError");
    expect(plain).toEqual([-1, 4]);
    refuses(() => julia["grow!"](new BigInt64Array(1), 1), "cannot change its length");
    expect([
      julia.average(Object.freeze([1, 3])),
      julia.alias(typed, typed),
      julia.alias(typed, typed.slice()),
    ]).toEqual([2, true, false]);

    const [long, short] = [[1, 2, 3], floats(4, 5)];
    const rows = [long, short];
    julia["sort_rows!"](rows);
    expect(rows[0]).toBe(short);
    expect(rows).toEqual([floats(5, 4), [3, 2, 1]]);
  });

  test("matrices", () => {
    expect(julia.transposed({ data: [1, 2, 3, 4, 5, 6], size: [2, 3] })).toEqual({
      data: floats(1, 3, 5, 2, 4, 6),
      size: [3, 2],
    });
    const data = new Uint8ClampedArray(4);
    julia["fill_grid!"]({ data, size: [2, 2] });
    expect([...data]).toEqual([0, 0, 7, 0]);
  });

  test("a shared array survives growth and collection", () => {
    const shared = julia.share(Float64Array, 3);
    const early = shared.data;
    early.set([1, 2, 3]);
    julia.average(new Float64Array(julia.memory.buffer.byteLength / 8));
    expect(early.length).toBe(0);
    const result = julia["scale!"](shared, 2) as Float64Array;
    expect(result.buffer).toBe(julia.memory.buffer);
    expect([shared.data, julia.average(early)]).toEqual([floats(2, 4, 6), 4]);
    refuses(() => julia.average(shared.data.subarray(1)), "own memory");
    refuses(() => julia.share(Int16Array, 1), "no export takes an Array{Int16, 1}");

    const list = julia.share(BigInt64Array, 1);
    const beforeMove = list.data;
    julia["grow!"](list, 1000);
    const beforeDisposal = list.data;
    expect([list.size, beforeDisposal[1000], beforeMove.length]).toEqual([[1001], 1000n, 0]);
    list.dispose();
    expect(beforeDisposal.length).toBe(0);
    refuses(() => list.data, "disposed");
  });

  test("a handle keeps its object until it is disposed of", async () => {
    const counter = julia.Counter("clicks") as Handle;
    for (let count = 0; count < 20; count++) julia["increment!"](counter);
    julia.average(new Float64Array(1e6));
    expect([counter.type, julia.count_of(counter)]).toEqual(["Counter", "clicks: 20"]);
    expect(julia.same_counter(counter)).toBe(counter);
    const stranger = await load(wasm);
    refuses(() => stranger.count_of(counter), "another instance");
    counter.dispose();
    counter.dispose();
    refuses(() => julia.count_of(counter), "disposed");
  });
});

test("a dropped handle lets its object go", async () => {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  const julia = await load(wasm, { memoryLimit: 32 << 20 });
  for (let round = 0; round < 24; round++) {
    julia.Counter("x".repeat(4 << 20));
    await setTimeout();
    collect();
  }
  expect(julia.memory.buffer.byteLength).toBeLessThanOrEqual(32 << 20);
});

test("calls with strings and arrays leave memory flat", async () => {
  const julia = await load(wasm);
  const sizeAfter = (calls: number) => {
    for (let count = 0; count < calls; count++)
      julia["scale!"](floats(count, 2), julia.average([(julia.shout("x".repeat(200)) as string).length]));
    return julia.memory.buffer.byteLength;
  };
  const warm = sizeAfter(20_000);
  expect(sizeAfter(60_000)).toBe(warm);
});
