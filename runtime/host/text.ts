import type { HostArea } from "./context.js";

export const textFunctions: HostArea = () => ({});
