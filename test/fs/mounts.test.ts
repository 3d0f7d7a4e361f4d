import * as host from "node:fs";
import { join } from "node:path";
import { init, MemFS } from "@wasmer/wasi";
import { describe, expect, onTestFinished, test } from "vitest";
import { machines } from "../../dist/board/machines.js";
import { hostDirectory } from "../../dist/node/host-directory.js";
import { boot } from "../../dist/node/index.js";
import { wasmerDirectory } from "../../dist/wasmer/index.js";
import { ENGINES, testBoard } from "../support/board.ts";
import { temporaryFolder } from "../support/linux.ts";
import { mapFiles } from "../support/map-files.ts";
import { OFLAGS, OUT, RIGHTS, startPuppet } from "../support/puppet.ts";

async function puppetOn(board, engine, cwd) {
  const guest = await startPuppet(board, engine, { cwd });
  onTestFinished(() => guest.end());
  return guest;
}

describe.each(ENGINES)("%s", (engine) => {
  test("symlinks lead within a mount, and from one into another", async () => {
    const folder = temporaryFolder();
    host.mkdirSync(join(folder, "sub"));
    host.writeFileSync(join(folder, "file"), "mounted");
    host.symlinkSync("../file", join(folder, "sub/relative"));
    host.symlinkSync("/home/user/own", join(folder, "out"));
    const board = await testBoard({ engine, mounts: { "/data": hostDirectory(folder) }, files: { own: " own " } });
    await board.fs.symlink("/data/sub/relative", "in");
    expect((await board.run("cat", ["/data/sub/relative", "/data/out", "in"])).stdout).toBe("mounted own mounted");
  });

  test.each(["/data", "/"])("nothing leads out of a folder mounted on %s", async (mountPoint) => {
    const outer = temporaryFolder();
    const marker = join(outer, "marker");
    host.writeFileSync(marker, "secret");
    host.mkdirSync(join(outer, "inner/deep"), { recursive: true });
    const links = { up: "..", relative: "../marker", absolute: marker, "deep/up": "../.." };
    for (const [name, target] of Object.entries(links)) host.symlinkSync(target, join(outer, "inner", name));
    const board = await testBoard({ mounts: { [mountPoint]: hostDirectory(join(outer, "inner")) } });
    const guest = await puppetOn(board, engine, mountPoint);
    const deep = await guest.open("deep", OFLAGS.directory);
    await guest.call("path_rename", guest.home, "deep/up", guest.home, "moved");
    await guest.call("path_symlink", "../../marker", deep, "made");
    for (const path of [
      "../marker",
      "up/marker",
      "relative",
      "absolute",
      "moved/marker",
      "deep/made",
      "deep/../../marker",
    ]) {
      expect(await guest.open(path), path).toBe("ENOENT");
      await guest.call("path_link", guest.home, 1, path, guest.home, "linked");
      await guest.call("path_filestat_set_times", guest.home, 1, path, 0, 0, 5);
      await guest.open(path, OFLAGS.truncate, RIGHTS.write);
    }
    await guest.write(await guest.open("new", OFLAGS.create, RIGHTS.write), "overwritten");
    await guest.call("path_rename", guest.home, "new", guest.home, "up/marker");
    expect(host.readFileSync(marker, "utf8")).toBe("secret");
    expect(host.statSync(marker)).toMatchObject({ nlink: 1, mtimeMs: expect.toSatisfy((time) => time > 0) });
    expect(host.readdirSync(outer).sort()).toEqual(["inner", "marker"]);
  });

  test("a folder that the host swaps for a symlink is not followed", async () => {
    const [outer, inner] = [temporaryFolder(), temporaryFolder()];
    host.writeFileSync(join(outer, "marker"), "secret");
    host.mkdirSync(join(inner, "sub"));
    const guest = await puppetOn(await testBoard({ mounts: { "/data": hostDirectory(inner) } }), engine, "/data/sub");
    await guest.preopens();
    host.rmdirSync(join(inner, "sub"));
    host.symlinkSync(outer, join(inner, "sub"));
    expect(await guest.open("marker")).toBe("ENOENT");
  });

  test("a read-only mount refuses every change, and no rename crosses mounts", async () => {
    const folder = temporaryFolder();
    host.writeFileSync(join(folder, "file"), "");
    const board = await testBoard({ mounts: { "/data": hostDirectory(folder, { readOnly: true }) } });
    const guest = await puppetOn(board, engine, "/data");
    expect([
      await guest.open("file", 0, RIGHTS.write),
      await guest.open("new", OFLAGS.create),
      await guest.call("path_unlink_file", guest.home, "file"),
      await guest.call("path_create_directory", guest.home, "new"),
      await guest.call("path_filestat_set_times", guest.home, 0, "file", 0, 0, 5),
    ]).toEqual(Array(5).fill("EROFS"));
    expect(await guest.call("path_rename", guest.home, "file", guest.home, "../tmp/file")).toBe("EXDEV");
  });

  test("a mount that answers later holds data and programs, and its errors keep their errno", async () => {
    const removeFile = () => Promise.reject(Object.assign(new Error("no"), { code: "EDQUOT" }));
    const board = await testBoard({ engine, mounts: { "/slow": mapFiles({ later: true, removeFile }) } });
    await board.fs.copyFile("/bin/cat", "/slow/copy");
    await board.fs.writeFile("/slow/text", "x".repeat(200_000));
    expect((await board.run("/slow/copy", ["/slow/text"])).stdout).toHaveLength(200_000);
    const guest = await puppetOn(board, engine, "/slow");
    expect(await guest.call("path_unlink_file", (await guest.preopens())["."], "text")).toBe("EDQUOT");
  });

  test("a MemFS shows changes both ways, and behaves as POSIX files do", async () => {
    await init();
    const files = new MemFS();
    files.createDir("/in");
    files.open("/in/text", { write: true, create: true }).writeString("hello world");
    const board = await testBoard({ mounts: { "/mem": wasmerDirectory(files) } });
    const guest = await puppetOn(board, engine, "/mem");
    const fd = await guest.open("in/text", 0, RIGHTS.read | RIGHTS.write);
    expect([await guest.read(fd, 2), await guest.write(fd, "LL"), await guest.read(fd, 3)]).toEqual(["he", 2, "o w"]);
    await guest.call("fd_seek", fd, 13, 0, OUT);
    await guest.write(fd, "!");
    await board.fs.writeFile("/mem/other", "replaced");
    await board.fs.rename("/mem/in/text", "/mem/other");
    expect(files.open("/other", { read: true }).readString()).toBe("heLLo world\0\0!");
    await board.fs.rm("/mem/other");
    expect(await board.fs.readdir("/mem")).toEqual(["in"]);
    await guest.call("fd_seek", fd, 0, 0, OUT);
    expect(await guest.read(fd, 5)).toBe("heLLo");
    await guest.call("fd_close", fd);
    expect(files.readDir("/").map(({ path }) => path)).toEqual(["/in"]);
  });
});

test("a large file streams through in pieces", async () => {
  const folder = temporaryFolder();
  host.writeFileSync(join(folder, "large"), "");
  host.truncateSync(join(folder, "large"), 300 << 20);
  const board = await testBoard({
    mounts: { "/data": hostDirectory(folder) },
    limits: { memory: 4 << 20, storage: 1 },
  });
  expect((await board.sh`cat /data/large | wc -c`).stdout.trim()).toBe(`${300 << 20}`);
});

test("appending twice as much allocates twice as much, and moves none of it", async () => {
  const board = await testBoard();
  await board.fs.writeFile("log", "");
  const file = machines.get(board).kernel.init.cwd.child("log");
  const piece = new Uint8Array(512);
  const blocksAfter = (size) => {
    while (file.size < size) file.data.write(piece, file.size);
    return [...file.data.blocks.values()];
  };
  const [first, second] = [blocksAfter(32 << 20), blocksAfter(64 << 20)];
  expect(second.length).toBe(2 * first.length);
  expect(first.every((block, index) => block === second[index])).toBe(true);
});

test("a missing folder is named when the board boots", async () => {
  const booting = boot({ mounts: { "/data": hostDirectory("/no/such/folder") } });
  await expect(booting).rejects.toMatchObject({ code: "ENOENT", message: expect.stringMatching(/no\/such|'\/no'/) });
});
