// The wall clock, in milliseconds since 1970.
import type { HostArea } from "./context.js";

const MILLISECONDS_PER_MINUTE = 60_000;

export const clockFunctions: HostArea = () => ({
  utc_milliseconds: () => Date.now(),
  local_milliseconds: () => {
    const now = new Date();
    return now.getTime() - now.getTimezoneOffset() * MILLISECONDS_PER_MINUTE;
  },
});
