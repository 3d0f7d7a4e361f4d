import { Worker } from "node:worker_threads";
import { inflateRawSync } from "node:zlib";
import { BundledPrograms } from "../board/bundled.js";
import type { Runtime } from "../board/machine.js";
import { Engines } from "../engine/loader.js";
import type { Thread, ThreadEvents } from "../engine/platform.js";

function startThread(events: ThreadEvents): Thread {
  // The host's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", events.message).on("error", events.error);
  return {
    post: (message) => worker.postMessage(message),
    terminate: () => void worker.terminate(),
    keepHostAlive: (alive) => (alive ? worker.ref() : worker.unref()),
  };
}

const engines = new Engines({
  afterHostTurn: (callback) => void setImmediate(callback),
  startThread,
  mostMemories: 2048,
});

export const nodeRuntime: Runtime = {
  engines,
  bundled: new BundledPrograms(engines, async (packed) => inflateRawSync(Buffer.from(packed, "base64"))),
  read: async (url) => (url.protocol === "file:" ? (await import("node:fs/promises")).readFile(url) : fetch(url)),
};
