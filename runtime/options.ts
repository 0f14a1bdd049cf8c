/** Receives output as text, or as it is if it has a `write` method. */
export type Sink = ((text: string) => void) | { write(bytes: Uint8Array): void; readonly isTerminal?: boolean };

export interface LoadOptions {
  /** By default, output goes to the console line by line. */
  readonly stdout?: Sink;
  readonly stderr?: Sink;
  /** How deep a recursion inside a `try` may go before it throws `StackOverflowError`. It must fit the host's stack. */
  readonly recursionLimit?: number;
  /** All of the input, or a function that fills `target` and returns the count, 0 at the end. By default it is empty. */
  readonly stdin?: string | Uint8Array | ((target: Uint8Array) => number);
  /** `ARGS`. */
  readonly args?: readonly string[];
  /** `PROGRAM_FILE`. */
  readonly programFile?: string;
  /** `ENV` starts as a copy of this. By default it is empty. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Without this, every access to a file is denied. */
  readonly files?: FileSystem;
  /** The most bytes that the module's memory may take. A program that needs more stops with `OutOfMemoryError`. */
  readonly memoryLimit?: number;
  /** The functions that `@ccall` names. `@ccall canvas.line(...)` calls `imports.canvas.line`. */
  readonly imports?: object;
}

export interface OpenFlags {
  readonly read: boolean;
  readonly write: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
}

/** The arrays are views of the module's memory, valid only during the call. */
export interface OpenFile {
  /** Where the next read or write starts. */
  position: number;
  /** Returns how many bytes it has put into `target`, which is 0 only at the end. */
  read(target: Uint8Array): number;
  write(bytes: Uint8Array): void;
  size(): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

export interface FileStatus {
  /** The kind and permissions, in the bits of POSIX's `st_mode`. */
  readonly mode: number;
  readonly size: number;
  readonly mtimeMs: number;
  /** These are named as in Node's `fs.Stats`. One that is left out counts as 0. */
  readonly ctimeMs?: number;
  readonly dev?: number;
  readonly ino?: number;
  readonly nlink?: number;
  readonly uid?: number;
  readonly gid?: number;
}

/** Every path is absolute. An operation fails by throwing an error whose `code` is a POSIX name, such as "ENOENT". */
export interface FileSystem {
  readonly workingDirectory: string;
  readonly temporaryDirectory: string;
  open(path: string, flags: OpenFlags): OpenFile;
  status(path: string, followsLinks: boolean): FileStatus;
  list(path: string): readonly string[];
  realPath(path: string): string;
  makeDirectory(path: string, mode: number): void;
  /** Removes a file or an empty directory. */
  remove(path: string, isDirectory: boolean): void;
  rename(from: string, to: string): void;
  touch(path: string): void;
  /** A program is refused each of these three that is left out. */
  changeMode?(path: string, mode: number): void;
  link?(target: string, path: string, isSymbolic: boolean): void;
  readLink?(path: string): string;
  /** Told of each temporary path that should not outlive the program. */
  removeAtExit?(path: string): void;
}
