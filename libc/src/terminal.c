// Terminals, and the ioctls that have a meaning on the board.
#include "internal.h"
#include <limits.h>
#include <pty.h>

int tcgetattr(int fd, struct termios *settings) { return check(__kernel_tty_get(fd, settings)); }

int tcsetattr(int fd, int when, const struct termios *settings) { return check(__kernel_tty_set(fd, when, settings)); }

int tcgetwinsize(int fd, struct winsize *size) { return check(__kernel_tty_size(fd, NULL, size)); }

int tcsetwinsize(int fd, const struct winsize *size) { return check(__kernel_tty_size(fd, size, NULL)); }

int tcflush(int fd, int queue) { return check(__kernel_tty_flush(fd, queue)); }

int isatty(int fd) {
  struct termios settings;
  return tcgetattr(fd, &settings) == 0;
}

// How wasi-libc's stdio asks. To find that it is no terminal is not an error there.
int __isatty(int fd) {
  struct termios settings;
  return __kernel_tty_get(fd, &settings) == 0;
}

// A pseudo-terminal has no line to drain, or to send a break on.
int tcdrain(int fd) { return isatty(fd) ? 0 : -1; }

int tcsendbreak(int fd, int duration) {
  (void)duration;
  return tcdrain(fd);
}

int tcflow(int fd, int action) {
  struct termios settings;
  if (tcgetattr(fd, &settings)) return -1;
  if (action != TCIOFF && action != TCION) return fail(action == TCOOFF || action == TCOON ? ENOSYS : EINVAL);
  cc_t key = settings.c_cc[action == TCIOFF ? VSTOP : VSTART];
  return key != _POSIX_VDISABLE && write(fd, &key, 1) < 0 ? -1 : 0;
}

pid_t tcgetpgrp(int fd) {
  pid_t group;
  return result(__kernel_tty_getgroup(fd, &group), &group);
}

int tcsetpgrp(int fd, pid_t group) { return check(__kernel_tty_setgroup(fd, group)); }

pid_t tcgetsid(int fd) {
  pid_t group = tcgetpgrp(fd);
  if (group < 0) return -1;
  // On a master, the terminal need not be the caller's.
  pid_t session = getsid(group);
  return session > 0 ? session : getsid(0);
}

speed_t cfgetospeed(const struct termios *settings) { return settings->c_cflag & CBAUD; }

int cfsetospeed(struct termios *settings, speed_t speed) {
  if (speed & ~CBAUD) return fail(EINVAL);
  settings->c_cflag = (settings->c_cflag & ~CBAUD) | speed;
  return 0;
}

ALIAS(cfgetispeed, cfgetospeed);
ALIAS(cfsetspeed, cfsetospeed);

// 0 means the same as the output speed, which it always is.
int cfsetispeed(struct termios *settings, speed_t speed) { return speed == B0 ? 0 : cfsetospeed(settings, speed); }

void cfmakeraw(struct termios *settings) {
  settings->c_lflag &= ~(ISIG | ICANON | ECHO | ECHONL | IEXTEN);
  settings->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
  settings->c_oflag &= ~OPOST;
  settings->c_cflag = (settings->c_cflag & ~PARENB) | CS8;
  settings->c_cc[VTIME] = 0;
  settings->c_cc[VMIN] = 1;
}

int ttyname_r(int fd, char *name, size_t size) {
  char link[sizeof "/proc/self/fd/2147483647"];
  if (!isatty(fd)) return errno;
  sprintf(link, "/proc/self/fd/%d", fd);
  ssize_t length = size > 0 ? readlink(link, name, size) : 0;
  if (length < 0) return errno;
  if ((size_t)length == size) return ERANGE;
  name[length] = '\0';
  return 0;
}

char *ttyname(int fd) {
  static char name[TTY_NAME_MAX];
  return check(ttyname_r(fd, name, sizeof name)) ? NULL : name;
}

char *ctermid(char *buffer) { return buffer ? strcpy(buffer, _PATH_TTY) : _PATH_TTY; }

int openpty(int *master, int *other, char *name, const struct termios *settings, const struct winsize *size) {
  int ends[2];
  if (check(__kernel_tty_open(ends))) return -1;
  *master = ends[0];
  *other = ends[1];
  if (name) ttyname_r(*other, name, TTY_NAME_MAX);
  if (settings) tcsetattr(*other, TCSANOW, settings);
  if (size) tcsetwinsize(*other, size);
  return 0;
}

static int bytes_to_read(int fd) {
  __wasi_subscription_t subscriptions[] = {
      {.u = {.tag = __WASI_EVENTTYPE_FD_READ, .u.fd_read.file_descriptor = fd}},
      clock_subscription(__WASI_CLOCKID_MONOTONIC, 0, false),
  };
  __wasi_event_t events[COUNT_OF(subscriptions)];
  size_t happened;
  if (check(__wasi_poll_oneoff(subscriptions, events, COUNT_OF(subscriptions), &happened))) return -1;
  return check(events[0].error) ? -1 : (int)events[0].fd_readwrite.nbytes;
}

static int set_nonblocking(int fd, bool wanted) {
  int flags = fcntl(fd, F_GETFL);
  return flags < 0 ? -1 : fcntl(fd, F_SETFL, wanted ? flags | O_NONBLOCK : flags & ~O_NONBLOCK);
}

static int store_result(int value, int *out) {
  if (value < 0) return -1;
  *out = value;
  return 0;
}

static int carry_out(int fd, int request, va_list rest) {
  switch (request) {
  case TIOCGWINSZ:
    return tcgetwinsize(fd, va_arg(rest, struct winsize *));
  case TIOCSWINSZ:
    return tcsetwinsize(fd, va_arg(rest, struct winsize *));
  case TIOCGPGRP:
    return store_result(tcgetpgrp(fd), va_arg(rest, pid_t *));
  case TIOCSPGRP:
    return tcsetpgrp(fd, *va_arg(rest, pid_t *));
  case TIOCSCTTY:
    return check(__kernel_tty_acquire(fd));
  case FIONREAD:
    return store_result(bytes_to_read(fd), va_arg(rest, int *));
  case FIONBIO:
    return set_nonblocking(fd, *va_arg(rest, int *));
  case FIOCLEX:
  case FIONCLEX:
    return fcntl(fd, F_SETFD, request == FIOCLEX ? FD_CLOEXEC : 0);
  default:
    return fcntl(fd, F_GETFD) < 0 ? -1 : fail(ENOTTY);
  }
}

int ioctl(int fd, int request, ...) {
  va_list rest;
  va_start(rest, request);
  int outcome = carry_out(fd, request, rest);
  va_end(rest);
  return outcome;
}
