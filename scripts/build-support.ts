// Writes the list of missing names in docs/support.md, from the built library.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { libraryFile } from "../dist/compiler/cli/files.js";
import { isMacroName } from "../dist/compiler/expand/expand.js";
import { services } from "../dist/compiler/infer/whole-program.js";
import { Library } from "../dist/compiler/program/library.js";
import { Validity } from "../dist/compiler/program/module.js";
import { Program } from "../dist/compiler/program/program.js";

export const supportPage = new URL("../docs/support.md", import.meta.url);

const GENERATED = /(?<=<!-- missing names -->\n)[\s\S]*(?=<!-- end of missing names -->)/;

/** For each library module, the names that it exports and does not define. */
export function missingNames(): Map<string, string[]> {
  const library = new Library(readFileSync(libraryFile));
  const program = new Program(library, services);
  const missing = new Map<string, string[]>();
  for (const path of Object.keys(library.index.modules).sort()) {
    const module = program.libraryModule(path);
    const isMissing = (name: string): boolean =>
      !isMacroName(name) && module?.resolve(name, new Validity(0))?.kind === "missing";
    const names = [...(module?.exports ?? [])].filter(isMissing).sort();
    if (names.length > 0) missing.set(path, names);
  }
  return missing;
}

/** The page with its list brought up to date. */
export function withMissingNames(page: string): string {
  if (!GENERATED.test(page)) throw new Error("the page has lost the marks around its list of missing names");
  const items = [...missingNames()].map(
    ([path, names]) => `- **${path}:** ${names.map((name) => `\`${name}\``).join(", ")}`,
  );
  const wrapped = items.map((item) => item.replace(/(.{1,117})(?: |$)/g, "$1\n  ").trimEnd());
  return page.replace(GENERATED, () => `${wrapped.join("\n")}\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(supportPage, withMissingNames(readFileSync(supportPage, "utf8")));
}
