// The two large files that the compiler needs. They are stored compressed, so that any static host serves them small.

/** The bytes of each file as it is stored. The build fills this in. */
declare const ASSET_SIZES: Readonly<Record<string, number>>;

const GZIP_MAGIC = 0x1f8b;

const received = new Map<string, number>();

export const progress = new EventTarget();

export function fractionLoaded(): number {
  const sizes = Object.entries(ASSET_SIZES);
  const loaded = sizes.reduce((sum, [name, size]) => sum + Math.min(received.get(name) ?? 0, size), 0);
  return loaded / sizes.reduce((sum, [, size]) => sum + size, 0);
}

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok || !response.body) throw new Error(`${name} could not be fetched (status ${response.status})`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      received.set(name, (received.get(name) ?? 0) + chunk.length);
      progress.dispatchEvent(new Event("change"));
      controller.enqueue(chunk);
    },
  });
  const stored = await new Response(response.body.pipeThrough(counter)).arrayBuffer();
  // Some hosts have the browser unpack it.
  if (new DataView(stored).getUint16(0) !== GZIP_MAGIC) return stored;
  return new Response(new Blob([stored]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export const libraryBytes: Promise<ArrayBuffer> = download("library.bin.gz");

export const binaryenModule: Promise<{ default: unknown }> = download("binaryen.js.gz").then(
  (code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" }))),
);
