// forkless playground, from the packed package.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../../dist/cli/static-site.js";
import { useChromium } from "../browser/support/chromium.ts";
import { Playground } from "../browser/support/playground.ts";
import { serve } from "../browser/support/site.ts";
import { installedProject } from "./project.ts";

const openTab = useChromium();
const project = await installedProject();
const COMMAND = [project.path("node_modules/.bin/forkless"), "playground"];
const playground = (...args) => project.run(process.execPath, ...COMMAND, ...args);

async function served(...args) {
  const server = spawn(process.execPath, [...COMMAND, "--port", "0", ...args], { cwd: project.folder });
  onTestFinished(() => void server.kill());
  return String(await once(server.stdout, "data")).match(/http:\S+/)[0];
}

async function runsDemo(url) {
  const page = await Playground.on(await openTab(url));
  await page.click("No such program");
  await page.shows("status=127");
  return page;
}

test("it serves a page that works, with isolation if asked", async () => {
  expect((await fetch(await served())).headers.has("Cross-Origin-Opener-Policy")).toBe(false);
  await (await runsDemo(await served("--isolate"))).has("features", "JSPIIsolated");
});

test("it listens on loopback, and serves only the site's own files", async () => {
  const { server } = await serveFolder(project.folder, 0, {});
  expect(server.address().address).toBe("127.0.0.1");
  server.close();

  const url = await served();
  const statusOf = async (path) => (await once(get(url, { path }), "response"))[0].resume().statusCode;
  const paths = [
    "/../cli/main.js",
    "/%2e%2e/cli/main.js",
    "/..%2fcli/main.js",
    "/chunks",
    "/%",
    "/%00",
    "/main.js?v=1",
  ];
  expect(await Promise.all(paths.map(statusOf))).toEqual([404, 404, 404, 404, 404, 404, 200]);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);

  const { port } = new URL(url);
  expect((await playground("--port", port)).stderr).toContain(`port ${port}: Address already in use; choose another`);
});

test("--out writes a site that works below any path, and replaces only an earlier one", async () => {
  for (let time = 0; time < 2; time++) expect((await playground("--out", "site/deep")).status).toBe(0);
  await runsDemo(`${await serve(project.path("site"), {})}deep/`);

  project.write({ "mine/index.html": "mine" });
  expect(await playground("--out", "mine")).toMatchObject({
    status: 125,
    stderr: expect.stringMatching(/other files/),
  });
  expect(readFileSync(project.path("mine/index.html"), "utf8")).toBe("mine");
});

test.each([
  [["--port", "http"], '--port takes a number from 0 to 65535, not "http"'],
  [["--out", "x", "--isolate"], "cannot go with --out"],
  [["--out", "package.json"], "cannot write the playground to package.json: Not a directory"],
  [["--host", "x"], "Unknown option '--host'"],
])("%j is refused", async (args, message) => {
  expect(await playground(...args)).toMatchObject({ status: 125, stderr: expect.stringContaining(message) });
});
