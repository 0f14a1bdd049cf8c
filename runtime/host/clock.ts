import type { HostArea } from "./context.js";

export const clockFunctions: HostArea = () => ({});
