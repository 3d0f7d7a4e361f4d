// Bytes as working memory: lists of words, and tables of bits.

import { Bytes } from "forkless";

export const WORD = 4;

/** With no check of the index. */
export function setWord(array: StaticArray<i32>, index: i32, word: i32): void {
  store<i32>(changetype<usize>(array) + WORD * index, word);
}

export function pushWord(list: Bytes, word: i32): void {
  store<i32>(list.reserve(WORD), word);
  list.length += WORD;
}

export function appendZeros(list: Bytes, count: i32): void {
  memory.fill(list.reserve(count), 0, count);
  list.length += count;
}

/** A bit for each instruction of a range, at each offset of a piece of text. */
export class Grid {
  private readonly bits: Bytes = new Bytes();
  private rowSize: i32 = 0;
  private firstOffset: i32 = 0;
  private firstPc: i32 = 0;

  /** Both ranges include their ends. */
  reset(from: i32, to: i32, firstPc: i32, lastPc: i32): void {
    this.firstOffset = from;
    this.firstPc = firstPc;
    this.rowSize = ((lastPc - firstPc) >> 3) + 1;
    this.bits.clear();
    appendZeros(this.bits, <i32>min<i64>(<i64>this.rowSize * (to - from + 1), i32.MAX_VALUE));
  }

  @inline has(offset: i32, pc: i32): bool {
    return (load<u8>(this.addressOf(offset, pc)) & this.maskOf(pc)) !== 0;
  }

  @inline add(offset: i32, pc: i32): void {
    const address = this.addressOf(offset, pc);
    store<u8>(address, load<u8>(address) | this.maskOf(pc));
  }

  @inline private addressOf(offset: i32, pc: i32): usize {
    return this.bits.start + (offset - this.firstOffset) * this.rowSize + ((pc - this.firstPc) >> 3);
  }

  @inline private maskOf(pc: i32): i32 {
    return 1 << ((pc - this.firstPc) & 7);
  }
}
