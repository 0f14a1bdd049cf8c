import { nextSeed, report } from "./report.mjs";

function insert(node, key) {
  if (node === null) return { key, left: null, right: null };
  if (key < node.key) return { key: node.key, left: insert(node.left, key), right: node.right };
  if (key > node.key) return { key: node.key, left: node.left, right: insert(node.right, key) };
  return node;
}

const depths = (node, depth) => (node ? depth + depths(node.left, depth + 1) + depths(node.right, depth + 1) : 0);

function grow(n, rounds) {
  let seed = 1;
  let total = 0;
  for (let round = 0; round < rounds; round++) {
    let tree = null;
    for (let i = 0; i < n; i++) {
      seed = nextSeed(seed);
      tree = insert(tree, seed);
    }
    total += depths(tree, 1);
  }
  return total;
}

report(() => grow(20_000, 50));
