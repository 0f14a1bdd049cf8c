// Where the command line looks for packages.
import { existsSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";

export const isFolder = (path: string | undefined): boolean =>
  path !== undefined && existsSync(path) && statSync(path).isDirectory();

/** The folder that a value of `--project` means. `@.` is the nearest one, from here up, with a Project.toml. */
export function projectFolder(given: string): string {
  if (given !== "@.") return given.endsWith(".toml") ? dirname(given) : given;
  for (let folder = "."; resolve(folder) !== dirname(resolve(folder)); folder = join(folder, ".."))
    if (existsSync(join(folder, "Project.toml"))) return folder;
  return ".";
}

/** What Julia's environment variables say. Entries such as `@stdlib` name environments that only Julia has. */
export function packageEnvironment(): { project?: string; loadPath?: string[] } {
  const { JULIA_PROJECT, JULIA_LOAD_PATH } = process.env;
  return {
    ...(JULIA_PROJECT && { project: projectFolder(JULIA_PROJECT) }),
    ...(JULIA_LOAD_PATH && { loadPath: JULIA_LOAD_PATH.split(delimiter).filter((entry) => /^[^@]/.test(entry)) }),
  };
}
