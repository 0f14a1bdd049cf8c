// The machine's own files and standard input, which the command line grants to the programs that it runs.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import type { FileStatus, FileSystem, OpenFile, OpenFlags } from "../../runtime/options.js";

const WRITE_BUFFER = 1 << 16;
const pause = new Int32Array(new SharedArrayBuffer(4));

export function readStandardInput(target: Uint8Array): number {
  for (;;) {
    try {
      return fs.readSync(0, target);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(pause, 0, 0, 5);
    }
  }
}

class NodeFile implements OpenFile {
  private offset = 0;
  private readonly isSeekable: boolean;
  /** Its first `used` bytes are written, but not yet in the file, where they end at `offset`. */
  private readonly pending: Uint8Array;
  private used = 0;

  constructor(
    private readonly descriptor: number,
    private readonly flags: OpenFlags,
    private readonly onClose: () => void,
  ) {
    this.isSeekable = fs.fstatSync(descriptor).isFile();
    this.pending = new Uint8Array(flags.write ? WRITE_BUFFER : 0);
    if (flags.append) this.offset = this.size();
  }

  get position(): number {
    return this.offset;
  }

  set position(offset: number) {
    this.flush();
    this.offset = offset;
  }

  read(target: Uint8Array): number {
    this.flush();
    const count = fs.readSync(this.descriptor, target, 0, target.length, this.isSeekable ? this.offset : null);
    this.offset += count;
    return count;
  }

  write(bytes: Uint8Array): void {
    if (this.used + bytes.length > WRITE_BUFFER) this.flush();
    this.offset += bytes.length;
    if (bytes.length > WRITE_BUFFER) this.store(bytes);
    else {
      this.pending.set(bytes, this.used);
      this.used += bytes.length;
    }
  }

  size(): number {
    this.flush();
    return fs.fstatSync(this.descriptor).size;
  }

  truncate(size: number): void {
    this.flush();
    fs.ftruncateSync(this.descriptor, size);
  }

  flush(): void {
    const { used } = this;
    this.used = 0;
    this.store(this.pending.subarray(0, used));
  }

  close(): void {
    this.onClose();
    try {
      this.flush();
    } finally {
      fs.closeSync(this.descriptor);
    }
  }

  private store(bytes: Uint8Array): void {
    for (let left = bytes.length; left > 0; ) {
      const position = this.isSeekable && !this.flags.append ? this.offset - left : null;
      left -= fs.writeSync(this.descriptor, bytes, bytes.length - left, left, position);
    }
  }
}

export class NodeFileSystem implements FileSystem {
  readonly workingDirectory: string = process.cwd();
  readonly temporaryDirectory: string = tmpdir();
  private readonly opened = new Set<OpenFile>();
  private readonly temporaries: string[] = [];

  open(path: string, flags: OpenFlags): OpenFile {
    const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
    const access = flags.write ? (flags.read ? O_RDWR : O_WRONLY) : O_RDONLY;
    const bits = access | (flags.create ? O_CREAT : 0) | (flags.truncate ? O_TRUNC : 0) | (flags.append ? O_APPEND : 0);
    const file: OpenFile = new NodeFile(fs.openSync(path, bits), flags, () => this.opened.delete(file));
    this.opened.add(file);
    return file;
  }

  status(path: string, followsLinks: boolean): FileStatus {
    return followsLinks ? fs.statSync(path) : fs.lstatSync(path);
  }

  list(path: string): string[] {
    return fs.readdirSync(path);
  }

  realPath(path: string): string {
    return fs.realpathSync.native(path);
  }

  makeDirectory(path: string, mode: number): void {
    fs.mkdirSync(path, mode);
  }

  remove(path: string, isDirectory: boolean): void {
    if (isDirectory) fs.rmdirSync(path);
    else fs.unlinkSync(path);
  }

  rename(from: string, to: string): void {
    fs.renameSync(from, to);
  }

  touch(path: string): void {
    fs.utimesSync(path, new Date(), new Date());
  }

  changeMode(path: string, mode: number): void {
    fs.chmodSync(path, mode);
  }

  link(target: string, path: string, isSymbolic: boolean): void {
    if (isSymbolic) fs.symlinkSync(target, path);
    else fs.linkSync(target, path);
  }

  readLink(path: string): string {
    return fs.readlinkSync(path);
  }

  removeAtExit(path: string): void {
    this.temporaries.push(path);
  }

  /** Closes the files that the program has left open, and removes its temporary ones. */
  finish(): void {
    for (const file of this.opened) file.close();
    for (const path of this.temporaries.splice(0)) fs.rmSync(path, { recursive: true, force: true });
  }
}
