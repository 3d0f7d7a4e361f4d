import { expect, test } from "vitest";
import { boot } from "../../dist/node/index.js";
import { testBoard } from "../support/board.ts";

test.each([
  [() => boot({ limit: {} }), /^limit is not an option; there are .*limits/],
  [() => boot({ limits: { memory: "64M" } }), 'limits.memory must be a whole number above 0, or Infinity, not "64M"'],
  [() => boot({ files: { a: 1 } }), 'files["a"] must be a string or a Uint8Array, not 1'],
  [() => boot({ mounts: { data: {} } }), "each key of mounts must be an absolute path"],
  [() => boot({ mounts: { "/data": "./data" } }), 'mounts["/data"] must be a file system, such as hostDirectory()'],
  [() => boot({ deterministic: {} }), "deterministic.seed must be an integer"],
  [(board) => board.run("echo", "hi"), 'args must be an array of strings, not "hi"'],
  [(board) => board.run("echo", ["a\0b"]), "args[0] must be a string with no NUL"],
  [(board) => board.run("echo", [], { timeout: -1 }), "timeout must be a number of milliseconds above 0, not -1"],
  [(board) => board.run("echo", [], { engine: "v8" }), 'engine must be one of "auto", "asyncify", "jspi", "worker"'],
  [(board) => board.run("echo", [], { env: { "A=": "" } }), 'each key of env must be a name with no "="'],
  [(board) => board.spawn("sh", [], { terminal: { cols: 80 } }), "terminal.rows must be an integer"],
  [(board) => board.spawn("true").resize(1, 1), "spawned with the terminal option"],
  [(board) => board.sh("echo hi"), "sh is a template tag"],
  [(board) => board.install("a/b", new Uint8Array()), 'name must be a file name with no "/"'],
  [(board) => board.install("a", "a.wasm"), "source must be bytes, a URL, a Response or a WebAssembly.Module"],
  [(board) => board.define("a", {}), "program must be a function"],
  [(board) => board.kill(2, "TERMINATE"), 'signal must be a name such as "SIGTERM"'],
  [(board) => board.on("close", () => {}), "event must be one of spawn, exec, exit, syscall"],
])("misuse is a TypeError that names the option: %s", async (misuse, message) => {
  const attempt = testBoard().then(misuse);
  await expect(attempt).rejects.toBeInstanceOf(TypeError);
  await expect(attempt).rejects.toThrow(message);
});
