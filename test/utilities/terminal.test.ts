import { expect, test } from "vitest";
import { testBoard, watch } from "../support/board.ts";

async function onTerminal(script, converse = async (_output, _type) => {}) {
  const board = await testBoard();
  const shell = board.spawn("sh", ["-c", script], { terminal: { cols: 100, rows: 30 } });
  const output = watch(shell.stdout);
  const keyboard = shell.stdin.getWriter();
  await converse(output, (keys) => keyboard.write(keys));
  return (await output.ended).replaceAll("\r\n", "\n");
}

test.each([
  ["tty; tty -s && ps -o tty= -p $$", "/dev/pts/0\npts/0\n"],
  ["stty; stty size; stty rows 5 cols 7 9600; stty size speed", "speed 38400 baud;\n30 100\n5 7\n9600\n"],
  ["stty -echo tostop intr ^A erase undef; stty", "speed 38400 baud;\nintr = ^A; erase = <undef>;\n-echo tostop\n"],
  ["stty cbreak min 2 time 3; stty", "speed 38400 baud;\nmin = 2; time = 3;\n-icanon\n"],
  ["saved=$(stty -g); stty raw -echo eof x; stty $saved; stty", "speed 38400 baud;\n"],
  ["stty raw -echo kill ^B; stty sane; stty -F /dev/tty </dev/null", "speed 38400 baud;\n"],
  ["stty -echo nonsense 2>/dev/null; echo $?; stty", "1\nspeed 38400 baud;\n"],
  ["stty </dev/null", "stty: standard input: Inappropriate ioctl for device\n"],
  ["nohup sh -c 'echo a; echo b >&2'; cat nohup.out", "nohup: appending output to 'nohup.out'\na\nb\n"],
  ["echo a | xargs -o sh -c tty", "/dev/tty\n"],
])("%s", async (script, expected) => {
  expect(await onTerminal(script)).toBe(expected);
});

test("stty -a lists the size, the keys and the flags", async () => {
  expect(await onTerminal("stty -a")).toMatch(
    /rows 30; columns 100;\nintr = \^C;[\s\S]* icrnl [\s\S]* icanon -xcase echo /,
  );
});

test("stty -echo hides what is typed", async () => {
  const text = await onTerminal("stty -echo; echo ready; head -n 1 | wc -c", async (output, type) => {
    await output.until("ready");
    await type("secret\n");
  });
  expect(text).toBe("ready\n7\n");
});

test("xargs -p runs only what is agreed to", async () => {
  const text = await onTerminal("echo a b | xargs -p -n1 echo", async (output, type) => {
    await output.until("echo a ?...");
    await type("n\n");
    await output.until("echo b ?...");
    await type("y\n");
  });
  expect(text).toBe("echo a ?...n\necho b ?...y\nb\n");
});
