#pragma once
#include_next <time.h>
#include <bits/forkless.h>

#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC ((clock_t)1000000)

#ifdef __FORKLESS_POSIX
extern const struct __clockid __forkless_cpu_clock;
#undef CLOCK_PROCESS_CPUTIME_ID
#undef CLOCK_THREAD_CPUTIME_ID
#define CLOCK_PROCESS_CPUTIME_ID (&__forkless_cpu_clock)
#define CLOCK_THREAD_CPUTIME_ID (&__forkless_cpu_clock)

struct sigevent;

int timer_create(clockid_t, struct sigevent *__restrict, timer_t *__restrict);
int timer_delete(timer_t);
int timer_settime(timer_t, int, const struct itimerspec *__restrict, struct itimerspec *__restrict);
int timer_gettime(timer_t, struct itimerspec *);
int timer_getoverrun(timer_t);

extern char *tzname[2];
void tzset(void);
#endif
