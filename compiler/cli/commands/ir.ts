import type { Invocation } from "../commands.js";
import { compileAndReport } from "../compilation.js";
import { UsageError } from "../options.js";
import { stdout } from "../streams.js";

export async function perform(invocation: Invocation): Promise<number> {
  if (!invocation.settings.stage) throw new UsageError("`ir` needs --stage");
  const { ir } = await compileAndReport(invocation);
  if (ir === undefined) return 1;
  stdout.write(ir);
  return 0;
}
