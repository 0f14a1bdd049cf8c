// `@goto` can enter a cycle at several places. Every later stage wants loops with one entry, whose blocks lie together
// between that entry and a last block that jumps back.
import { components } from "../support/graph.js";
import { type Block, type Body, type Operation, type Statement, successorsOf, type Temp } from "./ir.js";

/** `firstTemp` is the first one that the body does not use. */
export function withNaturalLoops(body: Body, firstTemp: Temp): Body {
  const blocks = [...body.blocks];
  const slots = [...body.slots];
  let nextTemp = firstTemp;

  const statement = (operation: Operation): Statement => ({ ...operation, id: nextTemp++ });
  const number = (value: number): Statement => statement({ op: "literal", type: "Int64", value: String(value) });
  const addJump = (to: number, statements: Statement[] = []): number =>
    blocks.push({ statements, terminator: { op: "jump", to } }) - 1;

  function redirect(index: number, targetOf: (old: number) => number): void {
    const { terminator: end } = blocks[index];
    if (end.op === "jump") blocks[index].terminator = { ...end, to: targetOf(end.to) };
    else if (end.op === "branch") blocks[index].terminator = { ...end, yes: targetOf(end.yes), no: targetOf(end.no) };
  }

  // goto a; ... goto b  =>  entry = 0; goto head; ... entry = 1; goto head;  head: entry === 0 ? goto a : goto b
  function joinEntries(entries: readonly number[]): number {
    const slot = slots.push(`#entry${slots.length}`) - 1;
    const sources = blocks.length;
    const head = entries.reduceRight((no, yes, position) => {
      const operands = [statement({ op: "peek", slot }), number(position)];
      const callee = statement({ op: "global", name: "===", from: "Core" });
      const test = statement({ op: "call", callee: callee.id, args: operands.map(({ id }) => id) });
      const terminator = { op: "branch", condition: test.id, yes, no } as const;
      return blocks.push({ statements: [...operands, callee, test], terminator }) - 1;
    });
    for (let source = 0; source < sources; source++) {
      redirect(source, (target) => {
        if (!entries.includes(target)) return target;
        const position = number(entries.indexOf(target));
        return addJump(head, [position, statement({ op: "write", slot, value: position.id })]);
      });
    }
    return head;
  }

  /** Orders what `start` leads to, leaving out the edges back to it and those to `outside`. */
  function arrange(start: number, outside: ReadonlySet<number>): number[] {
    const next = (index: number): number[] =>
      successorsOf(blocks[index]).filter((target) => target !== start && !outside.has(target));
    const groups = components([start], next).reverse();
    const all = groups.flat();
    const entriesOf = (group: readonly number[]): number[] => {
      const targets = all.filter((index) => !group.includes(index)).flatMap(next);
      return group.filter((index) => targets.includes(index));
    };
    const tangled = groups.find((group) => group.length > 1 && entriesOf(group).length > 1);
    if (tangled) {
      joinEntries(entriesOf(tangled));
      return arrange(start, outside);
    }
    return groups.flatMap((group) => {
      if (group.length === 1) return group;
      const [header] = entriesOf(group);
      const members = arrange(header, new Set([...blocks.keys()].filter((index) => !group.includes(index))));
      const latch = addJump(header);
      for (const member of members) redirect(member, (target) => (target === header ? latch : target));
      return [...members, latch];
    });
  }

  const order = arrange(0, new Set());
  const positions = new Map(order.map((index, position) => [index, position]));
  const positionOf = (index: number): number => positions.get(index) ?? -1;
  const renumbered = order.map((index): Block => {
    redirect(index, positionOf);
    const { handler, ...block } = blocks[index];
    return handler === undefined ? block : { ...block, handler: positionOf(handler) };
  });
  return { ...body, slots, blocks: renumbered };
}
