// Limits, usage, timers and scheduling. A null pointer to a new or an old value means that it is not wanted.
import { toMilliseconds, toNanoseconds } from "../../base/clock.js";
import { fail } from "../../base/errno.js";
import { isRoot } from "../../fs/access.js";
import { INTERVAL_TIMER_COUNT, IntervalTimers } from "../../kernel/interval-timers.js";
import { RLIMIT_CPU } from "../../kernel/resource-limits.js";
import { setNice, setScheduler } from "../../kernel/scheduling.js";
import { call } from "../call.js";
import { processNamed } from "./identity.js";

const UNLIMITED = 2n ** 64n - 1n;
const SAME_POLICY = -1;

export const resourceCalls = {
  proc_limit: call(
    "resource new:ptr old:ptr",
    ({ memory, process }, resource, wanted, out) => {
      const old = process.limits.get(resource);
      if (out !== 0) memory.check(out, 16);
      if (wanted !== 0) {
        const limit = { soft: fromLimit(memory.u64(wanted)), hard: fromLimit(memory.u64(wanted + 8)) };
        process.limits = process.limits.with(resource, limit, isRoot(process.credentials));
        if (resource === RLIMIT_CPU) IntervalTimers.of(process).check();
      }
      if (out === 0) return;
      memory.setU64(out, old.soft === Infinity ? UNLIMITED : old.soft);
      memory.setU64(out + 8, old.hard === Infinity ? UNLIMITED : old.hard);
    },
    { partial: "Only CPU, FSIZE, DATA, CORE, NPROC, NOFILE, AS and RTPRIO can be lowered; the rest give ENOSYS" },
  ),

  proc_usage: call("usage:ptr", ({ memory, process }, out) => {
    const { usage, kernel } = process;
    memory.setU64(out, toNanoseconds(usage.cpuTimeAt(kernel.clock.now())));
    memory.setU64(out + 8, usage.peakMemory);
    memory.setU64(out + 16, toNanoseconds(usage.childCpuTime));
    memory.setU64(out + 24, usage.childPeakMemory);
  }),

  timer_set: call("which new:ptr old:ptr", ({ memory, process }, which, wanted, out) => {
    if (which >>> 0 >= INTERVAL_TIMER_COUNT) fail("EINVAL");
    const timers = IntervalTimers.of(process);
    const old = timers.get(which);
    if (out !== 0) memory.check(out, 16);
    if (wanted !== 0) {
      timers.set(which, {
        value: toMilliseconds(memory.u64(wanted)),
        interval: toMilliseconds(memory.u64(wanted + 8)),
      });
    }
    if (out === 0) return;
    memory.setU64(out, toNanoseconds(old.value));
    memory.setU64(out + 8, toNanoseconds(old.interval));
  }),

  sched_get: call("pid scheduling:ptr", ({ memory, process }, pid, out) => {
    if (pid < 0) fail("EINVAL");
    const { policy, priority, nice } = processNamed(process, pid).scheduling;
    memory.setWords(out, policy, priority, nice);
  }),

  sched_set: call("pid policy priority", ({ process }, pid, policy, priority) => {
    if (pid < 0) fail("EINVAL");
    const target = processNamed(process, pid);
    setScheduler(process, target, policy === SAME_POLICY ? target.scheduling.policy : policy, priority);
  }),

  sched_nice: call("pid nice", ({ process }, pid, nice) => setNice(process, processNamed(process, pid), nice)),
};

function fromLimit(value: bigint): number {
  return value > Number.MAX_SAFE_INTEGER ? Infinity : Number(value);
}
