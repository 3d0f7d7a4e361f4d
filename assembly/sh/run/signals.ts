// What each signal does to the shell, and to its children.

import {
  SIG_BLOCK,
  SIG_DFL,
  SIG_IGN,
  SIG_SETMASK,
  SIGCHLD,
  SIGINT,
  SIGQUIT,
  SIGTERM,
  SIGTSTP,
  SIGTTIN,
  SIGTTOU,
  SignalAction,
  SignalHandler,
  SignalSet,
  sigaction,
  sigprocmask,
} from "forkless";
import { Option, shell } from "../state";

export const STOP_SIGNALS: u64 = (1 << (SIGTSTP - 1)) | (1 << (SIGTTIN - 1)) | (1 << (SIGTTOU - 1));
export const KEYBOARD_SIGNALS: u64 = (1 << (SIGINT - 1)) | (1 << (SIGQUIT - 1));

/** Sets of signals that a subshell inherits. */
export class InheritedSignals {
  /** Those that the shell was started with blocked. */
  mask: u64 = 0;
  /** Those of which it is known whether they are `locked`. */
  examined: u64 = 0;
  /** Those that were ignored when the shell started, and so stay that way. */
  locked: u64 = 0;
  /** Those that a trap ignores. */
  ignored: u64 = 0;
}

class Signals extends InheritedSignals {
  /** Those that have a trap to run. */
  trapped: u64 = 0;
  /** Those that the shell ignores for its own sake, and its children must not. */
  shielded: u64 = 0;
  pending: u64 = 0;
}

export const signals = new Signals();

export function bitOf(signal: i32): u64 {
  return (<u64>1) << (signal - 1);
}

export function lowestIn(set: u64): i32 {
  return <i32>ctz(set) + 1;
}

export function noteSignal(signal: i32): void {
  signals.pending |= bitOf(signal);
}

/** No handler restarts calls, so that a trap can break into `read`. */
export function setHandler(signal: i32, handler: SignalHandler): void {
  sigaction(signal, { sa_handler: handler });
}

export function setMask(bits: u64): void {
  sigprocmask(SIG_SETMASK, { bits });
}

export function initializeSignals(): void {
  const mask = new SignalSet();
  sigprocmask(SIG_BLOCK, null, mask);
  signals.mask = mask.bits;
  // If it were ignored, there would be no statuses to wait for.
  setHandler(SIGCHLD, SIG_DFL);
}

export function isLocked(signal: i32): bool {
  if (!(signals.examined & bitOf(signal))) {
    const action = new SignalAction();
    sigaction(signal, null, action);
    signals.examined |= bitOf(signal);
    if (action.sa_handler === SIG_IGN) signals.locked |= bitOf(signal);
  }
  return (signals.locked & bitOf(signal)) !== 0;
}

export function caughtSignals(): u64 {
  return signals.trapped | (shell.isInteractive ? bitOf(SIGINT) & ~signals.ignored & ~signals.locked : 0);
}

/** Brings the kernel up to date with `signals`. */
export function applyDispositions(set: u64): void {
  for (let rest = set; rest; rest &= rest - 1) {
    const signal = lowestIn(rest);
    if (isLocked(signal)) continue;
    const isIgnored = ((signals.ignored | signals.shielded) & bitOf(signal)) !== 0 && signal !== SIGCHLD;
    setHandler(signal, caughtSignals() & bitOf(signal) ? noteSignal : isIgnored ? SIG_IGN : SIG_DFL);
  }
}

/** Has an interactive shell survive the keyboard, and one with job control its own use of the terminal. */
export function shieldSignals(isWanted: bool): void {
  const before = signals.shielded;
  signals.shielded = 0;
  if (isWanted && shell.isInteractive) signals.shielded = KEYBOARD_SIGNALS | bitOf(SIGTERM);
  if (isWanted && shell.has(Option.Monitor)) signals.shielded |= shell.isInteractive ? STOP_SIGNALS : bitOf(SIGTTOU);
  applyDispositions(before ^ signals.shielded);
}

/** posix_spawn cannot have a child ignore a signal, so the shell does, and holds back any that comes meanwhile. */
export function ignoreBriefly(set: u64): void {
  setMask(signals.mask | set);
  for (let rest = set; rest; rest &= rest - 1) if (!isLocked(lowestIn(rest))) setHandler(lowestIn(rest), SIG_IGN);
}

export function stopIgnoring(set: u64): void {
  applyDispositions(set);
  setMask(signals.mask);
}
