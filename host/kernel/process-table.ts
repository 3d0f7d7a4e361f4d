import type { Budget } from "../base/budget.js";
import type { Process } from "./process.js";
import type { ProcessGroup } from "./sessions.js";

const MAX_PID = 32767;
/** Roughly what the host spends on a process apart from its linear memory: the record, tables and instance. */
const RECORD_BYTES = 16384;

export class ProcessTable {
  readonly groups = new Map<number, ProcessGroup>();
  private readonly processes = new Map<number, Process>();
  private readonly sessionIds = new Set<number>();
  private readonly memory: Budget;
  private readonly highestPid: number;
  private lastPid = 0;

  constructor(memory: Budget, capacity: number) {
    this.memory = memory;
    // Each process can hold three numbers: its own, its group's and its session's.
    this.highestPid = Math.min(Math.max(MAX_PID, 4 * capacity), 2 ** 31 - 1);
  }

  /** Not counting init. */
  get count(): number {
    return this.processes.size - 1;
  }

  get hasMemoryForAnother(): boolean {
    return this.memory.has(RECORD_BYTES);
  }

  get(pid: number): Process | undefined {
    return this.processes.get(pid);
  }

  all(): Process[] {
    return [...this.processes.values()];
  }

  /** A number that no process, group or session has. */
  nextPid(): number {
    do this.lastPid = (this.lastPid % this.highestPid) + 1;
    while (this.processes.has(this.lastPid) || this.groups.has(this.lastPid) || this.sessionIds.has(this.lastPid));
    return this.lastPid;
  }

  add(process: Process): void {
    this.memory.used += RECORD_BYTES;
    this.processes.set(process.pid, process);
    this.join(process);
  }

  remove(process: Process): void {
    this.memory.give(RECORD_BYTES);
    this.processes.delete(process.pid);
    this.leave(process, process.group);
  }

  moveToGroup(process: Process, group: ProcessGroup): void {
    const old = process.group;
    if (group === old) return;
    process.group = group;
    this.join(process);
    this.leave(process, old);
  }

  private join(process: Process): void {
    const { group } = process;
    if (group.members.add(process).size > 1) return;
    this.groups.set(group.id, group);
    if (group.session.groupCount++ === 0) this.sessionIds.add(group.session.id);
  }

  private leave(process: Process, group: ProcessGroup): void {
    group.members.delete(process);
    if (group.members.size > 0) return;
    this.groups.delete(group.id);
    if (--group.session.groupCount === 0) this.sessionIds.delete(group.session.id);
  }
}
