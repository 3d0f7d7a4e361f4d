// Each workload times itself, so that starting it does not count.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define REQUIRE(condition) ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(1)))

static long long started;

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void start_timing(void) { started = now(); }

static void report_nanoseconds(void) { fprintf(stderr, "%lld\n", now() - started); }
