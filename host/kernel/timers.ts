import type { Clock } from "../base/clock.js";

export class Timer {
  readonly fire: () => void;
  deadline = Infinity;
  /** Its place in the heap, or -1 while it is not set. */
  slot = -1;

  constructor(fire: () => void) {
    this.fire = fire;
  }
}

/** The board's timers, in a heap behind one host timer. With none set, nothing keeps the host alive. */
export class Timers {
  private readonly clock: Clock;
  private readonly heap: Timer[] = [];
  private armedFor = Infinity;
  private disarm: (() => void) | undefined;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  get count(): number {
    return this.heap.length;
  }

  set(timer: Timer, deadline: number): void {
    timer.deadline = deadline;
    this.settle(timer, timer.slot < 0 ? this.heap.length : timer.slot);
    this.arm();
  }

  cancel(timer: Timer): void {
    if (timer.slot < 0) return;
    const last = this.heap.pop() as Timer;
    if (last !== timer) this.settle(last, timer.slot);
    timer.slot = -1;
    this.arm();
  }

  private arm(): void {
    const deadline = this.heap[0]?.deadline ?? Infinity;
    // A host timer that fires too early is harmless, and cheaper than replacing it.
    if (deadline >= this.armedFor && deadline < Infinity) return;
    this.disarm?.();
    this.armedFor = deadline;
    this.disarm = deadline < Infinity ? this.clock.callAt(deadline, () => this.fireDue()) : undefined;
  }

  private fireDue(): void {
    const now = this.clock.now();
    for (let timer = this.heap[0]; timer && timer.deadline <= now; timer = this.heap[0]) {
      this.cancel(timer);
      timer.fire();
    }
    this.armedFor = Infinity;
    this.arm();
  }

  /** Puts a timer into the hole at `start`, and moves it up or down until the heap is in order. */
  private settle(timer: Timer, start: number): void {
    const { heap } = this;
    const deadlineAt = (slot: number): number => heap[slot]?.deadline ?? Infinity;
    let slot = start;
    const fillFrom = (source: number): void => {
      const moved = heap[source] as Timer;
      heap[slot] = moved;
      moved.slot = slot;
      slot = source;
    };
    while (slot > 0 && deadlineAt((slot - 1) >> 1) > timer.deadline) fillFrom((slot - 1) >> 1);
    for (;;) {
      const left = 2 * slot + 1;
      const earlier = deadlineAt(left + 1) < deadlineAt(left) ? left + 1 : left;
      if (deadlineAt(earlier) >= timer.deadline) break;
      fillFrom(earlier);
    }
    heap[slot] = timer;
    timer.slot = slot;
  }
}
