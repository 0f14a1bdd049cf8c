import type { Invocation } from "../commands.js";
import { compileAndReport } from "../compilation.js";
import { oneOf, UsageError } from "../options.js";
import { stdout } from "../streams.js";

export async function perform(invocation: Invocation): Promise<number> {
  const { after, stage = after === undefined ? undefined : "optimized" } = invocation.settings;
  if (!stage) throw new UsageError("`ir` needs --stage");
  if (after !== undefined) {
    if (stage !== "optimized") throw new UsageError("--after goes with the stage optimized");
    oneOf((await import("../../inspect/dumps.js")).passNames, after, "--after");
  }
  const { ir } = await compileAndReport({
    ...invocation,
    settings: { ...invocation.settings, stage, palette: stdout.palette },
  });
  if (ir === undefined) return 1;
  stdout.write(ir);
  return 0;
}
