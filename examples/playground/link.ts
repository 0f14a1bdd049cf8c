// A program in the fragment of a URL, which a browser never sends to the server.

export interface Snapshot {
  readonly source: string;
  readonly overflow: string;
}

const through = (data: BlobPart, transform: CompressionStream | DecompressionStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(transform));

export async function fragmentOf({ source, overflow }: Snapshot): Promise<string> {
  const bytes = new Uint8Array(await through(source, new CompressionStream("deflate-raw")).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const code = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ overflow, code })}`;
}

/** Gives `undefined` if the fragment holds no program, and throws if it holds a damaged one. */
export async function snapshotIn(fragment: string): Promise<Snapshot | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  if (code === null) return undefined;
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (unit) => unit.charCodeAt(0));
  const source = await through(bytes, new DecompressionStream("deflate-raw")).text();
  return { source, overflow: fields.get("overflow") ?? "wrap" };
}
