// Range analysis must remove the overflow tests that cannot fail, and no others.
import { expect, test } from "vitest";
import { expectLines, mod } from "../support/integers.js";
import { Random } from "../support/random.js";
import { dump } from "../support/run.js";

test("loop counters, indices, tallies, and masked or reduced values need no test", async () => {
  const source = `
    @noinline function counters(v, n)
        i, found = 1, 0
        while i <= n
            found += v[i] > 0
            i += 1
        end
        return found
    end
    @noinline function neighbours(v)
        for i in 2:length(v)
            v[i-1] = v[i]
        end
    end
    @noinline masked(x, y) = (x & 0xffff) * (y >> 40) + x % 1000
    @noinline function reduced(n)
        x = 1
        for _ in 1:n
            x = (x * 48271 + 11) % 2147483647
        end
        return x
    end
    @noinline unknown(x, y) = x * y
    v, n = rand(Int, 9), rand(1:9)
    neighbours(v)
    println(counters(v, n), masked(n, n), reduced(n), unknown(n, n))`;
  for (const overflow of ["check", "promote"] as const) {
    const routines = (await dump("optimized", source, { overflow })).split("\n\n");
    const tested = routines.filter((text) => /_overflows|has_limbs/.test(text) && !text.startsWith("top-level"));
    expect(tested.map((text) => text.slice(0, text.indexOf("(")))).toEqual(["unknown"]);
    expect(routines.length).toBeGreaterThan(4);
  }
});

type Values = Record<string, bigint>;
/** `fit` is what the mode does with an exact result. */
type Term = readonly [text: string, value: (values: Values, fit: (exact: bigint) => bigint) => bigint];

const random = new Random(4n);
const GREATEST = 2n ** 63n - 1n;
const constants = [1n, 2n, 3n, 16n, 17n, -1n, -5n, 1000n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 60n, 2n ** 62n, GREATEST];

function term(depth: number): Term {
  const constant = random.pick(constants);
  const name = random.pick(["a", "b", "i"]);
  if (depth === 0) return random.below(3) === 0 ? [`(${constant})`, () => constant] : [name, (values) => values[name]];
  const [[x, left], [y, right]] = [term(depth - 1), term(random.below(depth))];
  const forms: Term[] = [
    [`(${x} + ${y})`, (values, fit) => fit(left(values, fit) + right(values, fit))],
    [`(${x} - ${y})`, (values, fit) => fit(left(values, fit) - right(values, fit))],
    [`(${x} * ${y})`, (values, fit) => fit(left(values, fit) * right(values, fit))],
    [`(${x} + ${constant})`, (values, fit) => fit(left(values, fit) + constant)],
    [`(${x} % ${constant})`, (values, fit) => left(values, fit) % constant],
    [`mod(${x}, ${constant})`, (values, fit) => mod(left(values, fit), constant)],
    [`(${x} & ${constant})`, (values, fit) => left(values, fit) & constant],
    [`(${x} >> 31)`, (values, fit) => left(values, fit) >> 31n],
    [`(${x} ÷ 3)`, (values, fit) => left(values, fit) / 3n],
    [`(${name} < ${constant} ? ${x} : ${y})`, (values, fit) => (values[name] < constant ? left : right)(values, fit)],
  ];
  return random.pick(forms);
}

const kernels = Array.from({ length: 40 }, () => ({
  start: random.pick([undefined, 0n, 1n]),
  a: term(2),
  b: term(2),
}));
const inputs = [0n, 5n, -3n, 2n ** 31n, 3037000500n, -(2n ** 62n), GREATEST - 4n, -GREATEST];

const fits = {
  wrap: (exact: bigint) => BigInt.asIntN(64, exact),
  promote: (exact: bigint) => exact,
  check(exact: bigint) {
    if (BigInt.asIntN(64, exact) !== exact) throw new RangeError("overflow");
    return exact;
  },
};

test.each(["wrap", "check", "promote"] as const)("generated loops agree with BigInt under %s", (overflow) => {
  const definitions = kernels.map(
    ({ start, a, b }, index) => `
      @noinline function kernel${index}(x, first, last)
          a, b = ${start ?? "x"}, x
          for i in first:last
              a = ${a[0]}
              b = ${b[0]}
          end
          return (a, b)
      end
      for x in inputs, first in inputs
          try show_pair(kernel${index}(x, first, (first + 4) % Int)...) catch; println("overflow") end
      end`,
  );
  const source = `
    const inputs = [${inputs.join(", ")}]
    @noinline show_pair(a, b) = println(a, " ", b)
    ${definitions.join("\n")}`;
  const expected = kernels.flatMap(({ start, a, b }) =>
    inputs.flatMap((x) =>
      inputs.map((first) => {
        const label = `a = ${a[0]}; b = ${b[0]} from ${start ?? x}, ${x}, ${first}`;
        const values: Values = { a: start ?? x, b: x, i: first };
        try {
          for (; values.i <= first + 4n; values.i++) {
            values.a = a[1](values, fits[overflow]);
            values.b = b[1](values, fits[overflow]);
          }
        } catch {
          return [label, "overflow"] as const;
        }
        return [label, `${values.a} ${values.b}`] as const;
      }),
    ),
  );
  return expectLines(source, expected, { overflow });
});
