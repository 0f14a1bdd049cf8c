// Calls from Julia to JavaScript: of functions that were passed as arguments, and of the imports that `@ccall` names.
import { Exit, JuliaError, ModuleError } from "../errors.js";
import type { HostFunction } from "../host/context.js";
import type { Shaped, TypedArray } from "../interface.js";
import type { Bridge } from "./bridge.js";
import { describe, Mismatch } from "./fit.js";
import { type JavaScriptFunction, Message } from "./message.js";
import { constantReader } from "./results.js";
import { bytesOf } from "./typed-arrays.js";

/** Only own properties count at the top, so that a program cannot reach what every object inherits. */
function findImport(imports: object | undefined, path: string): JavaScriptFunction {
  const [first, second] = path.split(/\.(?=[^.]*$)/);
  const found: unknown = imports && Object.hasOwn(imports, first) ? Reflect.get(imports, first) : undefined;
  const isInherited = second in Function.prototype && !Object.hasOwn(Object(found), second);
  const target = second === undefined ? found : isInherited ? undefined : Reflect.get(Object(found), second);
  if (typeof target !== "function")
    throw new ModuleError(`the program calls \`${path}\` with @ccall, and \`imports\` has no such function`);
  return target.bind(second === undefined ? imports : found);
}

function numbersIn(value: unknown): TypedArray | undefined {
  const data = ArrayBuffer.isView(value)
    ? value
    : Object.hasOwn(Object(value), "data") && (value as Shaped<unknown>).data;
  return ArrayBuffer.isView(data) ? (data as TypedArray) : undefined;
}

function differ(a: TypedArray, b: TypedArray): boolean {
  const [left, right] = [bytesOf(a), bytesOf(b)];
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return true;
  return false;
}

export class Callbacks {
  /** By the address of its Julia wrapper. An entry is replaced when the collector hands that address out again. */
  private readonly passed = new Map<number, JavaScriptFunction>();
  private readonly imports: ReadonlyMap<string, JavaScriptFunction>;
  /** The numeric arrays among the last call's arguments, where the callee has written to them. */
  private written: (TypedArray | undefined)[] = [];
  private failure?: { readonly error: unknown; readonly message: string };

  constructor(private readonly bridge: Bridge) {
    const { manifest, options } = bridge.context;
    this.imports = new Map(manifest.imports?.map(({ name }) => [name, findImport(options.imports, name)]));
    bridge.gate.translate = (error) => this.original(error);
  }

  /** What JavaScript threw, if `error` is that after a passage through Julia. */
  private original(error: unknown): unknown {
    const { failure } = this;
    const isOurs = error instanceof JuliaError && error.type === "JSError";
    return isOurs && failure && error.message === `JSError: ${failure.message}` ? failure.error : error;
  }

  /** Sends the result and returns true, or sends the message of an exception for Julia to throw. */
  private call(callee: JavaScriptFunction, title: string, count: number, resultType: string): boolean {
    const { bridge } = this;
    const args = bridge.results.splice(bridge.results.length - count);
    const arrays = args.map(numbersIn);
    const snapshots = arrays.map((array) => array?.slice());
    const message = new Message();
    try {
      const result = bridge.gate.leave(() => callee(...args));
      if (resultType !== "Nothing") {
        const codec = bridge.codecs.of(resultType);
        const cost = codec.fit(result);
        if (cost instanceof Mismatch) throw new TypeError(`${title}: its ${cost.within("result")}`);
        codec.put(result, message);
      }
    } catch (error) {
      const isHandled = bridge.gate.global("handlers")?.value > 0;
      if (error instanceof Exit || !isHandled) throw error;
      const text = error instanceof Error || typeof error === "string" ? String(error) : describe(error);
      this.failure = { error, message: text.toWellFormed() };
      bridge.send([this.failure.message]);
      return false;
    }
    this.written = arrays.map((array, index) =>
      array && differ(array, snapshots[index] ?? array) ? array : undefined,
    );
    bridge.send(message.items);
    return true;
  }

  functions(): Record<string, HostFunction> {
    const { bridge, passed, imports } = this;
    const textAt = constantReader(bridge.context, String);
    return {
      take_function: (address: number) => void passed.set(address, bridge.take() as JavaScriptFunction),
      give_function: (address: number) => void bridge.results.push(passed.get(address)),
      call_function: (address: number, count: number, type: number) =>
        this.call(passed.get(address) as JavaScriptFunction, "a callback", count, textAt(type)),
      call_import: (name: number, count: number, type: number) =>
        this.call(imports.get(textAt(name)) as JavaScriptFunction, textAt(name), count, textAt(type)),
      send_if_written: (position: number) => {
        const array = this.written[position - 1];
        if (array) bridge.send([array]);
        return array !== undefined;
      },
    };
  }
}
