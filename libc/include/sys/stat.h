#pragma once
#include_next <sys/stat.h>

/* Older releases of wasi-libc give a FIFO the value of a socket. */
#undef S_IFIFO
#define S_IFIFO 0010000

mode_t umask(mode_t);
int chmod(const char *, mode_t);
int fchmod(int, mode_t);
int fchmodat(int, const char *, mode_t, int);
int mkfifo(const char *, mode_t);
int mkfifoat(int, const char *, mode_t);
int mknod(const char *, mode_t, dev_t);
int mknodat(int, const char *, mode_t, dev_t);
