// Runs the tests of landley/toybox on the host's tools and on a board, and counts those that pass on both.
//
//   node test/suites/toybox.js [--verbose] CHECKOUT [UTILITY...]
//
// The host's bash runs each file as an ordinary user. Each case also runs on a fresh board, under its own shell, in a
// copy of the folder as it was just before. So one failure never causes the next.

import { spawn, spawnSync } from "node:child_process";
import { chownSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { hostDirectory } from "../../dist/node/host-directory.js";
import { boot } from "../../dist/node/index.js";
import { copyTree } from "./copy-tree.js";

const HARNESS = readFileSync(new URL("toybox.bash", import.meta.url), "utf8");
const ORDINARY_USER = process.getuid() === 0 ? { uid: 1000, gid: 1000 } : {};
const CASE_TIMEOUT = 15_000;
const FILE_TIMEOUT = 600_000;
/** Those that the board's shell keeps for itself. */
const SHELL_VARIABLES = /^(_.*|BASH.*|IFS|LINENO|OPTIND|PPID|PS\d|SHLVL)$/;

const { values, positionals } = parseArgs({ options: { verbose: { type: "boolean" } }, allowPositionals: true });
const [checkout, ...named] = positionals;
if (!checkout || !existsSync(join(checkout, "tests"))) {
  console.error("usage: node test/suites/toybox.js [--verbose] CHECKOUT [UTILITY...]");
  process.exit(2);
}
const tests = resolve(checkout, "tests");
const samples = join(tests, "files");

/** The shell is left out: toybox's tests of it are tests of bash. */
async function installedUtilities() {
  const board = await boot();
  const names = await board.fs.readdir("/bin");
  await board.shutdown();
  return names.filter((name) => name !== "sh").sort();
}

function readCase(record) {
  const [name, command, ignoresSpace, cwd, umask, ...fields] = readFileSync(`${record}.case`, "utf8").split("\0");
  const definitions = [];
  for (let at = 0; at + 2 < fields.length; at += 3) {
    const [kind, name, value] = fields.slice(at, at + 3);
    if (!SHELL_VARIABLES.test(name)) definitions.push({ kind, name, value });
  }
  return { record, name, command, ignoresSpace, cwd, umask, definitions };
}

/** The command, after the variables and functions that it mentions, and those that they mention in turn. */
function scriptOf({ command, umask, definitions }) {
  const lines = [command];
  const unused = new Map(definitions.map((definition) => [definition.name, definition]));
  for (const line of lines) {
    for (const word of line.match(/\w+/g) ?? []) {
      const { kind, value } = unused.get(word) ?? {};
      if (!unused.delete(word) || isExported(kind)) continue;
      lines.push(kind === "function" ? value : `${word}='${value.replaceAll("'", "'\\''")}'`);
    }
  }
  return [`umask ${umask}`, ...lines.reverse()].join("\n");
}

function isExported(kind) {
  return /^variable-.*x/.test(kind);
}

/** Calls `copied` as soon as the host may change the folder again. */
async function runOnBoard(testCase, folder, copied) {
  const board = await boot({ mounts: { [samples]: hostDirectory(samples, { readOnly: true }) } });
  try {
    await copyTree(board, folder).finally(copied);
    const exported = testCase.definitions.filter(({ kind }) => isExported(kind));
    const { stdout, stderr, timedOut, error } = await board.run("sh", ["-c", scriptOf(testCase)], {
      cwd: testCase.cwd,
      env: Object.fromEntries(exported.map(({ name, value }) => [name, value])),
      input: readFileSync(`${testCase.record}.stdin`),
      encoding: "bytes",
      timeout: CASE_TIMEOUT,
    });
    return {
      stdout: Buffer.from(stdout),
      stderr: timedOut ? "timed out" : Buffer.from(stderr).toString() || (error?.message ?? ""),
    };
  } catch (error) {
    return { stdout: null, stderr: `could not run: ${error.message}` };
  } finally {
    await board.shutdown();
  }
}

/** Returns its cases, each with what the board printed. */
async function runFile(utility, top) {
  const [records, folder] = [join(top, "records"), join(top, "testdir")];
  for (const path of [records, folder]) mkdirSync(path);
  if (ORDINARY_USER.uid)
    for (const path of [top, records, folder]) chownSync(path, ORDINARY_USER.uid, ORDINARY_USER.gid);
  const env = { PATH: "/usr/bin:/bin", HOME: folder, LC_ALL: "C.UTF-8", TZ: "UTC" };
  const bash = spawn("bash", ["-c", HARNESS, "bash", join(tests, `${utility}.test`)], {
    cwd: folder,
    env: { ...env, CMDNAME: utility, FILES: samples, TESTDIR: top },
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    timeout: FILE_TIMEOUT,
    ...ORDINARY_USER,
  });
  const channel = bash.stdio[3];
  const announcements = createInterface({ input: channel });
  // What a file leaves in the background may hold the channel open.
  bash.on("exit", () => announcements.close());
  const cases = [];
  for await (const number of announcements) {
    const testCase = readCase(join(records, number));
    cases.push({ ...testCase, board: await runOnBoard(testCase, folder, () => channel.write("\n")) });
  }
  channel.destroy();
  return cases;
}

function isExpected({ record, ignoresSpace }, output) {
  const text = (bytes) => bytes.toString("latin1").replace(ignoresSpace ? /[ \t]/g : /^/, "");
  return output !== null && text(output) === text(readFileSync(`${record}.expected`));
}

function showFailure({ record, name, command, board }) {
  const brief = (text) => JSON.stringify(String(text).slice(0, 400));
  console.log(`  FAIL ${name.trim().split("\n")[0].slice(0, 60)}  ${board.stderr.split("\n")[0].slice(0, 100)}`);
  if (!values.verbose) return;
  const details = {
    command,
    stdin: readFileSync(`${record}.stdin`),
    expected: readFileSync(`${record}.expected`),
    ...board,
  };
  for (const [label, text] of Object.entries(details)) console.log(`    ${label.padEnd(8)} ${brief(text)}`);
}

async function score(utility) {
  const top = mkdtempSync(join(tmpdir(), "toybox-"));
  try {
    const cases = await runFile(utility, top);
    const counted = cases.filter((testCase) => isExpected(testCase, readFileSync(`${testCase.record}.actual`)));
    const failed = counted.filter((testCase) => !isExpected(testCase, testCase.board.stdout));
    const passed = counted.length - failed.length;
    console.log(`${utility}: ${passed} of ${counted.length} (${cases.length - counted.length} more fail on the host)`);
    failed.forEach(showFailure);
    return { passed, counted: counted.length };
  } finally {
    spawnSync("chmod", ["-R", "u+rwx", top]);
    rmSync(top, { recursive: true });
  }
}

const total = { passed: 0, counted: 0 };
for (const utility of named.length > 0 ? named : await installedUtilities()) {
  if (!existsSync(join(tests, `${utility}.test`))) {
    if (named.length > 0) console.log(`${utility}: the suite has no tests for it`);
    continue;
  }
  const { passed, counted } = await score(utility);
  total.passed += passed;
  total.counted += counted;
}
console.log(
  `total: ${total.passed} of ${total.counted} (${((100 * total.passed) / (total.counted || 1)).toFixed(1)}%)`,
);
