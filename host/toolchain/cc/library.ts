// libc/, compiled on first use.

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describeErrno, ERRNO_NAMES } from "../../base/errno.js";
import { PACKAGE_ROOT } from "../optional.js";
import { cachedFolder } from "./cache.js";
import type { Clang } from "./clang.js";

const LIBC = fileURLToPath(new URL("libc", PACKAGE_ROOT));
const OBJECT = "forkless-libc.o";
const COMPILE = ["-c", "-O2", "-std=gnu11", "-D_GNU_SOURCE", "-Wall", "-Wextra"];

/** The last three make wasi-libc's headers declare what libc/ provides. */
const MACROS = ["__forkless__", "__unix__", "__unix"].concat(
  ["GETPID", "PROCESS_CLOCKS", "MMAN"].map((feature) => `_WASI_EMULATED_${feature}`),
);
/** What it takes to compile against libc/. */
export const HEADER_OPTIONS = ["-isystem", join(LIBC, "include"), ...MACROS.map((macro) => `-D${macro}`)];

/** The path and contents of each file of libc/. */
export function libraryFiles(): [path: string, text: string][] {
  const paths = readdirSync(LIBC, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(LIBC, path)).isFile());
  return files.map((path) => [path, readFileSync(join(LIBC, path), "utf8")]);
}

export async function libraryObject(clang: Clang): Promise<Buffer> {
  const files = libraryFiles();
  const includes = files.filter(([path]) => path.endsWith(".c")).map(([path]) => `#include <${path}>`);
  const unit = [`#define ERROR_MESSAGES ${errorMessages()}`, ...includes, ""].join("\n");
  const folder = await cachedFolder("libc", [clang.identity, unit, ...COMPILE, ...MACROS, ...files.flat()], (into) => {
    const source = join(into, "libc.c");
    writeFileSync(source, unit);
    const status = clang.run([...COMPILE, ...HEADER_OPTIONS, "-I", LIBC, source, "-o", join(into, OBJECT)]);
    if (status !== 0)
      throw new Error("cc: this clang cannot compile the C library; FORKLESS_CLANG=npm uses one that can");
  });
  return readFileSync(join(folder, OBJECT));
}

/** strerror says what the board's own utilities say. */
function errorMessages(): string {
  return ERRNO_NAMES.map((code) => JSON.stringify(describeErrno(code))).join(", ");
}
