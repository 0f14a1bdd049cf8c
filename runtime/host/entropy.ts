import type { HostArea } from "./context.js";

export const entropyFunctions: HostArea = () => ({});
