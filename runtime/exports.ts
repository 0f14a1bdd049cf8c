// The object that `load` returns: a JavaScript function for each exported name, which picks a signature and calls it.
import type { ExportSignature } from "./format.js";
import type { Gate, WasmFunction } from "./gate.js";
import type { HostContext } from "./host/context.js";
import type { Bridge } from "./values/bridge.js";
import { bestOf, describe, type Fitter, Mismatch } from "./values/fit.js";
import { scalars } from "./values/scalars.js";

type Exported = (...args: unknown[]) => unknown;

interface Method {
  readonly signature: ExportSignature;
  readonly fitters: readonly Fitter[];
  readonly wasm: WasmFunction;
  /** The arguments must fit. */
  call(args: readonly unknown[]): unknown;
}

const MOST_DIRECT_ARGUMENTS = 4;

const show = ({ signature: { name, parameters } }: Method): string =>
  `${name}(${parameters.map((parameter) => parameter.join("::")).join(", ")})`;

function methodOf(signature: ExportSignature, gate: Gate, bridge: Bridge | undefined): Method {
  const wasm = gate.function(signature.symbol ?? signature.name) as WasmFunction;
  const numbers = signature.parameters.map(([, type]) => scalars.get(type));
  const result = scalars.get(signature.result);
  const callWithScalars = (args: readonly unknown[]): unknown => {
    const lowered: unknown[] = [];
    for (const [index, scalar] of numbers.entries()) if (scalar) lowered.push(scalar.lower(args[index]));
    const returned = wasm(...lowered);
    return result?.lift(returned);
  };
  return {
    signature,
    wasm,
    fitters: signature.parameters.map(([, type], index) => (numbers[index] ?? bridge?.codecs.of(type)) as Fitter),
    call: bridge?.around(signature, callWithScalars) ?? ((args) => gate.enter(() => callWithScalars(args))),
  };
}

function costOf({ signature, fitters }: Method, args: readonly unknown[]): number | Mismatch {
  let total = 0;
  for (const [index, fitter] of fitters.entries()) {
    const cost = fitter.fit(args[index]);
    if (cost instanceof Mismatch) return cost.within(signature.parameters[index][0]);
    total += cost;
  }
  return total;
}

function choose(methods: readonly Method[], args: readonly unknown[]): Method {
  const { name } = methods[0].signature;
  const candidates = methods.filter(({ fitters }) => fitters.length === args.length);
  const { best, mismatches } = bestOf(candidates, (method) => costOf(method, args));
  if (best.length === 1) return best[0];
  if (best.length > 1) throw new TypeError(`${name}: the arguments fit ${best.map(show).join(" and ")} equally well`);
  if (candidates.length === 1) throw new TypeError(`${name}: argument ${mismatches[0]}`);
  const reasons = methods.map((method) => {
    const mismatch = mismatches[candidates.indexOf(method)];
    return `\n  ${show(method)}${mismatch ? `: argument ${mismatch}` : ""}`;
  });
  throw new TypeError(`${name} has no signature for (${args.map(describe).join(", ")}). It has:${reasons.join("")}`);
}

/** A function of a few `Float64`s needs no conversion. An engine inlines all of this into the caller. */
function direct({ wasm, fitters }: Method, gate: Gate, { output }: HostContext, general: Exported): Exported {
  const count = fitters.length;
  return (...args) => {
    const fits =
      args.length === count &&
      (count < 1 || typeof args[0] === "number") &&
      (count < 2 || typeof args[1] === "number") &&
      (count < 3 || typeof args[2] === "number") &&
      (count < 4 || typeof args[3] === "number");
    if (!fits || gate.entries !== 0) return general(...args);
    gate.entries = 1;
    let result: unknown;
    try {
      result = wasm(...args);
    } catch (error) {
      // A `finally` would make every call slower.
      gate.entries = 0;
      const explained = gate.recover(error);
      output.finish();
      throw explained;
    }
    gate.entries = 0;
    if (output.isUnfinished === true) output.finish();
    return result;
  };
}

function isDirect({ signature: { parameters, result } }: Method): boolean {
  return (
    parameters.length <= MOST_DIRECT_ARGUMENTS &&
    parameters.every(([, type]) => type === "Float64") &&
    ["Float64", "Float32", "Int64", "Int32", "Nothing"].includes(result)
  );
}

export function bindExports(context: HostContext, gate: Gate, bridge: Bridge | undefined): object {
  const share = (kind: unknown, ...size: unknown[]): unknown => {
    if (!bridge) throw new TypeError("share: no export takes an array");
    return bridge.share(kind, size);
  };
  const base = { memory: { value: context.memory }, share: { value: share } };
  const members = new Map<string, PropertyDescriptor>(Object.entries(base));
  const all = (context.manifest.exports ?? []).map((signature) => methodOf(signature, gate, bridge));
  for (const name of new Set(all.map(({ signature }) => signature.name))) {
    const methods = all.filter(({ signature }) => signature.name === name);
    const general: Exported = (...args) => choose(methods, args).call(args);
    // Any other signature that numbers fit costs more than one of `Float64`s.
    const fastest = gate.exit ? undefined : methods.find(isDirect);
    const value = fastest ? direct(fastest, gate, context, general) : general;
    members.set(name, { enumerable: true, ...(methods[0].signature.isVariable ? { get: general } : { value }) });
  }
  return Object.defineProperties({}, Object.fromEntries(members));
}
