import { terminate } from "./exit.js";
import type { Process } from "./process.js";
import { RLIMIT_CPU } from "./resource-limits.js";
import { SIGALRM, SIGKILL, SIGPROF, SIGVTALRM, SIGXCPU } from "./signal-numbers.js";
import { raise } from "./signals.js";
import { Timer } from "./timers.js";

/** Milliseconds. A value of 0 means that the timer is off. */
export interface TimerSetting {
  readonly value: number;
  readonly interval: number;
}

interface Countdown {
  readonly signal: number;
  deadline: number;
  interval: number;
}

export const INTERVAL_TIMER_COUNT = 3;
const ITIMER_REAL = 0;

/** All that signals a process as time passes: the three timers of setitimer(2), and RLIMIT_CPU. */
export class IntervalTimers {
  private readonly process: Process;
  private readonly countdowns = [SIGALRM, SIGVTALRM, SIGPROF].map((signal): Countdown => {
    return { signal, deadline: Infinity, interval: 0 };
  });
  private readonly timer = new Timer(() => this.check());
  private lastCpuWarning = -Infinity;

  private constructor(process: Process) {
    this.process = process;
  }

  static of(process: Process): IntervalTimers {
    process.intervalTimers ??= new IntervalTimers(process);
    return process.intervalTimers;
  }

  get(which: number): TimerSetting {
    const { deadline, interval } = this.countdowns[which] as Countdown;
    // One that is due but has not fired is still on.
    return { interval, value: deadline === Infinity ? 0 : Math.max(deadline - this.timeFor(which), 0.001) };
  }

  set(which: number, { value, interval }: TimerSetting): void {
    const countdown = this.countdowns[which] as Countdown;
    countdown.deadline = value > 0 ? this.timeFor(which) + value : Infinity;
    countdown.interval = value > 0 ? interval : 0;
    this.check();
  }

  cancelAll(): void {
    this.process.kernel.timers.cancel(this.timer);
  }

  /** Fires what is due. The scheduler calls it after each slice, so a parked process needs no timer for CPU time. */
  check(): void {
    const { process } = this;
    let untilReal = Infinity;
    let untilCpu = this.checkCpuLimit();
    for (const [which, countdown] of this.countdowns.entries()) {
      if (countdown.deadline === Infinity) continue;
      const left = this.advance(countdown, this.timeFor(which));
      if (which === ITIMER_REAL) untilReal = left;
      else untilCpu = Math.min(untilCpu, left);
    }
    const delay = process.image?.runsElsewhere ? Math.min(untilReal, untilCpu) : untilReal;
    if (process.ended || delay === Infinity) this.cancelAll();
    else process.kernel.timers.set(this.timer, process.kernel.clock.now() + Math.max(delay, 0.001));
  }

  /** Returns the time left. Expiries that were missed merge into one, as their signals would. */
  private advance(countdown: Countdown, time: number): number {
    const { deadline, interval, signal } = countdown;
    if (time >= deadline) {
      countdown.deadline = interval > 0 ? time + interval - ((time - deadline) % interval) : Infinity;
      raise(this.process, signal);
    }
    return countdown.deadline - time;
  }

  /** Warns once a second past the soft limit, and kills at the hard one. Returns the CPU time until the next of those. */
  private checkCpuLimit(): number {
    const { soft, hard } = this.process.limits.get(RLIMIT_CPU);
    if (soft === Infinity) return Infinity;
    const used = this.cpuTime();
    const nextWarning = (): number => Math.max(soft * 1000, this.lastCpuWarning + 1000);
    if (used >= hard * 1000) {
      terminate(this.process, SIGKILL, { code: "RLIMIT_CPU", message: `used up its ${hard} s of CPU time` });
    } else if (used >= nextWarning()) {
      this.lastCpuWarning = used;
      raise(this.process, SIGXCPU);
    }
    return Math.min(nextWarning(), hard * 1000) - used;
  }

  private timeFor(which: number): number {
    return which === ITIMER_REAL ? this.process.kernel.clock.now() : this.cpuTime();
  }

  private cpuTime(): number {
    return this.process.usage.cpuTimeAt(this.process.kernel.clock.now());
  }
}
