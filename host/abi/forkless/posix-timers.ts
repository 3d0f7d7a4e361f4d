// timer_create and its kin. A null pointer to a new or an old value means that it is not wanted.
import { toMilliseconds, toNanoseconds } from "../../base/clock.js";
import { fail } from "../../base/errno.js";
import { PosixTimers } from "../../kernel/posix-timers.js";
import type { Process } from "../../kernel/process.js";
import { isSignal } from "../../kernel/signal-numbers.js";
import { call } from "../call.js";
import { CLOCK_MONOTONIC, CLOCK_REALTIME } from "../wasi/system.js";

const LAST_CLOCK = 3;

export const posixTimerCalls = {
  timer_create: call(
    "clock signal:signal value:ptr timer:out",
    ({ memory, process }, clock, signal, valueAt, out) => {
      if (clock >>> 0 > LAST_CLOCK || (signal !== 0 && !isSignal(signal))) fail("EINVAL");
      if (clock !== CLOCK_REALTIME && clock !== CLOCK_MONOTONIC) fail("ENOTSUP");
      memory.check(out, 4);
      const value = valueAt === 0 ? undefined : memory.i32(valueAt);
      memory.setU32(out, timersOf(process).create(signal, value, clock === CLOCK_REALTIME));
    },
    { partial: "A CPU-time clock gives ENOTSUP" },
  ),

  timer_arm: call("timer absolute new:ptr old:ptr", ({ memory, process }, id, absolute, wanted, out) => {
    const timer = timersOf(process).get(id);
    const read = (at: number): number => toMilliseconds(memory.u64(at));
    const setting = wanted === 0 ? undefined : { value: read(wanted), interval: read(wanted + 8) };
    const { value, interval } = timer.setting;
    if (out !== 0)
      for (const [place, time] of [value, interval].entries()) memory.setU64(out + 8 * place, toNanoseconds(time));
    if (setting) timer.set(setting, absolute !== 0);
  }),

  timer_overrun: call("timer count:out", ({ memory, process }, id, out) => {
    memory.setU32(out, timersOf(process).get(id).overruns);
  }),

  timer_delete: call("timer", ({ process }, id) => timersOf(process).delete(id)),
};

function timersOf(process: Process): PosixTimers {
  process.posixTimers ??= new PosixTimers(process);
  return process.posixTimers;
}
