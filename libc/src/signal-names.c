// Signals in words. Programs print these, so they are the ones that Linux users know.
#include "internal.h"

#define SIGNAL(name, meaning) [SIG##name] = {#name, meaning}

static const struct {
  const char *name, *meaning;
} standard_signals[] = {
    SIGNAL(HUP, "Hangup"),
    SIGNAL(INT, "Interrupt"),
    SIGNAL(QUIT, "Quit"),
    SIGNAL(ILL, "Illegal instruction"),
    SIGNAL(TRAP, "Trace/breakpoint trap"),
    SIGNAL(ABRT, "Aborted"),
    SIGNAL(BUS, "Bus error"),
    SIGNAL(FPE, "Floating point exception"),
    SIGNAL(KILL, "Killed"),
    SIGNAL(USR1, "User defined signal 1"),
    SIGNAL(SEGV, "Segmentation fault"),
    SIGNAL(USR2, "User defined signal 2"),
    SIGNAL(PIPE, "Broken pipe"),
    SIGNAL(ALRM, "Alarm clock"),
    SIGNAL(TERM, "Terminated"),
    SIGNAL(STKFLT, "Stack fault"),
    SIGNAL(CHLD, "Child exited"),
    SIGNAL(CONT, "Continued"),
    SIGNAL(STOP, "Stopped (signal)"),
    SIGNAL(TSTP, "Stopped"),
    SIGNAL(TTIN, "Stopped (tty input)"),
    SIGNAL(TTOU, "Stopped (tty output)"),
    SIGNAL(URG, "Urgent I/O condition"),
    SIGNAL(XCPU, "CPU time limit exceeded"),
    SIGNAL(XFSZ, "File size limit exceeded"),
    SIGNAL(VTALRM, "Virtual timer expired"),
    SIGNAL(PROF, "Profiling timer expired"),
    SIGNAL(WINCH, "Window changed"),
    SIGNAL(IO, "I/O possible"),
    SIGNAL(PWR, "Power failure"),
    SIGNAL(SYS, "Bad system call"),
};

static bool is_standard(int signal) { return signal >= 1 && signal < (int)COUNT_OF(standard_signals); }

static bool is_realtime(int signal) { return signal >= SIGRTMIN && signal <= SIGRTMAX; }

char *strsignal(int signal) {
  static char text[sizeof "Unknown signal -2147483648"];
  if (is_standard(signal)) return (char *)standard_signals[signal].meaning;
  if (is_realtime(signal)) sprintf(text, "Real-time signal %d", signal - SIGRTMIN);
  else sprintf(text, "Unknown signal %d", signal);
  return text;
}

void psignal(int signal, const char *prefix) {
  bool has_prefix = prefix && *prefix;
  fprintf(stderr, "%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "", strsignal(signal));
}

void psiginfo(const siginfo_t *info, const char *prefix) { psignal(info->si_signo, prefix); }

int sig2str(int signal, char *name) {
  if (is_standard(signal)) strcpy(name, standard_signals[signal].name);
  else if (!is_realtime(signal)) return -1;
  else if (signal == SIGRTMIN || signal == SIGRTMAX) strcpy(name, signal == SIGRTMIN ? "RTMIN" : "RTMAX");
  else sprintf(name, "RTMIN+%d", signal - SIGRTMIN);
  return 0;
}

// `digits` may have a sign, but nothing else. Returns NSIG, which is no signal's number or offset, if it has.
static int small_number(const char *digits) {
  char *end;
  long value = strtol(digits, &end, 10);
  return *end || value <= -NSIG || value > NSIG ? NSIG : value;
}

static int number_of_signal(const char *name) {
  for (int signal = 1; is_standard(signal); signal++) {
    if (strcmp(name, standard_signals[signal].name) == 0) return signal;
  }
  bool from_min = strcmp(name, "RTMIN") == 0 || strncmp(name, "RTMIN+", 6) == 0;
  bool from_max = strcmp(name, "RTMAX") == 0 || strncmp(name, "RTMAX-", 6) == 0;
  if (!from_min && !from_max) return small_number(name);
  int signal = (from_min ? SIGRTMIN : SIGRTMAX) + small_number(name + strlen("RTMIN"));
  return is_realtime(signal) ? signal : 0;
}

int str2sig(const char *name, int *out) {
  int signal = number_of_signal(name);
  if (!is_standard(signal) && !is_realtime(signal)) return -1;
  *out = signal;
  return 0;
}
