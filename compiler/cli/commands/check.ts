import type { Invocation } from "../commands.js";
import { compileProgram, report } from "../compilation.js";
import { stdout } from "../streams.js";

export async function perform(invocation: Invocation): Promise<number> {
  const { settings } = invocation;
  const result = await compileProgram({ ...invocation, settings: { ...settings, checksOnly: true } });
  if (settings.json) stdout.write(`${JSON.stringify(result.diagnostics, undefined, 2)}\n`);
  else report(result);
  return result.diagnostics.length > 0 ? 1 : 0;
}
