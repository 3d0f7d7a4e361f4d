// Timers that send a signal.
#include "internal.h"

static struct timer_setting to_setting(const struct itimerspec *time) {
  return (struct timer_setting){to_nanoseconds(&time->it_value), to_nanoseconds(&time->it_interval)};
}

static bool is_valid_setting(const struct itimerspec *time) {
  return is_valid_time(&time->it_value) && is_valid_time(&time->it_interval);
}

int setitimer(int which, const struct itimerval *wanted, struct itimerval *old) {
  struct timer_setting setting, before;
  if (wanted) {
    struct itimerspec time = {from_timeval(&wanted->it_interval), from_timeval(&wanted->it_value)};
    if (!is_valid_setting(&time)) return fail(EINVAL);
    setting = to_setting(&time);
  }
  if (check(__kernel_timer_set(which, wanted ? &setting : NULL, &before))) return -1;
  if (old) *old = (struct itimerval){to_timeval(before.interval), to_timeval(before.value)};
  return 0;
}

int getitimer(int which, struct itimerval *out) { return setitimer(which, NULL, out); }

unsigned alarm(unsigned seconds) {
  struct timer_setting old;
  __kernel_timer_set(ITIMER_REAL, &(struct timer_setting){.value = (uint64_t)seconds * NANOSECONDS}, &old);
  // To the nearest second, but an alarm that was set is never reported as none.
  return old.value > 0 && old.value < NANOSECONDS ? 1 : (old.value + NANOSECONDS / 2) / NANOSECONDS;
}

useconds_t ualarm(useconds_t value, useconds_t interval) {
  struct timer_setting old;
  __kernel_timer_set(ITIMER_REAL, &(struct timer_setting){1000ULL * value, 1000ULL * interval}, &old);
  return old.value / 1000;
}

int timer_create(clockid_t clock, struct sigevent *event, timer_t *out) {
  int how = event ? event->sigev_notify : SIGEV_SIGNAL, signal = event ? event->sigev_signo : SIGALRM, timer;
  if (how == SIGEV_THREAD) return fail(ENOSYS);
  if (how == SIGEV_NONE) signal = 0;
  else if (how != SIGEV_SIGNAL || signal == 0) return fail(EINVAL);
  if (check(__kernel_timer_create(clock->id, signal, event ? &event->sigev_value : NULL, &timer))) return -1;
  *out = (timer_t)(intptr_t)timer;
  return 0;
}

static int swap_timer(timer_t timer, bool absolute, const struct timer_setting *wanted, struct itimerspec *old) {
  struct timer_setting before;
  if (check(__kernel_timer_arm((intptr_t)timer, absolute, wanted, &before))) return -1;
  if (old) *old = (struct itimerspec){to_timespec(before.interval), to_timespec(before.value)};
  return 0;
}

int timer_settime(timer_t timer, int flags, const struct itimerspec *wanted, struct itimerspec *old) {
  if (!wanted || !is_valid_setting(wanted)) return fail(EINVAL);
  struct timer_setting setting = to_setting(wanted);
  return swap_timer(timer, flags & TIMER_ABSTIME, &setting, old);
}

int timer_gettime(timer_t timer, struct itimerspec *out) { return swap_timer(timer, false, NULL, out); }

int timer_getoverrun(timer_t timer) {
  int count;
  return result(__kernel_timer_overrun((intptr_t)timer, &count), &count);
}

int timer_delete(timer_t timer) { return check(__kernel_timer_delete((intptr_t)timer)); }
