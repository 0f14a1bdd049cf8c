import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { Exit } from "../../runtime/errors.js";

import { ansi, type Palette, plain } from "../diagnostics/palette.js";

/** What a shell reports for a program that wrote to a closed pipe. */
const BROKEN_PIPE_STATUS = 141;

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Writes straight to a descriptor. A worker's own `process.stdout` would wait for the program to yield. */
export class StandardStream {
  readonly isTerminal: boolean;
  readonly palette: Palette;

  constructor(private readonly descriptor: 1 | 2) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    this.isTerminal = isatty(descriptor);
    const hasColour = FORCE_COLOR ? FORCE_COLOR !== "0" : this.isTerminal && !NO_COLOR && TERM !== "dumb";
    this.palette = hasColour ? ansi : plain;
  }

  write(data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EPIPE") throw new Exit(BROKEN_PIPE_STATUS);
        if (code !== "EAGAIN") throw error;
        Atomics.wait(pause, 0, 0, 1);
      }
    }
  }
}

export const stdout: StandardStream = new StandardStream(1);
export const stderr: StandardStream = new StandardStream(2);
