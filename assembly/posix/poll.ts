import { poll_oneoff } from "../sys/wasi_snapshot_preview1";
import { check, SCRATCH } from "./marshal";

export const POLLIN = 0x01;
export const POLLOUT = 0x04;
export const POLLERR = 0x08;
export const POLLHUP = 0x10;
export const POLLNVAL = 0x20;

/** struct pollfd. */
export class PollRequest {
  fd: i32 = -1;
  events: i32 = 0;
  revents: i32 = 0;
}

enum Source {
  Clock = 0,
  Reading = 1,
  Writing = 2,
}

const MONOTONIC = 1;

@unmanaged
class Subscription {
  request: i64;
  source: i64;
  /** A descriptor, or a clock. */
  subject: i64;
  timeout: i64;
  precision: i64;
  flags: i64;
}

@unmanaged
class Event {
  request: i64;
  error: u16;
  source: u8;
  bytes: i64;
  hungUp: i64;
}

/** A negative timeout waits for ever. */
export function poll(requests: PollRequest[], milliseconds: i32): i32 {
  return ppoll(requests, 1_000_000 * <i64>milliseconds);
}

/** As poll, with a finer timeout. */
export function ppoll(requests: PollRequest[], nanoseconds: i64): i32 {
  const subscriptions = new ArrayBuffer((2 * requests.length + 1) * offsetof<Subscription>());
  let count = 0;
  for (let index = 0; index < requests.length; index++) {
    const request = requests[index];
    request.revents = 0;
    if (request.fd < 0) continue;
    if (request.events & POLLIN) subscribe(subscriptions, count++, index, Source.Reading, request.fd);
    if (request.events & POLLOUT) subscribe(subscriptions, count++, index, Source.Writing, request.fd);
  }
  if (nanoseconds >= 0 || count === 0) {
    subscribe(subscriptions, count++, 0, Source.Clock, MONOTONIC).timeout =
      nanoseconds < 0 ? i64.MAX_VALUE : nanoseconds;
  }
  const events = new ArrayBuffer(count * offsetof<Event>());
  if (check(poll_oneoff(subscriptions, events, count, SCRATCH))) return -1;
  let ready = 0;
  for (let index = 0; index < load<i32>(SCRATCH); index++) {
    const event = changetype<Event>(changetype<usize>(events) + index * offsetof<Event>());
    if (event.source === Source.Clock) continue;
    const request = requests[<i32>event.request];
    if (request.revents === 0) ready++;
    request.revents |= flagsOf(event);
  }
  return ready;
}

function subscribe(list: ArrayBuffer, index: i32, request: i32, source: Source, subject: i32): Subscription {
  const subscription = changetype<Subscription>(changetype<usize>(list) + index * offsetof<Subscription>());
  subscription.request = request;
  subscription.source = source;
  subscription.subject = subject;
  return subscription;
}

function flagsOf(event: Event): i32 {
  if (event.error) return POLLNVAL;
  if (event.source === Source.Writing) return event.hungUp ? POLLOUT | POLLERR : POLLOUT;
  return event.hungUp ? POLLHUP | (event.bytes > 0 ? POLLIN : 0) : POLLIN;
}
