// Builds dist/playground, a folder of static files.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const source = (name: string): string => path(`../examples/playground/${name}`);
const target = (name: string): string => path(`../dist/playground/${name}`);

rmSync(target(""), { recursive: true, force: true });
mkdirSync(target(""), { recursive: true });
for (const name of ["index.html", "icon.svg"]) copyFileSync(source(name), target(name));

const assets = {
  "library.bin.gz": path("../dist/library.bin"),
  "binaryen.js.gz": path("../node_modules/binaryen/index.js"),
};
const sizes = Object.entries(assets).map(([name, file]) => {
  const packed = gzipSync(readFileSync(file));
  writeFileSync(target(name), packed);
  return [name, packed.length];
});

await build({
  entryPoints: ["main.ts", "compile-worker.ts", "run-worker.ts", "style.css"].map(source),
  outdir: target(""),
  alias: { binaryen: source("binaryen.ts") },
  define: { ASSET_SIZES: JSON.stringify(Object.fromEntries(sizes)) },
  loader: { ".jl": "text" },
  bundle: true,
  format: "esm",
  minify: true,
});
