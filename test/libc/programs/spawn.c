#include "cases.h"

CASE(spawn_passes_arguments_and_environment) {
  pid_t child;
  posix_spawn(&child, self, NULL, NULL, ARGV("echoes", "", "a b", "\xff\xc3\xb1"), (char *[]){"X=1", NULL});
  finish(child);
  setenv("X", "set later", 1);
  run(ARGV("echoes"));
  SHOW_ERROR(posix_spawn(NULL, self, NULL, NULL, ARGV("exits", "3"), environ));
  SHOW(wait(NULL) > 0);
}

CASE(spawnp_searches_the_callers_path) {
  pid_t child;
  mkdir("denied", 0755);
  mkdir("tools", 0755);
  write_file("denied/tool", "", 0644);
  symlink(self, "tools/tool");
  setenv("PATH", "missing:denied:tools", 1);
  posix_spawnp(&child, "tool", NULL, NULL, ARGV("echoes", "found"), (char *[]){"PATH=/nowhere", NULL});
  finish(child);
}

CASE(spawn_runs_file_actions_in_order) {
  posix_spawn_file_actions_t actions;
  char path[] = "out";
  int kept = open("/dev/null", O_RDONLY | O_CLOEXEC), lost = open("/dev/null", O_RDONLY | O_CLOEXEC);
  int closed = open("/dev/null", O_RDONLY);
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 9, path, O_WRONLY | O_CREAT | O_EXCL, 0640);
  path[0] = 'X';
  posix_spawn_file_actions_adddup2(&actions, 9, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, kept, kept);
  posix_spawn_file_actions_addclose(&actions, closed);
  for (int fd = 10; fd < 15; fd++) posix_spawn_file_actions_adddup2(&actions, lost, fd);
  posix_spawn_file_actions_addclosefrom_np(&actions, 12);
  SHOW_ERROR(posix_spawn_file_actions_addclose(&actions, -1));
  SHOW_ERROR(posix_spawn_file_actions_adddup2(&actions, 0, 1 << 30));
  finish(start(ARGV("lists_descriptors"), &actions, NULL));
  SHOW_ERROR(posix_spawn_file_actions_destroy(&actions));
  struct stat status;
  stat("out", &status);
  SHOW(status.st_mode);
  show_contents(open("out", O_RDONLY));
}

CASE(spawn_changes_directory) {
  posix_spawn_file_actions_t actions;
  mkdir("inner", 0755);
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, "inner");
  finish(start(ARGV("tells_place"), &actions, NULL));
  posix_spawn_file_actions_addfchdir_np(&actions, open(".", O_RDONLY | O_DIRECTORY));
  finish(start(ARGV("tells_place"), &actions, NULL));
}

CASE(spawn_applies_attributes) {
  posix_spawnattr_t attributes;
  sigset_t mask = only(SIGUSR2), defaults = only(SIGINT);
  signal(SIGINT, SIG_IGN);
  signal(SIGUSR2, SIG_IGN);
  count(SIGUSR1, 0);
  block(SIGUSR1);
  run(ARGV("lists_signals"));
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &mask);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  finish(start(ARGV("lists_signals"), NULL, &attributes));
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  finish(start(ARGV("tells_place"), NULL, &attributes));
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_USEVFORK);
  finish(start(ARGV("tells_place"), NULL, &attributes));
}

CASE(spawn_attributes_read_back) {
  posix_spawnattr_t attributes;
  short flags;
  int number;
  struct sched_param parameters;
  sigset_t set = only(SIGRTMAX);
  posix_spawnattr_init(&attributes);
  SHOW_ERROR(posix_spawnattr_setflags(&attributes, 0x4000));
  SHOW_ERROR(posix_spawnattr_setschedpolicy(&attributes, 77));
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_RESETIDS);
  posix_spawnattr_setpgroup(&attributes, 41);
  posix_spawnattr_setschedpolicy(&attributes, SCHED_RR);
  posix_spawnattr_setschedparam(&attributes, &(struct sched_param){.sched_priority = 7});
  posix_spawnattr_setsigmask(&attributes, &set);
  SHOW((posix_spawnattr_getflags(&attributes, &flags), flags));
  SHOW((posix_spawnattr_getpgroup(&attributes, &number), number));
  SHOW((posix_spawnattr_getschedpolicy(&attributes, &number), number));
  SHOW((posix_spawnattr_getschedparam(&attributes, &parameters), parameters.sched_priority));
  SHOW((posix_spawnattr_getsigdefault(&attributes, &set), sigismember(&set, SIGRTMAX)));
  SHOW((posix_spawnattr_getsigmask(&attributes, &set), sigismember(&set, SIGRTMAX)));
  SHOW_ERROR(posix_spawnattr_destroy(&attributes));
}

PROGRAM(spawn_failures) {
  pid_t child = 0;
  SHOW_ERROR(posix_spawn(&child, "missing", NULL, NULL, ARGV("x"), environ));
  if (child) finish(child);
  SHOW(wait(NULL));
}

PROGRAM(execs_by) {
  char *with_x[] = {"X=given", NULL};
  setenv("X", "inherited", 1);
  setenv("PATH", "missing::", 1);
  switch (operands[0][0]) {
  case 'l': SHOW(execl(self, self, "echoes", "l", "2", NULL)); break;
  case 'e': SHOW(execle(self, self, "echoes", "le", NULL, with_x)); break;
  case 'p': SHOW(execlp("tool", self, "echoes", "lp", NULL)); break;
  case 'v': SHOW(execv(self, ARGV("echoes", "v"))); break;
  case 'E': SHOW(execve(self, ARGV("echoes", "ve"), with_x)); break;
  case 'P': SHOW(execvpe("tool", ARGV("echoes", "vpe"), with_x)); break;
  case 'f': SHOW(fexecve(open(self, O_RDONLY | O_CLOEXEC), ARGV("echoes", "f"), with_x)); break;
  }
}

CASE(exec_family) {
  symlink(self, "tool");
  for (const char *kind = "lepvEPf"; *kind; kind++) run(ARGV("execs_by", (char[]){*kind, 0}));
}

CASE(exec_failures) {
  write_file("plain", "", 0644);
  write_file("text", "not a program\n", 0755);
  SHOW(execv("missing", ARGV("x")));
  SHOW(execv("plain", ARGV("x")));
  SHOW(execv("plain/below", ARGV("x")));
  SHOW(execv("text", ARGV("x")));
  SHOW(execv(".", ARGV("x")));
  setenv("PATH", ".:missing", 1);
  SHOW(execvp("plain", ARGV("x")));
  SHOW(execvp("missing", ARGV("x")));
  SHOW(execvp("", ARGV("x")));
}

CASE(exec_keeps_and_drops) {
  open("/dev/null", O_RDONLY | O_CLOEXEC);
  open("/dev/null", O_RDONLY);
  fopen("/dev/null", "re");
  fopen("/dev/null", "r");
  run(ARGV("lists_descriptors"));
  count(SIGUSR1, 0);
  signal(SIGUSR2, SIG_IGN);
  block(SIGINT);
  execv(self, ARGV("lists_signals"));
}

CASE(wait_reports_each_change) {
  int status;
  siginfo_t info;
  pid_t child = start(ARGV("pauses"), NULL, NULL);
  SHOW(waitpid(child, &status, WNOHANG));
  SHOW((waitid(P_PID, child, &info, WEXITED | WNOHANG), info.si_pid));
  kill(child, SIGSTOP);
  SHOW((waitid(P_ALL, 0, &info, WSTOPPED | WNOWAIT), info.si_code * 100 + info.si_status));
  SHOW(waitpid(0, &status, WUNTRACED) == child);
  show_status(status);
  kill(child, SIGCONT);
  SHOW((waitid(P_PGID, getpgrp(), &info, WCONTINUED | WNOWAIT), info.si_code * 100 + info.si_status));
  SHOW(waitpid(-getpgrp(), &status, WCONTINUED) == child);
  show_status(status);
  kill(child, SIGTERM);
  SHOW((waitid(P_PID, child, &info, WEXITED | WNOWAIT), info.si_code * 100 + info.si_status));
  SHOW(info.si_signo == SIGCHLD && info.si_pid == child && info.si_uid == getuid());
  struct rusage usage;
  SHOW(wait4(child, &status, 0, &usage) == child && usage.ru_maxrss > 0);
  show_status(status);
  SHOW(wait(&status));
  SHOW(waitpid(-1, &status, WEXITED));
  SHOW(waitid(P_ALL, 0, &info, 0));
  run(ARGV("exits", "511"));
}

CASE(ignoring_sigchld_reaps) {
  signal(SIGCHLD, SIG_IGN);
  start(ARGV("exits", "1"), NULL, NULL);
  SHOW(wait(NULL));
}

static void says_goodbye(void) { puts("at exit"); }

static void returns(int signal) { printf("caught %d\n", signal); }

PROGRAM(ends_by) {
  atexit(says_goodbye);
  if (operands[0][0] == 'e') exit(4);
  if (operands[0][0] == '_') _exit(5);
  signal(SIGABRT, operands[0][0] == 'i' ? SIG_IGN : returns);
  block(SIGABRT);
  abort();
}

CASE(ways_to_end) {
  run(ARGV("ends_by", "exit"));
  run(ARGV("ends_by", "_exit"));
  run(ARGV("ends_by", "ignored abort"));
  run(ARGV("ends_by", "caught abort"));
}
