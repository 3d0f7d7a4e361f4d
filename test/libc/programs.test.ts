import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ENGINES, testBoard, watch } from "../support/board.ts";
import { hasGcc, ORDINARY_USER, temporaryFolder } from "../support/linux.ts";
import { buildPrograms, CASES, FORKLESS_CC } from "./build.ts";

const SELF = "/usr/local/bin/programs";

let forBoard: Uint8Array;
let forLinux: string;
const linuxResults = new Map();

beforeAll(async () => {
  forBoard = readFileSync(await buildPrograms(FORKLESS_CC));
  if (hasGcc) forLinux = await buildPrograms(["gcc"]);
});

function onLinux(name) {
  if (linuxResults.has(name)) return linuxResults.get(name);
  // The cache may be in a folder that an ordinary user cannot enter.
  const copy = join(temporaryFolder(), "programs");
  copyFileSync(forLinux, copy);
  const options = { cwd: temporaryFolder(), env: { SELF: copy }, detached: true, timeout: 60_000, ...ORDINARY_USER };
  const { stdout, status, signal } = spawnSync(copy, [name], options);
  linuxResults.set(name, { stdout: stdout.toString("latin1"), exitCode: status, signal });
  return linuxResults.get(name);
}

describe.each(ENGINES)("%s", (engine) => {
  async function boardWithPrograms(options = {}) {
    const board = await testBoard({ engine, env: { SELF }, ...options });
    await board.install("programs", forBoard);
    return board;
  }

  async function onBoard(args, options = {}) {
    const board = await boardWithPrograms(options);
    const { stdout, exitCode, signal } = await board.run(SELF, args, { encoding: "bytes", timeout: 60_000 });
    return { stdout: Buffer.from(stdout).toString("latin1"), exitCode, signal };
  }

  test.runIf(hasGcc).each(CASES)("as on Linux: %s", async (name) => {
    const expected = onLinux(name);
    expect(expected.stdout).not.toBe("");
    expect(await onBoard([name])).toEqual(expected);
  });

  test("a spawn that fails leaves a child that exits 127", async () => {
    expect((await onBoard(["spawn_failures"])).stdout).toMatch(/: Success\nexited with 127\n.*No child/);
  });

  test.runIf(hasGcc)('a spawn that fails is as on Linux with spawnErrors: "errno"', async () => {
    expect(await onBoard(["spawn_failures"], { spawnErrors: "errno" })).toEqual(onLinux("spawn_failures"));
  });

  test("what the board lacks gives ENOSYS", async () => {
    const { stdout } = await onBoard(["asks_for_what_is_missing"]);
    expect(stdout).toMatch(/^(.*: Function not implemented\n){3}EINTEGRITY: Integrity check failed\n$/);
  });

  test.each([
    ["overflows_its_stack", "SIGSEGV"],
    ["jumps_to_a_dead_frame", "SIGABRT"],
    ["vfork_child_traps", "SIGABRT"],
  ])("%s ends with %s", async (name, signal) => {
    expect(await onBoard([name])).toEqual({ stdout: "", exitCode: null, signal });
  });

  test("vfork fails with EAGAIN on a full board", async () => {
    const { stdout } = await onBoard(["vfork_beyond_the_limit"], { limits: { processes: 1 } });
    expect(stdout).toBe("vfork(): Resource temporarily unavailable\n");
  });

  test.each([
    [["child"], { signal: null, said: "back\n" }],
    [["parent", "child"], { signal: "SIGKILL", said: "" }],
  ])("the host stops a vfork child, and kills the %s", async (victims, expected) => {
    const board = await boardWithPrograms();
    const parent = board.spawn(SELF, ["vfork_child_spins"]);
    const output = watch(parent.stdout);
    const pids = { parent: parent.pid, child: Number(await output.until("\n")) };
    expect(board.ps().map(({ pid }) => pid)).toEqual([pids.parent, pids.child]);
    board.kill(pids.child, "SIGSTOP");
    for (const victim of victims) board.kill(pids[victim], "SIGKILL");
    expect({ signal: (await parent.status).signal, said: (await output.ended).replace(/.*\n/, "") }).toEqual(expected);
  });

  test("accounts come from /etc, whatever else is in those files", async () => {
    const files = {
      "/etc/passwd": "# who:x:1\nroot:x:0:0::/:/bin/sh\r\n\nbroken\nuser:x:1000:1000",
      "/etc/group": "user:x:1000:user\nstaff:x:50:root,user\nempty:x:51:\n",
    };
    expect((await onBoard(["lists_accounts"], { files })).stdout).toBe(
      "root 0 /bin/sh;user 1000 ;root;user;2 50 user\n",
    );
  });

  test("str2sig and sig2str agree", async () => {
    const names = ["INT", "9", "RTMIN", "RTMIN+2", "RTMAX-1", "RTMAX", "RTMIN+31", "RTMAX-99", "SIGINT", "0", ""];
    expect((await onBoard(["names_signals", ...names])).stdout).toBe(
      "INT KILL RTMIN RTMIN+2 RTMIN+29 RTMAX ? ? ? ? ? ",
    );
  });
});
