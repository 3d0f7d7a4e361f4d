// Sending, blocking and catching signals.

import * as kernel from "../sys/forkless_v1";
import { EINTR, EINVAL, errno, setErrno } from "./errno";
import { getpid } from "./identity";
import { check, fail, fieldsOf, SCRATCH, SCRATCH_SIZE } from "./marshal";
import { Ref } from "./ref";
import { SignalSet } from "./signal-set";

export const SIG_BLOCK = 0;
export const SIG_UNBLOCK = 1;
export const SIG_SETMASK = 2;

export const SA_NOCLDSTOP = 1;
export const SA_NOCLDWAIT = 2;
export const SA_SIGINFO = 4;
export const SA_RESTART = 0x10000000;
export const SA_NODEFER = 0x40000000;
export const SA_RESETHAND = 1 << 31;

export const SI_USER = 0;
export const SI_QUEUE = -1;
export const SI_KERNEL = 0x80;

export type SignalHandler = (signal: i32) => void;
export type SignalInfoHandler = (signal: i32, info: SignalInfo) => void;

// Only their identities matter.
export function SIG_DFL(_signal: i32): void {}
export function SIG_IGN(_signal: i32): void {}
export function SIG_ERR(_signal: i32): void {}

/** siginfo_t, in the kernel's layout. */
export class SignalInfo {
  si_signo: i32 = 0;
  si_code: i32 = 0;
  si_pid: i32 = 0;
  si_uid: i32 = 0;
  si_value: i32 = 0;

  get si_status(): i32 {
    return this.si_value;
  }

  get si_fd(): i32 {
    return this.si_value;
  }
}

/** struct sigaction. */
export class SignalAction {
  sa_handler: SignalHandler = SIG_DFL;
  /** Used in place of `sa_handler` if the flags have SA_SIGINFO. */
  sa_sigaction: SignalInfoHandler | null = null;
  sa_mask: SignalSet = new SignalSet();
  sa_flags: i32 = 0;
}

enum Disposition {
  Default = 0,
  Ignore = 1,
  Catch = 2,
}

/** A SignalAction as the kernel keeps it. */
@unmanaged
class StoredAction {
  disposition: Disposition;
  handler: usize;
  flags: i32;
  mask: u64;
}

/** What sig_next fills in. It starts with a SignalInfo. */
@unmanaged
class Frame {
  signal: i32;
  code: i32;
  pid: i32;
  uid: i32;
  value: i32;
  handler: usize;
  flags: i32;
  mask: u64;
}

export function sigaction(signal: i32, action: SignalAction | null, old: SignalAction | null = null): i32 {
  const stored = changetype<StoredAction>(SCRATCH);
  if (action) storeAction(action, stored);
  if (check(kernel.sig_action(signal, action ? SCRATCH : 0, old ? SCRATCH : 0))) return -1;
  if (old) loadAction(stored, old);
  return 0;
}

function storeAction(action: SignalAction, stored: StoredAction): void {
  const takesInfo = (action.sa_flags & SA_SIGINFO) !== 0 && action.sa_sigaction !== null;
  const isPlain = !takesInfo && (action.sa_handler === SIG_DFL || action.sa_handler === SIG_IGN);
  stored.disposition = !isPlain
    ? Disposition.Catch
    : action.sa_handler === SIG_IGN
      ? Disposition.Ignore
      : Disposition.Default;
  stored.handler = takesInfo ? changetype<usize>(action.sa_sigaction) : changetype<usize>(action.sa_handler);
  stored.flags = takesInfo || isPlain ? action.sa_flags : action.sa_flags & ~SA_SIGINFO;
  stored.mask = action.sa_mask.bits;
}

function loadAction(stored: StoredAction, action: SignalAction): void {
  const isCaught = stored.disposition === Disposition.Catch;
  const takesInfo = isCaught && (stored.flags & SA_SIGINFO) !== 0;
  action.sa_sigaction = takesInfo ? changetype<SignalInfoHandler>(stored.handler) : null;
  if (isCaught) action.sa_handler = takesInfo ? SIG_ERR : changetype<SignalHandler>(stored.handler);
  else action.sa_handler = stored.disposition === Disposition.Ignore ? SIG_IGN : SIG_DFL;
  action.sa_flags = stored.flags;
  action.sa_mask.bits = stored.mask;
}

/** As on BSD and with glibc, the handler stays in place and interrupted calls are restarted. */
export function signal(number: i32, handler: SignalHandler): SignalHandler {
  const action: SignalAction = { sa_handler: handler, sa_flags: SA_RESTART };
  return sigaction(number, action, action) ? SIG_ERR : action.sa_handler;
}

/** Runs the handlers that are due. The engine calls it, between two calls or in the middle of a loop. */
export function deliverSignals(): void {
  const savedErrno = errno;
  const frame = changetype<Frame>(heap.alloc(offsetof<Frame>() + SCRATCH_SIZE));
  const savedScratch = changetype<usize>(frame) + offsetof<Frame>();
  memory.copy(savedScratch, SCRATCH, SCRATCH_SIZE);
  frame.signal = 0;
  while (kernel.sig_next(changetype<usize>(frame)) === 0 && frame.signal !== 0) runHandler(frame);
  memory.copy(SCRATCH, savedScratch, SCRATCH_SIZE);
  heap.free(changetype<usize>(frame));
  setErrno(savedErrno);
}

function runHandler(frame: Frame): void {
  if (frame.flags & SA_SIGINFO) {
    const info = new SignalInfo();
    memory.copy(fieldsOf(info), changetype<usize>(frame), offsetof<SignalInfo>());
    changetype<SignalInfoHandler>(frame.handler)(frame.signal, info);
  } else {
    changetype<SignalHandler>(frame.handler)(frame.signal);
  }
}

export function sigprocmask(how: i32, set: SignalSet | null, old: SignalSet | null = null): i32 {
  return check(kernel.sig_mask(how, fieldsOf(set), fieldsOf(old)));
}

export function sigpending(into: SignalSet): i32 {
  return check(kernel.sig_pending(fieldsOf(into)));
}

export function sigsuspend(mask: SignalSet): i32 {
  return check(kernel.sig_suspend(fieldsOf(mask)));
}

export function pause(): i32 {
  const mask = new SignalSet();
  sigprocmask(SIG_BLOCK, null, mask);
  return sigsuspend(mask);
}

/** Returns an errno, and not -1. */
export function sigwait(set: SignalSet, signal: Ref<i32>): i32 {
  let code = EINTR;
  while (code === EINTR) code = kernel.sig_wait(fieldsOf(set), -1, SCRATCH);
  if (code === 0) signal.value = load<i32>(SCRATCH);
  return code;
}

export function sigwaitinfo(set: SignalSet, info: SignalInfo | null = null): i32 {
  return awaitSignal(set, info, -1);
}

export function sigtimedwait(set: SignalSet, info: SignalInfo | null, nanoseconds: i64): i32 {
  return nanoseconds < 0 ? fail(EINVAL) : awaitSignal(set, info, nanoseconds);
}

function awaitSignal(set: SignalSet, info: SignalInfo | null, timeout: i64): i32 {
  const into = info ? fieldsOf(info) : SCRATCH;
  return check(kernel.sig_wait(fieldsOf(set), timeout, into)) ? -1 : load<i32>(into);
}

export function kill(pid: i32, signal: i32): i32 {
  return check(kernel.sig_send(pid, signal));
}

export function killpg(group: i32, signal: i32): i32 {
  return group < 0 ? fail(EINVAL) : kill(-group, signal);
}

export function raise(signal: i32): i32 {
  return kill(getpid(), signal);
}

export function sigqueue(pid: i32, signal: i32, value: i32): i32 {
  return check(kernel.sig_queue(pid, signal, value));
}
