// Turns julia.ohm into a module, so that the compiler neither reads a file nor compiles a grammar when it starts.
import { readFileSync, writeFileSync } from "node:fs";
import { grammar } from "ohm-js";

const folder = new URL("../compiler/syntax/", import.meta.url);
const julia = grammar(readFileSync(new URL("julia.ohm", folder), "utf8")) as unknown as { toRecipe(): string };
writeFileSync(
  new URL("recipe.generated.ts", folder),
  `export const recipe: string = ${JSON.stringify(julia.toRecipe())};\n`,
);
