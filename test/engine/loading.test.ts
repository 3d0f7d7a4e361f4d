// What a board makes of the files that it is asked to run.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, STOCK_ENGINES, testBoard } from "../support/board.ts";
import { propertyRuns } from "../support/property.ts";
import { assemble, assembleFor, BUSY_LOOP, command } from "../support/wat.ts";

const exitWith = (expression) => `(call $proc_exit ${expression})`;

async function runBinary(board, binary, options = {}) {
  await board.install("guest", binary);
  return board.run("guest", [], options);
}

describe.each(ENGINES)("%s", (engine) => {
  const runText = async (text) => runBinary(await testBoard({ engine }), await assembleFor(engine, text));

  test.each([
    ["", { exitCode: 0, signal: null }],
    [exitWith("(i32.const 7)"), { exitCode: 7, signal: null }],
    [exitWith("(i32.const 255)"), { exitCode: 255, signal: null }],
    ["unreachable", { exitCode: null, signal: "SIGABRT", error: { message: expect.stringContaining("unreachable") } }],
    ["(i32.store (i32.const -8) (i32.const 0))", { signal: "SIGSEGV" }],
    [exitWith("(i32.div_s (i32.const 1) (i32.load (i32.const 0)))"), { signal: "SIGFPE" }],
  ])("the ending of %j", async (body, ending) => {
    expect(await runText(command(body))).toMatchObject(ending);
  });

  test.each([
    ['(module (func (export "_initialize")))', /reactor.*board\.load/],
    ['(module (func (export "other")))', /neither _start.*nor _initialize/],
    ['(module (import "env" "magic" (func $f)) (func (export "_start") (call $f)))', /imports env\.magic/],
  ])("%s is refused with the reason", async (text, reason) => {
    expect(await runText(text)).toMatchObject({
      exitCode: 127,
      error: { code: "ENOEXEC", message: expect.stringMatching(reason) },
    });
  });

  test("loops with and without calls, and the branches out of them, keep their meaning", async () => {
    const { exitCode } = await runBinary(await testBoard({ engine }), await assembleFor(engine, CHECKSUM));
    expect(exitCode).toBe(runBare(assemble(CHECKSUM)));
  });

  test("SIMD, bulk memory, an imported memory and a start function", async () => {
    const text = `(module
      (import "wasi_snapshot_preview1" "proc_exit" (func $proc_exit (param i32)))
      (import "wasi_snapshot_preview1" "sched_yield" (func $yield (result i32)))
      (import "env" "memory" (memory 1))
      (func $fill (memory.fill (i32.const 0) (i32.const 21) (i32.const 4096)) (drop (call $yield)))
      (start $fill)
      (func (export "_start") (local $lanes v128)
        (local.set $lanes (v128.load (i32.const 0)))
        (drop (call $yield))
        ${exitWith("(i8x16.extract_lane_u 15 (i8x16.add (local.get $lanes) (local.get $lanes)))")}))`;
    expect((await runText(text)).exitCode).toBe(42);
  });
});

describe.each(STOCK_ENGINES)("%s", (engine) => {
  const runText = async (text, options) => runBinary(await testBoard({ engine }), assemble(text), options);

  test("reference types, tail calls and exceptions", async () => {
    const definitions = `(tag $thrown (param i32)) (table $table 1 funcref) (elem declare func $down) (type $step (func (param i32)))
      (func $down (param i32)
        (if (i32.eqz (local.get 0)) (then (throw $thrown (i32.const 42))))
        (return_call_indirect $table (type $step) (i32.sub (local.get 0) (i32.const 1)) (i32.const 0)))`;
    const body = `(table.set $table (i32.const 0) (ref.func $down))
      (try (do (call $down (i32.const 1000000))) (catch $thrown (call $proc_exit)))`;
    expect((await runText(command(body, definitions))).exitCode).toBe(42);
  });

  test("a guest cannot catch its own end", async () => {
    const stubborn = command("(loop (try (do (loop (drop (call $sched_yield)) (br 0))) (catch_all)) (br 0))");
    expect(await runText(stubborn, { timeout: 200 })).toMatchObject({ timedOut: true, signal: "SIGKILL" });
  });

  test("mutated modules are refused or run, and those that stay valid keep their results", async () => {
    const original = assemble(CHECKSUM);
    const board = await testBoard({ engine, limits: { memory: 64 << 20 } });
    const change = fc.tuple(fc.integer({ min: 8, max: original.length - 1 }), fc.nat(255));
    let compared = 0;
    const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), async (changes) => {
      const binary = Object.assign(original.slice(), Object.fromEntries(changes));
      const { exitCode, error, timedOut, signal } = await runBinary(board, binary, { timeout: 300 });
      expect(error?.message ?? "").not.toMatch(/forkless failed/);
      expect(error?.code).not.toBe("EIO");
      if (timedOut || (exitCode === 127 && error) || !WebAssembly.validate(binary)) return;
      expect(signal ? "trap" : exitCode).toBe(runBare(binary));
      compared++;
    });
    await fc.assert(property, propertyRuns(600));
    expect(compared).toBeGreaterThan(10);
  }, 3_600_000);
});

const CHECKSUM = command(
  `(local $turn i32) (local $sum i32)
  (loop $again
    (i32.store8 (local.get $turn)
      (call_indirect (param i32) (result i32) (local.get $turn) (i32.and (local.get $turn) (i32.const 1))))
    (memory.copy (i32.const 300) (i32.const 0) (i32.const 3000))
    (local.set $sum (i32.add (i32.mul (local.get $sum) (i32.const 31)) (i32.load offset=299 (local.get $turn))))
    (br_if $again (i32.lt_u (local.tee $turn (i32.add (local.get $turn) (i32.const 1))) (i32.const 60))))
  (local.set $sum (block $found (result i32)
    (loop $tight (result i32)
      (local.set $sum (i32.add (local.get $sum) (local.tee $turn (i32.add (local.get $turn) (i32.const 1)))))
      (block $next (block $odd (br_table $tight $odd $next (i32.rem_u (local.get $turn) (i32.const 3))))
        (drop (br_if $found (local.get $sum) (i32.gt_u (local.get $turn) (i32.const 3000)))))
      (br $tight))))
  ${exitWith("(i32.add (i32.add (local.get $sum) (memory.grow (i32.const 1))) (memory.size))")}`,
  `(global $calls (mut i32) (i32.const 5)) (table funcref (elem $triangle $counter)) (data (i32.const 100) "seed")
  (func $triangle (param i32) (result i32)
    (if (i32.eqz (local.get 0)) (then (return (i32.const 3))))
    (i32.add (local.get 0) (call $triangle (i32.sub (local.get 0) (i32.const 1)))))
  (func $counter (param i32) (result i32) (global.set $calls (i32.add (global.get $calls) (local.get 0))) (global.get $calls))`,
);

/** The exit code on bare WebAssembly, or "trap". */
function runBare(binary) {
  const proc_exit = (code) => {
    throw { code: code & 0xff };
  };
  try {
    new WebAssembly.Instance(new WebAssembly.Module(binary), {
      wasi_snapshot_preview1: { proc_exit },
    }).exports._start();
    return 0;
  } catch (ending) {
    return ending.code ?? "trap";
  }
}

test.each([
  ["a component", Uint8Array.of(0, 0x61, 0x73, 0x6d, 0x0d, 0, 1, 0), "ENOEXEC", /component/],
  ["a threaded module", assemble('(module (memory 1 1 shared) (func (export "_start")))'), "ENOEXEC", /threads/],
  ["a truncated module", assemble(BUSY_LOOP).subarray(0, 30), "EFAULT", /cut short/],
  ["a native program", Buffer.from("\x7fELF"), "ENOEXEC", /native ELF/],
  [
    "an unknown call",
    assemble('(module (import "forkless_v1" "teleport" (func)))'),
    "ENOEXEC",
    /forkless_v1\.teleport/,
  ],
  [
    "a call of the wrong type",
    assemble('(module (import "wasi_unstable" "fd_close" (func)))'),
    "ENOEXEC",
    /wrong signature/,
  ],
])("%s exits 127 with the reason, and the board carries on", async (_what, binary, code, reason) => {
  const board = await testBoard();
  expect(await runBinary(board, binary)).toMatchObject({
    exitCode: 127,
    error: { code, message: expect.stringMatching(reason) },
  });
  expect((await board.run("true")).exitCode).toBe(0);
});

test("where no engine may run a stock binary, the error names the way out", async () => {
  const { error } = await runBinary(await testBoard({ engine: "asyncify" }), assemble(BUSY_LOOP));
  expect(error.message).toContain("forkless prepare");
});

test("a prepared binary can be handed over compiled, and a stock one cannot", async () => {
  const board = await testBoard();
  const compiled = await WebAssembly.compile(await buildGuest("examples/pipeline.ts"));
  await board.install("pipeline", compiled);
  expect((await board.run("pipeline", ["cat | cat"], { input: "through" })).stdout).toBe("through");
  await expect(board.install("stock", await WebAssembly.compile(assemble(BUSY_LOOP)))).rejects.toThrow(
    /prepared first/,
  );
});

test("a busy loop that only claims to be prepared is still ended", async () => {
  const honest = Buffer.from(await assembleFor("asyncify", BUSY_LOOP));
  const section = honest.subarray(honest.lastIndexOf("\x08forkless{") - 2);
  const liar = assemble('(module (import "forkless_rt" "memory" (memory 1)) (func (export "_start") (loop (br 0))))');
  const { signal, error } = await runBinary(await testBoard(), Buffer.concat([liar, section]));
  expect([signal, error.message]).toEqual(["SIGKILL", expect.stringContaining("claims to be prepared")]);
});
