// Joins the runtime's modules into Node's two entry points. Loading them one by one would take most of a cold start.

import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { ROOT } from "./build-cache.js";

/** The guests load when first used, and the others have to be the same objects for code outside the bundle. */
const KEPT_APART = ["guests/catalog.js", "base/errno.js", "board/machines.js"];

const keepApart: Plugin = {
  name: "keep-apart",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const kept = KEPT_APART.find((name) => join(resolveDir, path) === join(ROOT, "host", name));
      return kept ? { path: `../${kept}`, external: true } : undefined;
    });
  },
};

await build({
  absWorkingDir: ROOT,
  entryPoints: ["host/node/index.ts", "host/node/worker.ts"],
  outdir: "dist/node",
  bundle: true,
  platform: "node",
  format: "esm",
  target: "es2022",
  plugins: [keepApart],
});
