// Runs the prebuilt preview 1 tests of WebAssembly/wasi-testsuite (branch prod/testsuite-base).
//
//   node test/suites/wasi-testsuite.js FOLDER [ENGINE] [host]
//
// A test's files are copied into the board's memory or, with "host", to a temporary folder that is mounted.

import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { boot } from "forkless";
import { hostDirectory } from "forkless/node";

const [folder, engine = "auto", onHost] = process.argv.slice(2);
if (!folder) throw new Error("usage: wasi-testsuite.js FOLDER [ENGINE] [host]");

async function copyOntoBoard(board, from) {
  for (const name of readdirSync(from, { recursive: true })) {
    if (statSync(join(from, name)).isDirectory()) await board.fs.mkdir(`/${name}`, { recursive: true });
    else await board.fs.writeFile(`/${name}`, readFileSync(join(from, name)));
  }
}

/** Returns what went wrong, if anything did. */
async function runTest(path) {
  const specification = path.replace(/wasm$/, "json");
  const expected = existsSync(specification) ? JSON.parse(readFileSync(specification, "utf8")) : {};
  const scratch = mkdtempSync(join(tmpdir(), "wasi-testsuite-"));
  if (expected.root) cpSync(join(dirname(path), expected.root), scratch, { recursive: true });
  const env = { PATH: undefined, HOME: undefined, USER: undefined, ...expected.env };
  const board = await boot({ engine, env, mounts: onHost ? { "/": hostDirectory(scratch) } : {} });
  try {
    if (!onHost) await copyOntoBoard(board, scratch);
    await board.install("test", readFileSync(path));
    const result = await board.run("/usr/local/bin/test", expected.args, { cwd: "/", uid: 0, timeout: 60_000 });
    const passed =
      result.exitCode === (expected.exit_code ?? 0) && result.stdout === (expected.stdout ?? result.stdout);
    return passed ? undefined : `${result.exitCode ?? result.signal} ${result.error?.message ?? ""}\n${result.stderr}`;
  } finally {
    await board.shutdown();
    rmSync(scratch, { recursive: true });
  }
}

const tests = readdirSync(folder, { recursive: true }).filter((name) => /wasm32-wasip1[/\\][^/\\]+\.wasm$/.test(name));
let failed = 0;
for (const name of tests) {
  const trouble = await runTest(join(folder, name));
  if (trouble === undefined) continue;
  failed++;
  console.log(`FAIL ${basename(name)}: ${trouble}`);
}
console.log(`${tests.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || tests.length === 0 ? 1 : 0;
