// Sending signals, and their default actions. Handlers are run by the image.
import { fail } from "../base/errno.js";
import { BLOCKED, type Blocked } from "../base/wait-queue.js";
import { isRoot } from "../fs/access.js";
import { terminate } from "./exit.js";
import type { Process } from "./process.js";
import type { ProcessGroup } from "./sessions.js";
import {
  contains,
  isSignal,
  SIGCONT,
  SIGKILL,
  SIGSTOP,
  type SignalSet,
  stopsByDefault,
  UNBLOCKABLE,
} from "./signal-numbers.js";
import { type Delivery, SI_KERNEL, SI_QUEUE, SI_USER, type SignalAction, type SignalInfo } from "./signal-state.js";
import { CONTINUED, reportToParent, stoppedBy } from "./wait.js";

/** A signal that the kernel or the host raises, rather than a process. */
export function raise(process: Process, signal: number): void {
  send(process, { signal, code: SI_KERNEL, pid: 0, uid: 0, value: 0 });
}

export function raiseInGroup(group: ProcessGroup, signal: number): void {
  for (const member of [...group.members]) raise(member, signal);
}

/** Returns false if the signal could not be queued. */
export function send(process: Process, info: SignalInfo): boolean {
  const { signals } = process;
  const { signal } = info;
  if (process.ended || process === process.kernel.init) return true;
  if (signal === SIGKILL) {
    terminate(process, SIGKILL);
    return true;
  }
  if (stopsByDefault(signal)) signals.drop((pending) => pending === SIGCONT);
  if (signal === SIGCONT) resume(process);
  // A blocked signal is kept even if ignored, since its action may change, or sigwait may want it.
  const queued = (signals.discards(signal) && !signals.blocks(signal)) || signals.post(info);
  if (signals.hasPending) {
    takeDefaultActions(process);
    process.interrupt();
  }
  return queued;
}

/** Acts on the pending signals that are neither blocked nor caught. A stopped process keeps them until it continues. */
export function takeDefaultActions(process: Process): void {
  const { signals } = process;
  while (signals.hasPending && !process.ended && !process.stopped) {
    const info = signals.take((signal) => !signals.blocks(signal) && signals.action(signal).disposition !== "catch");
    if (!info) return;
    if (signals.discards(info.signal)) continue;
    if (!stopsByDefault(info.signal)) terminate(process, info.signal);
    // Nobody would be there to continue an orphaned group.
    else if (info.signal === SIGSTOP || !process.group.orphaned) stop(process, info.signal);
  }
}

function stop(process: Process, signal: number): void {
  process.stopped = true;
  process.kernel.scheduler.preempt(process);
  process.image?.interrupt();
  reportToParent(process, stoppedBy(signal));
}

function resume(process: Process): void {
  process.signals.drop(stopsByDefault);
  if (!process.stopped) return;
  process.stopped = false;
  process.wake();
  process.kernel.scheduler.admit(process);
  reportToParent(process, CONTINUED);
}

/** kill(2): `pid` names a process, a group (0 and below -1), or all that the sender may signal (-1). */
export function kill(sender: Process, pid: number, signal: number): void {
  if (signal !== 0 && !isSignal(signal)) fail("EINVAL");
  const allowed = signalTargets(sender, pid, signal);
  if (allowed.length === 0) fail(processesNamed(sender, pid).length === 0 ? "ESRCH" : "EPERM");
  if (signal !== 0) for (const target of allowed) send(target, infoFrom(sender, signal, SI_USER, 0));
}

export function queueSignal(sender: Process, pid: number, signal: number, value: number): void {
  if (signal !== 0 && !isSignal(signal)) fail("EINVAL");
  const target = sender.kernel.processes.get(pid) ?? fail("ESRCH");
  if (!maySignal(sender, target, signal)) fail("EPERM");
  if (signal !== 0 && !send(target, infoFrom(sender, signal, SI_QUEUE, value))) fail("EAGAIN");
}

function infoFrom(sender: Process, signal: number, code: number, value: number): SignalInfo {
  return { signal, code, pid: sender.pid, uid: sender.credentials.user.real, value };
}

export function signalTargets(sender: Process, pid: number, signal: number): Process[] {
  return processesNamed(sender, pid).filter((target) => maySignal(sender, target, signal));
}

export function processesNamed(sender: Process, pid: number): Process[] {
  const { processes, init } = sender.kernel;
  if (pid === -1) return processes.all().filter((process) => process !== init && process !== sender);
  if (pid <= 0) return [...((pid === 0 ? sender.group : processes.groups.get(-pid))?.members ?? [])];
  const target = processes.get(pid);
  return target ? [target] : [];
}

function maySignal(sender: Process, target: Process, signal: number): boolean {
  if (isRoot(sender.credentials) || (signal === SIGCONT && sender.group.session === target.group.session)) return true;
  const { real, effective } = sender.credentials.user;
  const theirs = target.credentials.user;
  return [real, effective].some((uid) => uid === theirs.real || uid === theirs.saved);
}

export function setAction(process: Process, signal: number, action: SignalAction): void {
  if (contains(UNBLOCKABLE, signal)) fail("EINVAL");
  process.signals.setAction(signal, { ...action, mask: action.mask & ~UNBLOCKABLE });
  takeDefaultActions(process);
}

export function setMask(process: Process, mask: SignalSet): void {
  process.signals.mask = mask;
  takeDefaultActions(process);
}

export function nextDelivery(process: Process): Delivery | undefined {
  const delivery = process.signals.beginDelivery();
  takeDefaultActions(process);
  return delivery;
}

/** sigsuspend(2). It ends as any blocked call does when a handler is due, and that delivery restores the mask. */
export function suspend(process: Process, mask: SignalSet): Blocked {
  setMaskForWait(process, mask);
  return process.park();
}

function setMaskForWait(process: Process, mask: SignalSet): void {
  process.signals.suspendedMask ??= process.signals.mask;
  setMask(process, mask);
}

/** ppoll(2): as sigsuspend, unless `blocks` finds that there is nothing to wait for. */
export function waitUnderMask(process: Process, mask: SignalSet, blocks: () => boolean): Blocked | undefined {
  const { signals } = process;
  const usual = signals.suspendedMask ?? signals.mask;
  // The mask goes back first, so that a wait which is over, or fails, lets no signal in.
  signals.suspendedMask = undefined;
  setMask(process, usual);
  if (!blocks()) return undefined;
  setMaskForWait(process, mask);
  return BLOCKED;
}

/** sigtimedwait(2), with the timeout in milliseconds. */
export function waitForSignal(process: Process, set: SignalSet, timeout: number): SignalInfo | Blocked {
  const info = process.signals.take((signal) => contains(set & ~UNBLOCKABLE, signal));
  if (info) return info;
  if (process.parkUntil(process.callStart() + timeout)) return BLOCKED;
  return fail("EAGAIN");
}
