// Opening files, with a mode and by the kernel's own working directory. wasi-libc has neither.
#include "internal.h"
#include <dirent.h>
#include <wasi/libc-nocwd.h>

#define KERNEL_O_WRONLY 1
#define KERNEL_O_RDWR 2
#define KERNEL_O_PATH 010000000
#define ANYONE_READS_AND_WRITES 0666

static const struct {
  int ours, kernels;
} open_flags[] = {
    {O_CREAT, 0100},        {O_EXCL, 0200},        {O_NOCTTY, 0400},      {O_TRUNC, 01000},
    {O_APPEND, 02000},      {O_NONBLOCK, 04000},   {O_DSYNC, 010000},     {O_ASYNC, 020000},
    {O_DIRECTORY, 0200000}, {O_NOFOLLOW, 0400000}, {O_CLOEXEC, 02000000}, {O_SYNC, 04010000},
};

// With no access mode it reads, since programs write 0 for O_RDONLY.
static int to_kernel_flags(int flags) {
  int out = flags & (O_EXEC | O_SEARCH) ? KERNEL_O_PATH : 0;
  if (flags & O_WRONLY) out |= flags & O_RDONLY ? KERNEL_O_RDWR : KERNEL_O_WRONLY;
  for (size_t index = 0; index < COUNT_OF(open_flags); index++) {
    if (flags & open_flags[index].ours) out |= open_flags[index].kernels;
  }
  return out;
}

static int from_kernel_flags(int flags) {
  int out = flags & KERNEL_O_PATH ? O_EXEC : flags & KERNEL_O_RDWR ? O_RDWR : flags & KERNEL_O_WRONLY ? O_WRONLY : O_RDONLY;
  for (size_t index = 0; index < COUNT_OF(open_flags); index++) {
    if ((flags & open_flags[index].kernels) == open_flags[index].kernels) out |= open_flags[index].ours;
  }
  return out;
}

static int open_file(int folder, const char *path, int flags, mode_t mode) {
  int fd;
  return result(__kernel_file_open(kernel_folder(folder), path, to_kernel_flags(flags), mode, &fd), &fd);
}

int openat(int folder, const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return open_file(folder, path, flags, mode);
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return open_file(AT_FDCWD, path, flags, mode);
}

DIR *opendirat(int folder, const char *path) {
  int fd = open_file(folder, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  DIR *stream = fd < 0 ? NULL : fdopendir(fd);
  if (!stream && fd >= 0) close(fd);
  return stream;
}

DIR *opendir(const char *path) { return opendirat(AT_FDCWD, path); }

typedef int entry_filter(const struct dirent *);
typedef int entry_order(const struct dirent **, const struct dirent **);

int scandirat(int folder, const char *path, struct dirent ***entries, entry_filter *filter, entry_order *order) {
  return __wasilibc_nocwd_scandirat(kernel_folder(folder), path, entries, filter, order);
}

int scandir(const char *path, struct dirent ***entries, entry_filter *filter, entry_order *order) {
  return scandirat(AT_FDCWD, path, entries, filter, order);
}

// The rest are how wasi-libc's fopen, freopen and truncate reach the kernel.

int __wasilibc_open_nomode(const char *path, int flags) {
  return open_file(AT_FDCWD, path, flags, ANYONE_READS_AND_WRITES);
}

int __wasilibc_nocwd_openat_nomode(int folder, const char *path, int flags) {
  return open_file(folder, path, flags, ANYONE_READS_AND_WRITES);
}

int __fmodeflags(const char *mode) {
  int flags = *mode == 'r' ? O_RDONLY : O_WRONLY | O_CREAT | (*mode == 'a' ? O_APPEND : O_TRUNC);
  for (; *mode; mode++) flags |= *mode == '+' ? O_RDWR : *mode == 'x' ? O_EXCL : *mode == 'e' ? O_CLOEXEC : 0;
  return flags;
}

int __wasilibc_fd_renumber(int fd, int target) {
  return dup3(fd, target, fcntl(fd, F_GETFD) == FD_CLOEXEC ? O_CLOEXEC : 0) < 0 ? -1 : close(fd);
}
