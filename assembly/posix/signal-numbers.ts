// Signal numbers, which are Linux's, and their names.

export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGILL = 4;
export const SIGTRAP = 5;
export const SIGABRT = 6;
export const SIGBUS = 7;
export const SIGFPE = 8;
export const SIGKILL = 9;
export const SIGUSR1 = 10;
export const SIGSEGV = 11;
export const SIGUSR2 = 12;
export const SIGPIPE = 13;
export const SIGALRM = 14;
export const SIGTERM = 15;
export const SIGSTKFLT = 16;
export const SIGCHLD = 17;
export const SIGCONT = 18;
export const SIGSTOP = 19;
export const SIGTSTP = 20;
export const SIGTTIN = 21;
export const SIGTTOU = 22;
export const SIGURG = 23;
export const SIGXCPU = 24;
export const SIGXFSZ = 25;
export const SIGVTALRM = 26;
export const SIGPROF = 27;
export const SIGWINCH = 28;
export const SIGIO = 29;
export const SIGPWR = 30;
export const SIGSYS = 31;
export const SIGRTMIN = 34;
export const SIGRTMAX = 64;
export const NSIG = 65;

/** The name without "SIG", such as "TERM" or "RTMIN+1". Null if there is no such signal. */
export function sig2str(signal: i32): string | null {
  const first = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT";
  const names = `${first} STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(" ");
  if (signal < 1 || signal > SIGRTMAX) return null;
  if (signal <= SIGSYS) return names[signal - 1];
  if (signal < SIGRTMIN) return signal.toString();
  if (signal === SIGRTMIN || signal === SIGRTMAX) return signal === SIGRTMIN ? "RTMIN" : "RTMAX";
  return signal - SIGRTMIN <= SIGRTMAX - signal ? `RTMIN+${signal - SIGRTMIN}` : `RTMAX-${SIGRTMAX - signal}`;
}

/** The signal that `sig2str` names so, or that has this number. -1 if there is none. */
export function str2sig(name: string): i32 {
  for (let signal = 1; signal < NSIG; signal++) {
    if (name === signal.toString() || name === sig2str(signal)) return signal;
  }
  return -1;
}

export function strsignal(signal: i32): string {
  const descriptions: StaticArray<string> = [
    "Hangup",
    "Interrupt",
    "Quit",
    "Illegal instruction",
    "Trace/breakpoint trap",
    "Aborted",
    "Bus error",
    "Floating point exception",
    "Killed",
    "User defined signal 1",
    "Segmentation fault",
    "User defined signal 2",
    "Broken pipe",
    "Alarm clock",
    "Terminated",
    "Stack fault",
    "Child exited",
    "Continued",
    "Stopped (signal)",
    "Stopped",
    "Stopped (tty input)",
    "Stopped (tty output)",
    "Urgent I/O condition",
    "CPU time limit exceeded",
    "File size limit exceeded",
    "Virtual timer expired",
    "Profiling timer expired",
    "Window changed",
    "I/O possible",
    "Power failure",
    "Bad system call",
  ];
  if (signal >= 1 && signal <= SIGSYS) return descriptions[signal - 1];
  return signal >= SIGRTMIN && signal <= SIGRTMAX
    ? `Real-time signal ${signal - SIGRTMIN}`
    : `Unknown signal ${signal}`;
}
