// One attempt at a call: from a guest's arguments to an errno and the flags of protocol.ts.
import { ERRNO, Failure, LimitReached } from "../base/errno.js";
import { Journal, Suspension } from "../base/journal.js";
import { BLOCKED } from "../base/wait-queue.js";
import type { Process } from "../kernel/process.js";
import type { Argument, Outcome } from "./call.js";
import type { Guest } from "./guest.js";
import { PARK, RETRY, SIGNAL } from "./protocol.js";
import type { Call } from "./table.js";
import { CallTrace } from "./trace.js";
import { openPreopens } from "./wasi/preopens.js";

type Value = Argument | undefined;
/** Fixed parameters, not a rest array: nothing is allocated on the way to a handler. */
type Nine = [a?: Value, b?: Value, c?: Value, d?: Value, e?: Value, f?: Value, g?: Value, h?: Value, i?: Value];
export type Dispatch = (guest: Guest, call: Call, ...values: Nine) => number;

export const dispatch: Dispatch = (guest, call, a, b, c, d, e, f, g, h, i) => {
  if (guest.gone) return PARK;
  if (guest.recall && call.name !== "sig_next") return SIGNAL | ERRNO.EINTR;
  const { process } = guest;
  const traced = process.traceFile !== undefined || process.kernel.observer.called !== undefined;
  const trace = traced ? new CallTrace(guest, call, [a, b, c, d, e, f, g, h, i]) : undefined;
  const outer = process.journal.enter();
  let errno = 0;
  try {
    if (!guest.prepared) openPreopens(guest);
    const handler = call.handler as (guest: Guest, ...values: Nine) => Outcome;
    if (!process.journal.isConcluded() && handler(guest, a, b, c, d, e, f, g, h, i) === BLOCKED) errno = BLOCKED;
  } catch (error) {
    errno = errnoOf(process, error);
  } finally {
    Journal.leave(outer);
  }

  if (errno === BLOCKED && !guest.gone) return block(guest, call, trace);
  guest.midCall = false;
  if (errno === 0) process.finishCall();
  else process.abandonCall();
  trace?.finish(errno);
  return guest.gone ? PARK : errno | flagsFor(guest, process.kernel.scheduler.mustYield());
};

/** What a guest that is between calls has to do next. */
export function flagsFor(guest: Guest, mustYield: boolean): number {
  return (mustYield ? PARK : 0) | ((guest.process.signals.due && !guest.midCall) || guest.recall ? SIGNAL : 0);
}

function errnoOf(process: Process, error: unknown): number {
  if (error instanceof LimitReached) process.job.shortage = error;
  if (error instanceof Failure) return ERRNO[error.code];
  if (!(error instanceof Suspension)) throw error;
  return process.awaitAnswer(error);
}

function block(guest: Guest, call: Call, trace: CallTrace | undefined): number {
  const { process } = guest;
  // A call that did not park has only been preempted, and keeps its progress.
  guest.midCall = !process.signals.due || !process.parked || process.uninterruptible || process.stopped;
  if (guest.midCall) return PARK | RETRY;
  const restarts = call.restarts && process.signals.restartsCalls();
  process.abandonCall();
  if (restarts) return SIGNAL | RETRY;
  trace?.finish(ERRNO.EINTR);
  return SIGNAL | ERRNO.EINTR;
}
