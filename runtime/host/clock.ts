// Telling the time, and waiting. The wall clock counts from 1970.
import type { HostArea } from "./context.js";

const MILLISECONDS_PER_MINUTE = 60_000;

function sleep(milliseconds: number): undefined {
  const end = performance.now() + milliseconds;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // A browser lets only workers block, and only on isolated pages. The loop below waits instead.
  }
  while (performance.now() < end);
}

export const clockFunctions: HostArea = (context) => ({
  time_ns: () => BigInt(Math.round(performance.now() * 1e6)),
  time: () => (performance.timeOrigin + performance.now()) / 1000,
  sleep: (seconds: number) => {
    context.output.flush();
    return sleep(seconds * 1000);
  },
  utc_milliseconds: () => Date.now(),
  local_milliseconds: () => {
    const now = new Date();
    return now.getTime() - now.getTimezoneOffset() * MILLISECONDS_PER_MINUTE;
  },
});
