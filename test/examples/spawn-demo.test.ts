// The four runs that the posix_spawn(3) page shows.

import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, testBoard, watch } from "../support/board.ts";

const demo = await buildGuest("examples/spawn-demo.ts");

describe.each(ENGINES)("%s", (engine) => {
  async function boardWithDemo() {
    const board = await testBoard({ engine });
    await board.install("spawn-demo", demo);
    return board;
  }

  test("date prints the date and exits 0", async () => {
    const { stdout } = await (await boardWithDemo()).run("spawn-demo", ["date"]);
    expect(stdout).toMatch(/^PID of child: \d+$/m);
    expect(stdout).toMatch(/^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d UTC \d{4}$/m);
    expect(stdout).toMatch(/\nChild status: exited, status=0\n$/);
  });

  test("with its stdout closed, date complains and exits 1", async () => {
    const { stdout, stderr } = await (await boardWithDemo()).run("spawn-demo", ["-c", "date"]);
    expect(stderr).toBe("date: write error: Bad file descriptor\n");
    expect(stdout).toMatch(/^PID of child: \d+\nChild status: exited, status=1\n$/);
  });

  test("a child that blocks all signals survives SIGTERM, and not SIGKILL", async () => {
    const board = await boardWithDemo();
    const parent = board.spawn("spawn-demo", ["-s", "sleep", "60"]);
    const output = watch(parent.stdout);
    const child = Number((await output.until(/\d+\n/)).match(/\d+/)[0]);
    board.kill(child, "SIGTERM");
    expect(await board.fs.readFile(`/proc/${child}/status`, "utf8")).toContain("SigPnd:\t0000000000004000");
    board.kill(child, "SIGKILL");
    expect(await output.ended).toBe(`PID of child: ${child}\nChild status: killed by signal 9\n`);
    expect((await parent.status).exitCode).toBe(0);
  });

  test("a missing command exits 127", async () => {
    const { stdout } = await (await boardWithDemo()).run("spawn-demo", ["xxxxx"]);
    expect(stdout).toMatch(/^PID of child: \d+\nChild status: exited, status=127\n$/);
  });
});
