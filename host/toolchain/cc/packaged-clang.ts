// The clang of @yowasp/clang. The package's own interface takes a copy of every file in advance, which does not suit
// a compiler that finds its own headers, so its LLVM binary is run here, on the host's files.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { needing } from "../optional.js";
import { cachedFolder } from "./cache.js";
import type { Clang } from "./clang.js";
import { runOnHost } from "./host-wasi.js";

const PACKAGE = "@yowasp/clang";
const TAR_BLOCK = 512;
const TAR_FILE = "0";
/** The options of a clang job whose files are opened without regard to -working-directory. */
const NAMES_A_FILE = new Set(["-dependency-file", "-o"]);
/** The linker's options whose value is the next word, and is not a file. */
const NAMES_NO_FILE = new Set(["-m", "-z", "-u", "-e", "--entry", "--export", "--undefined", "-mllvm"]);

export async function packagedClang(): Promise<Clang> {
  const folder = dirname(await needing(PACKAGE, locatePackage()));
  const identity = readFileSync(join(folder, "../package.json"), "utf8");
  const sysroot = await cachedFolder("sysroot", [identity], (into) => unpack(join(folder, "llvm-resources.tar"), into));
  const setting = ["--target=wasm32-wasip1", `--sysroot=${sysroot}`, `-resource-dir=${sysroot}`];
  let llvm: WebAssembly.Module | undefined;
  return {
    identity,
    run(args) {
      llvm ??= compileLazily(readFileSync(join(folder, "llvm.core.wasm")));
      return drive(llvm, [...setting, `-working-directory=${process.cwd()}`, ...args]);
    },
  };
}

async function locatePackage(): Promise<string> {
  try {
    return createRequire(import.meta.url).resolve(PACKAGE);
  } catch (error) {
    throw Object.assign(error as Error, { code: "ERR_MODULE_NOT_FOUND" });
  }
}

/** Most of its 75 MB never runs, and checking it all would take longer than a small compile. */
function compileLazily(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  setFlagsFromString("--wasm-lazy-validation");
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString("--no-wasm-lazy-validation");
  }
}

/** Under WASI the driver cannot start its jobs, so it is asked to list them. */
function drive(llvm: WebAssembly.Module, args: readonly string[]): number {
  if (args.includes("-###")) return runOnHost(llvm, ["clang", ...args]);
  const said: Uint8Array[] = [];
  const status = runOnHost(llvm, ["clang", "-###", ...args], (bytes) => said.push(bytes));
  const lines = Buffer.concat(said).toString().split(/^/m);
  const isJob = (line: string): boolean => line.startsWith(' "');
  const isBanner = /^(clang version |Target: |Thread model: |InstalledDir: |Build config: | \(in-process\))/;
  process.stderr.write(lines.filter((line) => args.includes("-v") || !(isJob(line) || isBanner.test(line))).join(""));
  if (status !== 0) return status;
  const jobs = lines.filter(isJob).map(wordsOf);
  return Math.max(0, ...jobs.map((job) => runOnHost(llvm, withAbsolutePaths(job))));
}

function wordsOf(line: string): string[] {
  const words = [...line.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, word = ""]) => word.replace(/\\(.)/g, "$1"));
  // The first is the path of the driver, which it does not know.
  return words[0] === "" ? words.slice(1) : words;
}

/** A WASI program has no working directory but the root. */
function withAbsolutePaths([tool = "", ...args]: readonly string[]): string[] {
  const forClang = (word: string, before: string): string =>
    NAMES_A_FILE.has(before) && word !== "-" ? resolve(word) : word;
  const forLinker = (word: string, before: string): string => {
    const [, option, path] = /^(-L|--?Map=)(.+)/.exec(word) ?? [];
    if (path) return option + resolve(path);
    return word.startsWith("-") || NAMES_NO_FILE.has(before) ? word : resolve(word);
  };
  const fix = tool.endsWith("wasm-ld") ? forLinker : forClang;
  return [tool, ...args.map((word, index) => fix(word, args[index - 1] ?? ""))];
}

/** Leaves out the C++ library, which is most of it. */
function unpack(archive: string, into: string): void {
  const tar = readFileSync(archive);
  const field = (at: number, size: number): string => tar.toString("utf8", at, at + size).replace(/\0.*/s, "");
  for (let at = 0; at < tar.length && tar[at] !== 0; ) {
    const name = field(at, 100);
    const size = Number.parseInt(field(at + 124, 12), 8);
    if (field(at + 156, 1) === TAR_FILE && !name.includes("c++")) {
      mkdirSync(dirname(join(into, name)), { recursive: true });
      writeFileSync(join(into, name), tar.subarray(at + TAR_BLOCK, at + TAR_BLOCK + size));
    }
    at += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK));
  }
}
