import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { limits } from "../diagnostics/limits.js";
import { decodeSource } from "../support/encoding.js";

export const libraryFile: URL = new URL("../../library.bin", import.meta.url);

/** A digest of the built compiler and library. */
export const fingerprintFile: URL = new URL("../../fingerprint", import.meta.url);

const reasons: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** A file that cannot be read or written, with the reason in plain words. */
export class FileError extends Error {
  constructor(verb: string, path: string, cause: unknown) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    super(`cannot ${verb} ${path}: ${reasons[code] ?? message}`);
  }
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new FileError("read", path, cause);
  }
}

export function readSource(path: string): string {
  try {
    if (statSync(path).size > limits.fileMegabytes * 2 ** 20)
      throw new Error(`it is larger than the limit of ${limits.fileMegabytes} MB for a source file`);
    return decodeSource(readFileSync(path));
  } catch (cause) {
    throw new FileError("read", path, cause);
  }
}

/** The file that `include(path)` means in the file `from`. */
export function includeFile(path: string, from: string): { file: string; text: string } {
  const file = isAbsolute(path) ? path : join(dirname(from), path);
  return { file, text: readSource(file) };
}

/** An earlier file of that name stays whole until the new one is. */
export function saveFile(path: string, contents: Uint8Array | string): void {
  try {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  } catch (cause) {
    if (statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory())
      rmSync(`${path}.${process.pid}`, { force: true });
    throw new FileError("write", path, cause);
  }
}
