// Carries out one command, and posts the exit status.
import { parentPort, workerData } from "node:worker_threads";
import { Exit, JuliaError } from "../../runtime/errors.js";
import { commandNamed, usage } from "./arguments.js";
import type { Invocation } from "./commands.js";
import { FileError } from "./files.js";
import { UsageError } from "./options.js";
import { renderUncaught } from "./stack-trace.js";
import { stderr } from "./streams.js";

async function perform(invocation: Invocation): Promise<number> {
  return (await commandNamed(invocation.command).load()).perform(invocation);
}

function statusOf(error: unknown): number {
  if (error instanceof Exit) return error.status;
  if (error instanceof UsageError) {
    stderr.write(`error: ${error.message}\n\n${usage()}`);
    return 2;
  }
  if (error instanceof JuliaError) stderr.write(renderUncaught(error, stderr.palette));
  else if (error instanceof FileError) stderr.write(`error: ${error.message}\n`);
  else {
    const { message, stack } = error as Error;
    stderr.write(`error: ${process.env.JLWASM_DEBUG ? stack : message}\n`);
  }
  return 1;
}

parentPort?.postMessage(await perform(workerData).catch(statusOf));
