import type { HostArea } from "./context.js";

export const fileFunctions: HostArea = () => ({});
