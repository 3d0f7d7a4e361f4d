import { type Failure, toFailure } from "./errno.js";
import { WaitQueue } from "./wait-queue.js";

export type MaybePromise<T> = T | Promise<T>;

/** Thrown out of a call that needs an answer which has not come yet. */
export class Suspension {
  readonly answered = new WaitQueue();
}

interface Entry {
  readonly question: string;
  readonly discard: ((value: never) => void) | undefined;
  value?: unknown;
  failure?: Failure;
  pending?: Suspension | undefined;
  abandoned?: boolean;
}

let active: Journal | undefined;

/**
 * Lets straight-line kernel code use answers that may come later, from a mount or the compiler. A call that meets a
 * promise is abandoned, and made again once it settles; the journal then replays every answer so far, so that nothing
 * is asked twice. A call must therefore change no kernel state before its last question.
 */
export class Journal {
  private entries: Entry[] | undefined;
  private cursor = 0;
  private conclusion: Entry | undefined;

  /** Starts an attempt at the call. Returns the journal that was in use, for `leave`. */
  enter(): Journal | undefined {
    const outer = active;
    active = this;
    this.cursor = 0;
    return outer;
  }

  static leave(outer: Journal | undefined): void {
    active = outer;
  }

  /** The call has used its answers. */
  clear(): void {
    this.entries = this.conclusion = undefined;
    this.cursor = 0;
  }

  /** Whether the call's last step has been taken, so that it is not to be made again. Throws if that step failed. */
  isConcluded(): boolean {
    if (this.conclusion) outcomeOf(this.conclusion);
    return this.conclusion !== undefined;
  }

  conclude(question: string, step: () => MaybePromise<void>): void {
    const entry = record({ question, discard: undefined }, step);
    if (entry.pending) this.conclusion = entry;
    outcomeOf(entry);
  }

  /** The call will never use the answers from `start` on, so what they hold open is closed. */
  abandon(start = 0): void {
    for (const entry of this.entries?.splice(start) ?? []) {
      entry.abandoned = true;
      if (!entry.pending && !entry.failure) entry.discard?.(entry.value as never);
    }
  }

  answer<T>(question: string, find: () => MaybePromise<T>, discard?: (value: T) => void): T {
    this.entries ??= [];
    let entry = this.entries[this.cursor];
    if (entry?.question !== question) {
      // Another process may have changed what the call depends on, so that it now takes another path.
      this.abandon(this.cursor);
      entry = record({ question, discard }, find);
      this.entries.push(entry);
    }
    this.cursor++;
    return outcomeOf(entry) as T;
  }
}

function outcomeOf(entry: Entry): unknown {
  if (entry.pending) throw entry.pending;
  if (entry.failure) throw entry.failure;
  return entry.value;
}

function record(entry: Entry, find: () => unknown): Entry {
  try {
    const result = find();
    if (isPromise(result)) void settle(entry, result);
    else entry.value = result;
  } catch (error) {
    entry.failure = toFailure(error);
  }
  return entry;
}

async function settle(entry: Entry, result: Promise<unknown>): Promise<void> {
  const suspension = new Suspension();
  entry.pending = suspension;
  try {
    entry.value = await result;
    if (entry.abandoned) entry.discard?.(entry.value as never);
  } catch (error) {
    entry.failure = toFailure(error);
  }
  entry.pending = undefined;
  suspension.answered.wakeAll();
}

/** The value of `find()`, even if that is a promise: see Journal. `discard` undoes an answer that nobody will use. */
export function ask<T>(question: string, find: () => MaybePromise<T>, discard?: (value: T) => void): T {
  if (!active) throw new Error(`"${question}" was asked outside a call`);
  return active.answer(question, find, discard);
}

/** As `ask`, for a last step that gives no value and changes what the steps before it would find. */
export function conclude(question: string, step: () => MaybePromise<void>): void {
  if (!active) throw new Error(`"${question}" was asked outside a call`);
  active.conclude(question, step);
}

/** Runs kernel code on the host's behalf, as often as it takes to get its answers. */
export async function untilAnswered<T>(operation: () => T): Promise<T> {
  const journal = new Journal();
  for (;;) {
    const outer = journal.enter();
    let suspension: Suspension;
    try {
      return journal.isConcluded() ? (undefined as T) : operation();
    } catch (error) {
      if (!(error instanceof Suspension)) {
        journal.abandon();
        throw error;
      }
      suspension = error;
    } finally {
      Journal.leave(outer);
    }
    await new Promise<void>((wake) => suspension.answered.add({ wake }));
  }
}

export function isPromise<T>(value: MaybePromise<T>): value is Promise<T> {
  return typeof (value as Promise<T> | null | undefined)?.then === "function";
}

/** Like `then`, but a plain value stays plain. */
export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromise(value) ? value.then(next) : next(value);
}
