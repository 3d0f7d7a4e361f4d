#include "internal.h"
#include <sys/wait.h>

// What proc_wait takes for "any child", which the group 1 would otherwise be mistaken for.
#define ANY_CHILD (-1)

pid_t wait4(pid_t pid, int *status, int options, struct rusage *usage) {
  struct wait_report report;
  if (options & ~(WNOHANG | WUNTRACED | WCONTINUED)) return fail(EINVAL);
  if (check(__kernel_proc_wait(pid, options | WEXITED, &report))) return -1;
  if (report.pid && status) *status = report.status;
  if (report.pid && usage) *usage = to_rusage((struct usage){report.cpu_time, report.peak_memory});
  return report.pid;
}

pid_t wait3(int *status, int options, struct rusage *usage) { return wait4(ANY_CHILD, status, options, usage); }

pid_t waitpid(pid_t pid, int *status, int options) { return wait4(pid, status, options, NULL); }

pid_t wait(int *status) { return wait4(ANY_CHILD, status, 0, NULL); }

static siginfo_t describe_child(const struct wait_report *report) {
  int status = report->status;
  struct signal_info info = {SIGCHLD, CLD_EXITED, report->pid, report->uid, WEXITSTATUS(status)};
  if (WIFCONTINUED(status)) info.code = CLD_CONTINUED, info.value = SIGCONT;
  else if (WIFSTOPPED(status)) info.code = CLD_STOPPED;
  else if (WIFSIGNALED(status)) info.code = CLD_KILLED, info.value = WTERMSIG(status);
  return to_siginfo(&info);
}

int waitid(idtype_t kind, id_t id, siginfo_t *info, int options) {
  pid_t named = id;
  bool is_valid = kind == P_ALL || (kind == P_PID && named > 0) || (kind == P_PGID && named >= 0);
  if (!is_valid) return fail(EINVAL);
  // That group is init's alone.
  if (kind == P_PGID && -named == ANY_CHILD) return fail(ECHILD);
  struct wait_report report;
  if (check(__kernel_proc_wait(kind == P_ALL ? ANY_CHILD : kind == P_PID ? named : -named, options, &report))) return -1;
  if (info) *info = report.pid ? describe_child(&report) : (siginfo_t){0};
  return 0;
}
