import { Budget } from "../base/budget.js";
import type { Clock } from "../base/clock.js";
import { LimitReached } from "../base/errno.js";
import type { RandomSource } from "../base/random.js";
import { credentialsOf } from "../fs/access.js";
import { DeviceDirectory } from "../fs/devices.js";
import type { Directory, Inode } from "../fs/inode.js";
import { MemoryDirectory } from "../fs/memory.js";
import type { OpenFile } from "../fs/open-file.js";
import { type MountEntry, type ProcessList, procDirectory } from "../fs/proc.js";
import { Volume, type VolumeOptions } from "../fs/volume.js";
import type { Loader } from "./image.js";
import { Job } from "./job.js";
import { LockTable } from "./locks.js";
import { Process } from "./process.js";
import { ProcessTable } from "./process-table.js";
import { viewOf } from "./process-view.js";
import { ResourceLimits } from "./resource-limits.js";
import { Scheduler } from "./scheduler.js";
import { NORMAL_SCHEDULING } from "./scheduling.js";
import { ProcessGroup, Session } from "./sessions.js";
import { SignalState } from "./signal-state.js";
import type { Simulation } from "./simulation.js";
import { openControllingTerminal } from "./terminal/files.js";
import { Timers } from "./timers.js";

export interface Limits {
  /** Bytes of linear memory, and of what the kernel allocates for guests. */
  readonly memory: number;
  readonly processes: number;
  /** Open file descriptions. */
  readonly openFiles: number;
  /** Bytes in the memory file system. */
  readonly storage: number;
}

export interface KernelOptions {
  readonly clock: Clock;
  readonly random: RandomSource;
  readonly loader: Loader;
  readonly limits: Limits;
  /** The budget for `limits.memory`, which the loader shares. */
  readonly memory: Budget;
  /** Given if the board is deterministic, and then the source of `clock` and `random` too. */
  readonly simulation: Simulation | undefined;
  readonly spawnErrors: "exit127" | "errno";
  /** Calls back after the host's event loop has had a turn. */
  readonly afterHostTurn: (callback: () => void) => void;
}

/** One finished call, for tracing. */
export interface CallRecord {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly errno: string | undefined;
}

/** Hooks for the host. One that is absent costs nothing. They must not call back into the kernel. */
export interface Observer {
  spawned?: ((process: Process) => void) | undefined;
  executed?: ((process: Process) => void) | undefined;
  exited?: ((process: Process) => void) | undefined;
  called?: ((process: Process, call: CallRecord) => void) | undefined;
}

/** The state of one board. Boards share none of it. */
export class Kernel {
  readonly clock: Clock;
  readonly random: RandomSource;
  readonly loader: Loader;
  readonly spawnErrors: KernelOptions["spawnErrors"];
  readonly deterministic: boolean;
  readonly maxProcesses: number;
  readonly memory: Budget;
  readonly openFiles: Budget;
  readonly scheduler: Scheduler;
  readonly timers: Timers;
  readonly processes: ProcessTable;
  readonly locks = new LockTable();
  readonly observer: Observer = {};
  /** The root of the memory file system. */
  readonly files: MemoryDirectory;
  readonly devices: DeviceDirectory;
  /** For /proc/mounts. The first is the root. */
  readonly mounts: MountEntry[] = [];
  readonly nullDevice: Inode;
  /** The volume of pipes and other files that have no name. */
  readonly unnamedFiles: Volume;
  /** Process 1. It has no image: orphans are reaped as they end. */
  readonly init: Process;
  private lastDevice = 0;

  constructor({ clock, random, loader, limits, memory, simulation, spawnErrors, afterHostTurn }: KernelOptions) {
    this.clock = clock;
    this.random = random;
    this.loader = loader;
    this.spawnErrors = spawnErrors;
    this.maxProcesses = limits.processes;
    this.memory = memory;
    this.deterministic = simulation !== undefined;
    this.openFiles = new Budget(limits.openFiles);
    this.scheduler = new Scheduler(clock, afterHostTurn, simulation);
    this.timers = new Timers(clock);
    this.processes = new ProcessTable(this.memory, limits.processes);
    this.unnamedFiles = this.newVolume();

    const storage = new Budget(limits.storage);
    this.files = new MemoryDirectory(this.newVolume({ storage }), { mode: 0o755, uid: 0, gid: 0 });
    this.devices = new DeviceDirectory(++this.lastDevice, clock, random, openControllingTerminal);
    this.nullDevice = this.devices.child("null") as Inode;
    this.files.graft("dev", this.devices);
    const proc = this.newProcDirectory();
    this.files.graft("proc", proc);
    this.mounts.push(
      { type: "tmpfs", top: this.files },
      { type: "devtmpfs", top: this.devices },
      { type: "proc", top: proc },
    );
    this.init = this.newInit();
  }

  newVolume(options?: VolumeOptions): Volume {
    return new Volume(++this.lastDevice, this.clock, options);
  }

  checkRoomForFiles(count: number): void {
    if (this.openFiles.has(count)) return;
    throw new LimitReached("ENFILE", `the board already has its limit of ${this.openFiles.limit} open files`);
  }

  /** Counts a description against the board's limit until it is closed. */
  count(file: OpenFile): OpenFile {
    if (!file.budget) this.openFiles.used++;
    file.budget = this.openFiles;
    return file;
  }

  private newProcDirectory(): Directory {
    const processes: ProcessList = {
      pids: () => this.processes.all().map((process) => process.pid),
      view: (pid) => {
        const process = this.processes.get(pid);
        return process && viewOf(process);
      },
    };
    return procDirectory(this.newVolume({ nosuid: true }), processes, this.mounts);
  }

  private newInit(): Process {
    const heritage = {
      credentials: credentialsOf(0, 0),
      root: this.files,
      cwd: this.files,
      umask: 0o022,
      group: new ProcessGroup(1, new Session(1)),
      limits: ResourceLimits.initial,
      scheduling: NORMAL_SCHEDULING,
      signals: new SignalState(),
    };
    const init = new Process(this, undefined, heritage, new Job("auto"));
    init.command = "init";
    return init;
  }
}
