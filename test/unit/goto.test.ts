import { expect, test } from "vitest";
import { compile } from "../../dist/compiler/cli/api.js";
import { Random } from "../support/random.js";
import { run } from "../support/run.js";

/** Each state changes a number and then goes, by that number, to one of two states. */
type Machine = readonly (readonly [even: number, odd: number])[];

const STEPS = 40;

function sourceOf(machine: Machine, name: string): string {
  const states = machine.map(
    ([even, odd], state) => `
      @label s${state}
      x = (x * 31 + ${state}) % 1009
      (steps += 1) == ${STEPS} && return x
      ${state % 3 === 0 ? "yield()" : ""}
      iseven(x) && @goto s${even}
      @goto s${odd}`,
  );
  return `function ${name}(x)\n steps = 0\n x > 5 && @goto s${machine.length - 1}${states.join("")}\nend\n`;
}

function resultOf(machine: Machine, start: number): number {
  let [x, state] = [start, start > 5 ? machine.length - 1 : 0];
  for (let steps = 0; steps < STEPS; steps++) {
    x = (x * 31 + state) % 1009;
    state = machine[state][x % 2];
  }
  return x;
}

test("random graphs of jumps compute what an interpreter does, also in tasks that are suspended inside them", async () => {
  const random = new Random(7n);
  const machines = Array.from({ length: 16 }, (_, index): Machine => {
    const size = 3 + (index >> 1);
    return Array.from({ length: size }, () => [random.below(size), random.below(size)]);
  });
  const source = machines.map(
    (machine, index) => `${sourceOf(machine, `f${index}`)}println(f${index}(1), " ", fetch(@async f${index}(9)))\n`,
  );
  const expected = machines.map((machine) => `${resultOf(machine, 1)} ${resultOf(machine, 9)}\n`);
  expect(await run(source.join(""))).toBe(expected.join(""));
});

test.each([
  ["f() = @goto nowhere", 'label "nowhere" referenced but not defined'],
  ["f() = (@label a; @label a)", 'label "a" defined multiple times'],
  ["f() = (@label a; () -> @goto a)", 'label "a" referenced but not defined'],
  ["f() = (@goto a; try @label a; catch; end)", 'label "a" referenced but not defined'],
  ["f() = (try @goto a; finally; end; @label a)", "goto from a try/finally block is not permitted"],
])("%s is refused", async (source, message) => {
  const { diagnostics } = await compile(source, { stage: "lowered" });
  expect(diagnostics[0].message).toContain(message);
});
