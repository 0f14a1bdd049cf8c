// What strings need from the host.
import type { HostArea } from "./context.js";
import { nameFunctions } from "./names.js";
import { unicodeFunctions } from "./unicode.js";

export const textFunctions: HostArea = (context) => ({
  ...unicodeFunctions(context),
  ...nameFunctions(context),
});
