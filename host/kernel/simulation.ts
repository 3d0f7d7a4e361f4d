import type { Clock } from "../base/clock.js";
import type { RandomSource } from "../base/random.js";

/** 2000-01-01T00:00:00Z. */
const EPOCH = 946_684_800_000;
/** About how long a tank of fuel, or a batch of calls, takes on a real machine, in milliseconds. */
const TICK = 1 / 32;

/** A small, fast generator (sfc32). It is not for secrets. */
class Generator {
  private a = 0x9e3779b9;
  private b: number;
  private c: number;
  private counter: number;

  constructor(seed: number, stream: number) {
    this.b = seed | 0;
    this.c = Math.floor(seed / 2 ** 32) | 0;
    this.counter = stream << 24;
    for (let round = 0; round < 16; round++) this.next();
  }

  next(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}

/** The time and chance of a deterministic board. Time passes as guests burn fuel, and jumps when they all sleep. */
export class Simulation implements Clock {
  private time = 1;
  private alarm: { readonly time: number; readonly callback: () => void } | undefined;
  private readonly choices: Generator;
  private readonly noise: Generator;

  constructor(seed: number) {
    this.choices = new Generator(seed, 1);
    this.noise = new Generator(seed, 2);
  }

  now(): number {
    return this.time;
  }

  wallTime(): number {
    return EPOCH + this.time;
  }

  /** It keeps one callback, which is all that Timers needs. */
  callAt(time: number, callback: () => void): () => void {
    this.alarm = { time, callback };
    return () => {
      this.alarm = undefined;
    };
  }

  readonly random: RandomSource = (into) => {
    for (let at = 0; at < into.length; at++) into[at] = this.noise.next();
  };

  tick(): void {
    this.time += TICK;
  }

  /** True one time in `odds`. */
  chance(odds: number): boolean {
    return this.choices.next() % odds === 0;
  }

  /** Fires the alarm if it is due or, when the board is idle, by skipping ahead to it. */
  fireTimer(idle: boolean): boolean {
    const { alarm } = this;
    if (!alarm || (alarm.time > this.time && !idle)) return false;
    this.time = Math.max(this.time, alarm.time);
    this.alarm = undefined;
    alarm.callback();
    return true;
  }
}
