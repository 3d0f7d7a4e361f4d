import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildGuest, projectPath } from "../support/board.ts";
import { useChromium } from "./support/chromium.ts";
import { ISOLATED, STRICT_POLICY, testSite } from "./support/site.ts";
import { largeCopy, STOCK } from "./support/stock.ts";

const openTab = useChromium();
const FILES = { ...STOCK, "pipeline.wasm": await buildGuest("examples/pipeline.ts") };

const SETTINGS = [
  { name: "no headers", headers: STRICT_POLICY, withoutJspi: false, engines: ["asyncify", "jspi"] },
  { name: "isolation", headers: ISOLATED, withoutJspi: false, engines: ["asyncify", "jspi", "worker"] },
  { name: "JSPI removed", headers: STRICT_POLICY, withoutJspi: true, engines: ["asyncify"] },
  { name: "isolation and JSPI removed", headers: ISOLATED, withoutJspi: true, engines: ["asyncify", "worker"] },
];

async function tour({ bootWith, watch }, engines) {
  const board = await bootWith(["pipeline", "copy", "spin"]);
  const seen = { isolated: crossOriginIsolated, piped: {} };
  for (const engine of engines) {
    seen.piped[engine] = (await board.run("pipeline", ["cat | tr a-z A-Z"], { input: "ñ漢🦀 hi\n", engine })).stdout;
  }

  const cat = board.spawn("cat", [], { terminal: { cols: 80, rows: 24 } });
  const screen = watch(cat.stdout);
  const keyboard = cat.stdin.getWriter();
  await keyboard.write("one\r");
  await screen.until("one\r\none\r\n");
  await keyboard.write("\x03");
  seen.interrupted = (await cat.status).signal;

  const copied = await board.run("copy", [], { input: "stock" });
  seen.stock = copied.error?.message ?? copied.stdout;
  if (!copied.error) seen.spinEnded = (await board.run("spin", [], { timeout: 300 })).timedOut;
  seen.left = board.ps();
  return seen;
}

describe.each(SETTINGS)("with $name", ({ headers, withoutJspi, engines }) => {
  test.each(["onPage", "inWorker"])("%s: pipelines, interactive cat and stock binaries", async (where) => {
    const site = await testSite(headers, FILES);
    const page = await openTab(site.url, { withoutJspi });
    const waysOut = expect.stringMatching(/`forkless prepare`.*Cross-Origin-Opener-Policy/);
    expect(await site[where](page, tour, engines, { withoutJspi })).toEqual({
      isolated: headers === ISOLATED,
      piped: Object.fromEntries(engines.map((engine) => [engine, "ñ漢🦀 HI\n"])),
      interrupted: "SIGINT",
      ...(engines.length > 1 ? { stock: "stock", spinEnded: true } : { stock: waysOut }),
      left: [],
    });
  });
});

test("the policy is in force", async () => {
  const site = await testSite();
  const evaluate = async ({ messageOf, sleep }) => messageOf(sleep(0).then(() => new Function("")));
  expect(await site.onPage(await openTab(site.url), evaluate)).toMatch(/Content Security Policy/);
});

describe("with explicit bounds checks", () => {
  // This build of Chromium has no handler for the fault that otherwise stands for one, and loses the tab.
  const openCheckedTab = useChromium("--disable-features=WebAssemblyTrapHandler");

  test("traps become the same signals as on Node", async () => {
    const site = await testSite(ISOLATED, FILES);
    const signals = await site.onPage(await openCheckedTab(site.url), async ({ bootWith }) => {
      const names = ["abort", "divide", "stray", "recurse"];
      const board = await bootWith(names);
      const signalsOn = (engine) =>
        Promise.all(names.map(async (name) => (await board.run(name, [], { engine })).signal));
      return [await signalsOn("jspi"), await signalsOn("worker")];
    });
    expect(signals).toEqual(Array(2).fill(["SIGABRT", "SIGFPE", "SIGSEGV", "SIGSEGV"]));
  });
});

test("a module of over 8 MiB runs on the page's own thread, and can be killed as it starts", async () => {
  const site = await testSite(STRICT_POLICY, { "large.wasm": largeCopy() });
  const seen = await site.onPage(await openTab(site.url), async ({ bootWith }) => {
    const board = await bootWith(["large"]);
    const { stdout } = await board.run("large", [], { input: "whole" });
    const doomed = board.spawn("large");
    board.on("exec", () => doomed.kill("SIGKILL"));
    setTimeout(() => doomed.kill("SIGKILL"));
    return [stdout, (await doomed.status).signal, board.ps()];
  });
  expect(seen).toEqual(["whole", "SIGKILL", []]);
});

test("the main job: a guest pipes a file through stock esbuild, with no headers", async () => {
  const esbuild = readFileSync(projectPath("node_modules/@esbuild/wasi-preview1/esbuild.wasm"));
  const site = await testSite(STRICT_POLICY, { ...FILES, "esbuild.wasm": esbuild });
  const result = await site.onPage(await openTab(site.url), async ({ bootWith }) => {
    const board = await bootWith(["pipeline", "esbuild"], { files: { "a.ts": "export const n: number = 1 + 2;\n" } });
    return board.run("pipeline", ["cat a.ts | esbuild --loader=ts --minify | wc -c"]);
  });
  expect(result).toMatchObject({ exitCode: 0, stdout: `${"export const n=3;\n".length}\n`, stderr: "" });
});

test("a program that cannot be fetched says why", async () => {
  const site = await testSite();
  const page = await openTab(site.url, { expectedErrors: /404/ });
  const message = await site.onPage(page, ({ bootWith, messageOf }) => messageOf(bootWith(["absent"])));
  expect(message).toBe(`cannot read ${site.url}absent.wasm: HTTP status 404`);
});
