// Runs the shell cases of mgree/smoosh, each on a fresh board, and judges them as that project's own script does.
//
//   node test/suites/smoosh.js [--verbose] CHECKOUT/tests/shell [CASE...]

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { boot } from "../../dist/node/index.js";
import { buildCached } from "../../dist/toolchain/build-cache.js";

const HELPERS = ["argv", "fds", "getenv", "readdir"];
const ENV = { TEST_SHELL: "/bin/sh", TEST_UTIL: "/opt/util", LOGNAME: "user" };
const TIMEOUT = 15_000;
/** Several cases do little but sleep. */
const AT_ONCE = 4;

const { values, positionals } = parseArgs({ options: { verbose: { type: "boolean" } }, allowPositionals: true });
const [folder, ...named] = positionals;
if (!folder || !existsSync(folder)) {
  console.error("usage: node test/suites/smoosh.js [--verbose] CHECKOUT/tests/shell [CASE...]");
  process.exit(2);
}

const helper = readFileSync(await buildCached(fileURLToPath(new URL("guests/smoosh-helpers.ts", import.meta.url))));
const helperFiles = Object.fromEntries(HELPERS.map((name) => [`/opt/util/${name}`, { data: helper, mode: 0o755 }]));

function contents(name, extension) {
  const path = join(folder, `${name}.${extension}`);
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}

/** Returns how the result differs from what is expected. */
async function runCase(name) {
  const board = await boot({ files: { ...helperFiles, "/opt/case": contents(name, "test") }, env: ENV });
  try {
    // Into files, so that a job which a case leaves behind does not hold up the result.
    const script = "exec sh /opt/case >/tmp/out 2>/tmp/err";
    const { exitCode, timedOut } = await board.run("sh", ["-c", script], { timeout: TIMEOUT });
    const checks = [
      ["status", timedOut ? "a timeout" : exitCode, Number(contents(name, "ec") ?? 0)],
      ["stdout", await board.fs.readFile("/tmp/out", "utf8"), contents(name, "out")],
      ["stderr", await board.fs.readFile("/tmp/err", "utf8"), contents(name, "err")],
    ];
    return checks.filter(([, actual, expected]) => expected !== undefined && actual !== expected);
  } finally {
    await board.shutdown();
  }
}

const all = readdirSync(folder).flatMap((file) => (file.endsWith(".test") ? [file.slice(0, -".test".length)] : []));
const cases = named.length > 0 ? named : all;
const queue = cases.values();
let passed = 0;

async function work() {
  for (const name of queue) {
    const differences = await runCase(name);
    if (differences.length === 0) passed++;
    else console.log(`FAIL ${name}: ${differences.map(([what]) => what).join(", ")}`);
    for (const [what, actual, expected] of values.verbose ? differences : []) {
      console.log(`  ${what} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
    }
  }
}

await Promise.all(Array.from({ length: AT_ONCE }, work));
console.log(`${passed} of ${cases.length} pass`);
