// Production builds of the packed package, with no configuration.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { ISOLATION_HEADERS } from "../../dist/cli/static-site.js";
import { useChromium } from "../browser/support/chromium.ts";
import { BLANK_PAGE, ISOLATED, STRICT_POLICY, serve, writeFiles } from "../browser/support/site.ts";
import { projectPath } from "../support/board.ts";
import { installedProject } from "./project.ts";

const DOWNLOAD_BUDGET = 300_000;
const SPLIT = { format: "esm", splitting: true };
const openTab = useChromium();
const project = await installedProject();

const pageFor = (script) => `${BLANK_PAGE}<script type="module" src="${script}"></script>`;
project.write({
  "index.html": pageFor("./src/index.js"),
  "src/index.js": `
    import { boot } from "forkless";
    import { opfsDirectory } from "forkless/browser";
    const engine = crossOriginIsolated ? "worker" : "auto";
    window.result = boot({ engine, mounts: { "/data": opfsDirectory() } })
      .then((board) => board.sh\`echo hi | tr a-z A-Z\`)
      .then(({ stdout, error }) => error?.message ?? stdout);`,
});
const ESBUILD = { absWorkingDir: project.folder, entryPoints: ["src/index.js"], bundle: true, logLevel: "silent" };

async function withEsbuild(name, options) {
  const outdir = project.path(name);
  const { warnings } = await esbuild.build({ ...ESBUILD, minify: true, outdir, ...options });
  expect(warnings).toEqual([]);
  writeFiles(outdir, { "index.html": pageFor("index.js") });
  return outdir;
}

const BUNDLERS = {
  async Vite() {
    const { status, stderr } = await project.run(projectPath("node_modules/.bin/vite"), "build", "--outDir", "vite");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return project.path("vite");
  },

  async webpack() {
    const path = project.path("webpack");
    const stats = await promisify(webpack)({ mode: "production", context: project.folder, output: { path } });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
    writeFiles(path, { "index.html": pageFor("main.js") });
    return path;
  },

  esbuild: () => withEsbuild("esbuild", SPLIT),
};

async function resultAt(url, options) {
  const page = await openTab(url, options);
  return page.evaluate(() => window.result);
}

describe.each(Object.keys(BUNDLERS))("%s", (name) => {
  let built = null;
  const output = () => (built ??= BUNDLERS[name]());

  test("runs under a strict policy, and downloads at most 300 kB gzipped", async () => {
    const folder = await output();
    const page = await openTab(await serve(folder, STRICT_POLICY));
    expect(await page.evaluate(() => window.result)).toBe("HI\n");
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    const paths = ["index.html", ...urls.map((url) => new URL(url).pathname)];
    const bytes = paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(folder, path))).length, 0);
    console.log(`${name}: ${bytes} bytes gzipped, in ${paths.length} files`);
    expect(bytes).toBeLessThanOrEqual(DOWNLOAD_BUDGET);
  }, 300_000);

  test("has the worker engine on an isolated page", async () => {
    // esbuild does not emit a worker's file, so its worker comes from a blob.
    const [headers, expectedErrors] = name === "esbuild" ? [ISOLATION_HEADERS, /404/] : [ISOLATED, undefined];
    expect(await resultAt(await serve(await output(), headers), { expectedErrors })).toBe("HI\n");
  });
});

test("esbuild, as one classic script", async () => {
  const folder = await withEsbuild("classic", {});
  expect(readdirSync(folder).sort()).toEqual(["index.html", "index.js"]);
  expect(await resultAt(await serve(folder, ISOLATION_HEADERS))).toBe("HI\n");
});

test("under a policy that forbids blobs, esbuild needs the worker as a second entry, and the error says so", async () => {
  const expectedErrors = /404|Content Security Policy/;
  const without = await serve(await withEsbuild("without", SPLIT), ISOLATED);
  expect(await resultAt(without, { expectedErrors })).toMatch(/serve forkless-worker\.js beside the bundle/);
  const entryPoints = {
    index: "src/index.js",
    "forkless-worker": "node_modules/forkless/dist/browser/forkless-worker.js",
  };
  expect(await resultAt(await serve(await withEsbuild("with", { ...SPLIT, entryPoints }), ISOLATED))).toBe("HI\n");
});

test("nothing of Node's, and no other package, is reachable from the browser's entry points", async () => {
  const { metafile } = await esbuild.build({ ...ESBUILD, external: ["node:*"], write: false, metafile: true });
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  const portable = /^(<runtime>$|node_modules\/forkless\/dist\/(abi|base|board|browser|engine|fs|guests|kernel)\/)/;
  expect(imported.length).toBeGreaterThan(100);
  expect(imported.filter((path) => !portable.test(path))).toEqual([]);
});
