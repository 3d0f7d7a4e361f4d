// Scripts and binaries that would take all they can. Each runs in a Node whose heap is capped.

import { describe, expect, test } from "vitest";
import { ENGINES, testBoard } from "../support/board.ts";
import { FROM_STDIN, inFreshNode } from "../support/fresh-node.ts";
import { assembleFor, BUSY_LOOP, command } from "../support/wat.ts";

const LIMITS = { memory: 48 << 20, processes: 12, storage: 4 << 20, openFiles: 64 };
const MOST_HOST_MEMORY = 700 << 20;

const untilRefused = (growth) => `(loop (br_if 0 (i32.ge_s ${growth} (i32.const 0)))) (call $proc_exit (i32.const 3))`;
const BINARIES = {
  spin: BUSY_LOOP,
  recurse: command("(call $again)", "(func $again (call $again))"),
  "grow-memory": command(untilRefused("(memory.grow (i32.const 1))")),
  "grow-table": command(untilRefused("(table.grow (ref.null func) (i32.const 999))"), "(table 1 funcref)"),
};

const stopped = (code) => ({ signal: "SIGKILL", error: { code } });
const refused = (code) => ({ exitCode: expect.toSatisfy((status) => status > 0), error: { code } });
const nested = { exitCode: 2, stderr: expect.stringMatching(/deep/) };

/** For each: a script, its options, and how it ends. */
const CASES = {
  "an endless loop": ["exec spin", { timeout: 300 }, stopped("ETIMEDOUT")],
  "endless recursion": ["exec recurse", {}, { signal: "SIGSEGV", error: { message: "its stack overflowed" } }],
  "endless recursion in the shell": ["f() { f; }; f", {}, nested],
  "endless memory growth": ["exec grow-memory", {}, refused("ENOMEM")],
  "a variable that doubles": ["x=x; while :; do x=$x$x; done", {}, { error: { code: "ENOMEM" } }],
  "endless table growth": ["exec grow-table", {}, { exitCode: 3 }],
  "runaway spawning": [
    "f() { f | f & }; f; sleep 600",
    { timeout: 1500 },
    { error: { code: expect.stringMatching(/ETIMEDOUT|EAGAIN/) } },
  ],
  "too many processes": ["f() { f | cat; }; set -eo pipefail; f", {}, refused("EAGAIN")],
  "endless output": ["yes", { maxOutput: 1 << 20 }, stopped("EMAXOUTPUT")],
  "filling the disk": ["yes >/tmp/full", {}, refused("ENOSPC")],
  "a million empty files": ["i=0; while [ $((i += 1)) -le 1000000 ]; do : >/tmp/$i; done", {}, refused("ENOSPC")],
  "a deeply nested script": ["yes '(' | head -n 100000 >/tmp/deep; sh /tmp/deep", {}, nested],
};

describe.each(ENGINES)("%s", (engine) => {
  test("each ends with a clear status, and the board then runs the next command", async () => {
    const binaries = {};
    for (const [name, text] of Object.entries(BINARIES)) binaries[name] = [...(await assembleFor(engine, text))];
    const source = `const { binaries, cases } = JSON.parse(${FROM_STDIN});
      const board = await boot({ engine: "${engine}", limits: ${JSON.stringify(LIMITS)} });
      for (const [name, bytes] of Object.entries(binaries)) await board.install(name, Uint8Array.from(bytes));
      const results = {};
      for (const [name, [script, options]] of Object.entries(cases)) {
        const { stdout, ...result } = await board.run("sh", ["-c", script], { timeout: 100_000, ...options });
        const left = board.ps().length;
        results[name] = { ...result, left, next: (await board.sh\`rm -f /tmp/*; echo ok | tee /tmp/ok\`).stdout };
      }
      console.log(JSON.stringify([results, process.resourceUsage().maxRSS * 1024]));`;
    const [results, peak] = await inFreshNode(source, JSON.stringify({ binaries, cases: CASES }));
    for (const [name, [, , ending]] of Object.entries(CASES)) {
      expect.soft(results[name], name).toMatchObject({ ...ending, left: 0, next: "ok\n" });
    }
    expect(peak).toBeLessThan(MOST_HOST_MEMORY);
  });

  test("a guest that calls the kernel with its stack all but full harms only itself", async () => {
    const board = await testBoard({ engine });
    const dive = `(func $dive
      (drop (call $path_open (i32.const 3) (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 0) (i64.const 2)
        (i64.const 0) (i32.const 0) (i32.const 8)))
      (drop (call $fd_close (i32.load (i32.const 8))))
      (call $dive))`;
    await board.install("dive", await assembleFor(engine, command("(call $dive)", `(data (i32.const 0) ".") ${dive}`)));
    expect(await board.run("dive")).toMatchObject({ signal: "SIGSEGV" });
  });
});

test("open files are limited for the whole board", async () => {
  const board = await testBoard({ limits: { openFiles: 6 } });
  const { stderr, error } = await board.sh`exec 3</dev/null 4</dev/null 5</dev/null 6</dev/null`;
  expect([stderr, error.code]).toEqual([expect.stringMatching(/Too many open files in system/), "ENFILE"]);
});
