import { toMilliseconds } from "../../base/clock.js";
import { ERRNO, fail } from "../../base/errno.js";
import { BLOCKED, type WaitQueue } from "../../base/wait-queue.js";
import { HUNG_UP, READABLE, WRITABLE } from "../../fs/open-file.js";
import { type CallDefinition, call } from "../call.js";
import type { Guest } from "../guest.js";
import { CLOCK_MONOTONIC, CLOCK_REALTIME } from "./system.js";

const CLOCK = 0;
const FD_READ = 1;
const FD_WRITE = 2;
const ABSOLUTE = 1;
const HANGUP = 1;
const EVENT_SIZE = 32;
const MOST_SUBSCRIPTIONS = 16384;

/** The size of a subscription, and where its clock's fields start. */
export interface SubscriptionLayout {
  readonly size: number;
  readonly clock: number;
}

interface Event {
  readonly errno?: number;
  readonly bytes?: number;
  readonly flags?: number;
}

/** What a poll with no event yet has to wait for. */
interface Pending {
  deadline: number;
  readonly queues: Set<WaitQueue>;
}

export const pollCalls = { poll_oneoff: pollOneoff({ size: 48, clock: 16 }) };

export function pollOneoff(layout: SubscriptionLayout): CallDefinition {
  return call(
    "subscriptions:ptr events:ptr count ready:out",
    (guest, subscriptions, events, count, out) => {
      const { memory, process } = guest;
      if (count <= 0 || count > MOST_SUBSCRIPTIONS) fail("EINVAL");
      memory.check(subscriptions, count * layout.size);
      memory.check(events, count * EVENT_SIZE);
      process.kernel.scheduler.charge(count);
      const pending: Pending = { deadline: Infinity, queues: new Set() };
      let ready = 0;
      for (let at = subscriptions; at < subscriptions + count * layout.size; at += layout.size) {
        const type = memory.u8(at + 8);
        const event =
          type === CLOCK ? clockEvent(guest, at + layout.clock, pending) : fileEvent(guest, type, at, pending);
        if (!event) continue;
        const slot = events + EVENT_SIZE * ready++;
        memory.setU64(slot, memory.u64(at));
        memory.setWords(slot + 8, (event.errno ?? 0) | (type << 16), 0);
        memory.setU64(slot + 16, event.bytes ?? 0);
        memory.setWords(slot + 24, event.flags ?? 0, 0);
      }
      if (ready > 0) return memory.setU32(out, ready);
      // If the deadline has come meanwhile, the process stays runnable and so looks again.
      if (process.parkUntil(pending.deadline)) for (const queue of pending.queues) process.waitOn(queue);
      return BLOCKED;
    },
    { neverRestarts: true, partial: "A CPU-time clock gives an event with ENOTSUP" },
  );
}

function clockEvent({ memory, process }: Guest, at: number, pending: Pending): Event | undefined {
  const { clock } = process.kernel;
  const id = memory.u32(at);
  if (id !== CLOCK_REALTIME && id !== CLOCK_MONOTONIC) return { errno: id <= 3 ? ERRNO.ENOTSUP : ERRNO.EINVAL };
  const timeout = toMilliseconds(memory.u64(at + 8));
  let deadline = process.callStart() + timeout;
  if (memory.u16(at + 24) & ABSOLUTE) {
    // The wall clock is read first, so that the time between the two readings can only make the sleep longer.
    deadline = id === CLOCK_MONOTONIC ? timeout : timeout - clock.wallTime() + clock.now();
  }
  // The margin covers rounding: no guest may see a clock that is short of what it waited for.
  if (timeout > 0) deadline += 0.001;
  if (deadline <= clock.now()) return {};
  pending.deadline = Math.min(pending.deadline, deadline);
  return undefined;
}

function fileEvent({ memory, process }: Guest, type: number, at: number, pending: Pending): Event | undefined {
  if (type !== FD_READ && type !== FD_WRITE) fail("EINVAL");
  const file = process.descriptors.find(memory.i32(at + 16))?.file;
  if (!file) return { errno: ERRNO.EBADF };
  const usable = type === FD_READ ? file.readable && READABLE : file.writable && WRITABLE;
  const state = file.readiness() & (HUNG_UP | Number(usable));
  if (state || !file.changes)
    return { bytes: type === FD_READ ? file.available() : 0, flags: state & HUNG_UP ? HANGUP : 0 };
  pending.queues.add(file.changes);
  return undefined;
}
