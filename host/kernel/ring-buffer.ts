import { copyBytes } from "../base/bytes.js";

export const RING_CAPACITY = 65536;

/** An empty ring lends out its storage, so idle pipes cost little and new ones allocate nothing. */
const spares: Uint8Array[] = [];
const MOST_SPARES = 32;

export class RingBuffer {
  length = 0;
  private start = 0;
  private storage: Uint8Array | undefined;

  get room(): number {
    return RING_CAPACITY - this.length;
  }

  /** Returns how many bytes fitted. */
  write(bytes: Uint8Array): number {
    const count = Math.min(bytes.length, this.room);
    if (count === 0) return 0;
    this.storage ??= spares.pop() ?? new Uint8Array(RING_CAPACITY);
    const end = (this.start + this.length) % RING_CAPACITY;
    const beforeWrap = Math.min(count, RING_CAPACITY - end);
    copyBytes(bytes, 0, this.storage, end, beforeWrap);
    if (beforeWrap < count) copyBytes(bytes, beforeWrap, this.storage, 0, count - beforeWrap);
    this.length += count;
    return count;
  }

  read(into: Uint8Array): number {
    if (!this.storage) return 0;
    const count = Math.min(into.length, this.length);
    const beforeWrap = Math.min(count, RING_CAPACITY - this.start);
    copyBytes(this.storage, this.start, into, 0, beforeWrap);
    if (beforeWrap < count) copyBytes(this.storage, 0, into, beforeWrap, count - beforeWrap);
    this.start = (this.start + count) % RING_CAPACITY;
    this.length -= count;
    if (this.length === 0) this.clear();
    return count;
  }

  clear(): void {
    if (this.storage && spares.length < MOST_SPARES) spares.push(this.storage);
    this.storage = undefined;
    this.start = this.length = 0;
  }
}
