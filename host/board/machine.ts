import { Budget } from "../base/budget.js";
import { realClock } from "../base/clock.js";
import { fail, systemError, toFailure } from "../base/errno.js";
import { untilAnswered } from "../base/journal.js";
import { secureRandom } from "../base/random.js";
import { type Engines, WasmLoader } from "../engine/loader.js";
import { type Caller, credentialsOf } from "../fs/access.js";
import type { FileSystem } from "../fs/file-system.js";
import { Directory } from "../fs/inode.js";
import { locate } from "../fs/lookup.js";
import { Mount } from "../fs/mount.js";
import { MountedDirectory } from "../fs/mounted-directory.js";
import { Kernel, type Limits } from "../kernel/kernel.js";
import { Simulation } from "../kernel/simulation.js";
import type { BundledPrograms } from "./bundled.js";
import type { Command } from "./command.js";
import {
  createSystemFiles,
  DEFAULT_ENV,
  graftAt,
  graftSystemFiles,
  HOME,
  type SystemFolders,
  USER_ID,
} from "./system-files.js";
import type { BootOptions, Engine } from "./types.js";

const DEFAULT_LIMITS: Limits = { memory: 2 ** 31, processes: 4096, openFiles: 65536, storage: 2 ** 30 };

/** What every board of one platform uses. */
export interface Runtime {
  readonly engines: Engines;
  readonly bundled: BundledPrograms;
  /** The bytes at a URL. */
  read(url: URL): Promise<Uint8Array | Response>;
}

/** A board's parts, behind its public face. */
export class Machine {
  readonly runtime: Runtime;
  readonly kernel: Kernel;
  readonly loader: WasmLoader;
  readonly folders: SystemFolders;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly engine: Engine;
  /** Those that still have a process. */
  readonly commands = new Set<Command>();
  isShutDown = false;
  private readonly mounts: Mount[] = [];

  constructor(runtime: Runtime, options: BootOptions) {
    const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
    const limits: Limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
    const simulation = options.deterministic && new Simulation(options.deterministic.seed);
    const memory = new Budget(limits.memory);
    this.runtime = runtime;
    this.env = { ...DEFAULT_ENV, ...options.env };
    this.engine = options.engine ?? "auto";
    this.loader = new WasmLoader(runtime.engines, memory);
    this.kernel = new Kernel({
      ...{ limits, memory, simulation, loader: this.loader },
      clock: simulation ?? realClock,
      random: simulation?.random ?? secureRandom,
      spawnErrors: options.spawnErrors ?? "exit127",
      afterHostTurn: runtime.engines.platform.afterHostTurn,
    });
    // The system's own files do not count against the limit.
    const { storage } = this.kernel.files.volume;
    storage.used = -Infinity;
    this.folders = createSystemFiles(this.kernel.files);
    runtime.bundled.install(this.folders.bin, this.loader);
    storage.used = 0;
  }

  /** The host may do anything, and what it makes belongs to the board's user. */
  get host(): Caller {
    const { pid, credentials, root, cwd } = this.kernel.init;
    return { pid, credentials, root, cwd, umask: 0o022, onBehalfOf: credentialsOf(USER_ID, USER_ID) };
  }

  async mountAll(mounts: Readonly<Record<string, FileSystem>>): Promise<void> {
    const outermostFirst = Object.entries(mounts).sort(([first], [second]) => first.length - second.length);
    for (const [path, files] of outermostFirst) {
      try {
        await this.mount(path, files);
      } catch (error) {
        const { code, reason } = toFailure(error);
        throw Object.assign(systemError(code, `mounting ${path}`, error instanceof Error ? error.message : reason), {
          cause: error,
        });
      }
    }
    const { init } = this.kernel;
    const home = await untilAnswered(() => locate(this.host, { text: HOME }, "always").inode).catch(() => undefined);
    init.cwd = home instanceof Directory ? home : init.root;
  }

  checkRunning(): void {
    if (this.isShutDown) throw new Error("the board has been shut down");
  }

  async shutDown(): Promise<void> {
    this.isShutDown = true;
    for (const command of this.commands) command.end({ code: "ECANCELED", message: "the board was shut down" });
    this.loader.cache.clear();
    for (const mount of this.mounts.splice(0)) {
      await mount.drain();
      await mount.files.unmount?.();
    }
  }

  private async mount(path: string, files: FileSystem): Promise<void> {
    const { kernel } = this;
    const volume = kernel.newVolume({ readOnly: files.readOnly, nosuid: files.nosuid ?? true });
    const mount = new Mount(files, volume, { uid: USER_ID, gid: USER_ID });
    const top = new MountedDirectory(mount);
    mount.top = top;
    await files.mount?.();
    this.mounts.push(mount);
    const status = (await files.stat("/")) ?? fail("ENOENT");
    top.update(status.kind === "directory" ? status : fail("ENOTDIR"));
    const isRoot = !/[^/.]/.test(path);
    kernel.mounts.splice(isRoot ? 0 : kernel.mounts.length, 0, { type: "hostfs", top });
    if (!isRoot) return untilAnswered(() => graftAt(this.host, kernel.files, path, top));
    for (const graft of await untilAnswered(() => graftSystemFiles(kernel.files, top, this.folders.programs))) graft();
    kernel.init.root = top;
  }
}
