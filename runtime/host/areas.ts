import { bigNumberFunctions } from "./big-numbers.js";
import { clockFunctions } from "./clock.js";
import type { HostArea } from "./context.js";
import { entropyFunctions } from "./entropy.js";
import { fileFunctions } from "./files.js";
import { floatFunctions } from "./floats.js";
import { processFunctions } from "./process.js";
import { textFunctions } from "./text.js";

export const hostAreas: readonly HostArea[] = [
  bigNumberFunctions,
  clockFunctions,
  entropyFunctions,
  fileFunctions,
  floatFunctions,
  processFunctions,
  textFunctions,
];
