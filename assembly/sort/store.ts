// All the lines, in memory.

import { Bytes } from "forkless";
import { Ordering, Record } from "./ordering";
import { ITEM_SIZE, Item, sortItems } from "./radix";

/** Blocks double up to this size. They never move, so nothing is copied as the input grows. */
const LARGEST_BLOCK = 1 << 22;
const SMALLEST_BLOCK = 4096;
/** The sort reads a word at a time. */
const OVERREAD = 8;

export class Store {
  private readonly ordering: Ordering;
  private readonly items: Bytes = new Bytes();
  private readonly built: Bytes = new Bytes();
  private blockSize: i32 = SMALLEST_BLOCK;
  private free: usize = 0;
  private limit: usize = 0;

  constructor(ordering: Ordering) {
    this.ordering = ordering;
  }

  get count(): i32 {
    return this.items.length / <i32>ITEM_SIZE;
  }

  add(line: Bytes): void {
    this.built.clear();
    const length = this.ordering.lengthOf(this.ordering.appendRecord(this.built, line));
    const record = this.allocate(this.built.length);
    memory.copy(record, this.built.start, this.built.length);
    const item = changetype<Item>(this.items.reserve(<i32>ITEM_SIZE));
    this.items.length += <i32>ITEM_SIZE;
    item.start = changetype<Record>(record).start;
    item.length = length;
  }

  sort(): void {
    sortItems(this.items.start, this.items.end);
  }

  /** In the order that is wanted. */
  recordAt(index: i32): Record {
    const item = changetype<Item>(
      this.items.start + ITEM_SIZE * (this.ordering.isBackward ? this.count - 1 - index : index),
    );
    return changetype<Record>(item.start - offsetof<Record>());
  }

  private allocate(size: i32): usize {
    if (this.free + size > this.limit) {
      const room = max(size, this.blockSize);
      this.blockSize = min(2 * this.blockSize, LARGEST_BLOCK);
      this.free = heap.alloc(room + OVERREAD);
      this.limit = this.free + room;
    }
    this.free += size;
    return this.free - size;
  }
}
