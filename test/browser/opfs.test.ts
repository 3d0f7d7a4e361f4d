import { expect, test } from "vitest";
import { opfsDirectory } from "../../dist/browser/opfs-directory.js";
import { boot } from "../../dist/node/index.js";
import { buildGuest } from "../support/board.ts";
import { useChromium } from "./support/chromium.ts";
import { STRICT_POLICY, testSite } from "./support/site.ts";

const openTab = useChromium();
const FILES = { "ledger.wasm": await buildGuest("test/browser/guests/ledger.ts") };

async function siteWithTab() {
  const site = await testSite(STRICT_POLICY, FILES);
  const page = await openTab(site.url);
  return { site, page, run: (scenario, argument) => site.onPage(page, scenario, argument) };
}

test("a bad name, and a platform with no OPFS, are errors that say so", async () => {
  for (const name of ["", 7, "\ud800", "n".repeat(65)])
    expect(() => opfsDirectory(name)).toThrow(/^name must be a string/);
  await expect(boot({ mounts: { "/data": opfsDirectory() } })).rejects.toThrow(/ENOTSUP: it needs a secure page/);
});

test("files, modes, times and links survive a reload, with no shutdown, and a worker finds them", async () => {
  const { site, page, run } = await siteWithTab();
  await run(async ({ bootWithStore }) => {
    const { fs } = await bootWithStore();
    await fs.mkdir("/data/ñ漢🦀/\udcff", { recursive: true, mode: 0o700 });
    await fs.writeFile("/data/ñ漢🦀/__proto__", "kept", { mode: 0o751 });
    await fs.utimes("/data/ñ漢🦀/__proto__", 1000, 2000);
    await fs.symlink("ñ漢🦀/__proto__", "/data/soft");
    await fs.link("/data/ñ漢🦀/__proto__", "/data/hard");
  });
  const commits = async ({ storedFolder, storedText }) => {
    const folder = await storedFolder("forkless-default", "commits");
    const texts = (await Array.fromAsync(folder.keys())).map((name) => storedText(folder, name).catch(() => ""));
    return (await Promise.all(texts)).join();
  };
  await expect.poll(() => run(commits), { timeout: 60_000 }).toContain('"hard"');
  await page.reload();
  const found = await site.inWorker(page, async ({ bootWithStore }) => {
    const { fs } = await bootWithStore();
    const { mode, nlink, mtimeMs } = await fs.stat("/data/hard");
    const names = (await fs.readdir("/data/ñ漢🦀")).map(escape);
    return [await fs.readFile("/data/soft", "utf8"), await fs.readlink("/data/soft"), mode, nlink, mtimeMs, names];
  });
  expect(found).toEqual(["kept", "ñ漢🦀/__proto__", 0o100751, 2, 2_000_000, ["__proto__", "%uDCFF"]]);
});

test("what fsync acknowledged survives a tab that is closed in the middle of writing", async () => {
  const { site } = await siteWithTab();
  for (const wanted of [3, 10, 35]) {
    const page = await openTab(site.url);
    const acknowledged = await site.onPage(
      page,
      async ({ bootWith, opfsDirectory, until, watch }, count) => {
        const board = await bootWith(["ledger"], { mounts: { "/data": opfsDirectory() } });
        const output = watch(board.spawn("ledger", [], { cwd: "/data" }).stdout);
        await until(() => output.text.split("\n").length > count);
        return Number(output.text.trimEnd().split("\n").at(-1));
      },
      wanted,
    );
    await page.close();
    const [entries, latest] = await site.onPage(await openTab(site.url), async ({ bootWithStore }) => {
      const board = await bootWithStore();
      const texts = [await board.fs.readFile("/data/entries", "utf8"), await board.fs.readFile("/data/latest", "utf8")];
      await board.shutdown();
      return texts;
    });
    const lines = entries.trimEnd().split("\n");
    expect(lines.length).toBeGreaterThanOrEqual(acknowledged);
    expect(lines).toEqual(lines.map((_, index) => String(index + 1)));
    expect(Number(latest)).toBeGreaterThanOrEqual(acknowledged);
  }
});

test("fsync of a file, fsync of a directory and `flush` do not wait for the background commit", async () => {
  const { page, run } = await siteWithTab();
  const withoutTimers = async ({ bootWith, opfsDirectory }, writer) => {
    const board = await bootWith(["ledger"], { mounts: { "/data": opfsDirectory() } });
    const found = await board.fs.readFile("/data/latest", "utf8").catch(() => "nothing");
    globalThis.setTimeout = () => 1;
    if (writer === "guest") await board.run("ledger", ["2"], { cwd: "/data" });
    else await board.fs.writeFile("/data/latest", "flushed", { flush: true });
    return found;
  };
  const found = [];
  for (const writer of ["guest", "host", "host"]) {
    found.push(await run(withoutTimers, writer));
    await page.reload();
  }
  expect(found).toEqual(["nothing", "2\n", "flushed"]);
});

test("a second tab is refused while the first has it, and can have another name", async () => {
  const { site, page, run } = await siteWithTab();
  await run(async ({ bootWithStore }) => (await bootWithStore("a")).fs.writeFile("/data/f", "first", { flush: true }));
  const second = await openTab(site.url);
  const refused = await site.onPage(second, async ({ bootWithStore, messageOf }) => {
    return [await messageOf(bootWithStore("a")), await (await bootWithStore("a/../b")).fs.readdir("/data")];
  });
  expect(refused).toEqual(["EBUSY: another board or tab has it mounted, mounting /data", []]);
  await page.close();
  const read = async ({ bootWithStore }) => (await bootWithStore("a")).fs.readFile("/data/f", "utf8");
  expect(await site.onPage(second, read)).toBe("first");
});

test("a full quota is ENOSPC, every write that succeeded is kept, and removing a file makes room", async () => {
  const { site, page, run } = await siteWithTab();
  const quotaSize = 8 << 20;
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize });
  const seen = await run(async ({ bootWithStore, codeOf }) => {
    let board = await bootWithStore();
    const { stderr } = await board.run("tee", ["/data/big"], { input: new Uint8Array(12 << 20).fill(7) });
    const { size } = await board.fs.stat("/data/big");
    const whenFull = [await codeOf(board.fs.mkdir("/data/d")), await codeOf(board.fs.appendFile("/data/big", "x"))];
    await board.shutdown();
    board = await bootWithStore();
    const kept = (await board.fs.readFile("/data/big")).filter((byte) => byte === 7).length;
    await board.fs.rm("/data/big");
    const afterwards = await codeOf(board.fs.writeFile("/data/new", new Uint8Array(3 << 20), { flush: true }));
    return { stderr, size, kept, whenFull, afterwards };
  });
  expect(seen).toMatchObject({ kept: seen.size, whenFull: ["ENOSPC", "ENOSPC"], afterwards: "no error" });
  expect(seen.stderr).toContain("No space left on device");
  // Where it stops depends on when the commits fell, but only the reserve and the records may be held back.
  const [reserve, records] = [3 << 20, 128 << 10];
  expect(seen.size).toBeGreaterThan(quotaSize - reserve - records);
});

test("a file that has lost its name can be used until it is closed, and then takes no space", async () => {
  const { run } = await siteWithTab();
  const seen = await run(async ({ opfsDirectory, storedFolder }) => {
    const files = opfsDirectory();
    await files.mount();
    await files.createFile("/f", 0o644);
    const handle = files.open("/f");
    await handle.write(Uint8Array.of(1, 2), 2 ** 40);
    await files.removeFile("/f");
    await handle.write(Uint8Array.of(3), 2 ** 40 + 2);
    await handle.sync();
    const bytes = [...(await handle.read(9, 2 ** 40 - 1))];
    await handle.close();
    await files.unmount();
    return [bytes, await Array.fromAsync((await storedFolder("forkless-default", "blocks")).keys())];
  });
  expect(seen).toEqual([[0, 1, 2, 3], []]);
});

const times = ["1000000", "2000000", "3000000"];
const VERSION_1 = {
  "snapshot.json": JSON.stringify({
    version: 1,
    commit: 4,
    nodes: [
      { id: 1, kind: "directory", mode: 0o755, size: 0, times, entries: [["old", 2]] },
      { id: 2, kind: "file", mode: 0o600, size: 5, times, blocks: [[0, 9, 3]] },
    ],
  }),
  "commits/4": "from before the snapshot",
  "commits/5": JSON.stringify([
    { id: 1, kind: "directory", mode: 0o755, size: 0, times, entries: [["old"], ["new", 2], ["link", 3]] },
    { id: 3, kind: "symlink", mode: 0o777, size: 3, times, target: "new" },
  ]),
  "commits/6": "",
  "blocks/9": "abcdef",
  "blocks/10": "of a commit that never came",
};

async function mountStored({ bootWithStore, storedFolder, storedText, store }, stored) {
  const place = async (path) => [
    await storedFolder("forkless-default", ...path.split("/").slice(0, -1)),
    path.split("/").at(-1),
  ];
  for (const [path, text] of Object.entries(stored)) await store(...(await place(path)), text);
  const outcome = await bootWithStore()
    .then(async ({ fs }) => [await fs.readdir("/data"), await fs.readFile("/data/link", "utf8")])
    .catch((error) => error.message);
  const left = {};
  for (const path of Object.keys(stored)) left[path] = await storedText(...(await place(path))).catch(() => undefined);
  return { outcome, left };
}

test("version 1 of the layout reads as documented, and what a closed tab left is swept", async () => {
  expect(await (await siteWithTab()).run(mountStored, VERSION_1)).toEqual({
    outcome: [["link", "new"], "abc\0\0"],
    left: { ...VERSION_1, "commits/4": undefined, "blocks/10": undefined },
  });
});

test.each([
  [{ "snapshot.json": '{"version":2}' }, /^ENOTSUP: its layout is version 2, and this release .* version 1/],
  [{ "snapshot.json": "" }, /^EIO: what is stored is damaged: snapshot.json is missing/],
  [{ "commits/5": "[{" }, /^EIO: what is stored is damaged: .*JSON/],
  [{ "commits/8": "[]" }, /^EIO: what is stored is damaged: commit 7 is missing/],
])("%j is refused, and left as it is", async (change, message) => {
  const stored = { ...VERSION_1, ...change };
  const seen = await (await siteWithTab()).run(mountStored, stored);
  expect(seen).toEqual({ outcome: expect.stringMatching(message), left: stored });
});
