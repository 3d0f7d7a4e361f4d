// A stable sort of byte strings that reads each only as far as it has to. It compares seven bytes at a time, which are
// kept beside the string's address so that most steps touch no string at all.

const STEP = 7;
const BUCKETS = 256;
/** A range of up to this many items is sorted by insertion. */
const SMALL = 32;
export const ITEM_SIZE: usize = 16;

@unmanaged
export class Item {
  /** The next seven bytes, and below them how many are left, up to eight. */
  word: u64;
  start: usize;
  length: i32;
}

/** Sorts the items from `first` up to `end`. */
export function sortItems(first: usize, end: usize): void {
  new Sorter(end - first).sort(first, end);
}

class Sorter {
  /** The first item, the end and the depth of each range that is still to be sorted. */
  private readonly pending: usize[] = [];
  private readonly offsets: StaticArray<usize> = new StaticArray<usize>(BUCKETS);
  private readonly scratch: usize;

  constructor(size: usize) {
    this.scratch = heap.alloc(size);
  }

  sort(start: usize, end: usize): void {
    this.defer(start, end, 0);
    loadWords(start, end, 0);
    while (this.pending.length > 0) {
      const depth = this.pending.pop();
      const last = this.pending.pop();
      const first = this.pending.pop();
      if (last - first <= ITEM_SIZE * SMALL) this.sortSmall(first, last, depth);
      else this.distribute(first, last, depth);
    }
    heap.free(this.scratch);
  }

  private defer(first: usize, end: usize, depth: usize): void {
    if (end - first <= ITEM_SIZE) return;
    this.pending.push(first);
    this.pending.push(end);
    this.pending.push(depth);
  }

  /** For items whose words are all the same. */
  private descend(first: usize, end: usize, depth: usize): void {
    if ((<i32>wordAt(first) & 0xff) <= STEP) return;
    loadWords(first, end, depth + STEP);
    this.defer(first, end, depth + STEP);
  }

  private sortSmall(first: usize, end: usize, depth: usize): void {
    sortByInsertion(first, end);
    for (let run = first, at = first + ITEM_SIZE; run < end; at += ITEM_SIZE) {
      if (at < end && wordAt(at) === wordAt(run)) continue;
      if (at - run > ITEM_SIZE) this.descend(run, at, depth);
      run = at;
    }
  }

  /** Deals the items out by eight bits, starting at the first in which their words differ. */
  private distribute(first: usize, end: usize, depth: usize): void {
    const differing = differingBits(first, end);
    if (differing === 0) {
      this.descend(first, end, depth);
      return;
    }
    const offsets = changetype<usize>(this.offsets);
    deal(first, end, max(56 - <i32>clz(differing), 0), offsets, this.scratch);
    for (let bucket = 0, start = first; start < end; bucket++) {
      const bucketEnd = first + load<usize>(offsets + 4 * bucket);
      if (bucketEnd - start > ITEM_SIZE) this.defer(start, bucketEnd, depth);
      start = bucketEnd;
    }
  }
}

function wordAt(item: usize): u64 {
  return changetype<Item>(item).word;
}

/** It reads up to eight bytes past the end of a string. */
function loadWords(first: usize, end: usize, depth: usize): void {
  for (let at = first; at < end; at += ITEM_SIZE) {
    const item = changetype<Item>(at);
    const left = min(item.length - <i32>depth, STEP + 1);
    const mask = ~(u64.MAX_VALUE >> (8 * min(left, STEP)));
    item.word = (bswap(load<u64>(item.start + depth)) & mask) | left;
  }
}

function differingBits(first: usize, end: usize): u64 {
  let bits: u64 = 0;
  for (let at = first, word = wordAt(first); at < end; at += ITEM_SIZE) bits |= wordAt(at) ^ word;
  return bits;
}

/** Leaves in `offsets` where each bucket ends. */
function deal(first: usize, end: usize, shift: i32, offsets: usize, scratch: usize): void {
  memory.fill(offsets, 0, 4 * BUCKETS);
  for (let at = first; at < end; at += ITEM_SIZE) claim(offsets, wordAt(at) >> shift);
  for (let at = offsets, total: usize = 0; at < offsets + 4 * BUCKETS; at += 4) {
    const size = load<usize>(at);
    store<usize>(at, total);
    total += size;
  }
  for (let at = first; at < end; at += ITEM_SIZE)
    v128.store(scratch + claim(offsets, wordAt(at) >> shift), v128.load(at));
  memory.copy(first, scratch, end - first);
}

/** Takes the next place in the bucket that the low byte of `bits` names. */
function claim(offsets: usize, bits: u64): usize {
  const counter = offsets + 4 * (<i32>bits & (BUCKETS - 1));
  const offset = load<usize>(counter);
  store<usize>(counter, offset + ITEM_SIZE);
  return offset;
}

function sortByInsertion(first: usize, end: usize): void {
  for (let next = first + ITEM_SIZE; next < end; next += ITEM_SIZE) {
    const item = v128.load(next);
    const word = wordAt(next);
    let at = next;
    for (; at > first && wordAt(at - ITEM_SIZE) > word; at -= ITEM_SIZE) v128.store(at, v128.load(at - ITEM_SIZE));
    v128.store(at, item);
  }
}
