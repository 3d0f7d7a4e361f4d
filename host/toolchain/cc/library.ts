// libc/, compiled on first use.

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describeErrno, ERRNO_NAMES } from "../../base/errno.js";
import { PACKAGE_ROOT } from "../optional.js";
import { cachedFolder } from "./cache.js";
import type { Clang } from "./clang.js";

const LIBC = fileURLToPath(new URL("libc", PACKAGE_ROOT));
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

export interface Library {
  /** The path of the object that holds libc/src. */
  readonly object: string;
  /** The path of the one that a program needs unless it has the usual main. */
  readonly otherMain: string;
}

export async function compiledLibrary(clang: Clang): Promise<Library> {
  const files = libraryFiles();
  const includes = files.filter(([path]) => /^src.*\.c$/.test(path)).map(([path]) => `#include <${path}>`);
  const unit = [`#define ERROR_MESSAGES ${errorMessages()}`, ...includes, ""].join("\n");
  const compile = (source: string, object: string): void => {
    if (clang.run([...COMPILE, ...HEADER_OPTIONS, "-I", LIBC, source, "-o", object]) === 0) return;
    throw new Error("cc: this clang cannot compile the C library; FORKLESS_CLANG=npm uses one that can");
  };
  const folder = await cachedFolder("libc", [clang.identity, unit, ...COMPILE, ...MACROS, ...files.flat()], (into) => {
    writeFileSync(join(into, "libc.c"), unit);
    compile(join(into, "libc.c"), libraryIn(into).object);
    compile(join(LIBC, "main-with-environment.c"), libraryIn(into).otherMain);
  });
  return libraryIn(folder);
}

function libraryIn(folder: string): Library {
  return { object: join(folder, "libc.o"), otherMain: join(folder, "start.o") };
}

/** strerror says what the board's own utilities say. */
function errorMessages(): string {
  return ERRNO_NAMES.map((code) => JSON.stringify(describeErrno(code))).join(", ");
}
