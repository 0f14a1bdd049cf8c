// From whatever the caller has to a compiled module and its manifest.
import { ModuleError } from "./errors.js";
import { FORMAT_VERSION, type Manifest, SECTION_NAME } from "./format.js";

export type Source = Uint8Array | ArrayBuffer | WebAssembly.Module | URL | Response;

const MAGIC = [0, 0x61, 0x73, 0x6d];

/** Bundlers leave an import alone if they cannot tell what it names. */
const importBuiltIn = (name: string): Promise<unknown> => import(/* @vite-ignore */ /* webpackIgnore: true */ name);

async function bytesOf(source: unknown): Promise<Uint8Array> {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof URL) {
    if (source.protocol !== "file:" || typeof process === "undefined") return bytesOf(await fetch(source));
    const files = (await importBuiltIn("node:fs/promises")) as { readFile(url: URL): Promise<Uint8Array> };
    return files.readFile(source);
  }
  if (!(source instanceof Response))
    throw new TypeError("a module must be given as bytes, a WebAssembly.Module, a URL or a Response");
  if (!source.ok) throw new ModuleError(`cannot fetch ${source.url}: status ${source.status}`);
  return new Uint8Array(await source.arrayBuffer());
}

export async function compileModule(source: Source): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  const bytes = await bytesOf(source);
  if (MAGIC.some((byte, index) => bytes[index] !== byte)) throw new ModuleError("this is not a WebAssembly module");
  try {
    return await WebAssembly.compile(bytes as BufferSource);
  } catch (cause) {
    throw new ModuleError(`this WebAssembly module is truncated or damaged (${(cause as Error).message})`, { cause });
  }
}

function parsed(section: ArrayBuffer): Partial<Manifest> | undefined {
  try {
    return JSON.parse(new TextDecoder().decode(section));
  } catch {
    return undefined;
  }
}

export function readManifest(module: WebAssembly.Module): Manifest {
  const [section] = WebAssembly.Module.customSections(module, SECTION_NAME);
  if (!section) throw new ModuleError("this WebAssembly module was not built by jlwasm, or it is truncated");
  const manifest = parsed(section);
  if (typeof manifest?.version !== "number") throw new ModuleError("this module's manifest is damaged");
  if (manifest.version > FORMAT_VERSION) {
    throw new ModuleError(
      `this module has format version ${manifest.version}, and this runtime reads up to ${FORMAT_VERSION}: upgrade jlwasm`,
    );
  }
  return manifest as Manifest;
}
