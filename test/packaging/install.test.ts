// Installs the package as a user would. This needs the registry and builds everything again, so only CI runs it.
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { Folder, inProject } from "../support/folder.js";

function copyOfProject(folder: Folder, ...without: string[]) {
  for (const name of readdirSync(inProject("")).filter((one) => ![".git", "node_modules", ...without].includes(one)))
    cpSync(inProject(name), folder.path(name), { recursive: true });
}

const origins: Record<string, (folder: Folder) => string> = {
  "npm pack"(folder) {
    copyOfProject(folder);
    symlinkSync(inProject("node_modules"), folder.path("node_modules"));
    return folder.path(folder.run("npm", "pack", "--ignore-scripts", "--silent").trim());
  },
  "a git URL"(folder) {
    copyOfProject(folder, "dist");
    folder.run("git", "init", "--quiet");
    folder.run("git", "add", ".");
    folder.run(
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "--quiet",
      "-m",
      "Copy",
    );
    return `git+${pathToFileURL(folder.root)}`;
  },
};

const SCRIPT = `
  import { compile } from "jlwasm";
  import { load } from "jlwasm/runtime";
  const { wasm } = await compile("export average; average(xs::Vector{Float64}) = sum(xs) / length(xs)");
  if (!wasm) throw new Error("no module");
  export const mean = (await load(wasm)).average(new Float64Array([1, 2, 6]));`;

for (const [origin, prepare] of Object.entries(origins)) {
  const [source, user] = [new Folder(), new Folder()];
  test.runIf(process.env.JLWASM_TEST_ALL)(`installs from ${origin}`, { timeout: 600_000 }, () => {
    user.write("package.json", "{}");
    user.run("npm", "install", "--prefer-offline", "--no-audit", prepare(source));
    expect(existsSync(user.path("node_modules/tsx"))).toBe(false);

    const command = user.path("node_modules/.bin/jlwasm");
    cpSync(inProject("examples/solver"), user.root, { recursive: true });
    expect(user.run(command, "run", "-e", "println(sum(1:10))")).toBe("55\n");
    user.run(command, "build", "solver.jl");
    expect(user.run(process.execPath, "pendulum.mjs")).toContain("from 90°, the period is 2.3678 s");
    user.run(command, "playground", "--static", "site");
    expect(readdirSync(user.path("site"))).toContain("index.html");

    user.write("script.mts", SCRIPT);
    user.run(
      process.execPath,
      inProject("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "script.mts",
    );
    expect(
      user.run(process.execPath, "--input-type=module", "-e", 'console.log((await import("./script.mjs")).mean)'),
    ).toBe("3\n");
  });
}

test("the runtime imports nothing from outside its folder", () => {
  const options = { absWorkingDir: inProject(""), bundle: true, write: false, metafile: true, format: "esm" } as const;
  const { metafile } = buildSync({ ...options, entryPoints: ["dist/runtime/index.js"] });
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith("dist/runtime/"))).toEqual([]);
});
