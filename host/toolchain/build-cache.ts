// Building many guests for the project itself: in parallel, and only those whose sources have changed.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { LIBRARY } from "./assemblyscript.js";

export const ROOT = dirname(LIBRARY);
const CACHE = process.env.FORKLESS_BUILD_CACHE ?? join(ROOT, "build/cache");
const COMMAND = fileURLToPath(new URL("../cli/main.js", import.meta.url));
/** What a binary depends on besides the files that it imports. */
const COMPILER = ["host/engine/wasm", "assembly/std", "assembly/runtime"];
const COMPILER_FILES = [
  "asconfig.json",
  ...["assemblyscript", "prepare", "brief-functions", "lower-stack", "merge-data"].map(
    (name) => `host/toolchain/${name}.ts`,
  ),
];

let idleBuilders = availableParallelism();
const waiting: (() => void)[] = [];

/** Returns the path of the binary. */
export async function buildCached(file: string, flags: readonly string[] = []): Promise<string> {
  const output = join(CACHE, `${fingerprint(resolve(file), flags)}.wasm`);
  if (existsSync(output)) return output;
  mkdirSync(CACHE, { recursive: true });
  const partial = `${output}.${process.pid}`;
  if (idleBuilders-- <= 0) await new Promise<void>((wake) => waiting.push(wake));
  try {
    if (existsSync(output)) return output;
    await promisify(execFile)(process.execPath, [COMMAND, "build", file, "-o", partial, ...flags], { cwd: ROOT });
    renameSync(partial, output);
    return output;
  } catch (error) {
    throw new Error((error as { stderr?: string }).stderr || String(error));
  } finally {
    idleBuilders++;
    waiting.shift()?.();
  }
}

/** Leaves an unchanged file alone. */
export function writeIfChanged(path: string, contents: string): void {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || readFileSync(path, "utf8") !== contents) writeFileSync(path, contents);
}

function fingerprint(entry: string, flags: readonly string[]): string {
  const folders = COMPILER.flatMap((folder) => {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
    return names.filter((name) => name.endsWith(".ts")).map((name) => join(folder, name));
  });
  const compiler = [...folders, ...COMPILER_FILES].map((path) => join(ROOT, path));
  const hash = createHash("sha256").update(flags.join(" "));
  for (const path of [...compiler.sort(), ...sourcesOf(entry)])
    hash.update(relative(ROOT, path)).update(readFileSync(path));
  return hash.digest("hex").slice(0, 24);
}

function sourcesOf(entry: string): Set<string> {
  const sources = new Set([entry, join(LIBRARY, "index.ts")]);
  for (const source of sources) {
    for (const [, specifier = ""] of readFileSync(source, "utf8").matchAll(/(?:from|import) "([^"]+)";$/gm)) {
      const path = resolve(dirname(source), specifier.replace(/^forkless/, LIBRARY));
      const found = [`${path}.ts`, join(path, "index.ts")].find(existsSync);
      if (found) sources.add(found);
    }
  }
  return sources;
}
