// Signals. A null pointer to a new or an old value means that it is not wanted.
import { toMilliseconds } from "../../base/clock.js";
import { fail } from "../../base/errno.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { isSignal, type SignalSet } from "../../kernel/signal-numbers.js";
import { DISPOSITIONS, type SignalAction, type SignalInfo } from "../../kernel/signal-state.js";
import {
  kill,
  nextDelivery,
  queueSignal,
  setAction,
  setMask,
  suspend,
  waitForSignal,
  waitUnderMask,
} from "../../kernel/signals.js";
import { call, type Outcome } from "../call.js";
import type { Guest } from "../guest.js";
import type { GuestMemory } from "../memory.js";
import { pollCalls } from "../wasi/poll.js";

const ACTION_SIZE = 24;
const INFO_SIZE = 20;
const FRAME_SIZE = 40;
const FRAME_MASK = 32;
const VFORK_IS_OVER = -1;

/** SIG_BLOCK, SIG_UNBLOCK and SIG_SETMASK. */
const MASK_CHANGES: readonly ((mask: SignalSet, set: SignalSet) => SignalSet)[] = [
  (mask, set) => mask | set,
  (mask, set) => mask & ~set,
  (_mask, set) => set,
];

export const signalCalls = {
  sig_action: call("signal:signal new:ptr old:ptr", (guest, signal, wanted, out) => {
    const { memory, process } = guest;
    if (!isSignal(signal)) fail("EINVAL");
    const old = process.signals.action(signal);
    if (out !== 0) memory.check(out, ACTION_SIZE);
    if (wanted !== 0) setAction(process, signal, readAction(guest, wanted));
    if (out === 0) return;
    memory.setWords(out, DISPOSITIONS.indexOf(old.disposition), old.handler, old.flags, 0);
    memory.setU64(out + 16, old.mask);
  }),

  sig_mask: call("how set:ptr old:ptr", ({ memory, process }, how, set, out) => {
    const old = process.signals.mask;
    const mask = set === 0 ? old : (MASK_CHANGES[how] ?? fail("EINVAL"))(old, memory.u64(set));
    if (out !== 0) memory.setU64(out, old);
    setMask(process, mask);
  }),

  sig_pending: call("set:ptr", ({ memory, process }, out) => memory.setU64(out, process.signals.pending)),

  sig_suspend: call("mask:ptr", ({ memory, process }, mask) => suspend(process, memory.u64(mask)), {
    neverRestarts: true,
  }),

  sig_wait: call(
    "set:ptr timeout:i64 info:out",
    ({ memory, process }, set, timeout, out) => {
      memory.check(out, INFO_SIZE);
      const info = waitForSignal(process, memory.u64(set), timeout < 0n ? Infinity : toMilliseconds(timeout));
      return info === BLOCKED ? BLOCKED : writeInfo(memory, out, info);
    },
    { neverRestarts: true },
  ),

  sig_poll: call(
    "mask:ptr subscriptions:ptr events:ptr count ready:out",
    (guest, mask, ...polled) => {
      const poll = pollCalls.poll_oneoff.handler as (guest: Guest, ...values: number[]) => Outcome;
      return waitUnderMask(guest.process, guest.memory.u64(mask), () => poll(guest, ...polled) === BLOCKED);
    },
    { neverRestarts: true },
  ),

  sig_send: call("pid signal:signal", ({ process }, pid, signal) => kill(process, pid, signal)),

  sig_queue: call("pid signal:signal value", ({ process }, pid, signal, value) =>
    queueSignal(process, pid, signal, value),
  ),

  sig_next: call("frame:out", (guest, frame) => {
    const { memory, process, recall } = guest;
    memory.check(frame, FRAME_SIZE);
    if (recall) {
      guest.recall = undefined;
      writeInfo(memory, frame, { signal: VFORK_IS_OVER, code: 0, pid: recall.pid, uid: 0, value: recall.stack });
      return memory.setU64(frame + FRAME_MASK, recall.ticket);
    }
    // A frame that has a signal in it is one whose handler has returned.
    if (memory.u32(frame) !== 0) setMask(process, memory.u64(frame + FRAME_MASK));
    const delivery = nextDelivery(process);
    if (!delivery) return memory.setU32(frame, 0);
    writeInfo(memory, frame, delivery.info);
    memory.setWords(frame + INFO_SIZE, delivery.action.handler, delivery.action.flags);
    return memory.setU64(frame + FRAME_MASK, delivery.mask);
  }),
};

function readAction({ memory, dialect }: Guest, at: number): SignalAction {
  const disposition = DISPOSITIONS[memory.u32(at)] ?? fail("EINVAL");
  // Only a native guest has the export through which handlers are run.
  if (disposition === "catch" && dialect !== "native") fail("ENOSYS");
  return { disposition, handler: memory.u32(at + 4), flags: memory.u32(at + 8), mask: memory.u64(at + 16) };
}

function writeInfo(memory: GuestMemory, at: number, { signal, code, pid, uid, value }: SignalInfo): void {
  memory.setWords(at, signal, code, pid, uid, value);
}
