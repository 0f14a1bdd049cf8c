import type { Invocation } from "../commands.js";
import { compileAndReport } from "../compilation.js";
import { saveFile } from "../files.js";
import { UsageError } from "../options.js";

export async function perform(invocation: Invocation): Promise<number> {
  const { file, settings } = invocation;
  const output = settings.output ?? (file && `${file.replace(/\.jl$/, "")}.wasm`);
  if (!output) throw new UsageError("`build -e` needs -o");
  const { wasm } = await compileAndReport(invocation);
  if (!wasm) return 1;
  saveFile(output, wasm);
  return 0;
}
