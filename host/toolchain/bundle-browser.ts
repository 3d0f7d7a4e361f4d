// Builds the worker's script as a string, and the playground as a static site in dist/playground.

import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { buildCached, ROOT, writeIfChanged } from "./build-cache.js";

const WORKER = join(ROOT, "dist/browser/forkless-worker.js");
const SOURCE = join(ROOT, "examples/playground");
const SITE = join(ROOT, "dist/playground");
const SMALL = { bundle: true, minify: true, target: "es2022", logLevel: "warning" } as const;
/** The packages whose code the site contains. */
const LICENSED = [".", "node_modules/@xterm/xterm", "node_modules/@xterm/addon-fit"];

async function embedWorker(): Promise<void> {
  const { outputFiles } = await build({ ...SMALL, entryPoints: [WORKER], write: false });
  const source = JSON.stringify(outputFiles[0]?.text);
  writeIfChanged(join(ROOT, "dist/browser/worker-source.js"), `export const WORKER_SOURCE = ${source};\n`);
}

async function buildPlayground(): Promise<void> {
  const demo = await buildCached(join(ROOT, "examples/spawn-demo.ts"));
  rmSync(SITE, { recursive: true, force: true });
  await build({
    ...SMALL,
    entryPoints: [join(SOURCE, "main.ts"), join(SOURCE, "style.css"), WORKER],
    entryNames: "[name]",
    chunkNames: "chunks/[name]-[hash]",
    outdir: SITE,
    format: "esm",
    splitting: true,
    // Not the example's own settings, which lead "forkless" to its sources for the type checker.
    tsconfigRaw: {},
  });
  for (const name of ["index.html", "icon.svg", "cats.sh"]) copyFileSync(join(SOURCE, name), join(SITE, name));
  copyFileSync(demo, join(SITE, "spawn-demo.wasm"));
  writeIfChanged(join(SITE, "licenses.txt"), LICENSED.map(licenseOf).join("\n\n"));
}

function licenseOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(ROOT, folder, name), "utf8");
  return `${JSON.parse(read("package.json")).name}\n\n${read("LICENSE")}`;
}

await embedWorker();
await buildPlayground();
