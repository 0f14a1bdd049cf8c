// What the compiler and the runtime agree on about a module.

/** Raised when a module of the previous version would no longer run as it is. */
export const FORMAT_VERSION = 1;

/** The custom section that holds the manifest, as JSON. */
export const SECTION_NAME = "jlwasm";

/** The import module of the host functions. */
export const HOST_MODULE = "host";

/** Maps the addresses of calls to the user's source. */
export interface SiteTable {
  readonly strings: readonly string[];
  /** Each is a list of frames, innermost first. A frame is three numbers: function and file in `strings`, and line. */
  readonly traces: readonly (readonly number[])[];
  /** Pairs: the distance from the previous address, and the trace, counted from 1, that holds from there on. */
  readonly calls: readonly number[];
}

export interface Manifest {
  readonly version: number;
  readonly sites: SiteTable;
}

export function readManifest(module: WebAssembly.Module): Manifest {
  const [section] = WebAssembly.Module.customSections(module, SECTION_NAME);
  if (!section) throw new Error("this WebAssembly module was not built by jlwasm");
  const manifest: Manifest = JSON.parse(new TextDecoder().decode(section));
  if (manifest.version > FORMAT_VERSION) {
    throw new Error(
      `this module has format version ${manifest.version}, and this runtime reads up to ${FORMAT_VERSION}: upgrade jlwasm`,
    );
  }
  return manifest;
}
