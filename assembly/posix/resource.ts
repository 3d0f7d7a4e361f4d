// Limits and usage. Times are nanoseconds.

import { proc_limit, proc_usage } from "../sys/forkless_v1";
import { EINVAL } from "./errno";
import { check, fail, fieldsOf, SCRATCH } from "./marshal";
import { CLOCK_MONOTONIC, clock_gettime } from "./time";

export const RLIMIT_CPU = 0;
export const RLIMIT_FSIZE = 1;
export const RLIMIT_DATA = 2;
export const RLIMIT_STACK = 3;
export const RLIMIT_CORE = 4;
export const RLIMIT_NPROC = 6;
export const RLIMIT_NOFILE = 7;
export const RLIMIT_AS = 9;
export const RLIMIT_RTPRIO = 14;
export const RLIM_INFINITY: u64 = u64.MAX_VALUE;

export const RUSAGE_SELF = 0;
export const RUSAGE_CHILDREN = -1;

/** The ticks that `times` counts in a second. */
export const CLK_TCK = 100;
const TICK: i64 = 1_000_000_000 / CLK_TCK;

/** struct rlimit. */
export class ResourceLimit {
  rlim_cur: u64 = 0;
  rlim_max: u64 = 0;
}

/** struct rusage. Time spent in the kernel counts as the user's. */
export class ResourceUsage {
  ru_utime: i64 = 0;
  ru_stime: i64 = 0;
  /** Kibibytes. */
  ru_maxrss: i64 = 0;

  fill(cpuTime: i64, peakBytes: i64): void {
    this.ru_utime = cpuTime;
    this.ru_maxrss = peakBytes >> 10;
  }
}

/** struct tms, in ticks. */
export class ProcessTimes {
  tms_utime: i64 = 0;
  tms_stime: i64 = 0;
  tms_cutime: i64 = 0;
  tms_cstime: i64 = 0;
}

export function getrlimit(resource: i32, into: ResourceLimit): i32 {
  return check(proc_limit(resource, 0, fieldsOf(into)));
}

export function setrlimit(resource: i32, limit: ResourceLimit): i32 {
  return check(proc_limit(resource, fieldsOf(limit), 0));
}

export function getrusage(who: i32, into: ResourceUsage): i32 {
  if (who !== RUSAGE_SELF && who !== RUSAGE_CHILDREN) return fail(EINVAL);
  proc_usage(SCRATCH);
  const fields = who === RUSAGE_SELF ? SCRATCH : SCRATCH + 16;
  into.fill(load<i64>(fields), load<i64>(fields, 8));
  return 0;
}

export function times(into: ProcessTimes): i64 {
  proc_usage(SCRATCH);
  into.tms_utime = load<i64>(SCRATCH) / TICK;
  into.tms_cutime = load<i64>(SCRATCH, 16) / TICK;
  return clock_gettime(CLOCK_MONOTONIC) / TICK;
}
