/** Linux's signals, in order from 1. */
const NAMES = [
  ...[
    "SIGHUP",
    "SIGINT",
    "SIGQUIT",
    "SIGILL",
    "SIGTRAP",
    "SIGABRT",
    "SIGBUS",
    "SIGFPE",
    "SIGKILL",
    "SIGUSR1",
    "SIGSEGV",
  ],
  ...["SIGUSR2", "SIGPIPE", "SIGALRM", "SIGTERM", "SIGSTKFLT", "SIGCHLD", "SIGCONT", "SIGSTOP", "SIGTSTP", "SIGTTIN"],
  ...["SIGTTOU", "SIGURG", "SIGXCPU", "SIGXFSZ", "SIGVTALRM", "SIGPROF", "SIGWINCH", "SIGIO", "SIGPWR", "SIGSYS"],
];

export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGILL = 4;
export const SIGABRT = 6;
export const SIGFPE = 8;
export const SIGKILL = 9;
export const SIGSEGV = 11;
export const SIGPIPE = 13;
export const SIGALRM = 14;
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
export const SIGSYS = 31;
/** From here on, signals queue instead of merging. */
export const FIRST_REALTIME = 32;
export const LAST_SIGNAL = 64;

/** Bit n - 1 stands for signal n. */
export type SignalSet = bigint;

const BITS = Array.from({ length: LAST_SIGNAL + 1 }, (_, signal) => (signal ? 1n << BigInt(signal - 1) : 0n));

export function setOf(...signals: number[]): SignalSet {
  return signals.reduce((set, signal) => set | (BITS[signal] ?? 0n), 0n);
}

export function contains(set: SignalSet, signal: number): boolean {
  return set !== 0n && (set & (BITS[signal] ?? 0n)) !== 0n;
}

export const UNBLOCKABLE = setOf(SIGKILL, SIGSTOP);

export function isSignal(signal: number): boolean {
  return Number.isInteger(signal) && signal >= 1 && signal <= LAST_SIGNAL;
}

export function stopsByDefault(signal: number): boolean {
  return signal >= SIGSTOP && signal <= SIGTTOU;
}

export function ignoredByDefault(signal: number): boolean {
  return signal === SIGCHLD || signal === SIGCONT || signal === SIGURG || signal === SIGWINCH;
}

export function signalName(signal: number): string {
  return NAMES[signal - 1] ?? `SIG${signal}`;
}

export function signalNumber(name: string): number | undefined {
  return NAMES.indexOf(name) + 1 || undefined;
}
