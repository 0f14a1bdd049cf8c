// Every kernel prints its checksum and the seconds that its work took.
export function report(work) {
  const start = performance.now();
  const checksum = work();
  console.log(checksum, (performance.now() - start) / 1e3);
}

export const nextSeed = (seed) => (Math.imul(1103515245, seed) + 12345) & 0x7fffffff;
