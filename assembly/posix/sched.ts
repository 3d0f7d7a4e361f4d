// sched.h, and nice values. A pid of 0 means the caller.

import { sched_get, sched_nice, sched_set } from "../sys/forkless_v1";
import * as wasi from "../sys/wasi_snapshot_preview1";
import { EACCES, EINVAL, ENOSYS, EPERM } from "./errno";
import { check, fail, result, SCRATCH } from "./marshal";

export const SCHED_OTHER = 0;
export const SCHED_FIFO = 1;
export const SCHED_RR = 2;

export const PRIO_PROCESS = 0;

const SAME_POLICY = -1;

/** struct sched_param. */
export class SchedulingParameters {
  sched_priority: i32 = 0;
}

export function sched_getscheduler(pid: i32): i32 {
  return result(sched_get(pid, SCRATCH));
}

export function sched_setscheduler(pid: i32, policy: i32, parameters: SchedulingParameters): i32 {
  return check(policy < 0 ? EINVAL : sched_set(pid, policy, parameters.sched_priority));
}

export function sched_getparam(pid: i32, parameters: SchedulingParameters): i32 {
  if (check(sched_get(pid, SCRATCH))) return -1;
  parameters.sched_priority = load<i32>(SCRATCH, 4);
  return 0;
}

export function sched_setparam(pid: i32, parameters: SchedulingParameters): i32 {
  return check(sched_set(pid, SAME_POLICY, parameters.sched_priority));
}

export function sched_get_priority_min(policy: i32): i32 {
  return min(sched_get_priority_max(policy), 1);
}

export function sched_get_priority_max(policy: i32): i32 {
  return policy === SCHED_FIFO || policy === SCHED_RR ? 99 : policy === SCHED_OTHER ? 0 : fail(EINVAL);
}

export function sched_yield(): i32 {
  return check(wasi.sched_yield());
}

/** Only for PRIO_PROCESS. */
export function getpriority(which: i32, pid: i32): i32 {
  return check(which === PRIO_PROCESS ? sched_get(pid, SCRATCH) : ENOSYS) ? -1 : load<i32>(SCRATCH, 8);
}

export function setpriority(which: i32, pid: i32, value: i32): i32 {
  return check(which === PRIO_PROCESS ? sched_nice(pid, value) : ENOSYS);
}

export function nice(increment: i32): i32 {
  const code = sched_nice(0, getpriority(PRIO_PROCESS, 0) + max(-40, min(increment, 40)));
  return code ? fail(code === EACCES ? EPERM : code) : getpriority(PRIO_PROCESS, 0);
}
