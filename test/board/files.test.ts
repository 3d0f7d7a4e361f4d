// board.fs against node:fs/promises.

import * as hostFiles from "node:fs/promises";
import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { isLinux, temporaryFolder } from "../support/linux.ts";

const describeStats = (stats) => [stats.isFile(), stats.isDirectory(), stats.isSymbolicLink(), stats.mode, stats.nlink];

async function exercise(fs, top) {
  const at = (path) => `${top}/${path}`;
  const steps = [
    () => fs.mkdir(at("a/b")),
    () => fs.mkdir(at("a/b"), { recursive: true }).then(() => {}),
    () => fs.mkdir(at("a")),
    () => fs.writeFile(at("a/ñ"), "one", { mode: 0o600 }),
    () => fs.writeFile(at("a/ñ"), "two", { flag: "wx" }),
    () => fs.appendFile(at("a/ñ"), Uint8Array.of(0x21)),
    () => fs.mkdir(at("a/ñ"), { recursive: true }),
    () => fs.symlink("ñ", at("a/link")),
    () => fs.link(at("a/ñ"), at("hard")),
    () => fs.readFile(at("a/link"), "utf8"),
    () => fs.readFile(at("a")),
    () => fs.readlink(at("a/link")),
    () => fs.realpath(at("a/b/../link")).then((path) => path.slice(top.length)),
    () => fs.stat(at("a/link")).then(describeStats),
    () => fs.lstat(at("a/link")).then(describeStats),
    () => fs.chmod(at("hard"), 0o640),
    () => fs.truncate(at("hard"), 2),
    () => fs.utimes(at("hard"), 1, new Date(2000)),
    () => fs.stat(at("a/ñ")).then(({ size, mode, atimeMs, mtime }) => [size, mode, atimeMs, mtime]),
    () => fs.copyFile(at("hard"), at("copy")),
    () => fs.rename(at("copy"), at("a/b/moved")),
    () => fs.readFile(at("a/b/moved")).then((bytes) => [...bytes]),
    () => fs.readdir(at("a"), { withFileTypes: true }).then((all) => all.map((one) => [one.name, one.isFile()]).sort()),
    () => fs.rmdir(at("a")),
    () => fs.rm(at("nope")),
    () => fs.rm(at("nope"), { force: true }),
    () => fs.rm(at("a"), { recursive: true }),
    () => fs.readdir(top),
  ];
  const outcomes = [];
  for (const step of steps) outcomes.push([String(step), await step().catch((error) => error.code)]);
  return outcomes;
}

test.runIf(isLinux)("results and error codes are those of node:fs", async () => {
  expect(await exercise((await testBoard()).fs, "/tmp")).toEqual(await exercise(hostFiles, temporaryFolder()));
});

test("a name that is not UTF-8 survives the trip through the host", async () => {
  const board = await testBoard();
  await board.run("sh", ["-c", String.raw`printf x > "$(printf 'a\377')"`]);
  const [name] = await board.fs.readdir(".");
  expect(await board.fs.readFile(name, "utf8")).toBe("x");
  expect((await board.run("ls", [name], { encoding: "bytes" })).stdout).toEqual(Uint8Array.of(0x61, 0xff, 10));
});
