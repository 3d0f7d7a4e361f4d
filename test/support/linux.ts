// Real Linux as the oracle: dash, and Debian's tools.

import { spawnSync } from "node:child_process";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { testBoard } from "./board.ts";

export const isLinux = process.platform === "linux";
/** Without it, the tests that compare with gcc are skipped. .ci/run installs it. */
export const hasGcc = isLinux && spawnSync("gcc", ["--version"]).status === 0;
/** Root passes every permission check, so the oracle runs as an ordinary user, as guests do. */
export const ORDINARY_USER = process.getuid?.() === 0 ? { uid: 1000, gid: 1000 } : {};

/** An empty folder of the host's, which goes when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "forkless-"));
  if (ORDINARY_USER.uid) chownSync(folder, ORDINARY_USER.uid, ORDINARY_USER.gid);
  onTestFinished(() => {
    spawnSync("chmod", ["-R", "u+rwx", folder]);
    rmSync(folder, { recursive: true });
  });
  return folder;
}

export function runOnLinux(script) {
  const cwd = temporaryFolder();
  const env = { PATH: "/usr/bin:/bin", HOME: cwd, LC_ALL: "C.UTF-8", TZ: "UTC" };
  const options = { cwd, env, timeout: 30_000, maxBuffer: 1 << 28, ...ORDINARY_USER };
  const { stdout, stderr, status } = spawnSync("dash", ["-c", `umask 022;${script}`, "sh"], options);
  return { stdout: stdout.toString("latin1"), complained: stderr.length > 0, status };
}

export async function runOnBoard(script) {
  const board = await testBoard();
  const { stdout, stderr, exitCode } = await board.run("sh", ["-c", script], { encoding: "bytes", timeout: 60_000 });
  return { stdout: Buffer.from(stdout).toString("latin1"), complained: stderr.length > 0, status: exitCode };
}

/** A test for each script: in an empty folder, it gives the same bytes and status here as on Linux, and complains or not alike. */
export function sameAsLinux(scripts) {
  for (const script of scripts) {
    test.runIf(isLinux)(script.slice(0, 200), async () => {
      expect(await runOnBoard(script)).toEqual(runOnLinux(script));
    });
  }
}
