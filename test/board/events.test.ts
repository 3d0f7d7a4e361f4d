import { describe, expect, test } from "vitest";
import { machines } from "../../dist/board/machines.js";
import { buildGuest, ENGINES, testBoard } from "../support/board.ts";

const demo = await buildGuest("examples/spawn-demo.ts");

function record(board, ...names) {
  const events = [];
  for (const name of names) board.on(name, (event) => events.push({ event: name, ...event }));
  return events;
}

describe.each(ENGINES)("%s", (engine) => {
  test("spawn, exec and exit come in order, and explain a child's 127", async () => {
    const board = await testBoard({ engine });
    await board.install("demo", demo);
    const events = record(board, "spawn", "exec", "exit");
    await board.run("demo", ["nope"]);
    expect(events).toMatchObject([
      { event: "spawn", pid: 2, ppid: 1, args: ["demo", "nope"] },
      { event: "exec", pid: 2, path: "/usr/local/bin/demo" },
      { event: "spawn", pid: 3, ppid: 2, path: "nope" },
      { event: "exit", pid: 3, exitCode: 127, error: { code: "ENOENT", message: expect.stringContaining("nope") } },
      { event: "exit", pid: 2, exitCode: 0, signal: null },
    ]);
  });

  test("a call is reported once, with its arguments decoded, even if it blocked", async () => {
    const board = await testBoard({ engine });
    const events = record(board, "syscall");
    await board.run("sh", ["-c", "sleep 0.01; cat nope"]);
    const opens = events.filter(({ name, args }) => name === "file_open" && args.includes('"nope"'));
    expect(opens).toMatchObject([{ errno: "ENOENT" }]);
    expect(events.filter(({ name }) => name === "poll_oneoff")).toMatchObject([{ pid: 3, errno: null }]);
  });
});

test("the kernel is unhooked when the last listener is removed", async () => {
  const board = await testBoard();
  const { observer } = machines.get(board).kernel;
  const [first, second] = [board.on("syscall", () => {}), board.on("syscall", () => {})];
  first();
  expect(observer.called).toBeDefined();
  second();
  expect(observer.called).toBeUndefined();
});
