/** Where a board gets its time. All values are milliseconds, with a fraction. */
export interface Clock {
  /** Never goes back. */
  now(): number;
  /** Since the Unix epoch. */
  wallTime(): number;
  /** Calls back once, at about `time` on `now`'s scale. Returns a function that cancels. */
  callAt(time: number, callback: () => void): () => void;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;
// On Node the global is a getter, which costs more than reading the clock.
const { performance } = globalThis;
let wallOffset = performance.timeOrigin;

export const realClock: Clock = {
  now: () => performance.now(),

  wallTime() {
    // Date.now() follows the system's clock but has no fraction, so it only corrects the finer one.
    const now = performance.now();
    const coarse = Date.now();
    if (Math.abs(now + wallOffset - coarse) > 50) wallOffset = coarse - now;
    return now + wallOffset;
  },

  callAt(time, callback) {
    const timeout = setTimeout(callback, Math.min(Math.max(0, Math.ceil(time - performance.now())), LONGEST_TIMEOUT));
    return () => clearTimeout(timeout);
  },
};

export function toNanoseconds(milliseconds: number): bigint {
  if (Math.abs(milliseconds) < 2 ** 32) return BigInt(Math.round(milliseconds * 1e6));
  // A time since the epoch has too many digits to scale as a double.
  return BigInt(Math.round(milliseconds * 1e3)) * 1000n;
}

export function toMilliseconds(nanoseconds: bigint): number {
  return Number(nanoseconds) / 1e6;
}
