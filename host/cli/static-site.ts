// A folder's files over HTTP, for this machine alone.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const LOOPBACK = "127.0.0.1";
const TEXT = "text/plain; charset=utf-8";
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": TEXT,
  ".wasm": "application/wasm",
};

export const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** Port 0 is any that is free. */
export async function serveFolder(
  folder: string,
  port: number,
  headers: Readonly<Record<string, string>>,
): Promise<{ server: Server; url: string }> {
  const server = createServer(async (request, response) => {
    const { status, type, body } = await replyTo(request, folder);
    response.writeHead(status, { ...headers, "Content-Type": type, "Content-Length": Buffer.byteLength(body) });
    response.end(body);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

async function replyTo({ method, url = "" }: IncomingMessage, folder: string): Promise<Reply> {
  if (method !== "GET" && method !== "HEAD") return { status: 405, type: TEXT, body: "Only GET and HEAD work here.\n" };
  try {
    const path = decodeURIComponent(url.replace(/\?.*/s, "")).replace(/\/$/, "/index.html");
    if (path.split(/[/\\]/).includes("..")) throw new Error("it leads out of the folder");
    const body = await readFile(join(folder, path));
    return { status: 200, type: CONTENT_TYPES[extname(path)] ?? "application/octet-stream", body };
  } catch {
    return { status: 404, type: TEXT, body: "There is no such file.\n" };
  }
}
