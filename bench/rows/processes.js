// Spawning, pipes and the shell, against Linux.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assemble } from "../../test/support/assemble.js";
import { compare, isInstalled, microsecondsEach, onLinux, printing } from "../compare.js";
import { forBoard, native, PROGRAMS } from "../programs.js";
import { wasmerSdk } from "../wasmer-sdk.js";

const FLOOR = `(module (import "env" "memory" (memory 2)) (import "env" "exit" (func $exit))
  (data (i32.const 1024) "data") (func (export "_start") (call $exit)))`;
const LOOPS = 500;
const SHELL_LOOP = `i=0; while [ $i -lt ${LOOPS} ]; do x=$(echo a | tr a b); i=$((i + 1)); done; echo $x $i`;

async function contendersFor(runtime, workload, counts, programs = {}) {
  const linux = await native("processes");
  await forBoard("processes");
  const args = (side) => [workload, String(counts[side]), ...(programs[side] ? [programs[side]] : [])];
  const under = (engine) => () =>
    microsecondsEach(counts.board, runtime.onBoard("processes.wasm", args("board"), { engine }));
  return {
    forkless: under("auto"),
    ...((await runtime.engines()).includes("jspi") && { "forkless, told to use jspi": under("jspi") }),
    Linux: () => microsecondsEach(counts.linux, onLinux(linux, args("linux"))),
    "@wasmer/sdk": await wasmerSdk(workload, counts.peer),
  };
}

export async function spawn(runtime) {
  const counts = { board: 10_000, linux: 500, peer: 30 };
  const programs = { board: "/bin/true", linux: await native("trivial") };
  writeFileSync(join(PROGRAMS, "floor.wasm"), assemble(FLOOR));
  const floor = () => printing(String(counts.board), runtime.bareInstances("floor.wasm", counts.board));
  return compare({
    title: "Spawn and wait",
    unit: "µs",
    contenders: {
      ...(await contendersFor(runtime, "spawn", counts, programs)),
      "a bare instance": async () => (1000 * (await floor()).milliseconds) / counts.board,
    },
    goals: [
      ["forkless", "Linux", 1 / 20],
      ["forkless", "a bare instance", 3],
    ],
  });
}

export async function ping(runtime) {
  return compare({
    title: "One-byte round trip through pipes",
    unit: "µs",
    contenders: await contendersFor(runtime, "ping", { board: 100_000, linux: 10_000, peer: 2000 }),
    goals: [["forkless", "Linux", 1 / 10]],
  });
}

export async function stream(runtime) {
  return compare({
    title: "64 KiB through a pipe",
    unit: "µs",
    contenders: await contendersFor(runtime, "stream", { board: 8192, linux: 8192, peer: 2048 }),
    goals: [["forkless", "Linux"]],
  });
}

export function shell(runtime) {
  const each = async (running) => (1000 * (await printing(`b ${LOOPS}\n`, running)).milliseconds) / LOOPS;
  return compare({
    title: "x=$(echo a | tr a b)",
    unit: "µs",
    contenders: {
      forkless: () => each(runtime.onBoard("sh", ["-c", SHELL_LOOP])),
      dash: isInstalled("dash") && (() => each(onLinux("dash", ["-c", SHELL_LOOP]))),
    },
    goals: [["forkless", "dash", 1 / 3]],
  });
}
