import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Invocation } from "../commands.js";
import { compileAndReport } from "../compilation.js";
import { FileError } from "../files.js";
import { companionsOf, prepareCompanions } from "../loader.js";
import { UsageError } from "../options.js";

/** The files belong together, so none replaces an earlier one until all are written. */
function saveAll(files: ReadonlyMap<string, Uint8Array | string>): void {
  const drafts = new Map<string, string>();
  let current = "";
  try {
    for (const [path, contents] of files) {
      current = path;
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
      const draft = `${path}.${process.pid}`;
      writeFileSync(draft, "");
      drafts.set(path, draft);
      writeFileSync(draft, contents);
    }
    for (const [path, draft] of drafts) renameSync(draft, path);
  } catch (cause) {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
    throw new FileError("write", current, cause);
  }
}

export async function perform(invocation: Invocation): Promise<number> {
  const { file, settings } = invocation;
  const output = settings.output ?? (file && `${file.replace(/\.jl$/, "")}.wasm`);
  if (!output) throw new UsageError("`build -e` needs -o");
  if (file && resolve(output) === resolve(file)) throw new UsageError("-o names the program itself");
  const sourceMapUrl = settings.writesSourceMap ? encodeURIComponent(`${basename(output)}.map`) : undefined;
  prepareCompanions();
  const { wasm, sourceMap } = await compileAndReport({ ...invocation, settings: { ...settings, sourceMapUrl } });
  if (!wasm) return 1;
  const { loader, declarations } = await companionsOf(wasm, basename(output));
  const stem = output.replace(/\.wasm$/, "");
  saveAll(
    new Map<string, Uint8Array | string>([
      [output, wasm],
      ...(sourceMap === undefined ? [] : [[`${output}.map`, sourceMap] as const]),
      [`${stem}.mjs`, loader],
      [`${stem}.d.mts`, declarations],
    ]),
  );
  return 0;
}
