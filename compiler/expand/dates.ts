import type { MacroTable } from "./macro.js";

export const dateMacros: MacroTable = {};
