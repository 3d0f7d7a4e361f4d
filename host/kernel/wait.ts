// How a parent learns that a child has ended, stopped or continued.
import { fail } from "../base/errno.js";
import type { Blocked } from "../base/wait-queue.js";
import type { Process } from "./process.js";
import { SIGCHLD, SIGCONT } from "./signal-numbers.js";
import { SA_NOCLDSTOP, SA_NOCLDWAIT, type SignalInfo } from "./signal-state.js";
import { send } from "./signals.js";

export const WNOHANG = 1;
export const WSTOPPED = 2;
export const WEXITED = 4;
export const WCONTINUED = 8;
export const WNOWAIT = 0x1000000;

const CLD_EXITED = 1;
const CLD_KILLED = 2;
const CLD_STOPPED = 5;
const CLD_CONTINUED = 6;

// A wait status is Linux's. That of a killed process is just the signal.
export const CONTINUED = 0xffff;

export function exitedWith(code: number): number {
  return (code & 0xff) << 8;
}

export function stoppedBy(signal: number): number {
  return (signal << 8) | 0x7f;
}

function optionThatReports(status: number): number {
  return status === CONTINUED ? WCONTINUED : (status & 0xff) === 0x7f ? WSTOPPED : WEXITED;
}

export function childInfo(child: Process, status: number): SignalInfo {
  const info = (code: number, value: number): SignalInfo => {
    return { signal: SIGCHLD, code, pid: child.pid, uid: child.credentials.user.real, value };
  };
  if (status === CONTINUED) return info(CLD_CONTINUED, SIGCONT);
  if ((status & 0xff) === 0x7f) return info(CLD_STOPPED, status >> 8);
  return status & 0x7f ? info(CLD_KILLED, status) : info(CLD_EXITED, status >> 8);
}

export function reportToParent(child: Process, status: number): void {
  const { parent } = child;
  const { disposition, flags } = parent.signals.action(SIGCHLD);
  child.report = status;
  parent.reporting.add(child);
  if (child.ended && (parent === child.kernel.init || disposition === "ignore" || flags & SA_NOCLDWAIT)) reap(child);
  parent.childChanged.wakeAll();
  if (disposition === "ignore" || (!child.ended && flags & SA_NOCLDSTOP)) return;
  if (disposition === "catch" || parent.signals.blocks(SIGCHLD)) send(parent, childInfo(child, status));
}

/** Removes the last trace of a process that has ended. */
export function reap(child: Process): void {
  child.parent.children.delete(child);
  child.parent.reporting.delete(child);
  child.kernel.processes.remove(child);
}

export interface Report {
  readonly child: Process;
  readonly status: number;
}

/** `pid` selects children as in waitpid(2), and `options` are waitid's. Returns undefined if WNOHANG finds nothing. */
export function waitForChild(process: Process, pid: number, options: number): Report | undefined | Blocked {
  const known = WNOHANG | WSTOPPED | WEXITED | WCONTINUED | WNOWAIT;
  if (options & ~known || !(options & (WSTOPPED | WEXITED | WCONTINUED))) fail("EINVAL");
  const child = select(process, pid, process.reporting, options);
  if (child?.report !== undefined) {
    const status = child.report;
    if (!(options & WNOWAIT)) collect(process, child);
    return { child, status };
  }
  if (!select(process, pid, process.children, 0)) fail("ECHILD");
  return options & WNOHANG ? undefined : process.waitOn(process.childChanged);
}

/** The first of `children` that `pid` names and, if there are `options`, that has something for them. */
function select(parent: Process, pid: number, children: ReadonlySet<Process>, options: number): Process | undefined {
  if (pid > 0) {
    const child = parent.kernel.processes.get(pid);
    return child && children.has(child) && suits(child, options) ? child : undefined;
  }
  const group = pid === 0 ? parent.group.id : -pid;
  for (const child of children) if ((pid === -1 || child.group.id === group) && suits(child, options)) return child;
  return undefined;
}

function suits({ report }: Process, options: number): boolean {
  return options === 0 || (report !== undefined && (optionThatReports(report) & options) !== 0);
}

function collect(parent: Process, child: Process): void {
  child.report = undefined;
  parent.reporting.delete(child);
  if (!child.ended) return;
  parent.usage.addChild(child.usage);
  reap(child);
}
