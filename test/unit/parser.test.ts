import { describe, expect, test } from "vitest";
import type { CompileError } from "../../dist/compiler/diagnostics/diagnostic.js";
import { decodeSource } from "../../dist/compiler/support/encoding.js";
import { parse } from "../../dist/compiler/syntax/parse.js";
import { printAst } from "../../dist/compiler/syntax/print.js";
import { nestedParentheses } from "../support/large-programs.js";
import { specimens } from "../support/mutations.js";

const tree = (source: string) =>
  parse(source, "a.jl")
    .map(({ node }) => printAst(node))
    .join(" ");

function complaint(source: string) {
  try {
    return `parsed as ${tree(source)}`;
  } catch (error) {
    const { span, message, notes = [] } = (error as CompileError).diagnostic;
    return [`${span?.line}:${span?.column} ${message}`, ...notes].join(" = ");
  }
}

test.each([
  ["a - b - c", "(call - (call - a b) c)"],
  ["a ^ b ^ c", "(call ^ a (call ^ b c))"],
  ["a + b + c * d", "(call + a b (call * c d))"],
  ["-x^2", "(call - (call ^ x 2))"],
  ["1/2x", "(call / 1 (call * 2 x))"],
  ["2√2", "(call * 2 (call √ 2))"],
  ["a < b <= c", "(comparison a < b <= c)"],
  ["a ? b :\n c:d", "(if a b (call : c d))"],
  ["a, b = b, a", "(= (tuple a b) (tuple b a))"],
  ["[a -b]", "(hcat a (call - b))"],
  ["[a - b]", "(vect (call - a b))"],
  ["[1 2; 3 4]", "(vcat (row 1 2) (row 3 4))"],
  ["v[end]'", "(' (ref v end))"],
  ["m.module", "(. m :module)"],
  ["f(a, b=1; c)", "(call f (parameters c) a (kw b 1))"],
  ["f.(x)", "(. f (tuple x))"],
  ["@m a b", "(macrocall @m a b)"],
  ['"a$b$(c + 1)"', '(string "a" b (call + c 1))'],
  ["[x for x in v if p]", "(comprehension (generator x (filter p (= x v))))"],
  ["0x0f; 0x00f; 1f0; 1e3", "0x0f 0x000f 1.0f0 1000.0"],
])("%j is %s", (source, expected) => expect(tree(source)).toBe(expected));

test.each([
  ["function f()\n  x\n\nfunction g()\nend\n", "1:1 syntax: this `function` has no matching `end`"],
  [
    "function f()\n  for i in v\n    g(i)\n  1\nend\n",
    "2:3 syntax: this `for` has no matching `end` = by its indentation, the `end` on line 5 closes an outer block",
  ],
  [
    "if a\nelse if b\nend",
    "2:6 syntax: this `if` has no matching `end` = write `elseif` as one word, which needs no `end` of its own",
  ],
  ["x = 1\nend", "2:1 syntax: this `end` closes nothing"],
  ["f(1, 2\nx = 3\n", "1:2 syntax: this `(` has no matching `)`"],
  ['f("a)\nf("b")\n', '1:3 syntax: this `"` has no matching `"`'],
  [
    "try:\n  x\ncatch\nend",
    "1:4 syntax: a block's first line takes no `:` = write `try` without the colon, and close the block with `end`",
  ],
  [
    "if x > 0:\n  y\nend",
    "1:9 syntax: a block's first line takes no `:` = write `if` without the colon, and close the block with `end`",
  ],
  ["if a\nelif b\nend", "2:1 syntax: `elif` is not a Julia keyword = write `elseif`"],
  [
    "def f(x):\n  return x\n",
    "1:1 syntax: `def` is not a Julia keyword = write `function f(...)`, and close it with `end`",
  ],
  ["x ** 2", "1:3 syntax: `**` is not a Julia operator = write `^` for a power, as in `x^2`"],
  ["x**n", "1:2 syntax: `**` is not a Julia operator = write `^` for a power, as in `x^2`"],
  ["f('text')", '1:3 syntax: single quotes hold exactly one character = a string takes double quotes: "text"'],
  ["f(“text”)", '1:3 syntax: `“` is a typographic quote = write a straight one: "text"'],
  [
    '"costs $5"',
    "1:8 syntax: a `$` in a string takes a name or an expression in parentheses = write `\\$` for a dollar sign",
  ],
  ["f(a b)", "1:5 syntax: expected a `,` or an operator before this"],
  ["f (a)", "1:3 syntax: no space may come between a function and its `(`"],
  ["x = 1 +\n", "1:7 syntax: expected more after this `+`"],
  ["local = 3", "1:1 syntax: `local` is a keyword, and cannot name a variable"],
])("%j is refused in plain words", (source, expected) => expect(complaint(source)).toBe(expected));

test("nesting past the limit is refused", () => {
  expect(complaint(nestedParentheses(100_000))).toBe(
    "1:1008 brackets and blocks nest more deeply here than the limit of 1000",
  );
});

test("where a file is cut into pieces makes no difference", () => {
  const lists =
    'v = [0, 1, -2, 3.5e3, "a", f(4, 5), 6,\n 7]\nm = [1 2 -3\n 4 x 6; 7 8 9]\nf(a, b, c for c in d, e in g)\n"doc"\nh() = 1;\nh()\n';
  for (const source of [lists, ...specimens])
    expect(parse(source, "a.jl", 1)).toEqual(parse(source, "a.jl", Number.POSITIVE_INFINITY));
});

describe("a file as people save it", () => {
  const clean = 'café = """\n    a\n    b"""\nif café\n    f(:é)\nend\n';
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${clean}`)],
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["UTF-16LE", utf16(`\uFEFF${clean}`)],
    ["UTF-16BE", utf16(`\uFEFF${clean}`).swap16()],
    ["UTF-16 without a mark", utf16(clean)],
    ["tabs", Buffer.from(clean.replaceAll("    ", "\t"))],
    ["a shebang and no final newline", Buffer.from(`#!/usr/bin/env julia\n${clean.trimEnd()}`)],
    ["decomposed accents", Buffer.from(clean.normalize("NFD"))],
  ])("with %s reads like the clean one", (_, bytes) => {
    expect(tree(decodeSource(bytes))).toBe('(= café "a\\nb") (if café (block (call f :é)))');
  });

  test("in a legacy code page is refused, with the line", () => {
    expect(() => decodeSource(Buffer.from("x = 1\n# café\n", "latin1"))).toThrow(
      /line 2 is not UTF-8 \(it has the byte 0xe9\).*code page/,
    );
  });
});
