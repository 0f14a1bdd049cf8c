import { nextSeed, report } from "./report.mjs";

const less = (a, b) => a.time < b.time || (a.time === b.time && a.id < b.id);

function swap(heap, i, j) {
  const first = heap[i];
  heap[i] = heap[j];
  heap[j] = first;
}

function heapPush(heap, item) {
  for (let i = heap.push(item) - 1; i > 0 && less(heap[i], heap[(i - 1) >> 1]); i = (i - 1) >> 1)
    swap(heap, i, (i - 1) >> 1);
}

function heapPop(heap) {
  const top = heap[0];
  heap[0] = heap[heap.length - 1];
  heap.pop();
  for (let i = 0; 2 * i + 1 < heap.length; ) {
    const child = 2 * i + 2 < heap.length && less(heap[2 * i + 2], heap[2 * i + 1]) ? 2 * i + 2 : 2 * i + 1;
    if (!less(heap[child], heap[i])) break;
    swap(heap, i, child);
    i = child;
  }
  return top;
}

function simulate(n, events) {
  const heap = [];
  for (let id = 1; id <= n; id++) heapPush(heap, { time: 0, id });
  let total = 0;
  for (let i = 0, seed = 1; i < events; i++) {
    const { time, id } = heapPop(heap);
    seed = nextSeed(seed);
    heapPush(heap, { time: time + seed / 1e9, id });
    total += id;
  }
  return total;
}

report(() => simulate(10_000, 2_000_000));
