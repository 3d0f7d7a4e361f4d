// Awk's arrays: hash tables that keep their entries in the order in which they were made.

import { textIn } from "./convert";
import { Text } from "./text";
import {
  ABSENT,
  Cell,
  isNumber,
  numberValue,
  release,
  retain,
  STRING,
  stringValue,
  TABLE,
  tagOf,
  textOf,
  UNSET,
  Value,
} from "./value";

const LEAST_CAPACITY = 8;
/** Emptying a table larger than this frees its storage, so that emptying it again is cheap. */
const KEPT_CAPACITY = 64;
const MOST_KEY_DIGITS = 15;
const KEY_LIMIT = 1e15;
const MIXER: u64 = 0x9e3779b97f4a7c15;

/** It starts with its value, so it is also a Cell. */
@unmanaged
class Entry {
  value: Value;
  key: Value;
  hash: u32;
  next: Entry | null;
}

@unmanaged
export class Table {
  count: i32 = 0;
  /** How many entries have been taken, the deleted ones too. */
  used: i32 = 0;
  private capacity: i32 = 0;
  /** The entries, and after them the heads of their chains. */
  private entries: usize = 0;

  /** The keys that these take come from `keyIn`. The cell is good until the table next gains an entry. */
  find(key: Value): Cell | null {
    return changetype<Cell | null>(this.search(key, hashOf(key)));
  }

  /** Makes the element if there is none. */
  cellFor(key: Value): Cell {
    const hash = hashOf(key);
    const entry = this.search(key, hash);
    return changetype<Cell>(entry ? entry : this.add(key, hash));
  }

  /** ABSENT if that entry was deleted. */
  keyAt(index: i32): Value {
    return this.entryAt(index).key;
  }

  remove(key: Value): void {
    const entry = this.search(key, hashOf(key));
    if (!entry) return;
    let link = this.headFor(entry.hash);
    while (load<Entry>(link) !== entry) link = load<usize>(link) + offsetof<Entry>("next");
    store<usize>(link, changetype<usize>(entry.next));
    vacate(entry);
    if (--this.count < this.used >> 2 && this.capacity > KEPT_CAPACITY) this.rebuild();
  }

  clear(): void {
    for (let index = 0; index < this.used; index++) {
      store<usize>(this.headFor(this.entryAt(index).hash), 0);
      vacate(this.entryAt(index));
    }
    this.count = this.used = 0;
    if (this.capacity <= KEPT_CAPACITY) return;
    heap.free(this.entries);
    this.entries = this.capacity = 0;
  }

  dispose(): void {
    this.clear();
    heap.free(this.entries);
    heap.free(changetype<usize>(this));
  }

  @inline private entryAt(index: i32): Entry {
    return changetype<Entry>(this.entries + offsetof<Entry>() * index);
  }

  @inline private headFor(hash: u32): usize {
    return changetype<usize>(this.entryAt(this.capacity)) + 4 * (hash & (this.capacity - 1));
  }

  @inline private search(key: Value, hash: u32): Entry | null {
    let entry = this.count > 0 ? load<Entry | null>(this.headFor(hash)) : null;
    while (entry && (entry.hash !== hash || !isSameKey(entry.key, key))) entry = entry.next;
    return entry;
  }

  private add(key: Value, hash: u32): Entry {
    if (this.used === this.capacity) this.rebuild();
    this.count++;
    return this.append(retain(key), hash, UNSET);
  }

  private append(key: Value, hash: u32, value: Value): Entry {
    const entry = this.entryAt(this.used++);
    entry.value = value;
    entry.key = key;
    entry.hash = hash;
    entry.next = load<Entry | null>(this.headFor(hash));
    store<Entry>(this.headFor(hash), entry);
    return entry;
  }

  /** Drops the deleted entries, and leaves room for at least half as many again as remain. */
  private rebuild(): void {
    const start = this.entries;
    const end = changetype<usize>(this.entryAt(this.used));
    this.capacity = 1 << (32 - clz(max(this.count + (this.count >> 1), LEAST_CAPACITY - 1)));
    this.entries = heap.alloc((offsetof<Entry>() + 4) * this.capacity);
    this.used = 0;
    memory.fill(this.headFor(0), 0, 4 * this.capacity);
    for (let at = start; at < end; at += offsetof<Entry>()) {
      const entry = changetype<Entry>(at);
      if (entry.key !== ABSENT) this.append(entry.key, entry.hash, entry.value);
    }
    heap.free(start);
  }
}

export function newTable(): Value {
  return TABLE | changetype<usize>(new Table());
}

export function tableOf(value: Value): Table {
  return changetype<Table>(<usize>value);
}

/** The key for the subscript in a cell, which goes on owning it. 1 and "1" are both kept as the number. */
export function keyIn(cell: Cell): Value {
  if (isNumber(cell.value)) {
    const number = reinterpret<f64>(cell.value);
    if (trunc(number) === number && abs(number) < KEY_LIMIT) return numberValue(number === 0 ? 0 : number);
  }
  const text = textIn(cell);
  return text.length > 0 && load<u8>(text.start) <= 0x39 ? keyForDigits(text) : stringValue(text);
}

function keyForDigits(text: Text): Value {
  const isNegative = load<u8>(text.start) === 0x2d;
  const first = text.start + usize(isNegative);
  const hasLeadingZero = load<u8>(first) === 0x30 && text.length > 1;
  if (first === text.end || hasLeadingZero || text.end - first > <usize>MOST_KEY_DIGITS) return stringValue(text);
  let number: i64 = 0;
  for (let at = first; at < text.end; at++) {
    const digit = <u32>load<u8>(at) - 0x30;
    if (digit > 9) return stringValue(text);
    number = 10 * number + digit;
  }
  return numberValue(<f64>(isNegative ? -number : number));
}

function vacate(entry: Entry): void {
  release(entry.key);
  release(entry.value);
  entry.key = entry.value = ABSENT;
}

/** The last one to eight bytes of a text that is not empty. */
function lastWord(text: Text): u64 {
  return load<u64>(text.end - 8) >> (8 * (-text.length & 7));
}

function mix(word: u64): u64 {
  return (word ^ (word >> 32)) * MIXER;
}

function hashOf(key: Value): u32 {
  let hash = key;
  if (!isNumber(key)) {
    const text = textOf(key);
    hash = text.length;
    for (let at = text.start; at + 8 < text.end; at += 8) hash = mix(hash ^ load<u64>(at));
    if (text.length > 0) hash ^= lastWord(text);
  }
  return <u32>(mix(mix(hash)) >> 32);
}

function isSameKey(first: Value, second: Value): bool {
  if (first === second) return true;
  if (tagOf(first) !== STRING || tagOf(second) !== STRING) return false;
  const a = textOf(first);
  const b = textOf(second);
  if (a.length !== b.length) return false;
  for (let at = 0; at + 8 < a.length; at += 8) if (load<u64>(a.start + at) !== load<u64>(b.start + at)) return false;
  return a.length === 0 || lastWord(a) === lastWord(b);
}
