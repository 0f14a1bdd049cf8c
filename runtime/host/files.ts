// Files and standard input, as far as `LoadOptions` grants them. A failure is returned as a negative error number.
import type { FileStatus, FileSystem, LoadOptions, OpenFile } from "../options.js";
import type { HostArea } from "./context.js";

/** Linux's number for each error, then its text in a `SystemError`, and in an `IOError` where that differs. */
const ERRORS: Readonly<Record<string, readonly [number, string, string?]>> = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EIO: [5, "Input/output error", "i/o error"],
  EBADF: [9, "Bad file descriptor"],
  EACCES: [13, "Permission denied"],
  EEXIST: [17, "File exists", "file already exists"],
  EXDEV: [18, "Invalid cross-device link", "cross-device link not permitted"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory", "illegal operation on a directory"],
  EINVAL: [22, "Invalid argument"],
  EMFILE: [24, "Too many open files"],
  ENOSPC: [28, "No space left on device"],
  ESPIPE: [29, "Illegal seek", "invalid seek"],
  EROFS: [30, "Read-only file system"],
  ENAMETOOLONG: [36, "File name too long", "name too long"],
  ENOTEMPTY: [39, "Directory not empty"],
  ELOOP: [40, "Too many levels of symbolic links", "too many symbolic links encountered"],
};

/** In the order of the library's `StatStruct`, after its mode. */
const STATUS_FIELDS = ["dev", "ino", "nlink", "uid", "gid", "size", "mtimeMs", "ctimeMs"] as const;

const NAME_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

/** An error without a code is a fault of the host, and not one for the program to catch. */
function attempt(action: () => unknown): number {
  try {
    const result = action();
    return typeof result === "number" ? result : 0;
  } catch (error) {
    const code = (error as { code?: unknown } | undefined)?.code;
    if (typeof code !== "string") throw error;
    return -(ERRORS[code] ?? ERRORS.EIO)[0];
  }
}

function readerOf(input: LoadOptions["stdin"] = ""): (target: Uint8Array) => number {
  if (typeof input === "function") return input;
  let rest = typeof input === "string" ? new TextEncoder().encode(input) : input;
  return (target) => {
    const part = rest.subarray(0, target.length);
    target.set(part);
    rest = rest.subarray(part.length);
    return part.length;
  };
}

export const fileFunctions: HostArea = (context) => {
  const { options } = context;
  const readInput = readerOf(options.stdin);
  /** Handle 0 is standard input. */
  const opened = new Map<number, OpenFile>();
  const oneByte = new Uint8Array(1);
  let lastHandle = 0;
  let inputPosition = 0;
  let directory = options.files?.workingDirectory ?? "/";
  let status: FileStatus = { mode: 0, size: 0, mtimeMs: 0 };

  const system = (): FileSystem => options.files ?? fail("EACCES");
  const optional = <Name extends "changeMode" | "link" | "readLink">(name: Name) =>
    (system()[name]?.bind(system()) ?? fail("EPERM")) as NonNullable<FileSystem[Name]>;
  const file = (handle: number): OpenFile => opened.get(handle) ?? fail(handle === 0 ? "ESPIPE" : "EBADF");
  const errorNumbered = (number: number) => Object.entries(ERRORS).find(([, [known]]) => known === number);

  function path(address: number): string {
    const text = context.text(address) || fail("ENOENT");
    return text.startsWith("/") ? text : `${directory.replace(/\/$/, "")}/${text}`;
  }

  function read(handle: number, target: Uint8Array): number {
    if (handle !== 0) return file(handle).read(target);
    // A prompt must be seen before the program waits for the answer.
    context.output.flush();
    const count = readInput(target);
    inputPosition += count;
    return count;
  }

  function write(handle: number, bytes: Uint8Array): number {
    return attempt(() => file(handle).write(bytes)) || bytes.length;
  }

  return {
    error_reason: (number: number) => context.reply(errorNumbered(number)?.[1][1] ?? `Unknown error ${number}`),
    error_summary: (number: number) => {
      const [code, [, reason, summary]] = errorNumbered(number) ?? ["EIO", ERRORS.EIO];
      return context.reply(`${summary ?? reason.toLowerCase()} (${code})`);
    },

    open_file: (name: number, ...switches: number[]) =>
      attempt(() => {
        const [read, write, create, truncate, append] = switches.map(Boolean);
        opened.set(lastHandle + 1, system().open(path(name), { read, write, create, truncate, append }));
        return ++lastHandle;
      }),
    close_file: (handle: number) => {
      const closing = opened.get(handle);
      opened.delete(handle);
      return attempt(() => closing?.close());
    },
    read_file: (handle: number, buffer: number) => attempt(() => read(handle, context.contents(buffer))),
    write_file: (handle: number, address: number, count: number) => write(handle, context.bytes(address, count)),
    write_file_byte: (handle: number, byte: number) => write(handle, oneByte.fill(byte)),
    flush_file: (handle: number) => attempt(() => file(handle).flush()),
    file_position: (handle: number) => BigInt(attempt(() => (handle === 0 ? inputPosition : file(handle).position))),
    file_size: (handle: number) => BigInt(attempt(() => file(handle).size())),
    seek_file: (handle: number, offset: bigint) =>
      attempt(() => {
        file(handle).position = offset < 0 ? fail("EINVAL") : Number(offset);
      }),
    truncate_file: (handle: number, size: bigint) => attempt(() => file(handle).truncate(Number(size))),

    current_directory: () => context.reply(directory),
    change_directory: (name: number) =>
      attempt(() => {
        // Only a directory has an entry ".".
        system().status(`${path(name)}/.`, true);
        directory = system().realPath(path(name));
      }),
    real_path: (name: number) => attempt(() => context.reply(system().realPath(path(name)))),
    /** Returns the mode, and keeps the rest for `stat_field`. */
    stat_path: (name: number, followsLinks: number) =>
      attempt(() => {
        status = system().status(path(name), Boolean(followsLinks));
        return status.mode;
      }),
    stat_field: (index: number) => status[STATUS_FIELDS[index - 1]] ?? 0,
    change_mode: (name: number, mode: number) => attempt(() => optional("changeMode")(path(name), mode)),
    /** The target of a symbolic link is kept as it is written. */
    make_link: (target: number, name: number, isSymbolic: number) =>
      attempt(() =>
        optional("link")(isSymbolic ? context.text(target) : path(target), path(name), Boolean(isSymbolic)),
      ),
    read_link: (name: number) => attempt(() => context.reply(optional("readLink")(path(name)))),
    list_directory: (name: number) => attempt(() => context.reply([...system().list(path(name))].sort().join("/"))),
    make_directory: (name: number, mode: number) => attempt(() => system().makeDirectory(path(name), mode)),
    remove_path: (name: number, isDirectory: number) =>
      attempt(() => system().remove(path(name), Boolean(isDirectory))),
    rename_path: (from: number, to: number) => attempt(() => system().rename(path(from), path(to))),
    touch_path: (name: number) => attempt(() => system().touch(path(name))),
    temporary_directory: () => attempt(() => context.reply(system().temporaryDirectory)),
    remove_at_exit: (name: number) => void options.files?.removeAtExit?.(path(name)),
    random_name: () => {
      const draws = crypto.getRandomValues(new Uint8Array(10));
      return context.reply(Array.from(draws, (draw) => NAME_LETTERS[draw % NAME_LETTERS.length]).join(""));
    },
  };
};
