#include "cases.h"
#include <poll.h>
#include <pty.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>

CASE(copies_of_descriptors) {
  int fd = open("file", O_RDWR | O_CREAT | O_CLOEXEC, 0644);
  SHOW(fd);
  SHOW(dup(fd));
  SHOW(dup2(fd, 8));
  SHOW(dup2(fd, fd));
  SHOW(dup3(fd, 9, O_CLOEXEC));
  SHOW(fcntl(fd, F_DUPFD, 8));
  SHOW(fcntl(fd, F_DUPFD_CLOEXEC, 8));
  for (int each = 3; each < 12; each++) SHOW(fcntl(each, F_GETFD));
  SHOW((write(8, "abc", 3), lseek(fd, 0, SEEK_CUR)));
  SHOW(dup3(fd, fd, 0));
  SHOW(dup2(20, 20));
  SHOW(dup2(fd, -1));
  SHOW(close(20));
  closefrom(5);
  run(ARGV("lists_descriptors"));
}

CASE(status_flags) {
  int fd = open("file", O_WRONLY | O_CREAT | O_APPEND, 0644), copy = dup(fd);
  SHOW((fcntl(fd, F_GETFL) & (O_ACCMODE | O_APPEND | O_NONBLOCK)) == (O_WRONLY | O_APPEND));
  fcntl(fd, F_SETFL, O_NONBLOCK | O_RDWR);
  SHOW((fcntl(copy, F_GETFL) & (O_ACCMODE | O_APPEND | O_NONBLOCK)) == (O_WRONLY | O_NONBLOCK));
  SHOW((fcntl(open("file", 0), F_GETFL) & O_ACCMODE) == O_RDONLY);
  SHOW((fcntl(open("file", O_RDWR), F_GETFL) & O_ACCMODE) == O_RDWR);
  SHOW(fcntl(fd, 9999));
}

static void show_readiness(int fd, short events) {
  struct pollfd request = {.fd = fd, .events = events};
  int ready = poll(&request, 1, 0);
  short got = request.revents;
  printf("%d ready:%s%s%s%s%s\n", ready, got & POLLIN ? " in" : "", got & POLLOUT ? " out" : "",
         got & POLLHUP ? " hup" : "", got & POLLERR ? " err" : "", got & POLLNVAL ? " nval" : "");
}

CASE(pipes_and_poll) {
  int ends[2], waiting;
  char byte;
  pipe2(ends, O_NONBLOCK);
  SHOW(read(ends[0], &byte, 1));
  show_readiness(ends[0], POLLIN | POLLOUT);
  show_readiness(ends[1], POLLIN | POLLOUT);
  SHOW((write(ends[1], "ab", 2), ioctl(ends[0], FIONREAD, &waiting), waiting));
  show_readiness(ends[0], 0);
  close(ends[1]);
  show_readiness(ends[0], POLLIN);
  show_contents(ends[0]);
  show_readiness(ends[0], POLLIN);
  show_readiness(ends[0], 0);
  show_readiness(ends[1], 0);
  show_readiness(-1, POLLIN);
  pipe(ends);
  close(ends[0]);
  show_readiness(ends[1], POLLOUT);
  count(SIGPIPE, 0);
  SHOW(write(ends[1], "x", 1));
  SHOW(caught[SIGPIPE]);
}

CASE(select_sorts_descriptors) {
  int idle[2], ended[2];
  fd_set reading, writing;
  struct timeval timeout = {.tv_usec = 1000};
  pipe(idle);
  pipe(ended);
  close(ended[1]);
  FD_ZERO(&reading);
  FD_SET(idle[0], &reading);
  SHOW(select(16, &reading, NULL, NULL, &timeout) + FD_ISSET(idle[0], &reading) + timeout.tv_usec);
  FD_ZERO(&writing);
  FD_SET(idle[0], &reading);
  FD_SET(ended[0], &reading);
  FD_SET(idle[1], &writing);
  SHOW(select(16, &reading, &writing, NULL, NULL));
  SHOW(!FD_ISSET(idle[0], &reading) && FD_ISSET(ended[0], &reading) && FD_ISSET(idle[1], &writing));
  FD_SET(12, &reading);
  SHOW(select(16, &reading, NULL, NULL, NULL));
}

PROGRAM(tries_locks) {
  int fd = open("file", O_RDWR);
  struct flock lock = {.l_type = F_WRLCK};
  SHOW(flock(fd, LOCK_SH | LOCK_NB));
  SHOW(fcntl(fd, F_SETLK, &lock));
  fcntl(fd, F_GETLK, &lock);
  if (lock.l_type != F_UNLCK) printf("held from %d for %d by parent %d\n", (int)lock.l_start, (int)lock.l_len, lock.l_pid == getppid());
  SHOW(lockf(fd, F_TEST, 0));
}

CASE(locks_exclude_other_processes) {
  int fd = open("file", O_RDWR | O_CREAT, 0644);
  SHOW(flock(fd, LOCK_EX));
  SHOW((lseek(fd, 4, SEEK_SET), lockf(fd, F_LOCK, 6)));
  run(ARGV("tries_locks"));
  close(fd);
  run(ARGV("tries_locks"));
}

CASE(terminal_settings) {
  int master, other;
  char name[64], text[8];
  struct termios settings;
  struct winsize size;
  SHOW(isatty(open("/dev/null", O_RDONLY)) ? 0 : -1);
  SHOW(ioctl(3, TIOCGWINSZ, &size));
  SHOW(openpty(&master, &other, name, NULL, &(struct winsize){.ws_row = 30, .ws_col = 100}));
  SHOW(isatty(other) && strncmp(name, "/dev/pts/", 9) == 0 && strcmp(ttyname(other), name) == 0);
  SHOW_ERROR(ttyname_r(other, text, 3));
  SHOW((ioctl(other, TIOCGWINSZ, &size), size.ws_row * 1000 + size.ws_col));
  tcgetattr(other, &settings);
  printf("%o %o %d %d\n", settings.c_lflag, settings.c_oflag, settings.c_cc[VINTR], cfgetospeed(&settings) == B38400);
  SHOW((write(master, "ab\177c\r", 5), read(other, text, sizeof text)));
  cfmakeraw(&settings);
  SHOW(cfsetospeed(&settings, B9600) || tcsetattr(other, TCSANOW, &settings) || tcdrain(other));
  SHOW((write(master, "\003", 1), read(other, text, sizeof text), text[0]));
  SHOW((tcgetattr(other, &settings), cfgetispeed(&settings) == B9600));
  SHOW(tcflush(other, 9));
}

PROGRAM(takes_a_terminal) {
  int master, other;
  sigset_t keys = only(SIGINT), resized = only(SIGWINCH);
  block(SIGINT);
  block(SIGWINCH);
  block(SIGHUP);
  openpty(&master, &other, NULL, NULL, NULL);
  SHOW(tcgetpgrp(other));
  SHOW(setsid() == getpid());
  SHOW(ioctl(other, TIOCSCTTY, 0));
  SHOW(tcgetpgrp(other) == getpid() && tcgetsid(other) == getpid() && tcsetpgrp(other, getpid()) == 0);
  SHOW((write(master, "\003", 1), sigwaitinfo(&keys, NULL)));
  SHOW((ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = 5, .ws_col = 6}), sigwaitinfo(&resized, NULL)));
}

CASE(controlling_terminal) { run(ARGV("takes_a_terminal")); }
