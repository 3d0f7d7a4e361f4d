// Pipes, copies of descriptors, fcntl and locks.
#include "internal.h"
#include <sys/file.h>

int close(int fd) { return check(__wasi_fd_close(fd)); }

int getdtablesize(void) {
  struct rlimit limit;
  __kernel_proc_limit(RLIMIT_NOFILE, NULL, &limit);
  return limit.rlim_cur;
}

// A descriptor may lie above a soft limit that has been lowered since.
void closefrom(int lowest) {
  struct rlimit limit;
  __kernel_proc_limit(RLIMIT_NOFILE, NULL, &limit);
  for (rlim_t fd = lowest < 0 ? 0 : lowest; fd < limit.rlim_max; fd++) (void)!__wasi_fd_close(fd);
}

int pipe2(int ends[2], int flags) {
  return flags & ~(O_CLOEXEC | O_NONBLOCK) ? fail(EINVAL) : check(__kernel_fd_pipe(to_kernel_flags(flags), ends));
}

int pipe(int ends[2]) { return check(__kernel_fd_pipe(0, ends)); }

static int control(int fd, int command, int argument) {
  int value;
  return result(__kernel_fd_control(fd, command, argument, &value), &value);
}

int dup(int fd) { return control(fd, F_DUPFD, 0); }

int dup3(int fd, int target, int flags) {
  if (fd == target || flags & ~O_CLOEXEC) return fail(EINVAL);
  return result(__kernel_fd_dup(fd, target, to_kernel_flags(flags)), &target);
}

int dup2(int fd, int target) {
  if (fd != target) return dup3(fd, target, 0);
  return control(fd, F_GETFD, 0) < 0 ? -1 : target;
}

static int control_with(int fd, int command, va_list rest) {
  switch (command) {
  case F_GETLK ... F_SETLKW:
  case F_OFD_GETLK ... F_OFD_SETLKW:
    return check(__kernel_fd_lock(fd, command, va_arg(rest, struct flock *)));
  case F_GETFL: {
    int flags = control(fd, command, 0);
    return flags < 0 ? -1 : from_kernel_flags(flags);
  }
  case F_SETFL:
    return control(fd, command, to_kernel_flags(va_arg(rest, int)));
  case F_DUPFD:
  case F_DUPFD_CLOEXEC:
  case F_SETFD:
  case F_SETOWN:
  case F_SETSIG:
    return control(fd, command, va_arg(rest, int));
  default:
    return control(fd, command, 0);
  }
}

int fcntl(int fd, int command, ...) {
  va_list rest;
  va_start(rest, command);
  int value = control_with(fd, command, rest);
  va_end(rest);
  return value;
}

int flock(int fd, int operation) { return check(__kernel_fd_flock(fd, operation)); }

int lockf(int fd, int operation, off_t length) {
  struct flock lock = {.l_type = operation == F_ULOCK ? F_UNLCK : F_WRLCK, .l_whence = SEEK_CUR, .l_len = length};
  if (operation < F_ULOCK || operation > F_TEST) return fail(EINVAL);
  if (operation != F_TEST) return fcntl(fd, operation == F_LOCK ? F_SETLKW : F_SETLK, &lock);
  if (fcntl(fd, F_GETLK, &lock)) return -1;
  return lock.l_type == F_UNLCK ? 0 : fail(EACCES);
}
