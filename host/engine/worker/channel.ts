// How a guest in a worker calls the kernel: one request at a time, in shared memory.
import type { Argument } from "../../abi/call.js";

// Requests below zero are for the engine. From zero up, they are places in the list of the instance's imports.
export const NEXT_INVOCATION = -1;
export const RETURNED = -2;
export const CHECKPOINT = -3;
export const GROW = -4;
export const SIZE = -5;

// The words at the start of the buffer.
const TURN = 0;
const CODE = 1;
const COUNT = 2;
const WIDE = 3;
const KERNEL_LISTENS = 4;
const GUEST_SLEEPS = 5;
const ATTENTION = 6;
const HEADER_BYTES = 32;

const GUESTS_TURN = 0;
const KERNELS_TURN = 1;
export const MOST_VALUES = 32;
/** About 50 µs: a little longer than it takes to wake a sleeping thread. */
const SPINS = 4000;
const LONGEST_REST = 64;

/** Spinning is ten times faster than sleeping while both threads have a core, and far slower when they do not. */
class Spinner {
  private rest = 0;
  private restLeft = 0;

  until(words: Int32Array, turn: number): boolean {
    if (this.restLeft-- > 0) return false;
    for (let spin = 0; spin < SPINS; spin++) {
      if (Atomics.load(words, TURN) !== turn) continue;
      this.rest >>= 1;
      return true;
    }
    this.restLeft = this.rest = Math.min(LONGEST_REST, 2 * this.rest + 1);
    return false;
  }
}

/** Whoever's turn it is owns the code and the values. */
export class Channel {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly numbers: Float64Array;
  private readonly bigints: BigInt64Array;
  private readonly spinner = new Spinner();

  constructor(buffer = new SharedArrayBuffer(HEADER_BYTES + 8 * MOST_VALUES)) {
    this.buffer = buffer;
    this.words = new Int32Array(buffer, 0, HEADER_BYTES / 4);
    this.numbers = new Float64Array(buffer, HEADER_BYTES);
    this.bigints = new BigInt64Array(buffer, HEADER_BYTES);
  }

  /** A request, or the answer to it. */
  get code(): number {
    return this.words[CODE] as number;
  }

  value(index: number): Argument {
    return (((this.words[WIDE] as number) >> index) & 1 ? this.bigints[index] : this.numbers[index]) as Argument;
  }

  get values(): Argument[] {
    return Array.from({ length: this.words[COUNT] as number }, (_, index) => this.value(index));
  }

  set values(values: readonly Argument[]) {
    let wide = 0;
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as Argument;
      if (typeof value === "bigint") {
        this.bigints[index] = value;
        wide |= 1 << index;
      } else {
        this.numbers[index] = value;
      }
    }
    this.words[COUNT] = values.length;
    this.words[WIDE] = wide;
  }

  /** Whether the kernel wants to hear from the guest at its next checkpoint. */
  get attention(): boolean {
    return Atomics.load(this.words, ATTENTION) !== 0;
  }

  set attention(wanted: boolean) {
    Atomics.store(this.words, ATTENTION, Number(wanted));
  }

  /** The guest's side. `ring` is called if the kernel is not watching. Returns the answer's code. */
  request(code: number, ring: () => void): number {
    const { words } = this;
    words[CODE] = code;
    Atomics.store(words, TURN, KERNELS_TURN);
    if (!Atomics.load(words, KERNEL_LISTENS)) ring();
    if (!this.spinner.until(words, GUESTS_TURN)) {
      Atomics.store(words, GUEST_SLEEPS, 1);
      while (Atomics.load(words, TURN) === KERNELS_TURN) Atomics.wait(words, TURN, KERNELS_TURN);
      Atomics.store(words, GUEST_SLEEPS, 0);
    }
    return this.code;
  }

  get hasRequest(): boolean {
    return Atomics.load(this.words, TURN) === KERNELS_TURN;
  }

  /** The kernel's side. If it will `listen`, it has to call `awaitRequest` next. */
  answer(code: number, listen: boolean): void {
    const { words } = this;
    words[CODE] = code;
    Atomics.store(words, KERNEL_LISTENS, Number(listen));
    Atomics.store(words, TURN, GUESTS_TURN);
    if (Atomics.load(words, GUEST_SLEEPS)) Atomics.notify(words, TURN);
  }

  /** Watches for a moment. Returns false if nothing came, and the guest will then ring. */
  awaitRequest(): boolean {
    if (this.spinner.until(this.words, KERNELS_TURN)) return true;
    Atomics.store(this.words, KERNEL_LISTENS, 0);
    return this.hasRequest;
  }
}
