// Binaryen's package holds its 10 MB of Wasm in a JavaScript string, and parsing that takes most of a short compilation.
// This copies it to dist/binaryen with the Wasm as a file of its own, which the command line loads in a fraction of the time.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const source = new URL(import.meta.resolve("binaryen"));
const folder = new URL("../dist/binaryen/", import.meta.url);
const text = readFileSync(source, "utf8");

// decode(`\0asm...`), with one character for each byte
const call = /[\w$]+\((?=`\\0asm)/.exec(text);
if (!call) throw new Error("this version of Binaryen embeds its Wasm in another way");
const start = call.index + call[0].length;
let end = start + 1;
while (end < text.length && text[end] !== "`") end += text[end] === "\\" ? 2 : 1;
const wasm = Buffer.from(runInThisContext(text.slice(start, end + 1)), "latin1");
if (!WebAssembly.validate(wasm)) throw new Error("this version of Binaryen encodes its Wasm in another way");

mkdirSync(folder, { recursive: true });
copyFileSync(new URL("LICENSE", source), new URL("LICENSE", folder));
writeFileSync(new URL("binaryen.wasm", folder), wasm);
writeFileSync(
  new URL("index.js", folder),
  `// Binaryen, changed to read its Wasm from a file.
import { readFileSync as readWasm } from "node:fs";
${text.slice(0, call.index)}readWasm(new URL("binaryen.wasm", import.meta.url)${text.slice(end + 1)}`,
);
