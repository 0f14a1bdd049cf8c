import type { MacroTable } from "./macro.js";

export const reportingMacros: MacroTable = {};
