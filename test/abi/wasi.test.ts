// The WASI calls, made raw by a stock guest.

import { describe, expect, onTestFinished, test } from "vitest";
import { ENGINES, testBoard, watch } from "../support/board.ts";
import { OFLAGS, OUT, RIGHTS, startPuppet } from "../support/puppet.ts";

const MONOTONIC = 1;
const NONBLOCK = 4;
const PAGE = 65536;

describe.each(ENGINES)("%s", (engine) => {
  async function start(boardOptions = {}, options = {}) {
    const board = await testBoard(boardOptions);
    const guest = await startPuppet(board, engine, options);
    onTestFinished(() => guest.end());
    return { board, guest };
  }

  const filesNamed = (names) => Object.fromEntries(names.map((name) => [`folder/${name}`, ""]));

  test("a listing through a small buffer has each entry once, and fills the buffer until it ends", async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `${index}`.padEnd(index % 7 ? 4 : 100, "x"));
    const { guest } = await start({ files: filesNamed(names) });
    const listed = [];
    for await (const name of guest.list(await guest.open("folder", OFLAGS.directory), 128)) listed.push(name);
    expect(listed.sort()).toEqual([".", "..", ...names].sort());
  });

  test("unlinking each entry as it is listed empties the folder", async () => {
    const { guest } = await start({ files: filesNamed(Array.from({ length: 500 }, (_, index) => index)) });
    const folder = await guest.open("folder", OFLAGS.directory);
    for await (const name of guest.list(folder, 256)) await guest.call("path_unlink_file", folder, name);
    expect(await guest.call("path_remove_directory", guest.home, "folder")).toBe("SUCCESS");
  });

  test("arguments, the environment and file names are exact bytes", async () => {
    const { board, guest } = await start({}, { env: { PATH: undefined, HOME: undefined, USER: "ñ漢🦀" } });
    await guest.call("environ_get", 1000, 2000);
    expect(guest.bytes(guest.u32(1000), 15)).toEqual(Buffer.from("USER=ñ漢🦀\0"));
    await guest.write(await guest.open("ñ漢🦀", OFLAGS.create, RIGHTS.write), "inside");
    expect(await board.fs.readdir(".")).toEqual(["ñ漢🦀"]);
    expect((await board.run("cat", ["ñ漢🦀"])).stdout).toBe("inside");
  });

  test("with an idle stdin only the clock fires, and a non-blocking read is EAGAIN", async () => {
    const { guest } = await start();
    expect(await guest.poll({ read: 0 }, { clock: MONOTONIC, time: 50_000_000n })).toMatchObject([{ index: 1 }]);
    await guest.call("fd_fdstat_set_flags", 0, NONBLOCK);
    expect(await guest.read(0)).toBe("EAGAIN");
  });

  test("poll reports data, room, files, hang-ups and bad descriptors", async () => {
    const { guest } = await start();
    const stdin = guest.plugin.stdin.getWriter();
    const waiting = guest.poll({ read: 0 });
    await stdin.write("abc");
    expect(await waiting).toEqual([{ index: 0, errno: "SUCCESS", bytes: 3, hungUp: false }]);
    await guest.read(0);
    await stdin.close();
    expect(await guest.poll({ read: 0 })).toMatchObject([{ hungUp: true }]);
    const events = await guest.poll({ write: 1 }, { read: await guest.open("../../etc/group") }, { read: 99 });
    expect(events).toMatchObject([{ errno: "SUCCESS" }, { bytes: 23 }, { errno: "EBADF" }]);
  });

  test("no sleep ends early, relative or absolute, on either clock", async () => {
    const { guest } = await start();
    for (let round = 0; round < 200; round++) {
      const [clock, absolute] = [round & 1, round & 2];
      const now = () => guest.call("clock_time_get", clock, 0, OUT).then(() => guest.u64());
      const end = (await now()) + 5_000_000n;
      await guest.poll({ clock, absolute, time: absolute ? end : 5_000_000n });
      expect(await now()).toBeGreaterThanOrEqual(end);
    }
  });

  test("random_get fills a mebibyte to its end, and no further", async () => {
    const { guest } = await start();
    expect(await guest.call("random_get", PAGE, 1 << 20)).toBe("SUCCESS");
    const zeros = Buffer.alloc(16);
    for (let at = PAGE; at < PAGE + (1 << 20); at += 4080) expect(guest.bytes(at, 16)).not.toEqual(zeros);
    expect(guest.bytes(PAGE + (1 << 20) - 16, 16)).not.toEqual(zeros);
    expect([guest.bytes(PAGE - 16, 16), guest.bytes(PAGE + (1 << 20), 16)]).toEqual([zeros, zeros]);
  });

  test("calls work after each growth, and with buffers above 2 GiB", async () => {
    const { guest } = await start({ limits: { memory: 2 ** 32 } });
    const fd = await guest.open("file", OFLAGS.create, RIGHTS.read | RIGHTS.write);
    for (const pages of [1, 1, 100, 32768, 1]) {
      const at = (await guest.plugin.exports.grow(pages)) * PAGE + pages * PAGE - 8;
      expect(await guest.write(fd, "abcd", at)).toBe(4);
      expect(await guest.call("fd_seek", fd, -4, 1, at)).toBe("SUCCESS");
      expect(await guest.read(fd, 4, at + 4)).toBe("abcd");
    }
  });

  test("a pointer is good up to the last byte of memory, and EFAULT one past it", async () => {
    const { guest } = await start();
    const size = guest.plugin.memory.length;
    for (const [length, call] of [
      [8, (at) => guest.call("clock_time_get", 0, 0, at)],
      [64, (at) => guest.call("fd_filestat_get", 0, at)],
      [24, (at) => guest.call("fd_fdstat_get", 0, at)],
      [7, (at) => guest.call("args_get", 100, at)],
      [5, (at) => guest.call("random_get", at, 5)],
      [5, (at) => guest.call("fd_write", 1, ...guest.iovec(at, 5), OUT)],
    ]) {
      expect([await call(size - length), await call(size - length + 1), await call(-1)]).toEqual([
        "SUCCESS",
        "EFAULT",
        "EFAULT",
      ]);
    }
  });

  test("a prompt with no newline reaches the host before the read ends", async () => {
    const { guest } = await start();
    await guest.write(1, "name? ");
    const answer = guest.read(0);
    await watch(guest.plugin.stdout).until("name? ");
    await guest.plugin.stdin.getWriter().write("Ada");
    expect(await answer).toBe("Ada");
  });

  test("rights can be given up and not regained", async () => {
    const { guest } = await start({ files: { file: "abc" } });
    const fd = await guest.open("file", 0, RIGHTS.read | RIGHTS.write);
    expect(await guest.call("fd_fdstat_set_rights", fd, RIGHTS.read, 0)).toBe("SUCCESS");
    expect([await guest.write(fd, "x"), await guest.read(fd)]).toEqual(["EBADF", "abc"]);
    expect(await guest.call("fd_seek", fd, 0, 0, OUT)).toBe("ENOTCAPABLE");
    expect(await guest.call("fd_fdstat_set_rights", fd, RIGHTS.read | RIGHTS.write, 0)).toBe("ENOTCAPABLE");
  });

  test("socket calls tell a non-socket from a closed descriptor", async () => {
    const { guest } = await start();
    expect([await guest.call("sock_shutdown", 1, 0), await guest.call("sock_accept", 99, 0, OUT)]).toEqual([
      "ENOTSOCK",
      "EBADF",
    ]);
  });

  test("wasi_unstable has its own whence values and filestat", async () => {
    const { guest } = await start({ files: { file: "abcdef" } }, { wasi: "wasi_unstable" });
    const fd = await guest.open("file");
    const [CURRENT, END, SET] = [0, 1, 2];
    for (const [offset, whence, position] of [
      [1, SET, 1],
      [1, CURRENT, 2],
      [-1, END, 5],
    ]) {
      expect(await guest.result("fd_seek", fd, offset, whence)).toBe(position);
    }
    await guest.call("fd_filestat_get", fd, OUT);
    expect([guest.u32(OUT + 20), guest.u64(OUT + 24)]).toEqual([1, 6n]);
  });

  test("an unlinked file lives until it is closed, and a hole takes no room", async () => {
    const { board, guest } = await start({ limits: { storage: 1 << 20 } });
    const fd = await guest.open("file", OFLAGS.create, RIGHTS.read | RIGHTS.write);
    await guest.call("fd_seek", fd, 2 ** 40, 0, OUT);
    await guest.write(fd, "far");
    expect(await board.fs.stat("file")).toMatchObject({ size: 2 ** 40 + 3, blocks: 128 });
    await board.fs.rm("file");
    await guest.call("fd_seek", fd, -5, 2, OUT);
    expect(await guest.read(fd)).toBe("\0\0far");
  });

  test("the devices", async () => {
    const { guest } = await start({}, { cwd: "/dev" });
    const open = (name) => guest.open(name, 0, RIGHTS.read | RIGHTS.write);
    expect([await guest.read(await open("null")), await guest.read(await open("zero"), 2)]).toEqual(["", "\0\0"]);
    expect([await guest.write(await open("full"), "x"), await open("tty")]).toEqual(["ENOSPC", "ENXIO"]);
    expect(new Set(await guest.read(await open("urandom"))).size).toBeGreaterThan(200);
    await guest.write(await guest.open("stderr", 0, RIGHTS.write), "by name");
    await watch(guest.plugin.stderr).until("by name");
  });
});
