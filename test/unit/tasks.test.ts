import { expect, test } from "vitest";
import { load } from "../../dist/runtime/index.js";
import { testPrograms } from "../support/programs.js";
import { build, dump, run } from "../support/run.js";

testPrograms({ gcStress: true }, (name) => name.startsWith("tasks-"));

test("only the functions between a task's start and a wait are made resumable", async () => {
  const text = await dump(
    "wat",
    `@noinline waits(n) = (yield(); n + 1)
     @noinline computes(n) = n * n
     @noinline waits_in_main(n) = (yield(); n + 2)
     task = @async waits(computes(length(ARGS)))
     println(waits_in_main(length(ARGS)), fetch(task))`,
  );
  const lengthOf = (name: string): number =>
    text
      .split("(func $")
      .find((part) => part.startsWith(`${name}<`))
      ?.split("\n").length ?? Number.NaN;
  expect(lengthOf("computes")).toBeLessThan(12);
  expect(lengthOf("waits")).toBeGreaterThan(lengthOf("waits_in_main") + 20);
});

test("locks and sleep bring no scheduler into a program without tasks", async () => {
  const source = "l = ReentrantLock(); lock(() -> sleep(0), l); yield()";
  expect(await dump("typed", `${source}; @async 1`, { showLibrary: true })).toContain("run_other_tasks");
  expect(await dump("optimized", source, { showLibrary: true })).not.toContain("run_other_tasks");
});

test("a deadlock is an error that names the task failure behind it", async () => {
  await expect(run('c = Channel(); @async (error("no input"); put!(c, 1)); take!(c)')).rejects.toThrow(
    /deadlock.*\n.*no input/,
  );
});

test("a generator that the top level started goes on across calls from JavaScript", async () => {
  const source = `const naturals = Channel{Int}(c -> foreach(n -> put!(c, n), Iterators.countfrom(1)))
    export next_square
    next_square() = take!(naturals)^2`;
  const { next_square: next } = await load(await build(source));
  expect([next(), next(), next()].map(Number)).toEqual([1, 4, 9]);
});
