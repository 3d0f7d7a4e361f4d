import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CALLS } from "../../dist/abi/table.js";
import { ERRNO_NAMES } from "../../dist/base/errno.js";
import { ENGINES, testBoard } from "../support/board.ts";
import { mapFiles } from "../support/map-files.ts";
import { propertyRuns } from "../support/property.ts";
import { startPuppet } from "../support/puppet.ts";

const MEMORY_END = 32 << 16;
const PATHS = [
  "a",
  "a/b",
  "..",
  ".",
  "/",
  "/tmp",
  "/dev/null",
  "/proc/self/fd/1",
  "/bin/true",
  "/mnt/x",
  "/dev/pts/0",
  "",
];
const PATH_ADDRESSES = PATHS.map((_, index) => 1024 + 32 * index);

const small = fc.integer({ min: -1, max: 9 });
const edges = fc.constantFrom(
  -100,
  64,
  0o100,
  0o102,
  0o777,
  0o40755,
  0o10644,
  4096,
  MEMORY_END - 4,
  MEMORY_END,
  2 ** 31 - 1,
  -(2 ** 31),
);
const word = fc.oneof({ arbitrary: small, weight: 6 }, { arbitrary: edges, weight: 2 }, fc.integer());
const pointer = fc.oneof({ arbitrary: fc.constantFrom(0, 64, 128, 256), weight: 5 }, word);
const path = fc.oneof({ arbitrary: fc.constantFrom(...PATH_ADDRESSES), weight: 5 }, pointer);
const wide = fc.oneof(small.map(BigInt), fc.constant(-1n), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }));
const BY_KIND = { i64: wide, ptr: pointer, out: pointer, iovs: pointer, argv: pointer, str: path, cstr: path };

function callsOf(wasi) {
  const calls = CALLS.filter(({ module }) => module === wasi || module === "forkless_v1");
  const withArguments = ({ name, parameters }) =>
    fc.tuple(fc.constant(name), ...parameters.map(({ kind }) => BY_KIND[kind] ?? word));
  // What the structures that the pointers lead to hold.
  const words = fc.array(fc.oneof(word, path), { minLength: 80, maxLength: 80 });
  return fc.tuple(
    fc.array(fc.oneof(...calls.map(withArguments)), { minLength: 40, maxLength: 80 }),
    words,
    fc.boolean(),
  );
}

/** A call may block for good or end the process. Only a failure of the host itself is wrong. */
async function makeCalls(board, guest, calls, words) {
  for (const [name, ...values] of calls) {
    if (guest.plugin.memory.length === 0) break;
    for (const [index, value] of words.entries()) guest.view.setInt32(4 * index, value, true);
    for (const [index, text] of PATHS.entries())
      guest.plugin.memory.set(Buffer.from(`${text}\0`), PATH_ADDRESSES[index]);
    const blocked = new Promise((resolve) => setTimeout(resolve, 20));
    const errno = await Promise.race([guest.plugin.exports[name](...values).catch(() => undefined), blocked]);
    if (errno === undefined) break;
    expect(ERRNO_NAMES[errno]).toBeDefined();
  }
  if (board.ps().length > 0) board.kill(-1, "SIGKILL");
  expect((await guest.plugin.status).error?.message ?? "").not.toMatch(/forkless failed|out of memory/);
}

describe.each(ENGINES)("%s", (engine) => {
  test.each(["wasi_snapshot_preview1", "wasi_unstable"])(
    "any call of %s and forkless_v1, with any arguments",
    async (wasi) => {
      const board = await testBoard({ mounts: { "/mnt": mapFiles({ later: true }) }, limits: { storage: 8 << 20 } });
      const property = fc.asyncProperty(callsOf(wasi), async ([calls, words, native]) => {
        await makeCalls(board, await startPuppet(board, engine, { wasi, native }), calls, words);
      });
      await fc.assert(property, propertyRuns(30));
      expect((await board.run("true", [], { cwd: "/" })).exitCode).toBe(0);
    },
    3_600_000,
  );
});
