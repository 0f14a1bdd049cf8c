// Every area of host functions. A generated loader takes only those that its module imports from.
export { bigNumberFunctions } from "./big-numbers.js";
export { clockFunctions } from "./clock.js";
export { replyFunctions } from "./context.js";
export { entropyFunctions } from "./entropy.js";
export { environmentFunctions } from "./environment.js";
export { fileFunctions } from "./files.js";
export { floatFunctions } from "./floats.js";
export { memoryFunctions } from "./memory.js";
export { nameFunctions } from "./names.js";
export { printfFunctions } from "./printf.js";
export { processFunctions } from "./process.js";
export { regexFunctions } from "./regex.js";
export { streamFunctions } from "./streams.js";
export { unicodeFunctions } from "./unicode.js";
