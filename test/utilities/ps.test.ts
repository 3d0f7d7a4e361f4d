import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";

/** Runs ps beside a sleeper of the user's and one of root's. */
async function ps(argsFor) {
  const board = await testBoard();
  const sleepers = [board.spawn("sleep", ["600"]), board.spawn("nice", ["sleep", "700"], { uid: 0, gid: 0 })];
  const isAsleep = ({ state, args }) => state === "sleeping" && args[0] === "sleep";
  await expect.poll(() => board.ps().filter(isAsleep).length).toBe(2);
  const [mine, roots] = sleepers.map(({ pid }) => pid);
  const result = await board.run("ps", argsFor(mine, roots).split(" "));
  for (const sleeper of sleepers) sleeper.kill();
  return { ...result, mine, lines: result.stdout.split("\n").slice(0, -1) };
}

test("the default columns are laid out as on Linux", async () => {
  const { lines, mine } = await ps((mine) => `-p ${mine}`);
  expect(lines).toEqual(["    PID TTY          TIME CMD", `${String(mine).padStart(7)} ?        00:00:00 sleep`]);
});

test.each([
  ["-w -o args=", ["sleep 600", "ps -w -o args="]],
  ["-C sleep -o user=,ni=,s=,args=", ["user 0 S sleep 600", "root 10 S sleep 700"]],
  ["-C sleep --sort -ni,pid --no-headers -o uid,comm", ["0 sleep", "1000 sleep"]],
  ["-u user -o comm=NAME", ["NAME", "sleep", "ps"]],
  ["x -o group=", ["user", "user"]],
])("ps %s", async (args, expected) => {
  const { lines } = await ps(() => args);
  expect(lines.map((line) => line.trim().replace(/ +/g, " "))).toEqual(expected);
});

test.each([
  ["-ef", /^UID +PID +PPID +C STIME TTY +TIME CMD\n[\s\S]*^root +\d+ +1 +\d+ \d\d:\d\d \? +00:00:00 sleep 700$/m],
  ["aux", /^USER +PID %CPU %MEM +VSZ +RSS TTY +STAT START +TIME COMMAND\n[\s\S]* SNs? +\d\d:\d\d +0:00 sleep 700$/m],
  ["-C sleep -o etime=", /^ +00:\d\d$/m],
])("ps %s", async (args, expected) => {
  expect((await ps(() => args)).stdout).toMatch(expected);
});

test.each([
  ["-p 99999 -o pid=", ""],
  ["-o size9", "unknown column 'size9'"],
  ["-u nobody-here", "'nobody-here' names no user"],
])("ps %s fails", async (args, message) => {
  expect(await ps(() => args)).toMatchObject({ exitCode: 1, stdout: "", stderr: expect.stringContaining(message) });
});
