import type { Budget } from "../base/budget.js";
import type { Inode } from "../fs/inode.js";
import type { Loader, Program } from "../kernel/image.js";
import type { Process } from "../kernel/process.js";
import { AsyncifyImage } from "./asyncify.js";
import { commandDriver } from "./driver.js";
import { compileBytes, type Executable, type Target } from "./executable.js";
import { JspiImage } from "./jspi.js";
import { MemoryPool } from "./memory-pool.js";
import { ModuleCache } from "./module-cache.js";
import type { Platform } from "./platform.js";
import { COMMAND_EXPORT, REACTOR_EXPORT } from "./wasm/adapt.js";
import { refuse } from "./wasm/binary.js";
import { isWebAssembly } from "./wasm/module.js";
import type { Task, WasmImage } from "./wasm-image.js";
import { WorkerImage } from "./worker/image.js";
import { WorkerPool } from "./worker/pool.js";

/** Stands in for a file's contents: a compiled module, a bundled guest, or a JavaScript function. */
export type ProgramSource = (process: Process) => Program;

/** The pools of one platform. Boards share them, and each memory is zeroed between guests. */
export class Engines {
  readonly platform: Platform;
  readonly memories: MemoryPool;
  readonly workers: WorkerPool;

  constructor(platform: Platform) {
    this.platform = platform;
    this.memories = new MemoryPool(false, platform.mostMemories);
    this.workers = new WorkerPool(platform);
  }

  createImage(task: Task, process: Process): WasmImage {
    switch (task.executable.engine) {
      case "asyncify":
        return new AsyncifyImage(task, process, this.memories, 0);
      case "jspi":
        return new JspiImage(task, process, this.memories, 0);
      case "worker":
        return new WorkerImage(task, process, this.workers);
    }
  }

  /** The program that runs an executable as a command. */
  command(executable: Executable, entry = executable.entry): Program {
    const [stranger] = executable.foreignImports;
    if (stranger) refuse(`it imports ${stranger.module}.${stranger.name}, which the board does not provide`);
    if (!executable.exports.includes(COMMAND_EXPORT)) {
      const isReactor = executable.exports.includes(REACTOR_EXPORT);
      refuse(isReactor ? "it is a reactor, not a command; start it with board.load()" : NO_ENTRY_POINT);
    }
    const task: Task = { executable, entry, driver: commandDriver };
    return { createImage: (process) => this.createImage(task, process) };
  }

  targetFor({ job, kernel }: Process): Target {
    return { platform: this.platform, engine: job.engine, deterministic: kernel.deterministic, workers: this.workers };
  }
}

export const NO_ENTRY_POINT = `it exports neither ${COMMAND_EXPORT}, as a command does, nor ${REACTOR_EXPORT}, as a reactor does`;

/** Turns one board's files into programs. */
export class WasmLoader implements Loader {
  readonly cache: ModuleCache;
  private readonly engines: Engines;
  private readonly sources = new WeakMap<Inode, { readonly version: number; readonly source: ProgramSource }>();

  constructor(engines: Engines, memory: Budget) {
    this.engines = engines;
    this.cache = new ModuleCache(memory);
  }

  /** Has a file run as `source` says, until its contents change. */
  attach(file: Inode, source: ProgramSource): void {
    this.sources.set(file, { version: file.version, source });
  }

  load(file: Inode, process: Process): Program | undefined {
    const attached = this.sources.get(file);
    if (attached?.version === file.version) return attached.source(process);
    const executable = this.compile(file, process);
    return executable && this.engines.command(executable);
  }

  compile(file: Inode, process: Process): Executable | undefined {
    const { engine } = process.job;
    const known = this.cache.find(file, engine);
    if (known) return known.result();
    if (!isWebAssembly(file.contents(4))) return undefined;
    this.cache.checkFits(file);
    const bytes = file.contents(file.size);
    return this.cache.add(file, engine, () => compileBytes(bytes, this.engines.targetFor(process), false)).result();
  }
}
