#include "cases.h"
#include <sys/time.h>

static struct {
  const char *name;
  void (*run)(void);
} programs[256];
static int program_count;

char *self, **operands;
volatile sig_atomic_t caught[NSIG];

void add_program(const char *name, void (*run)(void)) {
  programs[program_count].name = name;
  programs[program_count++].run = run;
}

int main(int argc, char **argv, char **envp) {
  setvbuf(stdout, NULL, _IONBF, 0);
  self = getenv("SELF");
  operands = argv + 2;
  umask(022);
  for (int index = 0; index < program_count && argc > 1 && envp == environ; index++) {
    if (strcmp(programs[index].name, argv[1]) != 0) continue;
    programs[index].run();
    return 0;
  }
  return 99;
}

void show(const char *label, long long value) {
  if (value == -1 && errno) printf("%s: %s\n", label, strerror(errno));
  else printf("%s = %lld\n", label, value);
}

void show_text(const char *label, const char *text) {
  if (text) printf("%s = \"%s\"\n", label, text);
  else printf("%s: null, %s\n", label, strerror(errno));
}

void show_status(int status) {
  if (WIFEXITED(status)) printf("exited with %d\n", WEXITSTATUS(status));
  if (WIFSIGNALED(status)) printf("killed by %d\n", WTERMSIG(status));
  if (WIFSTOPPED(status)) printf("stopped by %d\n", WSTOPSIG(status));
  if (WIFCONTINUED(status)) puts("continued");
}

void finish(pid_t child) {
  int status;
  pid_t found;
  do found = waitpid(child, &status, 0);
  while (found < 0 && errno == EINTR);
  if (found == child) show_status(status);
  else show("waitpid", found);
}

pid_t start(char *const argv[], const posix_spawn_file_actions_t *actions, const posix_spawnattr_t *attributes) {
  pid_t child;
  int error = posix_spawn(&child, argv[0], actions, attributes, argv, environ);
  if (error) exit(error);
  return child;
}

void run(char *const argv[]) { finish(start(argv, NULL, NULL)); }

static void note(int signal) { caught[signal]++; }

void count(int signal, int flags) { sigaction(signal, &(struct sigaction){.sa_handler = note, .sa_flags = flags}, NULL); }

sigset_t only(int signal) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, signal);
  return set;
}

void block(int signal) {
  sigset_t set = only(signal);
  sigprocmask(SIG_BLOCK, &set, NULL);
}

int is_blocked(int signal) {
  sigset_t mask;
  sigprocmask(SIG_BLOCK, NULL, &mask);
  return sigismember(&mask, signal);
}

void tick(int on) {
  struct timeval period = {.tv_usec = on ? 10000 : 0};
  int error = errno;
  setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
  errno = error;
}

void write_file(const char *path, const char *text, mode_t mode) {
  int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, mode);
  dprintf(fd, "%s", text);
  close(fd);
}

void show_contents(int fd) {
  char text[256];
  size_t length = 0;
  for (ssize_t got; (got = read(fd, text + length, sizeof text - length)) > 0;) length += got;
  printf("contents: [%.*s]\n", (int)length, text);
}

PROGRAM(exits) { exit(atoi(operands[0])); }

PROGRAM(pauses) {
  for (;;) pause();
}

PROGRAM(echoes) {
  for (char **word = operands; *word; word++) printf("<%s>", *word);
  printf(" X=%s\n", getenv("X") ? getenv("X") : "unset");
}

PROGRAM(copies) { show_contents(STDIN_FILENO); }

PROGRAM(lists_descriptors) {
  for (int fd = 0; fd < 16; fd++) {
    if (fcntl(fd, F_GETFD) >= 0) printf("%d ", fd);
  }
  puts("open");
}

PROGRAM(lists_signals) {
  static const int signals[] = {SIGINT, SIGUSR1, SIGUSR2, SIGCHLD};
  for (int index = 0; index < 4; index++) {
    struct sigaction action;
    sigaction(signals[index], NULL, &action);
    printf("%d: ignored %d, default %d, blocked %d\n", signals[index], action.sa_handler == SIG_IGN,
           action.sa_handler == SIG_DFL, is_blocked(signals[index]));
  }
}

PROGRAM(tells_place) {
  char *cwd = getcwd(NULL, 0);
  printf("in %s; leads group %d, session %d\n", strcmp(strrchr(cwd, '/'), "/inner") ? "top" : "inner",
         getpgrp() == getpid(), getsid(0) == getpid());
}
