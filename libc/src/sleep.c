// Sleeping. wasi-libc's has no notion of being interrupted.
#include "internal.h"

const struct __clockid __forkless_cpu_clock = {__WASI_CLOCKID_PROCESS_CPUTIME_ID};

static uint64_t monotonic_time(void) {
  __wasi_timestamp_t now;
  return __wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 1, &now) ? 0 : now;
}

static uint64_t time_left(uint64_t start, uint64_t duration) {
  uint64_t passed = monotonic_time() - start;
  return passed < duration ? duration - passed : 0;
}

static __wasi_subscription_t clock_subscription(__wasi_clockid_t clock, uint64_t time, bool absolute) {
  __wasi_subclockflags_t flags = absolute ? __WASI_SUBCLOCKFLAGS_SUBSCRIPTION_CLOCK_ABSTIME : 0;
  return (__wasi_subscription_t){
      .u = {.tag = __WASI_EVENTTYPE_CLOCK, .u.clock = {.id = clock, .timeout = time, .flags = flags}}};
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
  if (!is_valid_time(time)) return EINVAL;
  bool absolute = flags & TIMER_ABSTIME;
  uint64_t duration = to_nanoseconds(time), start = left ? monotonic_time() : 0;
  __wasi_subscription_t subscription = clock_subscription(clock->id, duration, absolute);
  __wasi_event_t event;
  size_t ready;
  int error = __wasi_poll_oneoff(&subscription, &event, 1, &ready);
  if (error == EINTR && left && !absolute) *left = to_timespec(time_left(start, duration));
  return error ? error : event.error;
}

ALIAS(__clock_nanosleep, clock_nanosleep);

int nanosleep(const struct timespec *time, struct timespec *left) {
  return check(clock_nanosleep(CLOCK_MONOTONIC, 0, time, left));
}

unsigned sleep(unsigned seconds) {
  struct timespec left;
  return nanosleep(&(struct timespec){.tv_sec = seconds}, &left) ? left.tv_sec : 0;
}

int usleep(useconds_t microseconds) {
  struct timespec time = to_timespec(1000ULL * microseconds);
  return nanosleep(&time, NULL);
}
