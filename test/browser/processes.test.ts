// Chromium has room for about 125 Wasm memories. These need many more processes than that.

import { describe, expect, test } from "vitest";
import { buildGuest } from "../support/board.ts";
import { useChromium } from "./support/chromium.ts";
import { ISOLATED, STRICT_POLICY, testSite } from "./support/site.ts";
import { STOCK } from "./support/stock.ts";

const openTab = useChromium();
const FILES = {
  ...STOCK,
  "pipeline.wasm": await buildGuest("examples/pipeline.ts"),
  "again.wasm": await buildGuest("test/browser/guests/again.ts"),
};

test("this browser has that limit", async () => {
  const site = await testSite();
  const makeMany = async () => Array.from({ length: 200 }, () => new WebAssembly.Memory({ initial: 1 })).length;
  await expect(site.onPage(await openTab(site.url), makeMany)).rejects.toThrow(/could not allocate memory/);
});

describe.each(["asyncify", "JSPI"])("on a page with no headers, with %s", (name) => {
  const engine = name.toLowerCase();

  test("a line passes through 1,000 live cat processes, beside a busy loop, and the page goes on", async () => {
    const site = await testSite(STRICT_POLICY, FILES);
    const page = await openTab(site.url, { withoutJspi: engine === "asyncify" });
    const start = async ({ bootWith, watch, until }, engine) => {
      const board = await bootWith(["pipeline"], { engine });
      const busy = board.spawn("sh", ["-c", "while :; do :; done"]);
      const chain = board.spawn("pipeline", [Array(1000).fill("cat").join(" | ")]);
      const cats = () => board.ps().filter(({ args, state }) => args[0] === "cat" && state === "sleeping").length;
      await until(() => cats() === 1000);
      const keyboard = chain.stdin.getWriter();
      addEventListener("keydown", ({ key }) => keyboard.write(key === "Enter" ? "\n" : key));
      globalThis.running = { board, busy, chain, keyboard, cats, output: watch(chain.stdout) };
    };
    await site.onPage(page, start, engine);
    await page.keyboard.type("hi\n");
    const seen = await site.onPage(page, async () => {
      const { board, busy, chain, keyboard, cats, output } = globalThis.running;
      await output.until("\n");
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      const live = { cats: cats(), busy: board.ps().find(({ pid }) => pid === busy.pid).state };
      await keyboard.close();
      const { exitCode } = await chain.status;
      busy.kill();
      return { line: output.text, live, exitCode, signal: (await busy.status).signal, left: board.ps() };
    });
    const live = { cats: 1000, busy: "running" };
    expect(seen).toEqual({ line: "hi\n", live, exitCode: 0, signal: "SIGTERM", left: [] });
  });
});

test("processes that have grown take turns too, and each sees only its own bytes", async () => {
  const site = await testSite(STRICT_POLICY, FILES);
  const marks = await site.onPage(await openTab(site.url), async ({ bootWith, until }) => {
    const board = await bootWith(["hoard"]);
    const hoarders = [];
    for (let mark = 1; mark <= 200; mark++) {
      const hoarder = board.spawn("hoard");
      const input = hoarder.stdin.getWriter();
      await input.write(Uint8Array.of(mark));
      hoarders.push({ input, output: new Response(hoarder.stdout).arrayBuffer() });
    }
    await until(() => board.ps().every(({ memory, state }) => memory === 3 << 20 && state === "sleeping"));
    for (const { input } of hoarders) await input.close();
    return Promise.all(hoarders.map(async ({ output }) => new Uint8Array(await output)[0]));
  });
  expect(marks).toEqual(Array.from({ length: 200 }, (_, index) => index + 1));
});

test("the board's memory is the bound: the process that does not fit is refused, and the rest go on", async () => {
  const site = await testSite();
  const seen = await site.onPage(await openTab(site.url), async ({ boot }) => {
    const board = await boot({ limits: { memory: 48 << 20 } });
    for (let count = 0; ; count++) {
      const cat = board.spawn("cat");
      const input = cat.stdin.getWriter();
      input.write("x").catch(() => {});
      const { done } = await cat.stdout.getReader().read();
      if (done) return { count, code: (await cat.status).error.code, alive: board.ps().length };
    }
  });
  expect(seen).toMatchObject({ alive: seen.count, code: "ENOMEM" });
  expect(seen.count).toBeGreaterThan(125);
});

/** How many objects of a class the page's heap still has after a collection. */
async function liveCount(devtools, className) {
  await devtools.send("HeapProfiler.collectGarbage");
  const objectGroup = "count";
  const { result } = await devtools.send("Runtime.evaluate", { expression: `${className}.prototype`, objectGroup });
  const { objects } = await devtools.send("Runtime.queryObjects", { prototypeObjectId: result.objectId, objectGroup });
  await devtools.send("Runtime.releaseObjectGroup", { objectGroup });
  return Number(objects.description.match(/\d+/)[0]);
}

test.each(["asyncify", "JSPI", "worker"])(
  "%s: 1,000 each of run, exec, and kill while blocked leave no memory behind",
  async (name) => {
    const site = await testSite(name === "worker" ? ISOLATED : STRICT_POLICY, FILES);
    const page = await openTab(site.url);
    const devtools = await page.context().newCDPSession(page);
    const churn = async ({ bootWith, until }, { engine, count }) => {
      globalThis.board ??= await bootWith(["again"], { engine });
      const endings = new Set([(await board.run("again", [String(count)])).exitCode]);
      for (let round = 0; round < count; round++) {
        endings.add((await board.run("true")).exitCode);
        const cat = board.spawn("cat");
        await cat.stdin.getWriter().write("x");
        await cat.stdout.getReader().read();
        await until(() => board.ps()[0].state === "sleeping");
        cat.kill("SIGKILL");
        endings.add((await cat.status).signal);
      }
      return [...endings, board.ps()];
    };
    const heapAfter = async (count) => {
      expect(await site.onPage(page, churn, { engine: name.toLowerCase(), count })).toEqual([0, "SIGKILL", []]);
      const memories = await liveCount(devtools, "WebAssembly.Memory");
      const instances = await liveCount(devtools, "WebAssembly.Instance");
      return { memories, instances, bytes: (await devtools.send("Runtime.getHeapUsage")).usedSize };
    };
    // The pool may be empty, so this one is what shows that memories are counted.
    await page.evaluate(() => {
      globalThis.marker = new WebAssembly.Memory({ initial: 1 });
    });
    const before = await heapAfter(50);
    const after = await heapAfter(1000);
    expect(before.memories).toBeGreaterThan(0);
    expect(after.memories - before.memories).toBeLessThan(8);
    expect(after.instances - before.instances).toBeLessThan(8);
    // Compiled JavaScript accounts for some growth. A process record that stayed would be several kB each time.
    expect(after.bytes - before.bytes).toBeLessThan(1 << 20);
  },
  300_000,
);
