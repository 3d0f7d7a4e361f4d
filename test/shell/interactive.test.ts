// The shell on a pseudo-terminal, driven by its keyboard.

import { describe, expect, test } from "vitest";
import { ENGINES, testBoard, watch } from "../support/board.ts";

const [CTRL_A, CTRL_C, CTRL_D, CTRL_Z, UP] = ["\x01", "\x03", "\x04", "\x1a", "\x1b[A"];

async function session(options) {
  const board = await testBoard(options);
  const shell = board.spawn("sh", [], { terminal: { cols: 80, rows: 24 }, env: { PS1: "ready> " } });
  const screen = watch(shell.stdout);
  const keyboard = shell.stdin.getWriter();
  await screen.until("ready> ");
  return {
    shell,
    /** Types, and waits for this to be shown. */
    async type(keys, shown = "") {
      screen.text = "";
      await keyboard.write(keys);
      await screen.until(shown);
    },
    until: (program, state) => expect.poll(() => board.ps().find(({ args }) => args[0] === program)?.state).toBe(state),
    async leave() {
      await keyboard.write("exit 0\r");
      expect((await shell.status).exitCode).toBe(0);
    },
  };
}

describe.each(ENGINES)("%s", (engine) => {
  test("Ctrl-Z, jobs, bg, fg and Ctrl-C", async () => {
    const { type, until, leave } = await session({ engine });
    await type("sleep 100\r");
    await until("sleep", "sleeping");
    await type(CTRL_Z, /\[1\].*Stopped.*sleep 100.*ready> /s);
    await until("sleep", "stopped");
    await type("bg\r", /\[1\].*sleep 100.*ready> /s);
    await type("jobs\r", /Running.*sleep 100.*ready> /s);
    await type("fg\r", /sleep 100\r\n/);
    await until("sh", "sleeping");
    await type(CTRL_C, "ready> ");
    await type("echo $?\r", /\n130\r\n/);
    await leave();
  });

  test("Ctrl-C stops a loop in the shell itself", async () => {
    const { type, leave } = await session({ engine });
    await type("echo go; while :; do :; done\r", /\ngo\r\n/);
    await type(CTRL_C, "ready> ");
    await leave();
  });
});

test("a job that reads the terminal from the background is stopped", async () => {
  const { type, until, leave } = await session();
  await type("cat &\r");
  await until("cat", "stopped");
  await type("fg\r");
  await until("cat", "sleeping");
  await type("one\r", "one\r\none\r\n");
  await type(CTRL_D, "ready> ");
  await leave();
});

test("editing, history and completion", async () => {
  const { type, leave } = await session({ files: { "/home/user/a long name": "inside\n" } });
  await type(`cho $((6 * 7))x\x7f${CTRL_A}e\r`, /\n42\r\n.*ready> /s);
  await type(`${UP}0\r`, /\n420\r\n.*ready> /s);
  await type("cat a\t\r", /\ninside\r\n.*ready> /s);
  await type("whoa\t\r", /\nuser\r\n.*ready> /s);
  await leave();
});

test("a mistake does not end it, an unfinished command goes on, and Ctrl-D ends it", async () => {
  const { type, shell } = await session();
  await type("fi\r", /unexpected.*ready> /s);
  await type("for i in a\r", /\n.*> /s);
  await type("do echo $i$i; false; done\r", /aa\r\n.*ready> /s);
  await type(CTRL_D);
  expect((await shell.status).exitCode).toBe(1);
});

test("a resize reaches the foreground job", async () => {
  const { type, shell, leave } = await session();
  await type(`sh -c 'trap "stty size; exit" WINCH; echo set; while :; do sleep 0.01; done'\r`, /\nset\r\n/);
  shell.resize(100, 40);
  await type("", /40 100.*ready> /s);
  await leave();
});
