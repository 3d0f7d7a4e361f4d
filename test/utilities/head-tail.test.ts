import { describe, expect, test } from "vitest";
import { testBoard, watch } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

describe("head", () => {
  sameAsLinux([
    "yes | cat -n | head -n 12 >f; head f; head -n 2 f; head -3 f; head -n0 f; head -n +1 f; head -2c f",
    String.raw`printf 'a\nb\nc' >f; for n in 1 3 4 -0 -1 -3 -4; do head -n $n f; echo .; head -c $n <f; echo .; done`,
    "for n in 1b 1k 2K 1KB 1KiB 1M 1MB; do yes | head -c $n | wc -c; done",
    "yes | cat -n | head -n 90000 >f; head -n -1 f | cksum; head -n -70000 f | cksum; head -c -200000 <f | cksum",
    "echo a >f; echo b | head f - missing f; head -q f f; head -v f; head -1v f",
    String.raw`printf 'a\nb\0c\0d' | head -z -n 2`,
    String.raw`printf 'a\nb\nc\nd\n' >f; { head -n 1; echo .; head -c 3; echo .; cat; } <f`,
    String.raw`printf 'a\nb\nc\nd\n' >f; { head -n -2; echo .; cat; } <f`,
    "for n in x '' 1x 1.5 --1; do head -n \"$n\" </dev/null; echo $?; done",
    "mkdir d; head d",
  ]);
});

describe("tail", () => {
  sameAsLinux([
    "yes | cat -n | head -n 12 >f; tail f; tail -n 2 f; tail -3 f; tail +11 f; tail -n -1 f; tail -3c f",
    String.raw`printf 'a\n\nc' >f; for n in 0 1 2 3 4 +0 +1 +3 +9; do tail -n $n f; echo .; cat f | tail -n $n; echo .; done`,
    String.raw`printf 'abc\n' >f; for n in 0 1 4 5 +0 +1 +4 +9; do tail -c $n f; echo .; cat f | tail -c $n; echo .; done`,
    "yes | cat -n | head -n 90000 >f; for n in 1 1820 1821 70000 +70000; do tail -n $n f | cksum; cat f | tail -n $n | cksum; done",
    "echo a >f; echo b | tail f - missing f; tail -q f f; tail -v f",
    String.raw`printf 'a\0b\nc\0' >f; tail -z -n 1 f; cat f | tail -z -n 1`,
    String.raw`printf 'a\nb\nc\n' >f; { head -n 2 >/dev/null; tail -n 5; cat; } <f`,
    "echo a | tail -f",
    "tail -f missing",
    "mkdir d; tail d",
    "echo a >f; tail -f f | head -n 1",
    "echo a >f; true & wait; tail --pid $! -f f",
  ]);
});

test("all 256 byte values go through head -c, a pipe and > unchanged", async () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, value) => value);
  const board = await testBoard({ files: { "/home/user/in": new Uint8Array([...bytes, ...bytes]) } });
  await board.run("sh", ["-c", "head -c 256 in | cat >out"]);
  expect(new Uint8Array(await board.fs.readFile("/home/user/out"))).toEqual(bytes);
});

describe("following", () => {
  async function follow(files, ...args) {
    const board = await testBoard({ files });
    const tail = board.spawn("tail", ["-s", "0.005", ...args]);
    return { fs: board.fs, tail, output: watch(tail.stdout), errors: watch(tail.stderr) };
  }

  test("tail -f names the file that has grown, and starts again when one is cut", async () => {
    const { fs, tail, output, errors } = await follow({ "/tmp/a": "1\n", "/tmp/b": "2\n" }, "-f", "/tmp/a", "/tmp/b");
    await output.until("2\n");
    await fs.appendFile("/tmp/b", "3\n");
    await output.until("3\n");
    await fs.truncate("/tmp/a");
    await errors.until("/tmp/a: file truncated");
    await fs.appendFile("/tmp/a", "4\n");
    expect(await output.until("4\n")).toBe("==> /tmp/a <==\n1\n\n==> /tmp/b <==\n2\n3\n\n==> /tmp/a <==\n4\n");
    tail.kill();
  });

  test("tail -F waits for a file, and goes on to the one that replaces it", async () => {
    const { fs, tail, output, errors } = await follow({ "/tmp/next": "2\n" }, "-F", "/tmp/log");
    await errors.until("No such file");
    await fs.writeFile("/tmp/log", "1\n");
    await output.until("1\n");
    await fs.rename("/tmp/next", "/tmp/log");
    expect(await output.until("2\n")).toBe("1\n2\n");
    tail.kill();
  });
});
