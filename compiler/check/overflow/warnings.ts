// Under `--overflow wrap`: the user's signed arithmetic that is sure to overflow. A proof is a choice of values for the
// loops around the expression, for which it overflows and for which every branch on the way leads to it.
import type { Span } from "../../diagnostics/diagnostic.js";
import type { Block, Instance } from "../../infer/ir.js";
import { fits } from "../../infer/overflow/exact.js";
import { isExpr, type Node } from "../../syntax/ast.js";
import { unparse } from "../../syntax/unparse.js";
import { isUsers } from "../call-graph.js";
import type { Explanation } from "../candidates.js";
import {
  type Arithmetic,
  evaluate,
  type Formula,
  type Scope,
  subformulas,
  type Witness,
  witnesses,
} from "./formula.js";
import { Reader, successors } from "./reading.js";

/** How many iterations are tried to find the first that overflows. */
const MOST_WITNESSES = 400;
/** In operations and operands. */
const LARGEST_FORMULA = 24;

type Warning = Explanation & { readonly span: Span };

const nouns: Readonly<Record<string, string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "^": "power",
  abs: "absolute value",
};

/** The multipliers of hash functions and random number generators are long, odd, and about half ones. */
function isScrambler(formula: Formula): boolean {
  if (formula.kind === "given") return isScrambler(formula.value);
  if (formula.kind !== "constant" || formula.value % 2n === 0n) return false;
  const bits = BigInt.asUintN(64, formula.value).toString(2);
  const ones = bits.replaceAll("0", "").length;
  return bits.length > 56 && ones > 16 && ones < 48;
}

function overflows(formula: Formula, witness: Witness): formula is Arithmetic {
  const value = formula.kind === "arithmetic" ? evaluate(formula, witness) : undefined;
  return formula.kind === "arithmetic" && value !== undefined && !fits(value, formula.width);
}

/** Whether every path that the witness allows leads from `start` to `goal`. */
function mustReach({ formulas }: Scope, start: Block, goal: Block, witness: Witness): boolean {
  const verdicts = new Map<Block, boolean>();
  const visit = (block: Block): boolean => {
    const verdict = block === goal || verdicts.get(block);
    if (verdict !== undefined) return verdict;
    // Coming round again skips an iteration of the witness's own loops. Any other loop ends some time.
    verdicts.set(block, ![...witness.keys()].some((variable) => variable.start === block));
    const end = block.terminator;
    const condition = end.op === "branch" ? formulas.get(end.condition.id) : undefined;
    const outcome = condition && evaluate(condition, witness);
    const next = end.op === "branch" && outcome !== undefined ? [outcome ? end.yes : end.no] : successors(block);
    verdicts.set(block, next.length > 0 && next.every(visit));
    return verdicts.get(block) === true;
  };
  return visit(start);
}

// An expression of constants overflows whenever it runs. One that depends on an argument or a loop may stand behind a
// test of it, so the way from there has to be followed, in each function on the chain of calls.
function isReached(result: Arithmetic, parts: readonly Formula[], witness: Witness): boolean {
  for (let at: Scope["caller"] = result; at; at = at.scope.caller) {
    const { scope, block } = at;
    const starts = parts.flatMap((part) => ("start" in part && part.scope === scope ? [part.start] : []));
    if (!starts.every((start) => mustReach(scope, start, block, witness))) return false;
  }
  return true;
}

/** The innermost operation that spoils the result, and values for which it does. */
function prove(result: Arithmetic): [Arithmetic, Witness] | undefined {
  const parts = [...subformulas(result)];
  const isDeliberate = (part: Formula): boolean =>
    part.kind === "arithmetic" && part.name === "*" && part.operands.some(isScrambler);
  if (parts.length > LARGEST_FORMULA || parts.some(isDeliberate)) return undefined;
  const variables = parts.filter((part) => part.kind === "variable");
  if (![...witnesses(variables, 1n)].some((corner) => overflows(result, corner))) return undefined;
  const count = BigInt(Math.floor(MOST_WITNESSES ** (1 / Math.max(variables.length, 1))));
  for (const witness of witnesses(variables, count)) {
    if (overflows(result, witness) && isReached(result, parts, witness))
      return [parts.find((part) => overflows(part, witness)) ?? result, witness];
  }
  return undefined;
}

function callAt(nodes: readonly Node[], span: Span): readonly Node[] | undefined {
  for (const node of nodes) {
    if (node.kind !== "expr") continue;
    const { file, line, column, length } = node.span;
    const isHere = file === span.file && line === span.line && column === span.column && length === span.length;
    const found = isHere && isExpr(node, "call") ? node.args : callAt(node.args, span);
    if (found) return found;
  }
  return undefined;
}

// 10^i  =>  10.0^i or big(10)^i
function remedies({ span }: Arithmetic, trees: readonly Node[]): string {
  const [callee, first, ...others] = callAt(trees, span) ?? [];
  if (!first || span.length > 40) return "floats or big integers";
  const written = (operand: string): string =>
    unparse({ kind: "expr", head: "call", span, args: [callee, { kind: "name", name: "\0", span }, ...others] })
      .replace(/var"\0"|\0/, operand)
      .replace(" ^ ", "^");
  const text = unparse(first);
  const each = callee.kind === "name" && callee.name.startsWith(".") && first.kind !== "literal" ? "." : "";
  return `${written(first.kind === "literal" ? `${text}.0` : `float${each}(${text})`)} or ${written(`big${each}(${text})`)}`;
}

function explain(culprit: Arithmetic, witness: Witness, trees: readonly Node[]): Warning {
  const { name, width, span } = culprit;
  const values = culprit.operands.map((operand) => BigInt.asIntN(width, evaluate(operand, witness) ?? 0n));
  const isNegation = name === "-" && (values.length === 1 || (values[0] === 0n && callAt(trees, span)?.length === 2));
  const wrapped =
    name === "^" ? powerModulo(values[0], values[1], width) : BigInt.asIntN(width, evaluate(culprit, witness) ?? 0n);
  const shown = values.map((value) => (value < 0n ? `(${value})` : String(value)));
  const instance = isNegation
    ? `-${shown.at(-1)}`
    : name === "abs"
      ? `abs(${values[0]})`
      : shown.join(name === "^" ? name : ` ${name} `);
  const isFixed = [...subformulas(culprit)].every((part) => !("start" in part));
  return {
    message: `this ${isNegation ? "negation" : nouns[name]} overflows Int${width}${isFixed ? "" : ` at ${instance},`} and wraps to ${wrapped}`,
    span,
    notes: [`use ${remedies(culprit, trees)}${width === 64 ? ", or compile with --overflow promote" : ""}`],
  };
}

function powerModulo(base: bigint, exponent: bigint, width: number): bigint {
  if (exponent <= 0n) return 1n;
  const half = powerModulo(BigInt.asIntN(width, base * base), exponent >> 1n, width);
  return BigInt.asIntN(width, exponent & 1n ? half * base : half);
}

export function provenOverflows(instances: Iterable<Instance>, trees: readonly Node[]): Warning[] {
  const own = [...instances].filter((instance) => isUsers(instance) && instance.blocks.length > 0);
  const reader = new Reader(own);
  for (const instance of own) reader.read(instance);
  return [...reader.exposed].flatMap((result) => {
    const proof = prove(result);
    return proof ? [explain(...proof, trees)] : [];
  });
}
