import { Bytes } from "forkless";
import { NEWLINE, RETURN, SPACE, TAB } from "../lib/characters";
import { isBetween } from "../regex/characters";
import { Settings, Spacing } from "./settings";
import { Text } from "./text";

/** Numbers lines, so that those that count as the same get the same number. */
export class Identities {
  count: i32 = 0;
  private readonly settings: Settings;
  /** What matters of each different line, one after another, and where each starts. */
  private readonly keys: Bytes = new Bytes();
  private readonly starts: i32[] = [0];
  /** An open hash table of numbers plus one. It is never more than half full. */
  private readonly slots: StaticArray<i32>;

  constructor(settings: Settings, lines: i32) {
    this.settings = settings;
    this.slots = new StaticArray<i32>(2 << (32 - clz(lines)));
  }

  number(text: Text): void {
    for (let index = 0; index < text.count; index++) {
      this.addKey(text.line(index), text.isTerminated(index));
      text.ids[index] = this.intern();
    }
  }

  private addKey(line: Bytes, isTerminated: bool): void {
    const keys = this.keys;
    const spacing = this.settings.spacing;
    const ignoresCase = this.settings.ignoresCase;
    if (spacing === Spacing.Exact && !isTerminated) keys.push(NEWLINE);
    if (spacing === Spacing.Exact && !ignoresCase) {
      keys.append(line);
      return;
    }
    for (let at = 0, end = spacing === Spacing.Exact ? line.length : trimmedLength(line); at < end; at++) {
      const byte = line.at(at);
      if (spacing < Spacing.Amount || !isSpace(byte))
        keys.push(ignoresCase && isBetween(byte, 0x41, 0x5a) ? byte | 0x20 : byte);
      else if (spacing === Spacing.Amount && !isSpace(line.at(at + 1))) keys.push(SPACE);
    }
  }

  /** The number of the key that was just added, which is taken off again if it is not new. */
  private intern(): i32 {
    const keys = this.keys;
    const starts = this.starts;
    const start = starts[this.count];
    const length = keys.length - start;
    const mask = this.slots.length - 1;
    let slot = hash(keys.start + start, keys.end) & mask;
    for (; this.slots[slot]; slot = (slot + 1) & mask) {
      const id = this.slots[slot] - 1;
      if (starts[id + 1] - starts[id] !== length || memory.compare(keys.start + starts[id], keys.start + start, length))
        continue;
      keys.length = start;
      return id;
    }
    starts.push(keys.length);
    this.slots[slot] = ++this.count;
    return this.count - 1;
  }
}

/** Without the white space at its end. */
export function trimmedLength(line: Bytes): i32 {
  let end = line.length;
  while (isSpace(line.at(end - 1))) end--;
  return end;
}

function isSpace(byte: i32): bool {
  return byte === SPACE || isBetween(byte, TAB, RETURN);
}

const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

function hash(start: usize, end: usize): i32 {
  let sum: u64 = end - start;
  let at = start;
  for (; end - at >= 8; at += 8) sum = rotl((sum ^ load<u64>(at)) * GOLDEN_RATIO, 29);
  for (; at < end; at++) sum = rotl((sum ^ load<u8>(at)) * GOLDEN_RATIO, 29);
  return <i32>((sum * GOLDEN_RATIO) >> 32);
}
