// sys/wait.h. A status is Linux's.

import { proc_wait } from "../sys/forkless_v1";
import { EINVAL } from "./errno";
import { check, fail, SCRATCH } from "./marshal";
import { Ref } from "./ref";
import { ResourceUsage } from "./resource";
import { SignalInfo } from "./signal";
import { SIGCHLD, SIGCONT } from "./signal-numbers";

export const WNOHANG = 1;
export const WUNTRACED = 2;
export const WSTOPPED = 2;
export const WEXITED = 4;
export const WCONTINUED = 8;
export const WNOWAIT = 0x1000000;

export const P_ALL = 0;
export const P_PID = 1;
export const P_PGID = 2;

export const CLD_EXITED = 1;
export const CLD_KILLED = 2;
export const CLD_STOPPED = 5;
export const CLD_CONTINUED = 6;

/** What proc_wait fills in. */
@unmanaged
class Report {
  pid: i32;
  status: i32;
  uid: i32;
  cpuTime: i64;
  peakMemory: i64;
}

export function WIFEXITED(status: i32): bool {
  return WTERMSIG(status) === 0;
}

export function WEXITSTATUS(status: i32): i32 {
  return (status >> 8) & 0xff;
}

export function WIFSIGNALED(status: i32): bool {
  return WTERMSIG(status) !== 0 && WTERMSIG(status) !== 0x7f;
}

export function WTERMSIG(status: i32): i32 {
  return status & 0x7f;
}

export function WIFSTOPPED(status: i32): bool {
  return (status & 0xff) === 0x7f;
}

export function WSTOPSIG(status: i32): i32 {
  return WEXITSTATUS(status);
}

export function WIFCONTINUED(status: i32): bool {
  return status === 0xffff;
}

export function wait(status: Ref<i32> | null = null): i32 {
  return wait4(-1, status, 0, null);
}

export function waitpid(pid: i32, status: Ref<i32> | null = null, options: i32 = 0): i32 {
  return wait4(pid, status, options, null);
}

export function wait4(pid: i32, status: Ref<i32> | null, options: i32, usage: ResourceUsage | null): i32 {
  if (check(options & (WEXITED | WNOWAIT) ? EINVAL : proc_wait(pid, options | WEXITED, SCRATCH))) return -1;
  const report = changetype<Report>(SCRATCH);
  if (status && report.pid) status.value = report.status;
  if (usage && report.pid) usage.fill(report.cpuTime, report.peakMemory);
  return report.pid;
}

export function waitid(idType: i32, id: i32, info: SignalInfo, options: i32): i32 {
  if (idType !== P_ALL && !(idType === P_PID && id > 0) && !(idType === P_PGID && id >= 0)) return fail(EINVAL);
  if (check(proc_wait(idType === P_ALL ? -1 : idType === P_PID ? id : -id, options, SCRATCH))) return -1;
  const report = changetype<Report>(SCRATCH);
  const status = report.status;
  info.si_signo = report.pid ? SIGCHLD : 0;
  info.si_pid = report.pid;
  info.si_uid = report.uid;
  info.si_code = report.pid ? codeOf(status) : 0;
  info.si_value = WIFCONTINUED(status) ? SIGCONT : WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return 0;
}

function codeOf(status: i32): i32 {
  if (WIFCONTINUED(status)) return CLD_CONTINUED;
  return WIFSTOPPED(status) ? CLD_STOPPED : WIFSIGNALED(status) ? CLD_KILLED : CLD_EXITED;
}
