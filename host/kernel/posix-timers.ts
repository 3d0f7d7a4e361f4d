// The timers of timer_create(2). An exec deletes them, and a child inherits none.
import { fail } from "../base/errno.js";
import type { TimerSetting } from "./interval-timers.js";
import type { Process } from "./process.js";
import { send } from "./signals.js";
import { Timer } from "./timers.js";

const SI_TIMER = -2;
const MOST_TIMERS = 256;
const MOST_OVERRUNS = 2 ** 31 - 1;
/** The shortest time that a timer which is on reports. */
const INSTANT = 0.001;

export class PosixTimers {
  private readonly timers = new Map<number, PosixTimer>();

  constructor(private readonly process: Process) {}

  /** Returns its ID, which is also the signal's value if none is given. With the signal 0 it only counts down. */
  create(signal: number, value: number | undefined, byWallClock: boolean): number {
    if (this.timers.size >= MOST_TIMERS) fail("EAGAIN");
    let id = 0;
    while (this.timers.has(id)) id++;
    this.timers.set(id, new PosixTimer(this.process, { id, signal, value: value ?? id, byWallClock }));
    return id;
  }

  get(id: number): PosixTimer {
    return this.timers.get(id) ?? fail("EINVAL");
  }

  delete(id: number): void {
    this.get(id).set({ value: 0, interval: 0 }, false);
    this.timers.delete(id);
  }

  deleteAll(): void {
    for (const id of this.timers.keys()) this.delete(id);
  }
}

interface Purpose {
  readonly id: number;
  readonly signal: number;
  readonly value: number;
  readonly byWallClock: boolean;
}

class PosixTimer {
  private readonly timer = new Timer(() => this.expire());
  private deadline = Infinity;
  private interval = 0;
  /** As on Linux, the places of the sender's pid and uid hold the timer's ID and its overruns. */
  private lastSent: { signal: number; code: number; pid: number; uid: number; value: number } | undefined;
  private earlierOverruns = 0;

  constructor(
    private readonly process: Process,
    private readonly purpose: Purpose,
  ) {}

  get setting(): TimerSetting {
    const left = this.deadline - this.process.kernel.clock.now();
    return { value: left === Infinity ? 0 : Math.max(left, INSTANT), interval: this.interval };
  }

  /** The expiries that were merged into the last signal to be delivered. */
  get overruns(): number {
    const { lastSent } = this;
    return lastSent && !this.process.signals.holds(lastSent) ? lastSent.uid : this.earlierOverruns;
  }

  set({ value, interval }: TimerSetting, absolute: boolean): void {
    const { clock } = this.process.kernel;
    const wallOrigin = this.purpose.byWallClock ? -clock.wallTime() + clock.now() : 0;
    this.interval = value > 0 ? interval : 0;
    this.schedule(value > 0 ? (absolute ? wallOrigin : clock.now()) + value : Infinity);
  }

  private schedule(deadline: number): void {
    const { timers } = this.process.kernel;
    this.deadline = deadline;
    if (deadline === Infinity) timers.cancel(this.timer);
    else timers.set(this.timer, deadline + INSTANT);
  }

  private expire(): void {
    const { process, deadline, interval, lastSent } = this;
    const { id, signal, value } = this.purpose;
    const missed = interval > 0 ? Math.floor((process.kernel.clock.now() - deadline) / interval) : 0;
    this.schedule(interval > 0 ? deadline + (missed + 1) * interval : Infinity);
    if (signal === 0) return;
    if (lastSent && process.signals.holds(lastSent)) {
      lastSent.uid = Math.min(lastSent.uid + missed + 1, MOST_OVERRUNS);
    } else {
      this.earlierOverruns = this.overruns;
      this.lastSent = { signal, code: SI_TIMER, pid: id, uid: Math.min(missed, MOST_OVERRUNS), value };
      send(process, this.lastSent);
    }
  }
}
