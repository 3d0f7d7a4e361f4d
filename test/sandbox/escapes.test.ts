import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, testBoard, watch } from "../support/board.ts";

const runaway = await buildGuest("test/sandbox/guests/runaway.ts");

describe.each(ENGINES)("%s", (engine) => {
  async function boardWithRunaway() {
    const board = await testBoard({ engine });
    await board.install("runaway", runaway);
    return board;
  }

  test("a child that has left its session and its parent is still ended with the call", async () => {
    const board = await boardWithRunaway();
    const stop = new AbortController();
    const { pid, status } = board.spawn("runaway", ["leave"], { signal: stop.signal });
    expect((await status).exitCode).toBe(0);
    expect(board.ps()).toMatchObject([{ ppid: 1, pgid: expect.toSatisfy((group) => group !== pid) }]);
    stop.abort();
    expect(board.ps()).toEqual([]);
    expect(await board.run("runaway", ["leave"], { timeout: 1000 })).toMatchObject({ timedOut: true });
    expect(board.ps()).toEqual([]);
  });

  test("a busy loop at the highest real-time priority does not starve the host", async () => {
    const child = (await boardWithRunaway()).spawn("runaway", ["hog"], { uid: 0 });
    await watch(child.stdout).until("spinning\n");
    await new Promise((wake) => setTimeout(wake, 50));
    child.kill("SIGKILL");
    expect((await child.status).signal).toBe("SIGKILL");
  });
});
