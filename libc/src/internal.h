// What the files of this folder share. They are compiled as one unit, so no two may have the same static name.
// Where a function here replaces one of wasi-libc's, all the others in that archive member have to be replaced too.
#pragma once
#include "kernel.h"
#include <errno.h>
#include <fcntl.h>
#include <paths.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#include <wasi/api.h>
#include <wasi/libc-environ.h>

#define ALIAS(name, original) extern __typeof__(original) name __attribute__((alias(#original)))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define NANOSECONDS 1000000000
#define TICKS_PER_SECOND 100

// As wasi-libc has it, but keeps to itself.
struct __clockid {
  __wasi_clockid_t id;
};

static inline int fail(int error) {
  errno = error;
  return -1;
}

static inline void *fail_null(int error) {
  errno = error;
  return NULL;
}

// From a call's errno to the 0 or -1 of C.
static inline int check(int error) { return error ? fail(error) : 0; }

// The same for a call that has put its result in `*value`.
static inline int result(int error, const int *value) { return error ? fail(error) : *value; }

static inline int kernel_folder(int fd) { return fd == AT_FDCWD ? KERNEL_AT_FDCWD : fd; }

static inline bool is_valid_time(const struct timespec *time) {
  return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < NANOSECONDS;
}

// A time too far off to count is as good as for ever.
static inline uint64_t to_nanoseconds(const struct timespec *time) {
  return time->tv_sec >= INT64_MAX / NANOSECONDS ? INT64_MAX : time->tv_sec * NANOSECONDS + time->tv_nsec;
}

static inline struct timespec to_timespec(uint64_t time) {
  return (struct timespec){.tv_sec = time / NANOSECONDS, .tv_nsec = time % NANOSECONDS};
}

static inline struct timeval to_timeval(uint64_t time) {
  return (struct timeval){.tv_sec = time / NANOSECONDS, .tv_usec = time % NANOSECONDS / 1000};
}

// Microseconds that are out of range stay so.
static inline struct timespec from_timeval(const struct timeval *time) {
  bool in_range = time->tv_usec >= 0 && time->tv_usec < NANOSECONDS / 1000;
  return (struct timespec){.tv_sec = time->tv_sec, .tv_nsec = in_range ? time->tv_usec * 1000 : NANOSECONDS};
}

__asm__(".globaltype __stack_pointer, i32");

// Only a function with nothing of its own on the stack sees its caller's value.
__attribute__((always_inline)) static inline char *stack_pointer(void) {
  char *pointer;
  __asm__ volatile("global.get __stack_pointer\n local.set %0" : "=r"(pointer));
  return pointer;
}

__attribute__((always_inline)) static inline void set_stack_pointer(char *pointer) {
  __asm__ volatile("local.get %0\n global.set __stack_pointer" : : "r"(pointer) : "memory");
}

// The pointers below are volatile, or the compiler would call their one target directly, and every program link it.

// delivery.c
static void run_handler(struct signal_frame *frame);
static void (*volatile on_signal)(struct signal_frame *frame);
static void (*volatile on_vfork_over)(struct signal_frame *frame);
static siginfo_t to_siginfo(const struct signal_info *info);
// exec.c
static const char *search_path(void);
// open.c
static int to_kernel_flags(int flags);
static int from_kernel_flags(int kernel_flags);
// resources.c
static struct rusage to_rusage(struct usage usage);
// sleep.c
static uint64_t monotonic_time(void);
static uint64_t time_left(uint64_t start, uint64_t duration);
static __wasi_subscription_t clock_subscription(__wasi_clockid_t clock, uint64_t time, bool absolute);
// start.c
static int (*volatile quit)(int code);
