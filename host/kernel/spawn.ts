import { Failure, LimitReached } from "../base/errno.js";
import type { Blocked } from "../base/wait-queue.js";
import { isRoot } from "../fs/access.js";
import { discard, terminate } from "./exit.js";
import { BoardIsFull } from "./image.js";
import { IntervalTimers } from "./interval-timers.js";
import type { Kernel } from "./kernel.js";
import { Launch, type SpawnRequest } from "./launch.js";
import { Process } from "./process.js";
import { RLIMIT_CPU, RLIMIT_NPROC } from "./resource-limits.js";
import { exitedWith } from "./wait.js";

/** posix_spawn(3). `request` is called once, however often the call is attempted. Returns the child's pid. */
export function spawn(parent: Process, request: () => SpawnRequest): number | Blocked {
  parent.launch ??= launchChild(parent, request());
  const { child, done, failure, finished } = parent.launch;
  // As with vfork, the parent waits, so that it never sees a child whose group or descriptors are not yet set.
  if (!done) return parent.waitBrieflyOn(finished);
  if (failure && failsInParent(parent.launch, failure)) throw failure;
  return child.pid;
}

function launchChild(parent: Process, request: SpawnRequest): Launch {
  const child = createChild(parent);
  const launch: Launch = new Launch(child, request, (failure) => {
    if (failsInParent(launch, failure)) discard(child, { code: failure.code, message: launch.explain(failure) });
    else exit127(launch, failure);
  });
  child.kernel.observer.spawned?.(child);
  launch.resume();
  child.kernel.scheduler.admit(child);
  return launch;
}

export function createChild(parent: Process): Process {
  const refusal = refusalToCreate(parent.kernel, 1) ?? refusalByUserLimit(parent);
  if (refusal) throw refusal;
  const child = new Process(parent.kernel, parent, parent, parent.job);
  child.descriptors.inherit(parent.descriptors);
  child.guarded = parent.guarded;
  child.setTraceFile(parent.traceFile);
  if (child.limits.soft(RLIMIT_CPU) < Infinity) IntervalTimers.of(child);
  return child;
}

/** Starts a process that the host has made. It has no parent to take an errno, so every failure is an exit with 127. */
export function launchForHost(process: Process, request: SpawnRequest): void {
  const { kernel } = process;
  const launch: Launch = new Launch(process, request, (failure) => exit127(launch, failure));
  kernel.observer.spawned?.(process);
  const refusal = refusalToCreate(kernel, 0);
  if (refusal) terminate(process, exitedWith(127), { code: refusal.code, message: refusal.reason });
  else kernel.scheduler.admit(process);
}

function failsInParent({ child, reportsErrors }: Launch, failure: Failure): boolean {
  return reportsErrors || child.kernel.spawnErrors === "errno" || failure instanceof BoardIsFull;
}

function exit127(launch: Launch, failure: Failure): void {
  terminate(launch.child, exitedWith(127), { code: failure.code, message: launch.explain(failure) });
}

function refusalToCreate({ processes, maxProcesses, memory }: Kernel, more: number): Failure | undefined {
  if (processes.count + more > maxProcesses) {
    return new LimitReached("EAGAIN", `the board already has its limit of ${maxProcesses} processes`);
  }
  if (processes.hasMemoryForAnother) return undefined;
  return new BoardIsFull(`the board's ${memory.limit} bytes of memory are in use`);
}

function refusalByUserLimit({ kernel, limits, credentials }: Process): Failure | undefined {
  const limit = limits.soft(RLIMIT_NPROC);
  if (kernel.processes.count < limit || isRoot(credentials) || credentials.user.real === 0) return undefined;
  const owned = kernel.processes.all().filter((process) => process.credentials.user.real === credentials.user.real);
  return owned.length >= limit ? new Failure("EAGAIN") : undefined;
}
