// How long a build takes against AssemblyScript's compiler, and a cached run against an empty Node.
import { cpSync, existsSync, statSync } from "node:fs";
import { type CommandLine, execute, here, jlwasm, printTable, raceProcesses, scratch } from "../tools.js";

/** It brings a second copy of Binaryen, so only this suite installs it. */
function assemblyScript(name: string): CommandLine {
  const folder = here("../../node_modules/.cache/jlwasm-bench");
  const compiler = `${folder}/node_modules/assemblyscript/bin/asc.js`;
  if (!existsSync(compiler)) execute(["npm", "install", "--prefix", folder, "--ignore-scripts", "assemblyscript@0.28"]);
  cpSync(here(`startup/${name}.as`), scratch(`${name}.ts`));
  return [process.execPath, compiler, scratch(`${name}.ts`), "-O3", "-o", scratch(`${name}-as.wasm`)];
}

export async function run() {
  process.env.JLWASM_CACHE = scratch("cache");
  const build = (name: string) => jlwasm("build", here(`startup/${name}.jl`), "-o", scratch(`${name}.wasm`));
  const cachedRun = jlwasm("run", here("startup/hello.jl"));
  execute(cachedRun);
  const contests: [string, string, CommandLine, CommandLine][] = [
    ["building hello world", "`asc -O3`", build("hello"), assemblyScript("hello")],
    ["building a 100-line kernel", "`asc -O3`", build("particles"), assemblyScript("particles")],
    ["running a cached hello world", "`node -e 0`", cachedRun, [process.execPath, "-e", "0"]],
  ];
  const rows = contests.map(([what, peer, ...commands]) => {
    const [ours, theirs] = raceProcesses(commands).map(({ median }) => median);
    return [what, ours.toFixed(2), peer, theirs.toFixed(2), (ours / theirs).toFixed(2)];
  });
  printTable(["What", "Seconds", "Peer", "Its seconds", "Ratio"], rows);
  console.log(`Hello world is ${statSync(scratch("hello.wasm")).size} bytes.\n`);
}
