import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { machines } from "../../dist/board/machines.js";
import { boot } from "../../dist/node/index.js";
import { buildCached } from "../../dist/toolchain/build-cache.js";

export const hasJspi = "Suspending" in WebAssembly;
/** Those that this Node can run. */
export const ENGINES = ["asyncify", "worker", ...(hasJspi ? ["jspi"] : [])];
/** Those that run a binary which is not prepared. */
export const STOCK_ENGINES = ENGINES.filter((engine) => engine !== "asyncify");

export function projectPath(path) {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** A board for one test. Afterwards it must have nothing left: no process, descriptor, timer, lock or memory. */
export async function testBoard(options = {}) {
  const board = await boot(options);
  const atBoot = resourcesOf(board);
  onTestFinished(async () => {
    try {
      await expect.poll(() => resourcesOf(board), { timeout: 10_000 }).toEqual(atBoot);
    } finally {
      await board.shutdown();
    }
  });
  return board;
}

export function resourcesOf(board) {
  const { kernel, loader } = machines.get(board);
  if (kernel.processes.count === 0) loader.cache.clear();
  return {
    processes: board.ps().map(({ args, state }) => `${args.join(" ")} (${state})`),
    groups: kernel.processes.groups.size,
    openFiles: kernel.openFiles.used,
    timers: kernel.timers.count,
    locks: kernel.locks.count,
    memory: kernel.memory.used,
  };
}

/** Builds an AssemblyScript file of the project, unless it is unchanged. Returns the binary. */
export async function buildGuest(path, ...flags) {
  return readFileSync(await buildCached(projectPath(path), flags));
}

/** Collects a stream as text. `until` waits for a string or a pattern to appear, and returns all that has so far. */
export function watch(stream) {
  const watcher = {
    text: "",
    async until(wanted) {
      await expect.poll(() => watcher.text).toMatch(wanted);
      return watcher.text;
    },
    ended: (async () => {
      for await (const chunk of stream.pipeThrough(new TextDecoderStream())) watcher.text += chunk;
      return watcher.text;
    })(),
  };
  return watcher;
}
