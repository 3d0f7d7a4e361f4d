import { describe, expect, test } from "vitest";
import { ENGINES, testBoard, watch } from "../support/board.ts";
import { assembleFor, command } from "../support/wat.ts";

/** Copies its input 64 bytes at a time. */
const SMALL_READS = command(`(loop
  (i32.store (i32.const 0) (i32.const 64)) (i32.store (i32.const 4) (i32.const 64))
  (drop (call $fd_read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 4)))
  (if (i32.eqz (i32.load (i32.const 4))) (then return))
  (drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))
  (br 0))`);

describe.each(ENGINES)("%s", (engine) => {
  test("input that is read in small pieces arrives whole and in order", async () => {
    const board = await testBoard({ engine });
    await board.install("trickle", await assembleFor(engine, SMALL_READS));
    const input = Buffer.from(Uint32Array.from({ length: 10 << 18 }, (_, index) => index).buffer);
    const { stdout } = await board.run("trickle", [], { input, encoding: "bytes" });
    expect(input.equals(stdout)).toBe(true);
  });

  test.each([
    ["a string", { input: "abc" }, "abc"],
    ["an empty string", { input: "" }, ""],
    ["no input", {}, ""],
  ])("cat ends with %s", async (_what, options, stdout) => {
    expect(await (await testBoard({ engine })).run("cat", [], options)).toMatchObject({ stdout, exitCode: 0 });
  });

  test("a writer whose pipe nobody reads blocks at the pipe's capacity", async () => {
    const board = await testBoard({ engine });
    const child = board.spawn("sh", ["-c", "mkfifo p; exec 3<>p; exec head -c 67108864 /dev/zero >p"]);
    await expect.poll(() => board.ps()[0]).toMatchObject({ args: expect.arrayContaining(["head"]), state: "sleeping" });
    await expect
      .poll(async () => (await board.run("sh", ["-c", "dd if=p bs=1M count=1 | wc -c"])).stdout)
      .toBe("65536\n");
    child.kill("SIGKILL");
  });

  test("a host that does not read holds the writer back, and one that cancels breaks its pipe", async () => {
    const board = await testBoard({ engine });
    const child = board.spawn("yes");
    await expect.poll(() => board.ps()[0]).toMatchObject({ state: "sleeping", memory: expect.toSatisfy(Boolean) });
    await child.stdout.cancel();
    expect((await child.status).signal).toBe("SIGPIPE");
  });

  test("stdin can be written while stdout is read", async () => {
    const child = (await testBoard({ engine })).spawn("cat");
    const [keys, output] = [child.stdin.getWriter(), watch(child.stdout)];
    await keys.write("one\n");
    await output.until("one\n");
    await keys.write(Uint8Array.of(0x32));
    await keys.close();
    expect(await output.ended).toBe("one\n2");
    expect(await child.status).toMatchObject({ exitCode: 0, signal: null, timedOut: false });
    expect(child.kill()).toBe(false);
  });
});

test("a board starts with its user at home, who owns the files that it is given", async () => {
  const board = await testBoard({
    files: { "a/b.txt": "text", "/tmp/run": { data: "#!/bin/sh\nid -un", mode: 0o700 } },
  });
  const { stdout } = await board.run("sh", ["-c", "pwd; cat a/b.txt; echo; stat -c '%u %g' a a/b.txt; /tmp/run"]);
  expect(stdout).toBe("/home/user\ntext\n1000 1000\n1000 1000\nuser\n");
});

test("env is merged over the board's, and nothing of the host's gets in", async () => {
  const board = await testBoard({ env: { A: "board", B: "board" } });
  const { stdout } = await board.run("env", [], { env: { B: "call", USER: undefined } });
  expect(stdout.split("\n").sort()).toEqual(["", "A=board", "B=call", "HOME=/home/user", "PATH=/usr/local/bin:/bin"]);
});

test("cwd, uid and gid set where and as whom it runs", async () => {
  const board = await testBoard();
  const { stdout } = await board.run("sh", ["-c", "pwd; id -u; id -g"], { cwd: "/tmp", uid: 7, gid: 8 });
  expect(stdout).toBe("/tmp\n7\n8\n");
});

test("usage covers every process that the call started", async () => {
  const { usage } = await (await testBoard()).run("sh", ["-c", "/bin/true; /bin/true; sleep 0.05; :"]);
  expect(usage.processes).toBe(4);
  expect(usage.wallTime).toBeGreaterThanOrEqual(50);
  expect(usage.cpuTime).toSatisfy((time) => time > 0 && time <= usage.wallTime - 49);
  expect(usage.peakMemory).toBeGreaterThanOrEqual(65536);
});

test.each([
  ["nope", {}, "ENOENT", "cannot execute nope: not found in PATH (/usr/local/bin:/bin)"],
  ["/etc/passwd", {}, "EACCES", "cannot execute /etc/passwd: Permission denied"],
  ["./script", {}, "ENOENT", "cannot execute ./script: its interpreter /bin/perl: No such file or directory"],
  ["true", { cwd: "/nope" }, "ENOENT", "file action 1 for true failed: chdir /nope: No such file or directory"],
])("the 127 of %s is explained", async (file, options, code, message) => {
  const board = await testBoard({ files: { script: { data: "#!/bin/perl\n", mode: 0o755 } } });
  expect(await board.run(file, [], options)).toMatchObject({ exitCode: 127, error: { code, message } });
});

test("ps lists each process but init, and kill reaches a group", async () => {
  const board = await testBoard();
  const { pid, status } = board.spawn("sh", ["-c", "sleep 600 </etc/passwd; :"]);
  await expect
    .poll(() => board.ps())
    .toMatchObject([
      { pid, ppid: 1, pgid: pid, uid: 1000, state: "sleeping" },
      { ppid: pid, pgid: pid, args: ["sleep", "600"], descriptors: { 0: "/etc/passwd" } },
    ]);
  board.kill(-pid, "SIGHUP");
  expect((await status).signal).toBe("SIGHUP");
  expect(() => board.kill(pid)).toThrow(/ESRCH/);
});

test("shutdown ends what is running, and the board then refuses more", async () => {
  const board = await testBoard();
  const running = board.run("sleep", ["600"]);
  await board[Symbol.asyncDispose]();
  expect(await running).toMatchObject({ signal: "SIGKILL", error: { message: "the board was shut down" } });
  await expect(board.run("true")).rejects.toThrow("the board has been shut down");
});

test("boards share no files and no processes", async () => {
  const [first, second] = [await testBoard(), await testBoard()];
  const sleeper = first.spawn("sleep", ["600"]);
  await first.fs.writeFile("/tmp/mine", "");
  expect([await second.fs.readdir("/tmp"), second.ps()]).toEqual([[], []]);
  sleeper.kill();
});
