import type { Failure } from "../base/errno.js";
import { terminate } from "./exit.js";
import type { Process } from "./process.js";
import { SIGKILL } from "./signal-numbers.js";

/** Every process that descends from one request of the host. Unlike a group or a session, it cannot be left. */
export class Job {
  /** The loader's choice of engine for them. */
  readonly engine: string;
  onExit: ((process: Process) => void) | undefined;
  /** Milliseconds of CPU time spent by members that have ended. */
  cpuTime = 0;
  /** The largest address space of any member that has ended. */
  peakMemory = 0;
  started = 0;
  /** The last of the board's limits that a member ran into. */
  shortage: Failure | undefined;
  private readonly members = new Set<Process>();

  constructor(engine: string) {
    this.engine = engine;
  }

  get isEmpty(): boolean {
    return this.members.size === 0;
  }

  join(process: Process): void {
    this.members.add(process);
    this.started++;
  }

  leave(process: Process): void {
    this.members.delete(process);
    this.cpuTime += process.usage.cpuTime;
    this.peakMemory = Math.max(this.peakMemory, process.usage.peakMemory);
    this.onExit?.(process);
  }

  kill(): void {
    for (const member of this.members) terminate(member, SIGKILL);
  }
}
