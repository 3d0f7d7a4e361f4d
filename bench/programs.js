// Builds the C workloads, each for Linux or for the board, and only when its source or the toolchain has changed.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../dist/toolchain/build-cache.js";
import { runCc, runStockCc } from "../dist/toolchain/cc/driver.js";
import { prepare } from "../dist/toolchain/prepare.js";

export const PROGRAMS = join(ROOT, "build/bench");

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inputs = ["bench/guests", "libc", "host/engine/wasm", "host/toolchain"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)),
);
const lastChange = Math.max(...inputs.map(modifiedAt));

async function made(file, make) {
  const path = join(PROGRAMS, file);
  mkdirSync(PROGRAMS, { recursive: true });
  if (modifiedAt(path) < lastChange) await make(path);
  if (modifiedAt(path) < lastChange) throw new Error(`could not build ${file}`);
  return path;
}

const flags = (name, output) => ["-O2", join(ROOT, `bench/guests/${name}.c`), "-o", output];

export const native = (name) => made(name, (path) => execFileSync("gcc", ["-static", ...flags(name, path)]));
/** With the board's own C library. */
export const forBoard = (name) => made(`${name}.wasm`, (path) => runCc(flags(name, path)));
/** With plain wasi-libc, as any WASI runtime takes it. */
export const stock = (name) => made(`${name}-stock.wasm`, (path) => runStockCc(flags(name, path)));

/** The stock binary, after `forkless prepare`. */
export async function prepared(name) {
  const bytes = readFileSync(await stock(name));
  return made(`${name}-prepared.wasm`, async (path) => writeFileSync(path, await prepare(bytes)));
}
