// Adding programs to /usr/local/bin.
import { encodeName, encodeUtf8 } from "../base/bytes.js";
import { Failure, messageOf, systemError } from "../base/errno.js";
import { adoptModule, type Executable } from "../engine/executable.js";
import type { ProgramSource as Loadable } from "../engine/loader.js";
import { MemoryFile } from "../fs/memory.js";
import { pinContents, sha256 } from "../kernel/integrity.js";
import type { Machine } from "./machine.js";
import { reject, rule } from "./options.js";
import type { ProgramSource } from "./types.js";

export interface InstallOptions {
  readonly mode?: number;
  readonly sha256?: string;
}

export const programName = rule('a file name with no "/" in it', (name) => {
  return typeof name === "string" && /^[^/\0]+$/.test(name) && !/^\.\.?$/.test(name) && encodeName(name).length <= 255;
});

export async function readSource(machine: Machine, source: ProgramSource): Promise<Uint8Array | WebAssembly.Module> {
  if (source instanceof Uint8Array) return source;
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof WebAssembly.Module) return source;
  const read = (url: URL): Promise<Uint8Array | Response> => {
    return machine.runtime
      .read(url)
      .catch((error) => Promise.reject(new Error(`cannot read ${url}: ${messageOf(error)}`, { cause: error })));
  };
  const response: unknown = await (source instanceof URL ? read(source) : source);
  if (response instanceof Uint8Array) return response;
  if (!(response instanceof Response)) reject("source", "bytes, a URL, a Response or a WebAssembly.Module", response);
  if (!response.ok) throw new Error(`cannot read ${response.url || "the response"}: HTTP status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function install(
  machine: Machine,
  name: string,
  source: ProgramSource,
  options: InstallOptions,
): Promise<void> {
  const program = await readSource(machine, source);
  const digest = options.sha256?.toLowerCase();
  if (!(program instanceof Uint8Array)) {
    if (digest) throw new TypeError("sha256 cannot be checked against a compiled WebAssembly.Module; pass its bytes");
    return installModule(machine, name, program, options.mode);
  }
  const actual = digest && (await sha256(program));
  if (actual !== digest)
    throw systemError("EINTEGRITY", `installing ${name}`, `its SHA-256 is ${actual}, not ${digest}`);
  const file = placeProgram(machine, name, program, options.mode);
  if (digest) pinContents(file, digest);
}

function installModule(machine: Machine, name: string, module: WebAssembly.Module, mode: number | undefined): void {
  const { engines } = machine.runtime;
  const executables = new Map<string, Executable>();
  explainingFailure(name, () =>
    adoptModule(module, { platform: engines.platform, engine: "auto", deterministic: false, workers: engines.workers }),
  );
  placeStandIn(machine, name, "a compiled WebAssembly.Module", mode, (process) => {
    const executable = executables.get(process.job.engine) ?? adoptModule(module, engines.targetFor(process));
    executables.set(process.job.engine, executable);
    return engines.command(executable);
  });
}

/** A program that has no bytes gets a file that says so. */
export function placeStandIn(
  machine: Machine,
  name: string,
  what: string,
  mode: number | undefined,
  source: Loadable,
): void {
  const note = encodeUtf8(`\0This file stands for ${what}. A copy of it does not run.\n`);
  machine.loader.attach(placeProgram(machine, name, note, mode), source);
}

/** The file is complete before it replaces another, and a process that runs the old one carries on. */
function placeProgram(machine: Machine, name: string, bytes: Uint8Array, mode = 0o755): MemoryFile {
  machine.checkRunning();
  const { programs } = machine.folders;
  const file = new MemoryFile(programs.volume, { mode, uid: 0, gid: 0 });
  return explainingFailure(name, () => {
    try {
      if (file.data.write(bytes, 0) < bytes.length) programs.volume.refuseForSpace();
      const old = programs.child(encodeName(name));
      if (old) programs.remove(encodeName(name), old);
      return programs.add(encodeName(name), file);
    } catch (error) {
      file.truncate(0);
      throw error;
    }
  });
}

function explainingFailure<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return explainFailure(`installing ${name}`)(error);
  }
}

/** Rethrows a Failure as an Error that says what was being done. */
export function explainFailure(doing: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Failure ? systemError(error.code, doing, error.reason) : error;
  };
}
