import { report } from "./report.mjs";

const build = (depth) =>
  depth === 0 ? { left: null, right: null } : { left: build(depth - 1), right: build(depth - 1) };
const nodes = (tree) => (tree.left === null ? 1 : 1 + nodes(tree.left) + nodes(tree.right));

function churn(deepest) {
  const lasting = build(deepest);
  let total = 0;
  for (let depth = 4; depth <= deepest; depth += 4)
    for (let i = 0; i < 1 << (deepest - depth + 4); i++) total += nodes(build(depth));
  return total + nodes(lasting);
}

report(() => churn(17));
