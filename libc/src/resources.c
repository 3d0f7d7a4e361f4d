// Limits, usage and scheduling.
#include "internal.h"
#include <sched.h>
#include <sys/times.h>

#define SAME_POLICY (-1)
#define HIGHEST_PRIORITY 99
#define ROUND_ROBIN_SLICE 2000000

int getrlimit(int resource, struct rlimit *limit) { return check(__kernel_proc_limit(resource, NULL, limit)); }

int setrlimit(int resource, const struct rlimit *limit) { return check(__kernel_proc_limit(resource, limit, NULL)); }

static struct rusage to_rusage(struct usage usage) {
  return (struct rusage){.ru_utime = to_timeval(usage.cpu_time), .ru_maxrss = usage.peak_memory / 1024};
}

int getrusage(int who, struct rusage *out) {
  struct usage usage[2];
  if (who != RUSAGE_SELF && who != RUSAGE_CHILDREN) return fail(EINVAL);
  __kernel_proc_usage(usage);
  *out = to_rusage(usage[who == RUSAGE_CHILDREN]);
  return 0;
}

clock_t clock(void) {
  struct usage usage[2];
  __kernel_proc_usage(usage);
  return usage[0].cpu_time / (NANOSECONDS / CLOCKS_PER_SEC);
}

clock_t times(struct tms *out) {
  const uint64_t tick = NANOSECONDS / TICKS_PER_SECOND;
  struct usage usage[2];
  __kernel_proc_usage(usage);
  if (out) *out = (struct tms){.tms_utime = usage[0].cpu_time / tick, .tms_cutime = usage[1].cpu_time / tick};
  return monotonic_time() / tick;
}

static int refusal_of_priority_target(int which) {
  return which == PRIO_PROCESS ? 0 : which == PRIO_PGRP || which == PRIO_USER ? ENOSYS : EINVAL;
}

int getpriority(int which, id_t who) {
  struct scheduling scheduling;
  if (check(refusal_of_priority_target(which))) return -1;
  return result(__kernel_sched_get(who, &scheduling), &scheduling.nice);
}

int setpriority(int which, id_t who, int value) {
  return check(refusal_of_priority_target(which)) ? -1 : check(__kernel_sched_nice(who, value));
}

int nice(int change) {
  const int widest = PRIO_MAX - PRIO_MIN;
  int bounded = change < -widest ? -widest : change > widest ? widest : change;
  if (__kernel_sched_nice(0, getpriority(PRIO_PROCESS, 0) + bounded)) return fail(EPERM);
  return getpriority(PRIO_PROCESS, 0);
}

int sched_get_priority_min(int policy) {
  return policy == SCHED_OTHER ? 0 : policy == SCHED_FIFO || policy == SCHED_RR ? 1 : fail(EINVAL);
}

int sched_get_priority_max(int policy) {
  int lowest = sched_get_priority_min(policy);
  return lowest > 0 ? HIGHEST_PRIORITY : lowest;
}

int sched_getscheduler(pid_t pid) {
  struct scheduling scheduling;
  return result(__kernel_sched_get(pid, &scheduling), &scheduling.policy);
}

int sched_getparam(pid_t pid, struct sched_param *out) {
  struct scheduling scheduling;
  if (check(out ? __kernel_sched_get(pid, &scheduling) : EINVAL)) return -1;
  out->sched_priority = scheduling.priority;
  return 0;
}

int sched_setscheduler(pid_t pid, int policy, const struct sched_param *wanted) {
  return check(wanted && policy != SAME_POLICY ? __kernel_sched_set(pid, policy, wanted->sched_priority) : EINVAL);
}

int sched_setparam(pid_t pid, const struct sched_param *wanted) {
  return check(wanted ? __kernel_sched_set(pid, SAME_POLICY, wanted->sched_priority) : EINVAL);
}

int sched_rr_get_interval(pid_t pid, struct timespec *out) {
  int policy = sched_getscheduler(pid);
  if (policy < 0) return -1;
  *out = to_timespec(policy == SCHED_FIFO ? 0 : ROUND_ROBIN_SLICE);
  return 0;
}
