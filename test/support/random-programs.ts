// Random Julia programs that always end and whose output Julia defines exactly. Each function folds all that it computes
// into a checksum, so a wrong optimization anywhere shows.
import type { Random } from "./random.js";

const INTEGERS = ["Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Int128"];
const FLOATS = ["Float32", "Float64"];
const EDGES = [
  "0",
  "1",
  "-1",
  "2",
  "3",
  "7",
  "8",
  "31",
  "32",
  "63",
  "64",
  "100",
  "127",
  "255",
  "-128",
  "65535",
  "2147483647",
  "typemax(Int)",
  "typemin(Int)",
];

const PRELUDE = `mutable struct Box; n::Int; any; end
struct Point{T}; x::T; y::T; end
mix(h::UInt64, x::Integer) = (h ⊻ (x % UInt64)) * 0x00000100000001b3 + 0x01
mix(h::UInt64, x::AbstractFloat) = isnan(x) ? h + 0x07 : mix(h, reinterpret(UInt64, Float64(x)))
mix(h::UInt64, ::Nothing) = h + 0x03
mix(h::UInt64, x::String) = mix(h, ncodeunits(x))
mix(h::UInt64, x::Point) = mix(mix(h, x.x), x.y)
mix(h::UInt64, xs::Union{Tuple,AbstractVector}) = (for x in xs; h = mix(h, x); end; h)
code(e) = e isa BoundsError ? 1 : e isa DivideError ? 2 : e isa InexactError ? 3 : e isa ErrorException ? 4 : e isa ArgumentError ? 5 : 6
@noinline apply(f, x) = f(x)
counter = 0
total = 0
`;

class FunctionWriter {
  private readonly variables = new Map<string, string>([
    ["a", "Int64"],
    ["b", "Int64"],
  ]);
  private readonly counters: string[] = [];
  private readonly element: string;
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly index: number,
  ) {
    this.element = random.pick([...INTEGERS.slice(0, -1), "Int64", "Int64", ...FLOATS, "Float64"]);
  }

  private choose(...options: (() => string)[]): string {
    return this.random.pick(options)();
  }

  private small(): string {
    const constant = (): string => String(this.random.below(7) - 1);
    const counter = (): string => this.random.pick([...this.counters, ...this.counters, "a"]);
    return this.choose(
      constant,
      counter,
      counter,
      () => `${counter()} + ${constant()}`,
      () => `mod1(${this.integer("Int64", 1)}, 5)`,
      () => `length(xs) - ${counter()}`,
      () => `2 * ${counter()}`,
    );
  }

  private array(): string {
    return this.random.pick(["xs", "ys"]);
  }

  private value(type: string, depth: number): string {
    return FLOATS.includes(type) ? this.float(type, depth) : this.integer(type, depth);
  }

  private leaf(type: string): string | undefined {
    const names = [...this.variables].filter(([, known]) => known === type).map(([name]) => name);
    if (type === this.element && this.random.below(4) === 0) return `${this.array()}[${this.small()}]`;
    const all = type === "Int64" ? [...names, ...this.counters, "box.n"] : names;
    return all.length > 0 && this.random.below(4) > 0 ? this.random.pick(all) : undefined;
  }

  private integer(type: string, depth: number): string {
    const { random } = this;
    if (depth === 0) return this.leaf(type) ?? `(${random.pick([...EDGES, "a", "b"])} % ${type})`;
    const same = (): string => this.integer(type, depth - 1);
    const other = (): string => this.integer(random.pick(INTEGERS), depth - 1);
    const binary = (): string => `(${same()} ${random.pick(["+", "-", "*", "&", "|", "⊻"])} ${same()})`;
    return this.choose(
      binary,
      binary,
      binary,
      () => `(${other()} % ${type})`,
      () =>
        `(${same()} ${random.pick(["<<", ">>", ">>>"])} ${random.pick([this.small(), "8", "33", "64"]).replace(/.* .*/, "($&)")})`,
      () =>
        `${random.pick(["div", "rem", "mod", "fld"])}(${same()}, ${random.pick([`${same()} | one(${type})`, `${type}(${1 + random.below(16)})`, same()])})`,
      () => `${random.pick(["min", "max"])}(${same()}, ${same()})`,
      () => `${random.pick(["-", "~", "abs"])}(${same()})`,
      () => `(${random.pick(["count_ones", "leading_zeros", "trailing_zeros"])}(${other()}) % ${type})`,
      () => `(${this.condition(depth - 1)} ? ${same()} : ${same()})`,
      () => (random.below(3) === 0 ? `${type}(${other()})` : same()),
    );
  }

  private float(type: string, depth: number): string {
    const { random } = this;
    if (depth === 0)
      return (
        this.leaf(type) ?? `${type}(${random.pick(["0.0", "-0.0", "1.5", "-2.25", "0.1", "1e30", "a", "b", "NaN"])})`
      );
    const same = (): string => this.float(type, depth - 1);
    const binary = (): string => `(${same()} ${random.pick(["+", "-", "*", "/"])} ${same()})`;
    return this.choose(
      binary,
      binary,
      () => `${type}(${this.value(random.pick([...INTEGERS, ...FLOATS]), depth - 1)})`,
      () => `${random.pick(["min", "max"])}(${same()}, ${same()})`,
      () => `${random.pick(["-", "abs", "floor", "round"])}(${same()})`,
      () => `(${this.condition(depth - 1)} ? ${same()} : ${same()})`,
    );
  }

  private anyValue(depth: number): string {
    return this.value(this.random.pick([...this.variables.values(), this.element]), depth);
  }

  private condition(depth: number): string {
    const compare = (): string =>
      `${this.anyValue(depth)} ${this.random.pick(["<", "<=", "==", "!=", ">", ">="])} ${this.anyValue(0)}`;
    return `(${this.choose(
      compare,
      compare,
      () => `${this.small()} ${this.random.pick(["<", "<=", "=="])} ${this.small()}`,
      () => `u isa ${this.random.pick(["Int", "Float64", "Nothing", "Number", "String"])}`,
      () => `${compare()} ${this.random.pick(["&&", "||"])} ${compare()}`,
      () => `isodd(${this.integer("Int64", depth)})`,
    )})`;
  }

  private mixed(): string {
    const integer = (): string => this.integer("Int64", 1);
    return this.choose(
      integer,
      () => this.float("Float64", 1),
      () => "nothing",
      () => `string(${integer()})`,
      () => "box.any",
      () => `Point(${integer()}, ${integer()})`,
    );
  }

  private range(): string {
    const { random } = this;
    return random.pick([
      "eachindex(xs)",
      "1:length(ys)",
      "2:length(xs)-1",
      "length(xs):-1:1",
      "1:2:length(xs)",
      "1:mod(a, 12)",
      "0:3",
      `(${this.small()}) % 9:8`,
    ]);
  }

  private loop(header: (counter: string) => string, body: (counter: string) => string): string {
    const counter = `i${++this.names}`;
    const first = header(counter);
    this.counters.push(counter);
    const text = `${first}\n${body(counter)}\nend`;
    this.counters.pop();
    return text;
  }

  /** A loop of the kind that is vectorized, over arrays that may be one and the same. */
  private kernel(): string {
    const { random, element } = this;
    const operator = (): string => random.pick(FLOATS.includes(element) ? ["+", "-", "*"] : ["+", "-", "*", "&", "⊻"]);
    const body = (counter: string): string => {
      const at = (): string => `${this.array()}[${counter}${random.pick(["", "", "", " + 1", " - 1"])}]`;
      const term = (): string =>
        `(${at()} ${operator()} ${this.choose(
          at,
          () => "s",
          () => `${element}(3)`,
        )})`;
      return this.choose(
        () => `${at()} = ${term()}`,
        () => `s ${operator()}= ${term()}`,
        () => `s = max(s, ${at()})`,
        () => `global total += ${at()}`,
        () => `box.n += ${counter}; box.any = ${at()}`,
        () => `u = something(u isa Number ? u : nothing, 0) + ${at()}`,
        () => `${at()} = ${at()} > s ? ${term()} : s`,
      );
    };
    return this.loop((counter) => `for ${counter} in ${this.range()}`, body);
  }

  private statement(depth: number): string {
    const { random, element } = this;
    const [name, type] = random.pick([...this.variables].slice(2));
    const assignment = (): string => `${name} = ${this.value(type, 2)}`;
    const simple = [
      assignment,
      assignment,
      () => `h = mix(h, ${this.anyValue(2)})`,
      () => `${this.array()}[${this.small()}] = ${this.value(element, 1)}`,
      () => `u = ${this.mixed()}`,
      () => `u isa Union{Int,Float64} && (u ${random.pick(["+", "*", "/"])}= ${random.pick(["2", "0.5", "a"])})`,
      () => `h = mix(h, u)`,
      () =>
        `box.${this.choose(
          () => `n += ${this.integer("Int64", 1)}`,
          () => `any = ${this.mixed()}`,
        )}`,
      () =>
        `${this.condition(1)} && ${random.pick(this.counters.length > 0 ? ["break", "continue"] : ['error("stop")', "return mix(h, u)"])}`,
      () =>
        this.choose(
          () => `length(xs) < 30 && push!(xs, ${this.value(element, 1)})`,
          () => `h = mix(h, pop!(${this.array()}))`,
          () => "xs, ys = ys, xs",
          () => "ys = copy(xs)",
          () => "box = Box(box.n + 1, u)",
        ),
      () => `global counter += ${this.integer("Int64", 1)}`,
      () => `h = mix(h, apply(k -> k + ${this.integer("Int64", 1)}, a))`,
      () => `let t = (${this.anyValue(1)}, u, Point(a, b)); h = mix(h, t[mod1(${this.small()}, 3)]); end`,
      () =>
        this.index > 0 && this.counters.length < 2 && random.below(3) === 0
          ? `h = mix(h, f${random.below(this.index)}(${this.integer("Int64", 1)} % 9, b))`
          : assignment(),
    ];
    if (depth === 0) return this.choose(...simple);
    const inner = (): string => this.block(depth - 1, 1 + random.below(3));
    return this.choose(
      ...simple.slice(0, 5),
      () => this.choose(...simple),
      () => `if ${this.condition(1)}\n${inner()}\n${random.below(2) ? `else\n${inner()}\n` : ""}end`,
      () => this.loop((counter) => `for ${counter} in ${this.range()}`, inner),
      () => this.loop((counter) => `${counter} = 0\nwhile (${counter} += 1) < 6 && ${this.condition(0)}`, inner),
      () => this.kernel(),
      () => `try\n${this.kernel()}\ncatch e\nh = mix(h, code(e))\nend`,
      () =>
        `try\n${inner()}\ncatch e\nh = mix(h, code(e))\n${random.below(3) ? "" : `finally\nh = mix(h, ${name})\n`}end`,
      () => `foreach(k -> (${name} += ${this.value(type, 1)}; h = mix(h, k)), 1:mod(b, 4))`,
    );
  }

  private block(depth: number, count: number): string {
    return Array.from({ length: count }, () => this.statement(depth)).join("\n");
  }

  /** The statements of a function of `a` and `b`, which leave the checksum in `h`. */
  write(): string {
    const { random, element } = this;
    const convert = (text: string): string =>
      FLOATS.includes(element) ? `${element}(${text})` : `(${text}) % ${element}`;
    const lines = ["h = UInt64(1)", "u = b > 2 ? a : nothing", "box = Box(a, b)", `s = ${convert("b")}`];
    lines.push(
      `xs = ${element}[${convert("k * a - b")} for k in 1:${5 + random.below(18)}]`,
      `ys = ${random.pick(["xs", "reverse(xs)", "iseven(a) ? xs : copy(xs)"])}`,
    );
    this.variables.set("s", element);
    for (const type of ["Int64", random.pick(INTEGERS), random.pick([...INTEGERS, ...FLOATS])]) {
      const name = `v${++this.names}`;
      lines.push(`${name} = ${this.value(type, 0).replace(/.*\[.*/, `zero(${type})`)}`);
      this.variables.set(name, type);
    }
    // Most exceptions are caught inside, so that what was done before them is checked too.
    for (let count = 0; count < 3; count++) lines.push(`try\n${this.block(3, 2)}\ncatch e\nh = mix(h, code(e))\nend`);
    lines.push(
      this.block(2, 1),
      ...[...this.variables.keys(), "xs", "ys", "u", "box.n"].map((name) => `h = mix(h, ${name})`),
    );
    return lines.join("\n");
  }
}

export function randomProgram(random: Random, functions: number): string {
  const parts = Array.from({ length: functions }, (_, index) => {
    const body = new FunctionWriter(random, index).write();
    const each = (code: string): string =>
      `for a in [0, 1, 2, 5, -3, 1000003], b in [0, 3, -7]\nprintln("f${index} ", try\n${code}\ncatch e; code(e) end)\nend\n`;
    // The last one stands at the top level, which is compiled in another way.
    if (index === functions - 1) return each(`${body.replaceAll("return mix(h, u)", "throw(h)")}\nh`);
    return `function f${index}(a, b)\n${body}\nreturn h\nend\n${each(`f${index}(a, b)`)}`;
  });
  return `${PRELUDE}${parts.join("")}println(counter, " ", mix(UInt64(0), total))\n`;
}
