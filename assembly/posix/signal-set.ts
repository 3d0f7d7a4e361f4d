import { EINVAL } from "./errno";
import { fail } from "./marshal";
import { NSIG } from "./signal-numbers";

/** sigset_t. A new one is empty. */
export class SignalSet {
  /** Bit n - 1 stands for signal n. */
  bits: u64 = 0;

  static of(signals: i32[]): SignalSet {
    const set = new SignalSet();
    for (let index = 0; index < signals.length; index++) sigaddset(set, signals[index]);
    return set;
  }
}

/** 0 if there is no such signal. */
function bitOf(signal: i32): u64 {
  return signal > 0 && signal < NSIG ? (<u64>1) << (signal - 1) : 0;
}

export function sigemptyset(set: SignalSet): i32 {
  set.bits = 0;
  return 0;
}

export function sigfillset(set: SignalSet): i32 {
  set.bits = u64.MAX_VALUE;
  return 0;
}

export function sigaddset(set: SignalSet, signal: i32): i32 {
  set.bits |= bitOf(signal);
  return bitOf(signal) ? 0 : fail(EINVAL);
}

export function sigdelset(set: SignalSet, signal: i32): i32 {
  set.bits &= ~bitOf(signal);
  return bitOf(signal) ? 0 : fail(EINVAL);
}

export function sigismember(set: SignalSet, signal: i32): i32 {
  return bitOf(signal) ? i32((set.bits & bitOf(signal)) !== 0) : fail(EINVAL);
}
