import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";

const command = fileURLToPath(new URL("../../dist/compiler/cli/main.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "jlwasm-cache-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(cache: string, ...args: string[]) {
  const env = { ...process.env, JLWASM_CACHE: join(folder, cache), JULIA_LOAD_PATH: "near:far" };
  return promisify(execFile)(process.execPath, [command, "run", ...args], { cwd: folder, env });
}

function write(path: string, text: string) {
  mkdirSync(join(folder, path, ".."), { recursive: true });
  writeFileSync(join(folder, path), text);
}

const entryIn = (cache: string) => join(folder, cache, readdirSync(join(folder, cache))[0]);

test("an entry is reused, with its warnings, and replaced when it is damaged", async () => {
  const code = 'println("one"); isempty(ARGS) || download(ARGS[1])';
  const [first, rival] = await Promise.all([run("a", "-e", code), run("a", "-e", code)]);
  expect(first.stdout).toBe("one\n");
  expect(first.stderr).toContain("not supported");
  expect(rival).toEqual(first);
  const { ino } = statSync(entryIn("a"));
  expect(await run("a", "-e", code)).toEqual(first);
  expect(statSync(entryIn("a")).ino).toBe(ino);

  writeFileSync(entryIn("a"), readFileSync(entryIn("a"), "latin1").replaceAll("one", "two"), "latin1");
  expect(await run("a", "-e", code)).toEqual(first);
});

test("a changed include, or a package that now hides another, is noticed", async () => {
  write("main.jl", 'using P; include("part.jl"); print(P.name(), part())');
  write("part.jl", 'part() = "1"');
  write("far/P/src/P.jl", 'module P\nname() = "far"\nend');
  expect((await run("b", "main.jl")).stdout).toBe("far1");
  write("part.jl", 'part() = "2"');
  expect((await run("b", "main.jl")).stdout).toBe("far2");
  write("near/P/src/P.jl", 'module P\nname() = "near"\nend');
  expect((await run("b", "main.jl")).stdout).toBe("near2");
});

test("--no-cache writes nothing, and a cache that cannot be written does no harm", async () => {
  expect((await run("c", "--no-cache", "-e", 'print("x")')).stdout).toBe("x");
  expect(readdirSync(folder)).not.toContain("c");
  write("file", "");
  expect(await run("file", "-e", 'print("x")')).toEqual({ stdout: "x", stderr: "" });
});
