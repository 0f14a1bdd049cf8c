// The macros of Dates.
import { call, libraryName } from "../syntax/ast.js";
import { type MacroTable, unary } from "./macro.js";

export const dateMacros: MacroTable = {
  // dateformat"y-m-d"  =>  Dates.DateFormat("y-m-d")
  "@dateformat_str": unary((pattern, { span }) => call(libraryName("DateFormat", span, "Dates"), [pattern], span)),
};
