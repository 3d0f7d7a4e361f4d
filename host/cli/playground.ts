// forkless playground. The build has already made the site, so this only serves or copies it.

import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { toFailure } from "../base/errno.js";
import { ISOLATION_HEADERS, serveFolder } from "./static-site.js";
import { asUsage, UsageError } from "./usage-error.js";

const SITE = fileURLToPath(new URL("../playground", import.meta.url));
/** Always the same, since a browser keeps the home folder by port. */
const DEFAULT_PORT = "4127";
/** What tells an earlier copy of the site from somebody's own files. */
const OWN_FILES = ["forkless-worker.js", "spawn-demo.wasm"];
const OPTIONS = { port: { type: "string" }, isolate: { type: "boolean" }, out: { type: "string" } } as const;

export async function playground(args: string[]): Promise<number> {
  const { port, isolate, out } = asUsage(() => parseArgs({ args, options: OPTIONS })).values;
  if (out === undefined) await serve(toPort(port ?? DEFAULT_PORT), isolate ?? false);
  else if (port === undefined && !isolate) await copyTo(out);
  else throw new UsageError("--port and --isolate are for serving, and cannot go with --out");
  return 0;
}

function toPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535, not "${text}"`);
}

async function serve(port: number, isolate: boolean): Promise<void> {
  const { server, url } = await serveFolder(SITE, port, isolate ? ISOLATION_HEADERS : {}).catch((error) => {
    throw new Error(`cannot listen on port ${port}: ${toFailure(error).reason}; choose another with --port`);
  });
  console.log(`The playground is at ${url}\nPress Ctrl-C to stop.`);
  await once(server, "close");
}

async function copyTo(folder: string): Promise<void> {
  if (folder === "") throw new UsageError("--out takes a folder");
  try {
    const isTaken = existsSync(folder) && readdirSync(folder).some((name) => !name.startsWith("."));
    if (isTaken && !OWN_FILES.every((name) => existsSync(join(folder, name)))) {
      throw new Error("it has other files in it; name a new or empty folder");
    }
    await cp(SITE, folder, { recursive: true });
  } catch (error) {
    throw new Error(`cannot write the playground to ${folder}: ${toFailure(error).reason}`);
  }
  console.log(`The playground is in ${folder}. Any static host can serve it.`);
}
