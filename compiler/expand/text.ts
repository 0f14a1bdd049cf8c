import type { MacroTable } from "./macro.js";

export const textMacros: MacroTable = {};
