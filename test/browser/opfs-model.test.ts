// The same calls on OPFS and on the board's memory have the same results, across any number of remounts.

import fc from "fast-check";
import { expect, test } from "vitest";
import { useChromium } from "./support/chromium.ts";
import { testSite } from "./support/site.ts";

const openTab = useChromium();
const BLOCK = 256 << 10;

const path = fc.constantFrom("a", "b", "c", "d", "e", "d/a", "d/e", "e/a", "d/e/a");
const size = fc.constantFrom(0, 1, 100, 5000, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK + 7);
const step = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const steps = fc.oneof(
  step("writeFile", path, size),
  step("appendFile", path, size),
  step("appendFile", path, size),
  step("truncate", path, size),
  step("mkdir", fc.constantFrom("d", "e", "d/e")),
  step("rename", path, path),
  step("link", path, path),
  step("symlink", fc.constantFrom("a", "nowhere"), path),
  step("chmod", path, fc.constantFrom(0o700, 0o755)),
  step("unlink", path),
  step("rmdir", path),
  step("commit"),
  step("commit"),
);

async function play({ boot, opfsDirectory, codeOf, storedFolder }, rounds) {
  const contents = (length, seed) => new Uint8Array(length).map((_, at) => (at % 251) + seed);
  const describe = async (fs, at) => {
    const stats = await fs.lstat(at);
    if (stats.isSymbolicLink()) return fs.readlink(at);
    if (stats.isFile()) {
      const digest = new Uint32Array(await crypto.subtle.digest("SHA-1", await fs.readFile(at)));
      return `${stats.mode} ${stats.nlink} ${stats.size} ${digest[0]}`;
    }
    const tree = { ".": `${stats.mode} ${stats.nlink}` };
    for (const name of await fs.readdir(at)) tree[name] = await describe(fs, `${at}/${name}`);
    return tree;
  };
  const take = (fs, [name, ...args], seed) => {
    if (name === "commit") return fs.writeFile("mark", String(seed), { flush: true });
    return /File$/.test(name) ? fs[name](args[0], contents(args[1], seed)) : fs[name](...args);
  };
  const model = await boot();
  const seen = { stored: [], memory: [] };
  const mount = () => boot({ mounts: { "/home/user": opfsDirectory() } });
  let board = await mount();
  for (const round of rounds) {
    for (const [seed, step] of round.entries()) {
      seen.stored.push(`${step}: ${await codeOf(take(board.fs, step, seed))}`);
      seen.memory.push(`${step}: ${await codeOf(take(model.fs, step, seed))}`);
    }
    await board.shutdown();
    board = await mount();
    seen.stored.push(await describe(board.fs, "."));
    seen.memory.push(await describe(model.fs, "."));
  }
  for (const name of await board.fs.readdir(".")) await board.fs.rm(name, { recursive: true });
  await board.shutdown();
  const count = async (name) => (await Array.fromAsync((await storedFolder("forkless-default", name)).keys())).length;
  return { ...seen, blocksLeft: await count("blocks"), commitsLeft: await count("commits") };
}

test("random calls", async () => {
  const rounds = fc.sample(fc.array(steps, { minLength: 60, maxLength: 60 }), { numRuns: 12, seed: 1 });
  const site = await testSite();
  const { stored, memory, blocksLeft, commitsLeft } = await site.onPage(await openTab(site.url), play, rounds);
  expect(stored).toEqual(memory);
  expect(blocksLeft).toBe(0);
  expect(commitsLeft).toBeLessThanOrEqual(64);
});
