import type { Budget } from "../base/budget.js";
import { copyBytes } from "../base/bytes.js";

const BLOCK = 65536;
const SMALLEST_BLOCK = 64;

/** A file's contents, in blocks: appending never copies what is there, and a hole takes no room. */
export class SparseBytes {
  size = 0;
  allocated = 0;
  /** By position. A block may be shorter than BLOCK or missing, and the rest reads as zeros. */
  private readonly blocks = new Map<number, Uint8Array>();
  private readonly storage: Budget;

  constructor(storage: Budget) {
    this.storage = storage;
  }

  read(into: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(into.length, this.size - position));
    for (let done = 0; done < length; ) {
      const start = (position + done) % BLOCK;
      const count = Math.min(length - done, BLOCK - start);
      const block = this.blocks.get((position + done - start) / BLOCK);
      const stored = block ? Math.max(0, Math.min(count, block.length - start)) : 0;
      if (block) copyBytes(block, start, into, done, stored);
      if (stored < count) into.fill(0, done + stored, done + count);
      done += count;
    }
    return length;
  }

  /** Returns less than the length when storage runs out. */
  write(bytes: Uint8Array, position: number): number {
    let done = 0;
    while (done < bytes.length) {
      const start = (position + done) % BLOCK;
      const count = Math.min(bytes.length - done, BLOCK - start);
      const block = this.blockOfAtLeast((position + done - start) / BLOCK, start + count);
      if (!block) break;
      copyBytes(bytes, done, block, start, count);
      done += count;
    }
    if (done > 0) this.size = Math.max(this.size, position + done);
    return done;
  }

  truncate(size: number): void {
    if (size < this.size) {
      const kept = Math.ceil(size / BLOCK);
      const used = Math.ceil(this.size / BLOCK);
      // Whichever is fewer: a huge hole has many positions, and a full file many blocks.
      if (used - kept > this.blocks.size) {
        for (const index of this.blocks.keys()) if (index >= kept) this.drop(index);
      } else {
        for (let index = kept; index < used; index++) this.drop(index);
      }
      this.blocks.get(Math.floor(size / BLOCK))?.fill(0, size % BLOCK);
    }
    this.size = size;
  }

  private drop(index: number): void {
    const length = this.blocks.get(index)?.length ?? 0;
    this.blocks.delete(index);
    this.allocated -= length;
    this.storage.give(length);
  }

  private blockOfAtLeast(index: number, length: number): Uint8Array | undefined {
    const old = this.blocks.get(index);
    if (old && old.length >= length) return old;
    const oldLength = old?.length ?? 0;
    const newLength = index > 0 ? BLOCK : Math.min(BLOCK, Math.max(length, 2 * oldLength, SMALLEST_BLOCK));
    if (!this.storage.take(newLength - oldLength)) return undefined;
    this.allocated += newLength - oldLength;
    const block = new Uint8Array(newLength);
    if (old) block.set(old);
    this.blocks.set(index, block);
    return block;
  }
}
