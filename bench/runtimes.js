// The two places where the board is measured. Each gives the functions of in-runtime.js.

import { readFile, rm, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ISOLATION_HEADERS, serveFolder } from "../dist/cli/static-site.js";
import { ROOT } from "../dist/toolchain/build-cache.js";
import { measurements } from "./in-runtime.js";
import { PROGRAMS } from "./programs.js";

export function inNode() {
  return { name: `Node ${process.version}`, isNode: true, ...measurements((name) => readFile(join(PROGRAMS, name))) };
}

const IMPORTS = { forkless: "/dist/browser/index.js", "@bjorn3/browser_wasi_shim": "/shim/index.js" };
const LINKS = { dist: "dist", bench: "bench", shim: "node_modules/@bjorn3/browser_wasi_shim/dist" };

/** On an isolated page, which has all three engines and a fine clock. */
export async function inChromium() {
  const { launchChromium } = await import("../test/browser/support/launch.js");
  const importMap = JSON.stringify({ imports: IMPORTS });
  await writeFile(join(PROGRAMS, "index.html"), `<script type="importmap">${importMap}</script>`);
  for (const [name, target] of Object.entries(LINKS)) {
    await rm(join(PROGRAMS, name), { force: true });
    await symlink(join(ROOT, target), join(PROGRAMS, name));
  }
  const { server, url } = await serveFolder(PROGRAMS, 0, ISOLATION_HEADERS);
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(url);
  const remote = await page.evaluateHandle(async () => {
    const { measurements } = await import("/bench/in-runtime.js");
    return measurements(async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer()));
  });
  const forward = (name) => [
    name,
    (...args) => remote.evaluate((all, call) => all[call.name](...call.args), { name, args }),
  ];
  return {
    name: `Chromium ${await page.evaluate(() => /Chrome\/(\d+)/.exec(navigator.userAgent)[1])}`,
    ...Object.fromEntries(Object.keys(measurements()).map(forward)),
    async close() {
      await browser.close();
      server.close().closeAllConnections();
    },
  };
}
