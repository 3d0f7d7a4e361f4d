// Guests can always be stopped, and leave nothing behind.

import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { machines } from "../../dist/board/machines.js";
import { buildGuest, ENGINES, testBoard } from "../support/board.ts";
import { FROM_STDIN, inFreshNode } from "../support/fresh-node.ts";
import { assembleFor, BUSY_LOOP, command } from "../support/wat.ts";

const DEEPER = "(call $again (i32.sub (local.get 0) (i32.const 1)))";
const RECURSION = command(
  "(call $branch (i32.const 200))",
  `(func $branch (param i32) (if (local.get 0) (then ${DEEPER} ${DEEPER})))
  (func $again (param i32) (call $branch (local.get 0)))`,
);

const GROW = "(drop (memory.grow (i32.const 3)))";
const SCAN = `(loop
  (if (i32.load (local.get 0)) (then (call $proc_exit (i32.const 1))))
  (br_if 0 (i32.lt_u (local.tee 0 (i32.add (local.get 0) (i32.const 4))) (i32.const 262144))))`;
const NEIGHBOURS = {
  scribble: command(`${GROW} (memory.fill (i32.const 0) (i32.const 255) (i32.const 262144))`),
  growAndScan: command(`(local i32) (if (i32.ne (memory.size) (i32.const 1)) (then unreachable)) ${GROW} ${SCAN}`),
  scanPastTheEnd: command(`(local i32) ${SCAN}`),
};

describe.each(ENGINES)("%s", (engine) => {
  test.each([
    ["a loop", BUSY_LOOP],
    ["recursion with no loop", RECURSION],
  ])("%s leaves the host's timers firing, and is killed by the host or a guest", async (_what, text) => {
    const board = await testBoard({ engine });
    await board.install("spin", await assembleFor(engine, text));
    const [first, second] = [board.spawn("spin"), board.spawn("spin")];
    await expect.poll(() => board.ps().map(({ state, memory }) => memory && state)).toEqual(["running", "running"]);
    for (let ticks = 0; ticks < 20; ticks++) await delay(10);
    first.kill("SIGKILL");
    await board.run("kill", [`${second.pid}`]);
    expect([(await first.status).signal, (await second.status).signal]).toEqual(["SIGKILL", "SIGTERM"]);
  });

  test("after a kill the CPU is idle, and a board with a blocked guest lets Node exit", async () => {
    const source = `const board = await boot({ engine: "${engine}" });
      await board.install("spin", ${FROM_STDIN});
      await board.run("spin", [], { timeout: 500 });
      board.spawn("cat");
      let busy = Infinity;
      for (let tries = 0; tries < 20 && busy > 50_000; tries++) {
        const before = process.cpuUsage();
        await new Promise((wake) => setTimeout(wake, 500));
        busy = process.cpuUsage(before).user;
      }
      console.log(busy);`;
    expect(await inFreshNode(source, await assembleFor(engine, BUSY_LOOP))).toBeLessThanOrEqual(50_000);
  });

  test("a sleeper ends at once on SIGTERM, a timeout or an abort", async () => {
    const board = await testBoard({ engine });
    const sleeper = board.spawn("sleep", ["600"]);
    await expect.poll(() => board.ps()[0]).toMatchObject({ state: "sleeping", memory: expect.toSatisfy(Boolean) });
    sleeper.kill();
    expect((await sleeper.status).signal).toBe("SIGTERM");
    expect(await board.run("sleep", ["600"], { timeout: 200 })).toMatchObject({
      timedOut: true,
      error: { code: "ETIMEDOUT" },
    });
    const aborted = await board.run("sleep", ["600"], { signal: AbortSignal.timeout(50) });
    expect(aborted).toMatchObject({ timedOut: false, signal: "SIGKILL", error: { code: "ECANCELED" } });
  });

  test("no process reads what another left in a reused memory, on any board, even past its own size", async () => {
    const boards = [await testBoard({ engine }), await testBoard({ engine })];
    for (const board of boards) {
      for (const [name, text] of Object.entries(NEIGHBOURS)) await board.install(name, await assembleFor(engine, text));
    }
    for (let round = 0; round < 8; round++) {
      const reader = boards[round % 2];
      await boards[0].run("scribble");
      expect((await reader.run("growAndScan")).exitCode).toBe(0);
      await boards[0].run("scribble");
      expect([0, null]).toContain((await reader.run("scanPastTheEnd")).exitCode);
    }
    const { memories, workers } = machines.get(boards[0]).runtime.engines;
    await expect.poll(() => memories.occupiedCount + workers.memories.occupiedCount).toBe(0);
  });

  const spawns = engine === "worker" ? 3000 : 100_000;
  test(`${spawns} spawns in a row leave no process, descriptor or growing memory`, async () => {
    const source = `const board = await boot({ engine: "${engine}" });
      await board.install("spawner", ${FROM_STDIN});
      const { kernel } = (await import("./dist/board/machines.js")).machines.get(board);
      const after = async (count) => {
        const { exitCode } = await board.run("spawner", [String(count)]);
        for (let round = 0; round < 3; round++) await new Promise(setImmediate).then(() => gc());
        const { heapUsed, external } = process.memoryUsage();
        return [[exitCode, board.ps().length, kernel.openFiles.used, kernel.memory.used], heapUsed + external];
      };
      console.log(JSON.stringify([await after(${spawns / 10}), await after(${spawns})]));`;
    const [[before, warm], [after, end]] = await inFreshNode(source, await buildGuest("test/engine/guests/spawner.ts"));
    expect(after).toEqual([0, 0, 0, before[3]]);
    expect(end - warm).toBeLessThan(2 << 20);
  }, 400_000);
});
