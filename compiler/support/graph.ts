/** Every node that the starts lead to, in postorder: a node comes after its successors, cycles aside. */
export function reachable<T>(starts: readonly T[], successors: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const stack: { node?: T; next: readonly T[]; index: number }[] = [{ next: starts, index: 0 }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.index === top.next.length) {
      stack.pop();
      if (stack.length > 0) order.push(top.node as T);
      continue;
    }
    const node = top.next[top.index++];
    if (seen.has(node)) continue;
    seen.add(node);
    stack.push({ node, next: successors(node), index: 0 });
  }
  return order;
}

/** The strongly connected components, each after those that it leads to (Kosaraju's algorithm). */
export function components<T>(starts: readonly T[], successors: (node: T) => readonly T[]): T[][] {
  const order = reachable(starts, successors);
  const predecessors = new Map<T, T[]>(order.map((node) => [node, []]));
  for (const node of order) for (const next of successors(node)) predecessors.get(next)?.push(node);
  const assigned = new Set<T>();
  const found: T[][] = [];
  for (const node of order.toReversed()) {
    if (assigned.has(node)) continue;
    const members = reachable([node], (one) => (predecessors.get(one) ?? []).filter((other) => !assigned.has(other)));
    for (const member of members) assigned.add(member);
    found.push(members);
  }
  return found.reverse();
}

/** The nodes that lead back to themselves. */
export function cyclicNodes<T>(starts: readonly T[], successors: (node: T) => readonly T[]): Set<T> {
  const isCycle = (members: T[]): boolean => members.length > 1 || successors(members[0]).includes(members[0]);
  return new Set(components(starts, successors).filter(isCycle).flat());
}
