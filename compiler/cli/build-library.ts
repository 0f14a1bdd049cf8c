// Builds dist/library.bin from stdlib/. A folder whose name starts with a capital is a module; the others only group files.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { services } from "../infer/whole-program.js";
import { buildLibrary, type LibraryFile } from "../program/library-builder.js";
import type { Node } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { fingerprintFile, libraryFile } from "./files.js";

const stdlib = new URL("../../../stdlib/", import.meta.url);
const syntax = new URL("../syntax/", import.meta.url);
const cache = new URL("../../../node_modules/.cache/jlwasm/", import.meta.url);

const parserHash = readdirSync(syntax).reduce(
  (hash, name) => hash.update(readFileSync(new URL(name, syntax))),
  createHash("sha256"),
);

/** Parsing is most of the work, so its result is kept for as long as the file and the parser stay the same. */
function parseCached(text: string, file: string): Node[] {
  const entry = new URL(`${parserHash.copy().update(file).update(text).digest("hex")}.json`, cache);
  if (existsSync(entry)) return JSON.parse(readFileSync(entry, "utf8"));
  const statements = parse(text, file).map(({ node }) => node);
  mkdirSync(cache, { recursive: true });
  replace(entry, JSON.stringify(statements));
  return statements;
}

function replace(target: URL, contents: string | Uint8Array): void {
  const draft = new URL(`${target.href}.${process.pid}`);
  writeFileSync(draft, contents);
  renameSync(draft, target);
}

const sources = new Map<string, string>();
const files: LibraryFile[] = [];
const problems: Diagnostic[] = [];
const paths = readdirSync(stdlib, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
for (const path of paths.filter((name) => name.endsWith(".jl")).sort()) {
  const text = readFileSync(new URL(path, stdlib), "utf8");
  sources.set(path, text);
  const module = path
    .split("/")
    .slice(0, -1)
    .filter((folder) => /^[A-Z]/.test(folder))
    .join(".");
  try {
    files.push({ module, statements: parseCached(text, path) });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    problems.push(error.diagnostic);
  }
}

const built = problems.length === 0 ? buildLibrary(files, services) : { bytes: undefined, problems };
for (const problem of built.problems) process.stderr.write(renderDiagnostic(problem, sources));
if (built.bytes && built.problems.length === 0) {
  replace(libraryFile, built.bytes);
  const dist = new URL(".", libraryFile);
  const scripts = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".js"));
  const hash = createHash("sha256").update(built.bytes);
  for (const path of scripts.sort()) hash.update(readFileSync(new URL(path, dist)));
  replace(fingerprintFile, hash.digest("hex"));
} else process.exitCode = 1;
