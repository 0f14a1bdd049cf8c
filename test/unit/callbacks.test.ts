import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Exit, JuliaError, load, ModuleError } from "../../dist/runtime/index.js";
import { build } from "../support/run.js";

const source = readFileSync(new URL("../interop/control.jl", import.meta.url), "utf8");
const wasm = await build(source, { filename: "control.jl" });
const shown: unknown[][] = [];
const imports = { screen: { show: (...args: unknown[]) => shown.push(args) }, round_up: Math.ceil };
let printed = "";
const options = { imports, stdout: (text: string) => (printed += text) };
const julia = await load(wasm, options);

function thrownBy(call: () => unknown): JuliaError {
  try {
    call();
  } catch (error) {
    return error as JuliaError;
  }
  throw new Error("nothing was thrown");
}

describe("callbacks", () => {
  test("take and give values", () => {
    expect([(x: number) => x + 1, String, BigInt, Number.isInteger, () => {}].map((f) => julia.apply(f, 2))).toEqual([
      3,
      "2",
      2n,
      true,
      undefined,
    ]);
    expect(() => julia.apply(() => ({}), 1)).toThrow("a callback: its result must be one of");
    expect(() => julia.apply(1, 1)).toThrow("argument f");
    expect(julia["step!"]((du: Float64Array, u: Float64Array) => du.set(u.toReversed()))).toEqual(
      new Float64Array([2, 1]),
    );
  });

  test("can be kept", () => {
    julia.remember((text: string) => `${text}!`);
    for (let count = 0; count < 3000; count++) julia.apply(() => count, 0);
    expect(julia.recall()).toBe("again!");
  });

  test("can call back, and collect", async () => {
    const stressed = await load(await build(source, { gcStress: true }), options);
    const inner = (own: string) => ` / ${stressed.collect_calls(() => own.slice(-1), 1)}`;
    expect(stressed.collect_calls(inner, 2)).toEqual(["item 1 / item 11", "item 2 / item 12"]);
    expect(julia.counted(() => void [julia.bump(), julia.bump()])).toBe(2n);
  });

  test("throw through Julia", () => {
    const error = new RangeError("no");
    const fail = () => {
      throw error;
    };
    expect(thrownBy(() => julia.apply(fail, 1))).toBe(error);
    printed = "";
    expect([julia.guarded(fail), printed]).toEqual(["caught JSError: RangeError: no", "cleaned up\n"]);
    expect(julia.guarded(() => thrownBy(() => julia.pick([])).type)).toBe("BoundsError");
    expect(julia.guarded(() => julia.pick([]))).toMatch(/^caught JSError: JuliaError: BoundsError/);
    expect(julia.apply(Math.sqrt, 4)).toBe(2);
  });
});

test("@ccall calls named imports", async () => {
  julia.announce("é");
  expect([shown, julia.report(1.5)]).toEqual([[["é", 2]], 2]);
  expect(() => julia.report(1e10)).toThrow("round_up: its result must be an integer in the range of Int32");
  await expect(load(wasm, { imports: { ...imports, screen: {} } })).rejects.toThrow(
    new ModuleError("the program calls `screen.show` with @ccall, and `imports` has no such function"),
  );
  const prying = await build("@ccall screen.constructor(1::Cint)::Cvoid");
  await expect(load(prying, options)).rejects.toThrow("no such function");
});

describe("the instance stays usable", () => {
  test("after an exception", () => {
    for (let count = 0; count < 50; count++) thrownBy(() => julia.pick([1]));
    const error = thrownBy(() => julia.pick([1, 2]));
    const line = source.split("\n").indexOf("third(xs) = xs[3]") + 1;
    expect(error).toBeInstanceOf(JuliaError);
    expect(error).toMatchObject({
      type: "BoundsError",
      message: "BoundsError: attempt to access 2-element Vector{Int64} at index [3]",
      frames: [
        { function: "third", file: "control.jl", line },
        { function: "pick", file: "control.jl", line: line + 2 },
      ],
    });
    expect(error.stack).toContain(`at third (control.jl:${line})`);
    expect(julia.pick([1, 2, 3])).toBe(4n);
  });

  test("after an exception in a function of numbers", () => {
    expect(thrownBy(() => julia.root_plus(-1)).type).toBe("DomainError");
    expect(thrownBy(() => julia.root_plus(1e10))).toBeInstanceOf(TypeError);
    expect(julia.root_plus(4)).toBe(6);
  });

  test("after a stack overflow", () => {
    const endless = (): unknown => julia.apply(endless, 0);
    for (let round = 0; round < 3; round++) {
      expect(thrownBy(() => julia.descend(1e9)).type).toBe("StackOverflowError");
      expect(thrownBy(endless).type).toBe("StackOverflowError");
      expect([julia.descend_guarded(1e9), julia.descend_guarded(1000)]).toEqual([-1n, 0n]);
      expect(thrownBy(() => julia.pick([])).type).toBe("BoundsError");
    }
  });

  test("after running out of memory", async () => {
    const memoryLimit = 20 << 20;
    const capped = await load(wasm, { ...options, memoryLimit });
    for (let round = 0; round < 2; round++) {
      expect(thrownBy(() => capped.hoard(5000)).type).toBe("OutOfMemoryError");
      expect([capped.hoard(500), capped.garbage(500_000)]).toEqual([500n, 10_000_000n]);
    }
    expect(capped.memory.buffer.byteLength).toBeLessThanOrEqual(memoryLimit);
    await expect(load(wasm, { ...options, memoryLimit: 1000 })).rejects.toThrow("memoryLimit is 1000");
  });

  test("after exit", () => {
    expect(thrownBy(() => julia.leave(3))).toEqual(new Exit(3));
    printed = "";
    julia.greet("you");
    expect(printed).toBe("hello, you\n");
  });
});

test("an output sink cannot call in while Julia's frames are unprotected", async () => {
  const noisy = await load(wasm, { imports, stdout: { isTerminal: true, write: () => void noisy.bump() } });
  expect(() => noisy.greet("you")).toThrow("while the module is reading or writing");
});

test("a module has no files and no environment unless it is given them", async () => {
  const probe = await build(
    'export probe; probe(path::String) = (length(ENV), try read(path, String) catch; "denied" end)',
  );
  expect((await load(probe)).probe(import.meta.filename)).toEqual([0n, "denied"]);
  expect((await load(probe, { env: { A: "1" } })).probe("/")).toEqual([1n, "denied"]);
});
