import type { Explanation, Process } from "./process.js";
import type { ProcessGroup } from "./sessions.js";
import { SIGCONT, SIGHUP } from "./signal-numbers.js";
import { raiseInGroup } from "./signals.js";
import { exitedWith, reap, reportToParent } from "./wait.js";

/** Ends a process with a wait status. It stays in the table, as a zombie, until its parent collects that. */
export function terminate(process: Process, status: number, explanation?: Explanation): void {
  if (process.ended) return;
  const anchored = anchoredGroups(process);
  process.explanation = explanation;
  dismantle(process, status);
  if (process.leadsSession) process.group.session.terminal?.detach();
  giveChildrenToInit(process);
  process.kernel.observer.exited?.(process);
  process.job.leave(process);
  reportToParent(process, status);
  for (const group of anchored) hangUpIfOrphaned(group);
}

/** Takes back a child that its parent was never told of. */
export function discard(child: Process, explanation: Explanation): void {
  child.explanation = explanation;
  dismantle(child, exitedWith(127));
  child.kernel.observer.exited?.(child);
  child.job.leave(child);
  reap(child);
}

function dismantle(process: Process, status: number): void {
  process.status = status;
  process.abandonCall();
  process.usage.stop(process.kernel.clock.now());
  process.intervalTimers?.cancelAll();
  process.setImage(undefined, undefined);
  process.descriptors.closeAll();
  process.setTraceFile(undefined);
}

function giveChildrenToInit(process: Process): void {
  if (process.children.size === 0) return;
  const { init } = process.kernel;
  for (const child of [...process.children]) {
    if (child.ended) {
      reap(child);
    } else {
      child.parent = init;
      init.children.add(child);
    }
  }
  process.children.clear();
  process.reporting.clear();
}

/** The groups that may be orphaned by this process's end: its own, and its children's. */
function anchoredGroups(process: Process): ProcessGroup[] {
  const groups = process.anchorsItsGroup ? [process.group] : [];
  for (const child of process.children) if (child.anchorsItsGroup) groups.push(child.group);
  return groups;
}

function hangUpIfOrphaned(group: ProcessGroup): void {
  if (!group.orphaned || ![...group.members].some((member) => member.stopped && !member.ended)) return;
  raiseInGroup(group, SIGHUP);
  raiseInGroup(group, SIGCONT);
}
