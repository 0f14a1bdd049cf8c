// Instantiates a module with the parts of the runtime that it is given, and runs its top level.
import { Exit, ModuleError } from "./errors.js";
import { bindExports } from "./exports.js";
import { HOST_MODULE } from "./format.js";
import { Gate } from "./gate.js";
import { type HostArea, HostContext } from "./host/context.js";
import type { LoadOptions } from "./options.js";
import { compileModule, readManifest, type Source } from "./source.js";
import type { Bridge } from "./values/bridge.js";

/** `load` has all of them. A generated loader has those that its module needs. */
export interface Parts {
  readonly areas: readonly HostArea[];
  readonly Bridge?: typeof Bridge;
}

function checkLimit({ buffer }: WebAssembly.Memory, limit: number): void {
  if (typeof limit !== "number" || !(limit >= 0)) throw new TypeError("memoryLimit must be a number of bytes");
  if (buffer.byteLength > limit)
    throw new ModuleError(`this module starts with ${buffer.byteLength} bytes of memory, and memoryLimit is ${limit}`);
}

export async function instantiate(source: Source, options: LoadOptions, parts: Parts): Promise<object> {
  const module = await compileModule(source);
  const context = new HostContext(options, readManifest(module));
  const gate = new Gate(context);
  const bridge = context.manifest.types && parts.Bridge && new parts.Bridge(context, gate);
  const host = Object.assign({}, ...parts.areas.map((area) => area(context)), bridge?.functions());
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from !== HOST_MODULE || !Object.hasOwn(host, name))
      throw new ModuleError(`this module needs ${from}.${name}, which this loader lacks: build it again`);
  }

  const { exports } = await WebAssembly.instantiate(module, { [HOST_MODULE]: host });
  context.memory = exports.memory as WebAssembly.Memory;
  gate.attach(exports);
  if (options.memoryLimit !== undefined) checkLimit(context.memory, options.memoryLimit);
  const depthLimit = gate.global("depthLimit");
  if (depthLimit && options.recursionLimit) depthLimit.value = options.recursionLimit;
  try {
    gate.enter(exports.main as () => void);
  } catch (error) {
    if (!(error instanceof Exit && error.status === 0)) throw error;
    gate.exit = error;
  }
  return bindExports(context, gate, bridge);
}
