import type { MacroTable } from "./macro.js";

export const numberMacros: MacroTable = {};
