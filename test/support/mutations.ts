import type { Random } from "./random.js";

/** Small programs that between them use most of the syntax. */
export const specimens: readonly string[] = [
  'function f(x::Int, y=2; k=1, rest...)\n  for i in 1:x, j in (1, 2)\n    i > j && continue\n    y += i^k\n  end\n  return y, "$y $(x + 1)"\nend\na, b = f(3; k=2)\nprint(a, b)\n',
  "abstract type S end\nstruct P{T<:Real} <: S\n  x::T\n  P(x::T) where {T} = new{T}(x)\nend\nmutable struct Q\n  p::Union{Nothing,P{Int}}\nend\nq = Q(P(1))\nq.p = nothing\n(p::P)(y) = p.x * y\nprint(P(2)(3))\n",
  "v = [i * j for i in 1:3 for j in 1:2 if i != j]\nm = [1 2; 3 4]\nv[end] += m[begin, 2]\nv .= abs.(v) .+ 1\ns = sum(v) do x\n  x < 2 <= 3 ? -x : 2x\nend\nprint(s)\n",
  "module M\nexport g\nconst C = (a=1, b='c')\ng((x, y), z...) = x + C.a\nend\nusing .M: g\nlet t = 0\n  while t < 3\n    t += g((1, 2))\n  end\n  try\n    error(:no)\n  catch e\n    print(t)\n  finally\n    global z::Int = t\n  end\nend\n",
  "macro twice(e)\n  :($(esc(e)); $(esc(e)))\nend\n@enum Color red green=3\nBase.@kwdef struct O\n  n::Int = 1\nend\n@inline h(v) = @inbounds v[1]\n@twice print(h([O(n=2)]).n)\n@assert Int(green) == 3\n",
];

const extras = [
  "end",
  "begin",
  "where",
  "::",
  "...",
  ".",
  "=",
  "->",
  "$",
  ":",
  ";",
  ",",
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  '"',
  "'",
  "@",
  "\n",
  "return",
  "local",
  "global",
  "const",
  "function",
  "struct",
  "do",
  "nothing",
  "0",
  "1.5",
  "Int",
  "T",
  "_",
  "new",
  "()",
  "[]",
  "<:",
  "?",
];

/** One or two slips: a word left out, doubled, swapped or mistaken, or a line moved. */
export function mutate(source: string, random: Random): string {
  const words: string[] = source.match(/\w+|[-+*=<>:.&|!]+|\s+|./gs) ?? [];
  for (let count = 1 + random.below(2); count > 0; count--) {
    const solid = [...words.keys()].filter((index) => words[index].trim() !== "");
    const [here, there] = [random.pick(solid), random.pick(solid)];
    const names = solid.filter((index) => /^\w/.test(words[index]) && words[index] !== "end");
    const slips = [
      () => words.splice(here, 1),
      () => words.splice(here, 0, random.pick(extras), " "),
      () => words.splice(here, 1, random.pick(extras)),
      () => words.splice(here, 1, words[there]),
      () => words.splice(random.pick(names), 1, words[random.pick(names)]),
      () =>
        words.splice(
          random.pick(names),
          1,
          random.pick([
            "nothing",
            "1",
            "(1, 2)",
            "Int",
            '"s"',
            "x...",
            "(a = 1)",
            "[]",
            "T{1}",
            "f()",
            "x::Int",
            "x.y",
            ":s",
          ]),
        ),
      () => words.splice(here, 0, ...words.slice(there, there + 1 + random.below(12))),
    ];
    random.pick(slips)();
  }
  return words.join("");
}
