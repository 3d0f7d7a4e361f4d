// Clocks, sleeping and timers. Where C has a timespec or a timeval, this has nanoseconds.

import { timer_set } from "../sys/forkless_v1";
import { clock_time_get } from "../sys/wasi_snapshot_preview1";
import { EINVAL } from "./errno";
import { check, fail, fieldsOf, SCRATCH } from "./marshal";
import { ppoll } from "./poll";
import { Ref } from "./ref";

export const CLOCK_REALTIME = 0;
export const CLOCK_MONOTONIC = 1;
export const CLOCK_PROCESS_CPUTIME_ID = 2;

export const ITIMER_REAL = 0;
export const ITIMER_VIRTUAL = 1;
export const ITIMER_PROF = 2;

export const NANOSECONDS_PER_SECOND: i64 = 1_000_000_000;

/** struct itimerval. */
export class TimerValue {
  it_value: i64 = 0;
  it_interval: i64 = 0;
}

/** Returns the time, or -1. */
export function clock_gettime(clock: i32): i64 {
  return check(clock_time_get(clock, 0, SCRATCH)) ? -1 : load<i64>(SCRATCH);
}

/** Seconds since the epoch. */
export function time(): i64 {
  return clock_gettime(CLOCK_REALTIME) / NANOSECONDS_PER_SECOND;
}

export function nanosleep(nanoseconds: i64, remaining: Ref<i64> | null = null): i32 {
  if (nanoseconds < 0) return fail(EINVAL);
  const start = remaining ? clock_gettime(CLOCK_MONOTONIC) : 0;
  if (ppoll([], nanoseconds) === 0) return 0;
  if (remaining) remaining.value = max<i64>(0, nanoseconds - (clock_gettime(CLOCK_MONOTONIC) - start));
  return -1;
}

export function usleep(microseconds: i64): i32 {
  return nanosleep(1000 * microseconds);
}

/** Returns the whole seconds that were left when a handler cut it short. */
export function sleep(seconds: u32): u32 {
  const remaining = new Ref<i64>();
  nanosleep(NANOSECONDS_PER_SECOND * seconds, remaining);
  return <u32>(remaining.value / NANOSECONDS_PER_SECOND);
}

export function getitimer(which: i32, into: TimerValue): i32 {
  return check(timer_set(which, 0, fieldsOf(into)));
}

export function setitimer(which: i32, value: TimerValue, old: TimerValue | null = null): i32 {
  return check(value.it_value < 0 || value.it_interval < 0 ? EINVAL : timer_set(which, fieldsOf(value), fieldsOf(old)));
}

export function alarm(seconds: u32): u32 {
  const timer: TimerValue = { it_value: NANOSECONDS_PER_SECOND * seconds };
  setitimer(ITIMER_REAL, timer, timer);
  // Rounded to the nearest second, but never to 0, which would say that there was no alarm.
  const nearest = (timer.it_value + NANOSECONDS_PER_SECOND / 2) / NANOSECONDS_PER_SECOND;
  return <u32>(timer.it_value > 0 ? max<i64>(nearest, 1) : 0);
}
