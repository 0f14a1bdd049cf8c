// The modules that `run` has compiled. An entry is named after the program's text, the options and the compiler, and
// lists every other file that the compilation asked for. It counts only if it is whole and all of those are unchanged.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { CompileOptions, CompileResult } from "../compile.js";
import { fingerprintFile, includeFile, saveFile } from "./files.js";

const MOST_BYTES = 200 * 2 ** 20;
const DIGEST_LENGTH = 64;

/** A file that was looked for. One that was missing matters too: it could now hide a package further down the path. */
interface Lookup {
  readonly path: string;
  readonly from: string;
  readonly digest?: string;
}

interface Header {
  readonly lookups: readonly Lookup[];
  readonly diagnostics: CompileResult["diagnostics"];
}

const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

function cacheFolder(): string {
  const { JLWASM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return JLWASM_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "jlwasm");
}

/** A cache that cannot be read or written only costs time. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Removes the entries that were used longest ago. */
function trim(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => /^[\da-f]{64}\.module/.test(name))
    .map((name) => ({ path: join(folder, name), status: statSync(join(folder, name)) }))
    .sort((a, b) => b.status.mtimeMs - a.status.mtimeMs);
  let total = 0;
  for (const { path, status } of entries) {
    total += status.size;
    if (total > MOST_BYTES) rmSync(path, { force: true });
  }
}

/** An entry is the digest of the rest, a line of JSON, and the module. */
export class CacheEntry {
  private readonly name: string;
  private readonly lookups: Lookup[] = [];

  constructor(
    private readonly source: string,
    private readonly options: CompileOptions & { readonly filename: string },
  ) {
    const key = JSON.stringify([readFileSync(fingerprintFile, "utf8"), process.cwd(), options, source]);
    this.name = `${digestOf(key)}.module`;
  }

  /** For the compilation to find files with. */
  readonly include: typeof includeFile = (path, from) => {
    const index = this.lookups.push({ path, from }) - 1;
    const found = includeFile(path, from);
    this.lookups[index] = { path, from, digest: digestOf(found.text) };
    return found;
  };

  read(): CompileResult | undefined {
    return attempt(() => {
      const file = join(cacheFolder(), this.name);
      const entry = readFileSync(file);
      if (entry.toString("latin1", 0, DIGEST_LENGTH) !== digestOf(entry.subarray(DIGEST_LENGTH))) return undefined;
      const end = entry.indexOf("\n");
      const { lookups, diagnostics }: Header = JSON.parse(entry.toString("utf8", DIGEST_LENGTH, end));
      const sources = new Map([[this.options.filename, this.source]]);
      for (const { path, from, digest } of lookups) {
        const found = attempt(() => includeFile(path, from));
        if ((found && digestOf(found.text)) !== digest) return undefined;
        if (found) sources.set(found.file, found.text);
      }
      attempt(() => utimesSync(file, new Date(), new Date()));
      return { wasm: entry.subarray(end + 1), diagnostics, sources, timings: [] };
    });
  }

  write({ wasm, diagnostics }: CompileResult): void {
    if (!wasm) return;
    const header: Header = { lookups: this.lookups, diagnostics };
    const contents = Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), wasm]);
    attempt(() => {
      const folder = cacheFolder();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      saveFile(join(folder, this.name), Buffer.concat([Buffer.from(digestOf(contents)), contents]));
      // Listing the folder is not free, so about one write in sixteen does it.
      if (this.name.startsWith("0")) trim(folder);
    });
  }
}
