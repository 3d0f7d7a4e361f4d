// What `cc` makes once and keeps: the unpacked sysroot, and the compiled C library.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Returns a folder that `fill` has filled, now or for an earlier call with the same ingredients. */
export async function cachedFolder(
  name: string,
  ingredients: readonly (string | Uint8Array)[],
  fill: (folder: string) => void | Promise<void>,
): Promise<string> {
  const hash = createHash("sha256");
  for (const ingredient of ingredients) hash.update(ingredient).update("\0");
  const folder = resolve(cacheRoot(), `${name}-${hash.digest("hex").slice(0, 24)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheRoot(), { recursive: true });
  const partial = mkdtempSync(`${folder}.`);
  try {
    await fill(partial);
    renameSync(partial, folder);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    // Under `make -j`, another cc may have got there first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

function cacheRoot(): string {
  const { FORKLESS_BUILD_CACHE, XDG_CACHE_HOME } = process.env;
  return FORKLESS_BUILD_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "forkless");
}
