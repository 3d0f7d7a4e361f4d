import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, testBoard, watch } from "../support/board.ts";

const reactor = await buildGuest("test/board/guests/reactor.ts", "--reactor");

describe.each(ENGINES)("%s", (engine) => {
  async function load(lookUp = () => 0, options = {}) {
    const board = await testBoard({ engine });
    return { board, ...(await loadOn(board, lookUp, options)) };
  }

  async function loadOn(board, lookUp, options) {
    const plugin = await board.load(reactor, { imports: { host: { lookUp } }, ...options });
    return { plugin, exports: plugin.exports };
  }

  test("calls that block take turns, and share the instance's state and memory", async () => {
    const { plugin, exports } = await load();
    expect(await Promise.all([exports.add(1), exports.add(2), exports.add(3)])).toEqual([1, 3, 6]);
    expect(await exports.twice(2n ** 40n)).toBe(2n ** 41n);
    plugin.memory[8] = 42;
    expect(await exports.peek(8)).toBe(42);
    plugin.kill();
  });

  test("an import may answer at once or later, and may use the board", async () => {
    const answer = (key) =>
      key === 1 ? 1 : key === 2 ? delay(5, 20) : board.sh`exit 100`.then((result) => result.exitCode);
    const { board, plugin, exports } = await load(answer);
    expect(await exports.sumOfLookUps(3)).toBe(121);
    plugin.kill();
  });

  test("an export can spawn and wait", async () => {
    const { plugin, exports } = await load();
    expect(await exports.exitThroughShell(9)).toBe(9);
    await watch(plugin.stdout).until("from a child\n");
    plugin.kill();
  });

  test.each([
    ["a trap", ({ peek }) => peek(-1), "SIGSEGV"],
    ["a timeout", ({ spin }) => spin(), "ETIMEDOUT"],
    ["an import that throws", ({ sumOfLookUps }) => sumOfLookUps(1), "EXCEPTION"],
  ])("%s rejects that call and later ones, and the board can load it again", async (_what, call, code) => {
    const { board, exports } = await load(
      () => Promise.reject(new Error("no")),
      code === "ETIMEDOUT" ? { timeout: 1500 } : {},
    );
    await expect(call(exports)).rejects.toMatchObject({ code });
    await expect(exports.add(1)).rejects.toThrow("add: the plugin has ended");
    const again = await loadOn(board, () => 0);
    expect(await again.exports.add(1)).toBe(1);
    again.plugin.kill();
  });
});

test("a missing import is named", async () => {
  await expect((await testBoard()).load(reactor)).rejects.toThrow("imports must have host.lookUp");
});
