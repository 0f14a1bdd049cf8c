import type { MacroTable } from "./macro.js";

export const bigNumberMacros: MacroTable = {};
