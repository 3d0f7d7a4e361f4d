import type { Clock } from "../base/clock.js";
import type { WaitQueue } from "../base/wait-queue.js";
import type { Process } from "./process.js";
import { RunQueue } from "./run-queue.js";
import { SCHED_FIFO, SCHED_OTHER, type Scheduling } from "./scheduling.js";
import type { Simulation } from "./simulation.js";

/** How long guests may hold the thread before the host's event loop gets a turn, in milliseconds. */
const TURN = 4;
const SLICE = 2;
/** Reading the clock costs as much as a small call, so it is read only after this much work. */
const WORK_BETWEEN_READINGS = 64;

const resolved = Promise.resolve();

/** Shares the kernel's thread between processes, and with the host. */
export class Scheduler {
  private readonly clock: Clock;
  readonly afterHostTurn: (callback: () => void) => void;
  private readonly simulation: Simulation | undefined;
  private readonly queue = new RunQueue();
  private current: Process | undefined;
  /** Whether `run` is under way or arranged. */
  private active = false;
  private turnEnds = 0;
  private sliceEnds = 0;
  private work = 0;
  private preempted = false;
  private yielded = false;
  private holds = 0;

  constructor(clock: Clock, afterHostTurn: (callback: () => void) => void, simulation: Simulation | undefined) {
    this.clock = clock;
    this.simulation = simulation;
    this.afterHostTurn = afterHostTurn;
  }

  get othersWaiting(): boolean {
    return !this.queue.isEmpty;
  }

  /** Queues a process, if it can run and is not queued or running already. */
  admit(process: Process): void {
    if (process.queued || process === this.current || !canRun(process)) return;
    this.queue.add(process, process.scheduling.policy === SCHED_OTHER && (this.simulation?.chance(2) ?? false));
    if (this.current && process.scheduling.priority > this.current.scheduling.priority) this.preempted = true;
    this.activate();
  }

  /** On a deterministic board, stops everything until the host wakes the queue, so that its timing cannot show. */
  holdFor(queue: WaitQueue): void {
    if (!this.simulation) return;
    this.holds++;
    queue.add({
      wake: () => {
        if (--this.holds === 0) this.activate();
      },
    });
  }

  private activate(): void {
    if (this.active) return;
    this.active = true;
    void resolved.then(this.run);
  }

  /** Ends the slice of `process`, if it is running, when its current call returns. */
  preempt(process: Process): void {
    if (process === this.current) this.preempted = true;
  }

  /** As `preempt`, and it goes behind its equals whatever its policy. */
  yieldSlice(): void {
    this.preempted = this.yielded = true;
  }

  reschedule(process: Process, scheduling: Scheduling): void {
    if (process.queued) this.queue.remove(process);
    process.scheduling = scheduling;
    this.admit(process);
    if (this.current && this.queue.topPriority > this.current.scheduling.priority) this.preempted = true;
  }

  /** Notes work done for the running process, in units of about one small call. */
  charge(work: number): void {
    this.work += work;
  }

  /** Whether the running process has to give way. Cheap enough to ask after every call. */
  mustYield(): boolean {
    if (this.simulation?.chance(4)) this.preempted = true;
    return ++this.work >= WORK_BETWEEN_READINGS ? this.sliceIsOver() : this.preempted;
  }

  /** The same, by a fresh reading of the clock. */
  sliceIsOver(): boolean {
    this.work = 0;
    this.simulation?.tick();
    if (this.clock.now() >= this.sliceEnds) this.preempted = true;
    return this.preempted;
  }

  /** For an image whose `resume` returned false. It may be on the guest's stack, so the next slice starts elsewhere. */
  endSlice(): void {
    this.closeSlice();
    void resolved.then(this.run);
  }

  private readonly run = (): void => {
    for (let now = this.clock.now(); this.hasWork(); now = this.closeSlice()) {
      // Only a real turn moves `turnEnds`, so a chain of promises cannot starve the host either.
      if (now >= this.turnEnds) {
        this.afterHostTurn(this.startTurn);
        return;
      }
      const process = this.queue.take();
      if (!process || !canRun(process)) continue;
      this.openSlice(process, now);
      if (process.image?.resume() === false) return;
    }
    this.active = false;
  };

  private hasWork(): boolean {
    if (!this.simulation) return !this.queue.isEmpty;
    return this.holds === 0 && (this.simulation.fireTimer(this.queue.isEmpty) || !this.queue.isEmpty);
  }

  private readonly startTurn = (): void => {
    this.turnEnds = this.clock.now() + TURN;
    this.run();
  };

  private openSlice(process: Process, now: number): void {
    const { policy, nice } = process.scheduling;
    const length = policy === SCHED_OTHER && nice !== 0 ? SLICE * 1.25 ** -nice : SLICE;
    this.current = process;
    this.sliceEnds = Math.min(now + length, this.turnEnds);
    this.preempted = this.yielded = false;
    this.simulation?.tick();
    process.usage.start(now);
  }

  /** Returns the time. */
  private closeSlice(): number {
    const process = this.current;
    const now = this.clock.now();
    if (!process) return now;
    if (!process.image?.runsElsewhere) process.usage.stop(now);
    process.intervalTimers?.check();
    this.current = undefined;
    if (canRun(process)) this.queue.add(process, process.scheduling.policy === SCHED_FIFO && !this.yielded);
    return now;
  }
}

function canRun(process: Process): boolean {
  return !process.parked && !process.stopped && !process.ended;
}
