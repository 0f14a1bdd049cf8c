// Calls with very many arguments, as in a table of data or a generated formula. Inference follows each argument of a call
// on its own, which is right for a dozen and hopeless for a hundred thousand.
import { indices } from "../support/collections.js";
import { call, callBase, expr, isExpr, type Literal, libraryName, literal, type Node } from "../syntax/ast.js";

const LONGEST_LIST = 64;
const GROUP = 16;

/** The functions that take any number of values and treat them alike, after at most two arguments of other meaning. */
const collectors = /^((typed_)?(vect|hcat|vcat|hvcat)|getindex|Dict|string|print|println|max|min)$/;

const isPackable = (node: Node): node is Literal =>
  node.kind === "literal" && /^(Int64|Float64|String)$/.test(node.type);

/** Numbers as a byte string, eight bytes each. */
function packed(values: readonly string[], isFloat: boolean): string {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (const [index, value] of values.entries()) {
    if (isFloat) view.setFloat64(8 * index, Number(value), true);
    else view.setBigInt64(8 * index, BigInt(value), true);
  }
  return Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join("");
}

/** A run of literals of one type becomes data, and needs no code for each. */
function unpacking(run: readonly Literal[]): Node {
  const [{ type, span }] = run;
  const values = run.map(({ value }) => value);
  const data = (bytes: string): Node => literal("String", bytes, span);
  if (type !== "String")
    return callBase("unpack_numbers", [libraryName(type, span), data(packed(values, type === "Float64"))], span);
  const ends = [0];
  for (const value of values) ends.push(ends[ends.length - 1] + value.length);
  return callBase("unpack_strings", [data(values.join("")), data(packed(ends.map(String), false))], span);
}

/** The values as one tuple of run-time length, put together from short stretches. */
function longTuple(values: readonly Node[]): Node {
  const stretches: Node[] = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    const first = values[start];
    const isAlike = (node: Node | undefined): boolean =>
      isPackable(first) && node?.kind === "literal" && node.type === first.type;
    while (isAlike(values[end])) end++;
    const isRun = end - start >= GROUP || end === values.length;
    if (!isRun) end = start + GROUP;
    const stretch = values.slice(start, end);
    stretches.push(
      isRun
        ? unpacking(stretch.filter(isPackable))
        : callBase("loose_tuple", [expr("tuple", stretch, first.span)], first.span),
    );
  }
  const joined = (from: number, to: number): Node => {
    const middle = (from + to) >> 1;
    return middle === from
      ? stretches[from]
      : callBase("concat_tuples", [joined(from, middle), joined(middle, to)], stretches[from].span);
  };
  return joined(0, stretches.length);
}

/** An array of `Int64` and `Float64` literals is promoted at once, which leaves one long run. */
function promoted(values: readonly Node[]): readonly Node[] {
  const numbers = values.filter(isPackable).filter(({ type }) => type !== "String");
  if (numbers.length < values.length || numbers.every(({ type }) => type === "Int64")) return values;
  return numbers.map((number) =>
    number.type === "Int64" ? literal("Float64", String(BigInt(number.value)), number.span) : number,
  );
}

// +(a1, ..., a100)  =>  +(+(+(a1, ..., a16), a17, ..., a32), ...)
// vect(a1, ..., a100)  =>  vect(a1, a2, concat_tuples(loose_tuple((a3, ..., a18)), ...)...)
export function shortenCall(parts: readonly Node[]): readonly Node[] | undefined {
  if (parts.length <= LONGEST_LIST || parts.some((part) => isExpr(part, "...", "kw", "parameters"))) return undefined;
  const [callee, ...args] = parts;
  const title = isExpr(callee, "curly") ? callee.args[0] : callee;
  if (title.kind !== "name") return undefined;
  if (title.name === "+" || title.name === "*") {
    const [first, ...others] = indices(Math.ceil(args.length / GROUP)).map((index) =>
      args.slice(index * GROUP, (index + 1) * GROUP),
    );
    return [callee, ...others.reduce((done, group) => [call(callee, done, callee.span), ...group], first)];
  }
  if (!collectors.test(title.name)) return undefined;
  const isLiteral = title.from !== undefined && /^(vect|hcat|vcat|hvcat)$/.test(title.name);
  const fixed = title.name === "hvcat" ? 1 : 0;
  const all = isLiteral ? [...args.slice(0, fixed), ...promoted(args.slice(fixed))] : args;
  // The row lengths of a tall matrix are a long list too.
  const head = all
    .slice(0, 2)
    .map((one) =>
      title.name.endsWith("hvcat") && isExpr(one, "tuple") && one.args.length > LONGEST_LIST
        ? longTuple(one.args)
        : one,
    );
  return [callee, ...head, expr("...", [longTuple(all.slice(2))], callee.span)];
}
