// The programs of programs/, built once for the board and once for Linux.

import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { cachedFolder } from "../../dist/toolchain/cc/cache.js";
import { libraryFiles } from "../../dist/toolchain/cc/library.js";
import { projectPath } from "../support/board.ts";

process.env.FORKLESS_BUILD_CACHE ??= projectPath("build/cache");

export const FORKLESS_CC = [process.execPath, projectPath("dist/cli/main.js"), "cc"];

const PROGRAMS = projectPath("test/libc/programs");
const SOURCES = readdirSync(PROGRAMS).filter((name) => name.endsWith(".c"));
const ALSO_UNOPTIMISED = ["jumps.c", "vfork.c"];
const SUFFIX = "_unoptimised";
/** Besides libc/, what a binary depends on. */
const INGREDIENTS = ["test/libc/programs", "host/toolchain/cc", "host/engine/wasm"];

function casesIn(source) {
  return [...readFileSync(join(PROGRAMS, source), "utf8").matchAll(/^CASE\((\w+)\)/gm)].map(([, name]) => name);
}

export const CASES = [...SOURCES.flatMap(casesIn), ...ALSO_UNOPTIMISED.flatMap(casesIn).map((name) => name + SUFFIX)];

/** Returns the path of the binary. */
export async function buildPrograms([command, ...first]) {
  const paths = INGREDIENTS.flatMap((folder) => readdirSync(projectPath(folder)).map((name) => `${folder}/${name}`));
  const texts = [...paths, "host/toolchain/prepare.ts"].map((path) => readFileSync(projectPath(path)));
  const compiler = [first.at(-1) ?? command, process.env.FORKLESS_CLANG ?? ""];
  const folder = await cachedFolder("programs", [...compiler, ...texts, ...libraryFiles().flat()], async (cwd) => {
    const compile = (...args) => promisify(execFile)(command, [...first, ...args], { cwd });
    const inPrograms = (name) => join(PROGRAMS, name);
    await compile("-c", "-O0", `-DSUFFIX="${SUFFIX}"`, ...ALSO_UNOPTIMISED.map(inPrograms));
    const objects = ALSO_UNOPTIMISED.map((name) => name.replace(/c$/, "o"));
    await compile("-O2", ...SOURCES.map(inPrograms), ...objects, "-o", "programs");
    chmodSync(cwd, 0o755);
  });
  return join(folder, "programs");
}
