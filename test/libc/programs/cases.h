// The programs of this folder are linked into one, and the first argument says which to run.
#pragma once
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifndef SUFFIX
#define SUFFIX ""
#endif

#define PROGRAM(name)                                                                                                  \
  static void run_##name(void);                                                                                        \
  __attribute__((constructor)) static void add_##name(void) { add_program(#name SUFFIX, run_##name); }                 \
  static void run_##name(void)

// A case prints the same here as on Linux. Other programs are their children, or have expectations of their own.
#define CASE(name) PROGRAM(name)

#define SHOW(expression) (errno = 0, show(#expression, (long long)(expression)))
// For a function that returns an errno.
#define SHOW_ERROR(expression) printf("%s: %s\n", #expression, strerror(expression))
#define SHOW_TEXT(expression) (errno = 0, show_text(#expression, expression))
#define ARGV(...) ((char *[]){self, __VA_ARGS__, NULL})
#define MILLISECONDS(count) (&(struct timespec){.tv_nsec = (count) * 1000000L})

// The path of this binary, and the arguments after the program's name.
extern char *self, **operands;
extern volatile sig_atomic_t caught[NSIG];

void add_program(const char *name, void (*run)(void));
void show(const char *label, long long value);
void show_text(const char *label, const char *text);
void show_status(int status);
// Waits for a child to end, and prints how it did.
void finish(pid_t child);
pid_t start(char *const argv[], const posix_spawn_file_actions_t *, const posix_spawnattr_t *);
void run(char *const argv[]);
// Has a signal counted in `caught`.
void count(int signal, int flags);
sigset_t only(int signal);
void block(int signal);
int is_blocked(int signal);
// Has SIGALRM sent every few milliseconds, so that one comes during the next call however slow the machine is.
void tick(int on);
void write_file(const char *path, const char *text, mode_t mode);
void show_contents(int fd);
