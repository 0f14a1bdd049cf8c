import type { MacroTable } from "./macro.js";

export const declarationMacros: MacroTable = {};
