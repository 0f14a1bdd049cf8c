// A long chain of tests of one integer, as in dispatch over many types or an interpreter's `elseif`s, becomes one jump
// through a table.
import { predecessorsIn, reorder } from "../machine/flow.js";
import { type Block, constant, type Routine, type Value } from "../machine/ir.js";
import { Writer } from "../machine/writer.js";
import { integerOf } from "../optimize/fold.js";
import { indices } from "../support/collections.js";

/** A processor predicts a few branches better than one indirect jump. */
const FEWEST_CASES = 5;
const LARGEST_TABLE = 256n;

interface Case {
  readonly subject: Value;
  readonly key: bigint;
  readonly target: Block;
  readonly otherwise: Block;
}

function caseIn({ end: { op, targets, args } }: Block): Case | undefined {
  const [test] = args;
  if (op !== "branch" || test.op !== "numeric" || !/^i\d+\.(eq|ne)$/.test(test.name)) return undefined;
  const key = integerOf(test.args[1]);
  const [target, otherwise] = test.name.endsWith("eq") ? targets : targets.toReversed();
  return key === undefined ? undefined : { subject: test.args[0], key, target, otherwise };
}

export function formSwitches(routine: Routine): void {
  if (routine.blocks.length < 2 * FEWEST_CASES) return;
  const predecessors = predecessorsIn(routine);
  const absorbed = new Set<Block>();
  for (const head of routine.blocks) {
    const first = absorbed.has(head) ? undefined : caseIn(head);
    if (!first) continue;
    const cases = [first];
    for (let link = first.otherwise; ; link = cases[cases.length - 1].otherwise) {
      const next = caseIn(link);
      const onlyTests = link.body.every((value) => value === link.end.args[0]);
      if (next?.subject !== first.subject || !onlyTests || predecessors.get(link)?.length !== 1) break;
      cases.push(next);
    }
    const keys = cases.map(({ key }) => key).sort((a, b) => (a < b ? -1 : 1));
    const span = keys[keys.length - 1] - keys[0] + 1n;
    if (cases.length < FEWEST_CASES || span > LARGEST_TABLE) continue;

    for (const { otherwise: link } of cases.slice(0, -1)) {
      head.body.push(...link.body);
      absorbed.add(link);
    }
    const writer = new Writer(head);
    const { otherwise } = cases[cases.length - 1];
    const table = indices(Number(span)).map((at) => cases.find(({ key }) => key === keys[0] + BigInt(at))?.target);
    const targets = [...table.map((target) => target ?? otherwise), otherwise];
    writer.end({ op: "switch", targets, args: [indexOf(writer, first.subject, keys[0], span)] });
  }
  if (absorbed.size > 0) reorder(routine);
}

function indexOf(writer: Writer, subject: Value, least: bigint, span: bigint): Value {
  if (subject.kind !== "i64") return writer.numeric("i32.sub", subject, least);
  const offset = writer.numeric("i64.sub", subject, least);
  return writer.select(
    writer.numeric("i64.lt_u", offset, span),
    writer.numeric("i32.wrap", offset),
    constant("i32", span),
  );
}
