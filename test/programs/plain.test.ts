// A C program built with plain wasi-libc, with @wasmer/wasi as an independent WASI to agree with.

import { readFileSync } from "node:fs";
import { init, MemFS, WASI } from "@wasmer/wasi";
import { describe, expect, test } from "vitest";
import { runStockCc } from "../../dist/toolchain/cc/driver.js";
import { projectPath, STOCK_ENGINES, testBoard } from "../support/board.ts";

await init();
const output = projectPath("build/plain.wasm");
expect(await runStockCc(["-O1", projectPath("test/programs/plain.c"), "-o", output])).toBe(0);
const binary = readFileSync(output);
const env = { WORD: "ñ漢🦀" };
const input = "some input\n".repeat(1000);

function underPeer(args) {
  const fs = new MemFS();
  fs.createDir("/data");
  const wasi = new WASI({ args: ["plain", ...args], env, fs });
  wasi.setStdinString(input);
  const exitCode = wasi.start(wasi.instantiate(new WebAssembly.Module(binary), {}));
  return { exitCode, stdout: wasi.getStdoutString(), stderr: wasi.getStderrString() };
}

describe.each(STOCK_ENGINES)("%s", (engine) => {
  test("it finds a relative path in its parent's working directory, and an absolute one from the root", async () => {
    const board = await testBoard({
      engine,
      files: { "/home/user/w/x": "here\n", "/home/user/w/etc/passwd": "decoy" },
    });
    await board.install("plain", binary);
    const { stdout } = await board.sh`cd w; plain first-lines x /etc/passwd nope`;
    expect(stdout).toMatch(/^here\nroot:.*\nNo such file or directory\n$/);
  });

  test.each(["streams", "files"])("a program that uses %s prints what it does under @wasmer/wasi", async (part) => {
    const board = await testBoard({ engine, env });
    await board.run("mkdir", ["-m", "777", "/data"], { uid: 0 });
    await board.install("plain", binary);
    const args = [part, "", "two words", "é"];
    expect(await board.run("plain", args, { input })).toMatchObject(underPeer(args));
  });
});
