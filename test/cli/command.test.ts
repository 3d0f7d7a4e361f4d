import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../support/board.ts";
import { temporaryFolder } from "../support/linux.ts";
import { assemble, command } from "../support/wat.ts";

const MAIN = projectPath("dist/cli/main.js");

function folderWith(files = {}) {
  const cwd = temporaryFolder();
  for (const [name, data] of Object.entries(files)) writeFileSync(join(cwd, name), data);
  return cwd;
}

function forkless(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

const exiting = (status) => assemble(command(`(call $proc_exit (i32.const ${status}))`));

test("it streams the three descriptors, and exits as the guest did", () => {
  const script = 'tr a-z A-Z; echo "$0 $1 $A" >&2; exit 3';
  const result = forkless(["--env", "A=b", "-c", script, "name", "one"], { input: "hi\n" });
  expect(result).toEqual({ status: 3, stdout: "HI\n", stderr: "name one b\n" });
  expect(forkless(["-c", "kill -TERM $$"]).status).toBe(143);
  expect(forkless([], { input: "echo from stdin" }).stdout).toBe("from stdin\n");
});

test("run takes a binary, a script or a command of the board's", () => {
  const cwd = folderWith({ "seven.wasm": exiting(7), "plain.sh": "echo $1" });
  expect(forkless(["run", "seven.wasm"], { cwd }).status).toBe(7);
  expect(forkless(["run", "plain.sh", "--trace"], { cwd }).stdout).toBe("--trace\n");
  expect(forkless(["run", "--install", "other=seven.wasm", "env", "other"], { cwd }).status).toBe(7);
  expect(forkless(["run", "nothing"])).toMatchObject({ status: 127, stderr: expect.stringMatching(/nothing/) });
});

test("--dir and --ro-dir", () => {
  const cwd = folderWith({ a: "one\n" });
  const result = forkless(["--dir", ".", "--ro-dir", ".::/ro", "-c", "cp /ro/a b; pwd; : >/ro/c"], { cwd });
  expect(result).toMatchObject({ stdout: "/work\n", stderr: expect.stringMatching(/Read-only/) });
  expect(readFileSync(join(cwd, "b"), "utf8")).toBe("one\n");
});

test("--timeout and --memory say what happened, once", () => {
  expect(forkless(["run", "--timeout", "200ms", "sleep", "600"])).toMatchObject({
    status: 137,
    stderr: expect.stringMatching(/^forkless: .*200 ms.*\n$/),
  });
  expect(forkless(["--memory", "8M", "-c", "x=x; while :; do x=$x$x; done"]).stderr).toMatch(/memory/);
});

test("--seed repeats a run, and takes no time to sleep", () => {
  const run = (seed) => forkless(["--seed", seed, "-c", "sleep 3600; date; od -An -N8 -tx1 /dev/urandom"]).stdout;
  expect(run("1")).toMatch(/^Sat Jan {2}1 01:00:00 UTC 2000\n/);
  expect(run("1")).toBe(run("1"));
  expect(run("2")).not.toBe(run("1"));
});

test("--trace shows each call with its pid, arguments and errno", () => {
  const { stderr } = forkless(["run", "--trace", "cat", "nothing"]);
  expect(stderr).toMatch(/^\[\d+\] \w+\(.*"nothing".*\) = .*ENOENT/m);
  expect(stderr).toMatch(/^\[\d+\] \+\+\+ exited with 1 \+\+\+$/m);
});

test("prepare lets a stock binary run under asyncify", () => {
  const cwd = folderWith({ "in.wasm": exiting(5) });
  expect(forkless(["run", "--engine", "asyncify", "in.wasm"], { cwd }).stderr).toMatch(/forkless prepare/);
  expect(forkless(["prepare", "in.wasm", "-o", "out.wasm"], { cwd }).status).toBe(0);
  expect(forkless(["run", "--engine", "asyncify", "out.wasm"], { cwd }).status).toBe(5);
});

test("build takes a guest with much static data, and its abort is reported once", () => {
  const cwd = folderWith({ "a.ts": `console.log("${"x".repeat(99_000)}".length.toString()); abort("gave up");` });
  expect(forkless(["build", "a.ts", "-o", "a.wasm", "--debug"], { cwd }).stderr).toBe("");
  expect(forkless(["run", "a.wasm"], { cwd })).toMatchObject({ status: 134, stderr: "gave up\n" });
});

test.each([
  [["frobnicate"], /"frobnicate" is not a command/],
  [["run"], /name a program/],
  [["run", "missing.wasm"], /missing\.wasm/],
  [["--timeout", "soon", "-c", ":"], /--timeout.*soon/],
  [["--dir", "missing", "-c", ":"], /missing/],
  [["--engine", "steam", "-c", ":"], /steam/],
  [["build", "wrong.ts", "-o", "out.wasm"], /wrong\.ts\(1,/],
  [["prepare", "wrong.ts", "-o", "out.wasm"], /WebAssembly/],
])("%j fails with 125 and the cause", (args, message) => {
  const cwd = folderWith({ "wrong.ts": "nothing();" });
  expect(forkless(args, { cwd })).toEqual({ status: 125, stdout: "", stderr: expect.stringMatching(message) });
});

test("a signal to the command reaches the guest", async () => {
  const child = spawn(process.execPath, [MAIN, "-c", "trap 'exit 9' TERM; echo ready; sleep 600 & wait"]);
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([9, null]);
});
