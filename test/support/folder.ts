import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const COMMAND = inProject("dist/compiler/cli/main.js");

/** An empty folder to run commands in. It is removed after the file's tests. */
export class Folder {
  readonly root = mkdtempSync(join(tmpdir(), "jlwasm-test-"));

  constructor() {
    afterAll(() => rmSync(this.root, { recursive: true }));
  }

  path(name: string) {
    return join(this.root, name);
  }

  read(name: string) {
    return readFileSync(this.path(name));
  }

  write(name: string, contents: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), contents);
  }

  attempt(program: string, ...args: string[]) {
    return spawnSync(program, args, { cwd: this.root, encoding: "utf8", timeout: 600_000 });
  }

  /** What the command prints. It must succeed. */
  run(program: string, ...args: string[]) {
    const { status, stdout, stderr, error } = this.attempt(program, ...args);
    if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${error ?? ""}${stdout}${stderr}`);
    return stdout;
  }

  jlwasm(...args: string[]) {
    return this.run(process.execPath, COMMAND, ...args);
  }
}
