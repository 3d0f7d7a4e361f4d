// Strings. They count their references and stay out of the collector's heap, so making one takes a few instructions.

import { Bytes } from "forkless";
import { decode } from "forkless/io/utf8";
import { fail } from "../errors";

/** Blocks have sizes of 32, 48, 64, 96, 128 and so on. Each size has a list of those that are free. */
const SIZE_CLASSES = 50;
const FREE_LISTS = memory.data(4 * SIZE_CLASSES, 4);
/** From this class on, which is 4 KiB, free blocks go back to the heap rather than let it grow. */
const FIRST_LARGE_CLASS = 14;
/** The heap's own word, and the fields of a Text. */
const OVERHEAD = 20;
const LONGEST = (3 << 28) - OVERHEAD;

export const UNCOUNTED = -1;

/** Its fields take 16 bytes, so a vector that ends where the text does can always be read. */
@unmanaged
export class Text {
  references: i32;
  /** In bytes. In a free block, the address of the next. */
  length: i32;
  /** How many characters it has, or UNCOUNTED. */
  characters: i32;
  sizeClass: i32;

  @inline get start(): usize {
    return changetype<usize>(this) + offsetof<Text>();
  }

  @inline get end(): usize {
    return this.start + this.length;
  }

  @inline get capacity(): i32 {
    return ((2 + (this.sizeClass & 1)) << (4 + (this.sizeClass >> 1))) - OVERHEAD;
  }

  @inline retain(): Text {
    this.references++;
    return this;
  }

  @inline release(): void {
    if (--this.references === 0) {
      const list = FREE_LISTS + 4 * this.sizeClass;
      this.length = load<i32>(list);
      store<Text>(list, this);
    }
  }

  toString(): string {
    return decode(this.start, this.length);
  }
}

/** With its bytes still to be filled in. */
export function allocateText(length: i32): Text {
  if (<u32>length > <u32>LONGEST) fail("a string is too long");
  const last = max(length + OVERHEAD - 1, 31);
  const topBit = 31 - clz(last);
  const sizeClass = 2 * topBit - 9 + ((last >> (topBit - 1)) & 1);
  const list = FREE_LISTS + 4 * sizeClass;
  let text = load<Text>(list);
  if (changetype<usize>(text)) store<i32>(list, text.length);
  else text = allocateBlock(sizeClass);
  text.references = 1;
  text.length = length;
  text.characters = UNCOUNTED;
  return text;
}

function allocateBlock(sizeClass: i32): Text {
  if (sizeClass >= FIRST_LARGE_CLASS) returnLargeBlocks();
  const text = changetype<Text>(heap.alloc(((2 + (sizeClass & 1)) << (4 + (sizeClass >> 1))) - 4));
  text.sizeClass = sizeClass;
  return text;
}

function returnLargeBlocks(): void {
  for (let list = FREE_LISTS + 4 * FIRST_LARGE_CLASS; list < FREE_LISTS + 4 * SIZE_CLASSES; list += 4) {
    for (let block = load<usize>(list); block; block = load<usize>(list)) {
      store<i32>(list, changetype<Text>(block).length);
      heap.free(block);
    }
  }
}

export function textFromRange(start: usize, end: usize): Text {
  const text = allocateText(<i32>(end - start));
  copyBytes(text.start, start, text.length);
  return text;
}

export function textFromBytes(bytes: Bytes): Text {
  return textFromRange(bytes.start, bytes.end);
}

export function textFromString(text: string): Text {
  return textFromBytes(Bytes.from(text));
}

/** `memory.copy` is a call out of WebAssembly, which costs more than copying a short string does. */
export function copyBytes(to: usize, from: usize, count: i32): void {
  if (count > 32) {
    memory.copy(to, from, count);
  } else if (count >= 16) {
    v128.store(to, v128.load(from));
    v128.store(to + count - 16, v128.load(from + count - 16));
  } else if (count >= 8) {
    store<u64>(to, load<u64>(from));
    store<u64>(to + count - 8, load<u64>(from + count - 8));
  } else if (count >= 4) {
    store<u32>(to, load<u32>(from));
    store<u32>(to + count - 4, load<u32>(from + count - 4));
  } else if (count > 0) {
    store<u8>(to, load<u8>(from));
    store<u8>(to + (count >> 1), load<u8>(from + (count >> 1)));
    store<u8>(to + count - 1, load<u8>(from + count - 1));
  }
}

export function appendRange(out: Bytes, start: usize, end: usize): void {
  const count = <i32>(end - start);
  copyBytes(out.reserve(count), start, count);
  out.length += count;
}

/** Makes `view` stand for a text, for as long as that lives. */
export function viewOf(view: Bytes, text: Text): Bytes {
  view.start = text.start;
  view.length = text.length;
  return view;
}
