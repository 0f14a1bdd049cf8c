// Programs of a size that people generate, and what each prints.

const repeat = (count: number, item: (index: number) => string, separator = "") =>
  Array.from({ length: count }, (_, index) => item(index + 1)).join(separator);
const triangle = (count: number) => (count * (count + 1)) / 2;

export interface LargeProgram {
  readonly source: string;
  readonly output: string;
}

export const nestedParentheses = (depth: number) => `println(${"(".repeat(depth)}1${")".repeat(depth)})\n`;

export const longSum = (terms: number): LargeProgram => ({
  source: `f(x) = ${repeat(terms, (k) => `${k}x`, " + ")}\nprintln(f(length(ARGS) + 2))\n`,
  output: `${2 * triangle(terms)}\n`,
});

export const longArray = (elements: number): LargeProgram => ({
  source: `v = [${repeat(elements, String, ", ")}]\nprintln(typeof(v), " ", length(v), " ", sum(v))\n`,
  output: `Vector{Int64} ${elements} ${triangle(elements)}\n`,
});

/** Ten lines for each function and its call. */
export function longFile(lines: number): LargeProgram {
  const count = lines / 10;
  const definition = (k: number) => `function f${k}(n)
    s = 0
    for i in 1:n
        if i % ${(k % 7) + 2} == 0
            s += i
        end
    end
    return s + ${k}
end
total += f${k}(10)
`;
  let total = triangle(count);
  for (let k = 1; k <= count; k++) total += ((k % 7) + 2) * triangle(Math.floor(10 / ((k % 7) + 2)));
  return { source: `total = 0\n${repeat(count, definition)}println(total)\n`, output: `${total}\n` };
}

/** One statement on each line, at the top level. */
export const longScript = (lines: number): LargeProgram => ({
  source: `x = 0\n${repeat(lines, (k) => `x += ${k}\n`)}println(x)\n`,
  output: `${triangle(lines)}\n`,
});

export const endlessType = "f(x) = f((x, x))\nf(1)\n";
