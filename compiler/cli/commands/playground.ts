import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Invocation } from "../commands.js";
import { FileError } from "../files.js";
import { stderr, stdout } from "../streams.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 8123;

const folder = new URL("../../../playground/", import.meta.url);

const mediaTypes: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".gz": "application/gzip",
};

/** The files are read once, so no request ever names a path on disk. */
function responder(): (request: IncomingMessage, response: ServerResponse) => void {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]));
  return ({ method, url = "" }, response) => {
    const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { "content-type": "text/plain" }).end("not found\n");
    else
      response.writeHead(200, { "content-type": mediaTypes[extname(path)], "content-length": body.length }).end(body);
  };
}

function copyTo(target: string): number {
  try {
    cpSync(fileURLToPath(folder), target, { recursive: true });
  } catch (cause) {
    throw new FileError("write", target, cause);
  }
  return 0;
}

export async function perform({ settings: { port = DEFAULT_PORT, staticFolder } }: Invocation): Promise<number> {
  if (staticFolder !== undefined) return copyTo(staticFolder);
  const server = createServer(responder()).listen(port, LOOPBACK, () => {
    stdout.write(
      `The playground is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)\n`,
    );
  });
  const { code, message } = await new Promise<NodeJS.ErrnoException>((resolve) => server.on("error", resolve));
  stderr.write(
    `error: cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}. Choose another with --port\n`,
  );
  return 1;
}
