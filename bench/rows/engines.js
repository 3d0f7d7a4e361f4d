// What each engine adds to a call, and to code that makes none.

import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { WASI } from "node:wasi";
import * as wasmer from "@wasmer/wasi";
import { compare, microsecondsEach, onLinux, printing } from "../compare.js";
import { native, PROGRAMS, prepared, stock } from "../programs.js";
import { wasmerSdk } from "../wasmer-sdk.js";

const WRITES = 200_000;
const KERNELS = ["recursion", "sorting", "sieve", "matrices"];
const ROUNDS = "15";
const SHIM = "browser_wasi_shim";

async function byEngine(runtime, name, measure) {
  await prepared(name);
  const contender = (engine) => {
    const program = `${name}-${engine === "asyncify" ? "prepared" : "stock"}.wasm`;
    return [engine, () => measure((args) => runtime.onBoard(program, args, { engine }))];
  };
  return Object.fromEntries((await runtime.engines()).map(contender));
}

async function underNodeWasi(module, args) {
  const paths = ["stdout", "stderr"].map((name) => join(PROGRAMS, name));
  const [stdout, stderr] = paths.map((path) => openSync(path, "w"));
  const wasi = new WASI({ version: "preview1", args: ["writes", ...args], stdout, stderr });
  wasi.start(await WebAssembly.instantiate(module, wasi.getImportObject()));
  for (const fd of [stdout, stderr]) closeSync(fd);
  return { stdout: readFileSync(paths[0], "utf8"), stderr: readFileSync(paths[1], "utf8") };
}

async function underWasmerWasi(module, args) {
  await wasmer.init();
  const wasi = new wasmer.WASI({ args: ["writes", ...args], env: {} });
  wasi.start(wasi.instantiate(module, {}));
  return { stdout: wasi.getStdoutString(), stderr: wasi.getStderrString() };
}

export async function write(runtime) {
  const module = await WebAssembly.compile(readFileSync(await stock("writes")));
  const measure = async (run) =>
    1000 * (await microsecondsEach(WRITES, printing("x".repeat(WRITES), run([String(WRITES)]))));
  const sdk = await wasmerSdk("write", 20_000);
  return compare({
    title: "One-byte fd_write to collected output",
    unit: "ns",
    contenders: {
      ...(await byEngine(runtime, "writes", measure)),
      [SHIM]: () => measure((args) => runtime.underShim("writes-stock.wasm", args)),
      "node:wasi": () => measure((args) => underNodeWasi(module, args)),
      "@wasmer/wasi": () => measure((args) => underWasmerWasi(module, args)),
      "@wasmer/sdk": sdk && (async () => 1000 * (await sdk())),
    },
    goals: [
      ["asyncify", SHIM, 0.5],
      ["jspi", SHIM, 0.5],
      ["worker", "@wasmer/sdk"],
    ],
  });
}

export async function compute(runtime) {
  const linux = await native("compute");
  const checksums = KERNELS.map((kernel) => onLinux(linux, [kernel, ROUNDS]).stdout);
  async function geometricMean(run) {
    let product = 1;
    for (const [index, kernel] of KERNELS.entries()) {
      product *= await microsecondsEach(1000, printing(checksums[index], run([kernel, ROUNDS])));
    }
    return product ** (1 / KERNELS.length);
  }
  return compare({
    title: `CPU-bound C: the geometric mean of ${KERNELS.join(", ")}`,
    unit: "ms",
    contenders: {
      ...(await byEngine(runtime, "compute", geometricMean)),
      bare: () => geometricMean((args) => runtime.underShim("compute-stock.wasm", args)),
    },
    goals: [
      ["worker", "bare", 1.05],
      ["jspi", "bare", 1.25],
      ["asyncify", "bare", 1.6],
    ],
  });
}

export async function cores(runtime) {
  const args = ["sorting", "50"];
  const { stdout } = onLinux(await native("compute"), args);
  await stock("compute");
  const atOnce = (length) => async () => {
    const run = () => printing(stdout, runtime.onBoard("compute-stock.wasm", args, { engine: "worker" }));
    return Math.max(...(await Promise.all(Array.from({ length }, run))).map(({ milliseconds }) => milliseconds));
  };
  return compare({
    title: "CPU-bound programs at once, on the worker engine",
    unit: "ms",
    contenders: { one: atOnce(1), two: atOnce(2) },
    goals: [["two", "one", 1.3]],
  });
}
