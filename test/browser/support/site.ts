// A static host for the built package. Scenarios are served as its own scripts, so that its policy binds them.

import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { ISOLATION_HEADERS, serveFolder } from "../../../dist/cli/static-site.js";
import { projectPath } from "../../support/board.ts";
import { REMOVE_JSPI } from "./chromium.ts";

export const STRICT_POLICY = { "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };
export const ISOLATED = { ...STRICT_POLICY, ...ISOLATION_HEADERS };
export const BLANK_PAGE = '<!doctype html><title>test</title><link rel="icon" href="data:,">';

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "forkless-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Serves a folder for one test. Its port makes it an origin of its own, with its own storage. */
export async function serve(folder, headers) {
  const { server, url } = await serveFolder(folder, 0, headers);
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return url;
}

export async function testSite(headers = STRICT_POLICY, files = {}) {
  const folder = temporaryFolder();
  symlinkSync(projectPath("dist"), join(folder, "dist"));
  copyFileSync(projectPath("test/browser/support/kit.js"), join(folder, "kit.js"));
  writeFiles(folder, { "index.html": BLANK_PAGE, "no-jspi.js": REMOVE_JSPI, ...files });
  let scripts = 0;
  const publish = (source) => {
    const name = `/script-${scripts++}.js`;
    writeFiles(folder, { [name]: source });
    return name;
  };
  const call = (scenario, argument) => `(${scenario})(kit, ${JSON.stringify(argument)})`;
  const IMPORT_KIT = 'import * as kit from "/kit.js";';

  return {
    url: await serve(folder, headers),

    /** Calls `scenario(kit, argument)` on the page. It can use nothing else from the test's scope. */
    onPage(page, scenario, argument) {
      const script = publish(`${IMPORT_KIT} export const run = () => ${call(scenario, argument)};`);
      return page.evaluate(`import("${script}").then(({ run }) => run())`);
    },

    async inWorker(page, scenario, argument, { withoutJspi = false } = {}) {
      const report = ".then((value) => postMessage({ value }), (error) => postMessage({ error: error.stack }))";
      const script = publish(
        `${withoutJspi ? 'import "/no-jspi.js";' : ""} ${IMPORT_KIT} ${call(scenario, argument)}${report};`,
      );
      const { value, error } = await page.evaluate((url) => {
        return new Promise((resolve) => {
          new Worker(url, { type: "module" }).onmessage = ({ data }) => resolve(data);
        });
      }, script);
      if (error) throw new Error(error);
      return value;
    },
  };
}
