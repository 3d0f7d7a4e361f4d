#include "cases.h"

CASE(vfork_shares_memory_and_not_descriptors) {
  volatile pid_t seen = 0, parent = 0;
  int ends[2];
  pipe(ends);
  pid_t child = vfork();
  if (child == 0) {
    seen = getpid();
    parent = getppid();
    nanosleep(MILLISECONDS(5), NULL);
    dup2(ends[1], STDOUT_FILENO);
    close(ends[0]);
    mkdir("inner", 0755);
    chdir("inner");
    setsid();
    execv(self, ARGV("tells_place"));
    _exit(127);
  }
  SHOW(seen == child && parent == getpid());
  close(ends[1]);
  show_contents(ends[0]);
  finish(child);
  SHOW(access("inner", F_OK));
}

CASE(vfork_reports_a_failed_exec) {
  static int error;
  struct {
    pid_t child;
  } *job = malloc(sizeof *job);
  if ((job->child = vfork()) == 0) {
    execlp("no such program", "x", NULL);
    error = errno;
    _exit(126);
  }
  SHOW_ERROR(error);
  finish(job->child);
}

CASE(vfork_many_times) {
  int sum = 0, status;
  for (int round = 0; round < 50; round++) {
    pid_t child = vfork();
    if (child == 0 && round % 10 == 0) execv(self, ARGV("exits", "100"));
    if (child == 0) _exit(round);
    waitpid(child, &status, 0);
    sum += WEXITSTATUS(status);
  }
  SHOW(sum);
}

CASE(vfork_nests) {
  pid_t child = vfork();
  if (child == 0) {
    pid_t grandchild = vfork();
    if (grandchild == 0) _exit(2);
    finish(grandchild);
    _exit(1);
  }
  finish(child);
}

CASE(vfork_child_is_killed) {
  static volatile unsigned turns;
  for (volatile int way = 0; way < 4; way++) {
    pid_t child = vfork();
    if (child == 0) {
      if (way == 0) kill(getpid(), SIGKILL);
      if (way == 1) abort();
      tick(1);
      if (way == 2) pause();
      for (;;) turns++;
    }
    finish(child);
  }
}

static volatile pid_t handled_by;

static void notes_who(int signal) { handled_by = signal ? getpid() : 0; }

CASE(vfork_child_has_its_own_signals) {
  static volatile int child_ran_it, parent_waited;
  signal(SIGUSR1, notes_who);
  count(SIGUSR2, 0);
  pid_t child = vfork();
  if (child == 0) {
    kill(getpid(), SIGUSR1);
    child_ran_it = handled_by == getpid();
    signal(SIGUSR1, SIG_IGN);
    block(SIGHUP);
    kill(getppid(), SIGUSR2);
    nanosleep(MILLISECONDS(5), NULL);
    parent_waited = !caught[SIGUSR2];
    _exit(0);
  }
  SHOW(child_ran_it && parent_waited);
  SHOW(caught[SIGUSR2]);
  SHOW(is_blocked(SIGHUP));
  SHOW((raise(SIGUSR1), handled_by == getpid()));
  finish(child);
}

PROGRAM(is_killed_by_its_vfork_child) {
  if (vfork() != 0) return;
  pid_t parent = getppid();
  kill(parent, SIGKILL);
  while (getppid() == parent) nanosleep(MILLISECONDS(1), NULL);
  dup2(atoi(operands[0]), STDOUT_FILENO);
  execv(self, ARGV("echoes", "outlived it"));
}

CASE(vfork_parent_is_killed) {
  int ends[2];
  char number[16];
  pipe(ends);
  sprintf(number, "%d", ends[1]);
  run(ARGV("is_killed_by_its_vfork_child", number));
  close(ends[1]);
  show_contents(ends[0]);
}

PROGRAM(vfork_child_traps) {
  if (vfork() == 0) __builtin_trap();
  puts("not reached");
}

PROGRAM(vfork_child_spins) {
  static volatile unsigned turns;
  if (vfork() != 0) return (void)puts("back");
  printf("%d\n", getpid());
  for (;;) turns++;
}

PROGRAM(vfork_beyond_the_limit) { SHOW(vfork()); }
