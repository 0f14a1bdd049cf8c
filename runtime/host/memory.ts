// How far the collector may grow memory.
import type { HostArea } from "./context.js";

const PAGE_BYTES = 65536;

/** All of a 32-bit address space but its last page. */
const MOST_PAGES = 65535;

export const memoryFunctions: HostArea = ({ options: { memoryLimit = Number.POSITIVE_INFINITY } }) => ({
  page_limit: () => Math.min(Math.floor(memoryLimit / PAGE_BYTES), MOST_PAGES),
});
