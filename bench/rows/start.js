// What it costs to begin: a board, a large binary, a process that does nothing.

import { ROOT } from "../../dist/toolchain/build-cache.js";
import { compare, onLinux, printing } from "../compare.js";

const BOOTS = 200;
const IDLE_PROCESSES = 2000;
const ESBUILD =
  'const bytes = (await import("node:fs")).readFileSync("node_modules/@esbuild/wasi-preview1/esbuild.wasm");';

/** In a Node that has compiled nothing yet. `source` prints its result on stdout, and its figure on stderr. */
function inFreshNode(expected, source) {
  const args = ["--no-warnings", "--expose-gc", "--input-type=module", "-e", source];
  return async () => Number((await printing(expected, onLinux(process.execPath, args, { cwd: ROOT }))).stderr);
}

const timed = (source) => `const started = performance.now(); ${source}; console.error(performance.now() - started);`;

export async function boot(runtime) {
  const cold = `const board = await (await import("forkless")).boot();
    process.stdout.write((await board.run("echo", ["hi"])).stdout)`;
  return compare({
    title: "Boot and first command",
    unit: "ms",
    contenders: {
      "already compiled": async () => (await printing("x".repeat(BOOTS), runtime.boots(BOOTS))).milliseconds / BOOTS,
      ...(runtime.isNode && { "from a cold import": inFreshNode("hi\n", timed(cold)) }),
    },
    goals: [
      ["already compiled", 2],
      ["from a cold import", 100],
    ],
  });
}

export async function large(runtime) {
  if (!runtime.isNode) return;
  const onBoard = `const board = await (await import("forkless")).boot();
    await board.install("esbuild", bytes);
    process.stdout.write((await board.run("esbuild", ["--minify"], { input: "f(1 + 2)" })).stdout)`;
  const underNodeWasi = `const { WASI } = await import("node:wasi");
    const wasi = new WASI({ version: "preview1", args: ["esbuild", "--minify"], stdin, preopens: { "/": "." } });
    wasi.start((await WebAssembly.instantiate(bytes, wasi.getImportObject())).instance)`;
  const stdin = `const fs = await import("node:fs"); fs.writeFileSync("build/bench/in.js", "f(1 + 2)");
    const stdin = fs.openSync("build/bench/in.js");`;
  return compare({
    title: "First start of esbuild, a 20 MB stock binary",
    unit: "ms",
    rounds: 5,
    contenders: {
      forkless: inFreshNode("f(3);\n", ESBUILD + timed(onBoard)),
      "node:wasi": inFreshNode("f(3);\n", ESBUILD + stdin + timed(underNodeWasi)),
    },
    goals: [["forkless", "node:wasi", 1.5]],
  });
}

export async function idle(runtime) {
  if (!runtime.isNode) return;
  const source = `const board = await (await import("forkless")).boot();
    const resident = () => (gc(), process.memoryUsage.rss());
    await board.sh\`mkfifo quiet; cat </dev/null\`;
    const before = resident();
    board.spawn("sh", ["-c", "exec 3<>quiet; for i in $(seq ${IDLE_PROCESSES}); do cat <&3 & done; wait"]);
    const idle = () => board.ps().filter(({ args, state }) => args[0] === "cat" && state === "sleeping").length;
    while (idle() < ${IDLE_PROCESSES}) await new Promise((wake) => setTimeout(wake, 200));
    console.log(idle());
    console.error((resident() - before) / ${IDLE_PROCESSES} / 1024);
    await board.shutdown();`;
  return compare({
    title: "The host's resident memory for an idle cat",
    unit: "KiB",
    rounds: 3,
    contenders: { forkless: inFreshNode(`${IDLE_PROCESSES}\n`, source) },
    goals: [["forkless", 256]],
  });
}
