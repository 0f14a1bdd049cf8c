import type { HostArea } from "./context.js";

export const bigNumberFunctions: HostArea = () => ({});
