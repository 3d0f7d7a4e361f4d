/// <reference lib="esnext.disposable" preserve="true" />
import { decodeName } from "../base/bytes.js";
import { systemError } from "../base/errno.js";
import { describeFile } from "../fs/proc.js";
import type { Process } from "../kernel/process.js";
import { stateOf } from "../kernel/process-view.js";
import { processesNamed, raise } from "../kernel/signals.js";
import { DefinedImage } from "./defined.js";
import { argumentsOf, EVENT_NAMES, Events } from "./events.js";
import { BoardFiles } from "./files.js";
import { type InstallOptions, install, placeStandIn, programName } from "./install.js";
import { Machine, type Runtime } from "./machine.js";
import { machines } from "./machines.js";
import * as check from "./options.js";
import { load } from "./plugin.js";
import { run } from "./run.js";
import { spawn } from "./subprocess.js";
import { shellArguments } from "./template.js";
import type * as api from "./types.js";

type Encoding = "utf8" | "bytes";

export async function bootOn(runtime: Runtime, options: api.BootOptions): Promise<Board> {
  check.bootOptions(options, "options");
  if (options.deterministic && options.engine === "worker") {
    throw new TypeError('engine cannot be "worker" on a deterministic board: the timing of threads cannot be repeated');
  }
  const machine = new Machine(runtime, options);
  const board = new Board(machine);
  try {
    await machine.mountAll(options.mounts ?? {});
    for (const [path, file] of Object.entries(options.files ?? {})) await addFile(board.fs, path, file);
  } catch (error) {
    await machine.shutDown();
    throw error;
  }
  return board;
}

async function addFile(
  fs: BoardFiles,
  path: string,
  file: NonNullable<api.BootOptions["files"]>[string],
): Promise<void> {
  const { data, mode } =
    typeof file === "string" || file instanceof Uint8Array ? { data: file, mode: undefined } : file;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (folder !== "") await fs.mkdir(folder, { recursive: true });
  await fs.writeFile(path, data);
  if (mode !== undefined) await fs.chmod(path, mode);
}

/** A small POSIX machine. `boot` makes one. */
export class Board {
  readonly fs: BoardFiles;
  readonly #machine: Machine;
  readonly #events: Events;

  /** @internal */
  constructor(machine: Machine) {
    this.#machine = machine;
    this.#events = new Events(machine.kernel.observer);
    this.fs = new BoardFiles(() => {
      machine.checkRunning();
      return machine.host;
    });
    machines.set(this, machine);
  }

  /** Searches PATH, runs the program and collects its output. It resolves whatever the exit status. */
  async run<E extends Encoding = "utf8">(
    file: string,
    args: readonly string[] = [],
    options: api.RunOptions<E> = {},
  ): Promise<api.Result<E>> {
    this.#checkCommand(file, args);
    check.runOptions(options, "options");
    return run(this.#machine, file, args, options);
  }

  /** Runs a shell script. A value is one word and an array several, and neither is ever parsed as shell code. */
  sh(script: TemplateStringsArray, ...values: api.ShellValue[]): Promise<api.Result>;
  sh<E extends Encoding = "utf8">(options: api.RunOptions<E>): api.ShellTag<E>;
  sh(first: TemplateStringsArray | api.RunOptions<Encoding>, ...values: api.ShellValue[]): unknown {
    const tag = (options: api.RunOptions<Encoding>): api.ShellTag<Encoding> => {
      return async (script, ...words) => this.run("/bin/sh", shellArguments(script, words), options);
    };
    if (Array.isArray(first) && "raw" in first) return tag({})(first as TemplateStringsArray, ...values);
    if (typeof first === "string")
      throw new TypeError('sh is a template tag: write sh`...`, or run("sh", ["-c", script])');
    check.runOptions(first, "options");
    return tag(first as api.RunOptions<Encoding>);
  }

  /** Starts a program, and returns at once. */
  spawn(file: string, args: readonly string[] = [], options: api.SpawnOptions = {}): api.Subprocess {
    this.#checkCommand(file, args);
    check.spawnOptions(options, "options");
    return spawn(this.#machine, file, args, options);
  }

  /** Adds a program to /usr/local/bin. With `sha256`, it runs only for as long as its contents have that digest. */
  async install(name: string, source: api.ProgramSource, options: InstallOptions = {}): Promise<void> {
    programName(name, "name");
    check.installOptions(options, "options");
    await install(this.#machine, name, source, options);
  }

  /** Adds a program written in JavaScript. Guests spawn, pipe and signal it like any other. */
  define(name: string, program: api.DefinedProgram): void {
    programName(name, "name");
    check.aFunction(program, "program");
    if (this.#machine.kernel.deterministic) {
      throw new TypeError(
        "define cannot be used on a deterministic board: the timing of JavaScript cannot be repeated",
      );
    }
    const createImage = (process: Process): DefinedImage => new DefinedImage(process, program);
    placeStandIn(this.#machine, name, "a JavaScript function", undefined, () => ({ createImage }));
  }

  /** Starts a reactor module as a process. */
  async load(source: api.ProgramSource, options: api.LoadOptions = {}): Promise<api.Plugin> {
    check.loadOptions(options, "options");
    return load(this.#machine, source, options);
  }

  /** The process table, without init. */
  ps(): api.ProcessEntry[] {
    const { processes, init } = this.#machine.kernel;
    return processes.all().flatMap((process) => (process === init ? [] : [describeProcess(process)]));
  }

  /** Sends a signal, SIGTERM by default. A negative `pid` names a process group. */
  kill(pid: number, signal: string | number = "SIGTERM"): void {
    check.integer(-(2 ** 31), 2 ** 31 - 1)(pid, "pid");
    const number = check.toSignal(signal);
    const { init } = this.#machine.kernel;
    const targets = processesNamed(init, pid).filter((process) => process !== init);
    if (targets.length === 0) throw systemError("ESRCH", `kill ${pid}`);
    if (number !== 0) for (const target of targets) raise(target, number);
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof api.BoardEvents>(event: Name, listener: (event: api.BoardEvents[Name]) => void): () => void {
    if (!EVENT_NAMES.includes(event)) check.reject("event", `one of ${EVENT_NAMES.join(", ")}`, event);
    check.aFunction(listener, "listener");
    return this.#events.on(event, listener);
  }

  /** Kills every process, and lets go of the mounts. */
  shutdown(): Promise<void> {
    return this.#machine.shutDown();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.shutdown();
  }

  #checkCommand(file: string, args: readonly string[]): void {
    this.#machine.checkRunning();
    check.path(file, "file");
    check.argumentList(args, "args");
  }
}

function describeProcess(process: Process): api.ProcessEntry {
  const { descriptors, kernel } = process;
  const describe = (fd: number): string => decodeName(describeFile(descriptors.file(fd), kernel.init.root));
  return {
    pid: process.pid,
    ppid: process.parent.pid,
    pgid: process.group.id,
    uid: process.credentials.user.effective,
    state: stateOf(process),
    args: argumentsOf(process),
    memory: process.image?.memoryBytes ?? 0,
    descriptors: Object.fromEntries(descriptors.numbers().map((fd) => [fd, describe(fd)])),
  };
}
