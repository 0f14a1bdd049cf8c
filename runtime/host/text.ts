// What strings need from the host.
import type { HostArea } from "./context.js";
import { nameFunctions } from "./names.js";
import { printfFunctions } from "./printf.js";
import { regexFunctions } from "./regex.js";
import { unicodeFunctions } from "./unicode.js";

export const textFunctions: HostArea = (context) => ({
  ...nameFunctions(context),
  ...printfFunctions(context),
  ...regexFunctions(context),
  ...unicodeFunctions(context),
});
