import type { MacroTable } from "./macro.js";

export const testingMacros: MacroTable = {};
