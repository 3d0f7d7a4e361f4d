// Finding a clang that can build for WASI.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagedClang } from "./packaged-clang.js";

export interface Clang {
  /** Differs between compilers whose objects may differ. */
  readonly identity: string;
  /** Runs it on this process's stdin, stdout and stderr, with the target set. Returns its exit status. */
  run(args: readonly string[]): number;
}

/** The value of FORKLESS_CLANG that asks for @yowasp/clang, whatever else is installed. */
const PACKAGED = "npm";
const TARGETS = ["wasm32-wasip1", "wasm32-wasi"];
const USUAL_PLACES = ["/opt/wasi-sdk/bin/clang", "clang"];

export async function findClang(): Promise<Clang> {
  const { FORKLESS_CLANG, WASI_SDK_PATH } = process.env;
  if (FORKLESS_CLANG === PACKAGED) return packagedClang();
  if (FORKLESS_CLANG) return namedClang("FORKLESS_CLANG", FORKLESS_CLANG);
  if (WASI_SDK_PATH) return namedClang("WASI_SDK_PATH", join(WASI_SDK_PATH, "bin/clang"));
  for (const command of USUAL_PLACES) {
    const found = installedClang(command);
    if (typeof found !== "string") return found;
  }
  return packagedClang();
}

function namedClang(variable: string, command: string): Clang {
  const found = installedClang(command);
  if (typeof found === "string") throw new Error(`cc: ${variable} names ${command}, which ${found}`);
  return found;
}

/** Returns why it will not do, if it will not. */
function installedClang(command: string): Clang | string {
  const ask = (...args: string[]): string => spawnSync(command, args, { encoding: "utf8" }).stdout?.trim() ?? "";
  const version = ask("--version");
  if (version === "") return "cannot be run";
  const sysroot = process.env.WASI_SYSROOT ? [`--sysroot=${process.env.WASI_SYSROOT}`] : [];
  const candidates = TARGETS.map((target) => [`--target=${target}`, ...sysroot]);
  const startFile = (flags: string[]): string => ask(...flags, "-print-file-name=crt1-command.o");
  const flags = candidates.find((candidate) => existsSync(startFile(candidate)));
  if (!flags) return "has no wasi-libc; set WASI_SYSROOT to its folder";
  // Without this call, the linker runs the constructors on entry to every export, and so for each signal.
  if (!readFileSync(startFile(flags)).includes("__wasm_call_ctors"))
    return "has too old a wasi-libc; set WASI_SYSROOT to a newer one, or FORKLESS_CLANG to npm";
  if (!existsSync(ask(...flags, "-print-prog-name=wasm-ld"))) return "has no wasm-ld";
  if (!existsSync(ask(...flags, "-print-libgcc-file-name"))) return "has no compiler-rt for wasm32";
  return {
    identity: [version, ...flags].join("\n"),
    run: (args) => spawnSync(command, [...flags, ...args], { stdio: "inherit" }).status ?? 1,
  };
}
