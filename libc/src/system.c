// Facts about the board: its limits, its one thread and its one time zone.
#include "internal.h"
#include <limits.h>
#include <sys/random.h>

#define NO_LIMIT (-1)
#define MOST_ARGUMENT_BYTES (2 << 20)
#define MOST_QUEUED_SIGNALS 256
#define MOST_TIMERS 256
#define MOST_GROUPS 1024

static long soft_limit(int resource) {
  struct rlimit limit;
  getrlimit(resource, &limit);
  return limit.rlim_cur > LONG_MAX ? NO_LIMIT : (long)limit.rlim_cur;
}

long sysconf(int name) {
  switch (name) {
  case _SC_ARG_MAX: return MOST_ARGUMENT_BYTES;
  case _SC_CHILD_MAX: return soft_limit(RLIMIT_NPROC);
  case _SC_CLK_TCK: return TICKS_PER_SECOND;
  case _SC_DELAYTIMER_MAX: return INT_MAX;
  case _SC_HOST_NAME_MAX: return HOST_NAME_MAX;
  case _SC_IOV_MAX: return IOV_MAX;
  case _SC_LOGIN_NAME_MAX: return LOGIN_NAME_MAX;
  case _SC_NGROUPS_MAX: return MOST_GROUPS;
  case _SC_OPEN_MAX: return soft_limit(RLIMIT_NOFILE);
  case _SC_PAGESIZE: return PAGESIZE;
  case _SC_RE_DUP_MAX: return RE_DUP_MAX;
  case _SC_RTSIG_MAX: return SIGRTMAX - SIGRTMIN + 1;
  case _SC_SIGQUEUE_MAX: return MOST_QUEUED_SIGNALS;
  case _SC_SYMLOOP_MAX: return SYMLOOP_MAX;
  case _SC_TIMER_MAX: return MOST_TIMERS;
  case _SC_TTY_NAME_MAX: return TTY_NAME_MAX;
  case _SC_XOPEN_VERSION: return _XOPEN_VERSION;
  case _SC_GETGR_R_SIZE_MAX:
  case _SC_GETPW_R_SIZE_MAX:
  case _SC_LINE_MAX: return LINE_MAX;
  case _SC_JOB_CONTROL:
  case _SC_NPROCESSORS_CONF:
  case _SC_NPROCESSORS_ONLN:
  case _SC_REGEXP:
  case _SC_SAVED_IDS:
  case _SC_SHELL: return 1;
  case _SC_2_VERSION:
  case _SC_CLOCK_SELECTION:
  case _SC_CPUTIME:
  case _SC_FSYNC:
  case _SC_MONOTONIC_CLOCK:
  case _SC_PRIORITY_SCHEDULING:
  case _SC_REALTIME_SIGNALS:
  case _SC_SPAWN:
  case _SC_TIMERS:
  case _SC_VERSION: return _POSIX_VERSION;
  // With no errno, -1 says that there is no such option, or no fixed limit.
  default: return name >= 0 && name <= _SC_THREAD_ROBUST_PRIO_PROTECT ? NO_LIMIT : fail(EINVAL);
  }
}

ssize_t getrandom(void *buffer, size_t length, unsigned flags) {
  if (flags & ~(GRND_NONBLOCK | GRND_RANDOM)) return fail(EINVAL);
  return check(__wasi_random_get(buffer, length)) ? -1 : (ssize_t)length;
}

// With one thread, a stream's lock is always there for the taking.
void flockfile(FILE *stream) { (void)stream; }

ALIAS(funlockfile, flockfile);

int ftrylockfile(FILE *stream) {
  (void)stream;
  return 0;
}

// wasi-libc's local time is UTC, whatever TZ says.
char *tzname[2];

void tzset(void) { tzname[0] = tzname[1] = "UTC"; }
