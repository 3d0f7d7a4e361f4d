// Builds what a browser needs besides the compiled modules: the worker's script as a string.

import { join } from "node:path";
import { build } from "esbuild";
import { ROOT, writeIfChanged } from "./build-cache.js";

const WORKER = join(ROOT, "dist/browser/forkless-worker.js");
const SMALL = { bundle: true, minify: true, target: "es2022", logLevel: "warning" } as const;

async function embedWorker(): Promise<void> {
  const { outputFiles } = await build({ ...SMALL, entryPoints: [WORKER], write: false });
  const source = JSON.stringify(outputFiles[0]?.text);
  writeIfChanged(join(ROOT, "dist/browser/worker-source.js"), `export const WORKER_SOURCE = ${source};\n`);
}

await embedWorker();
