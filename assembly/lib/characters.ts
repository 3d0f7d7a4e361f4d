// What filters need to know about UTF-8 text.

import { Bytes, Reader } from "forkless";
import { characterLength } from "forkless/io/utf8";

const NUL = 0;
export const BACKSPACE = 8;
export const TAB = 9;
export const NEWLINE = 10;
export const FORM_FEED = 12;
export const RETURN = 13;
export const SPACE = 32;
export const DELETE = 127;

const TAB_STOP = 8;
const META = 0x80;
const CONTROL = 0x40;

/** What ends a line, for the filters that have -z. */
export function lineEnd(isZeroTerminated: bool): i32 {
  return isZeroTerminated ? NUL : NEWLINE;
}

export function isBlank(code: i32): bool {
  return code === SPACE || code === TAB;
}

export function nextTabStop(column: i64): i64 {
  return column + TAB_STOP - (column % TAB_STOP);
}

/** A byte in printable form: "a", "^A", "M-a" or "M-^A". */
export function caretNotation(byte: i32): string {
  const low = byte & ~META;
  const shown = low < SPACE || low === DELETE ? `^${String.fromCharCode(low ^ CONTROL)}` : String.fromCharCode(low);
  return byte >= META ? `M-${shown}` : shown;
}

/** The address after `count` characters, or `end`. */
export function skipCharacters(start: usize, count: i32, end: usize): usize {
  let at = start;
  for (let done = 0; done < count && at < end; done++) at += load<u8>(at) < 0x80 ? 1 : characterLength(at, end);
  return at;
}

/** As `readChunk`, but it never ends in the middle of a character. */
export function readWholeCharacters(input: Reader): Bytes | null {
  const chunk = input.readChunk();
  if (!chunk) return null;
  let last = chunk.length - 1;
  while (last > 0 && chunk.length - last < 3 && isContinuation(chunk.at(last))) last--;
  const wanted = clz(~(chunk.at(last) << 24));
  if (chunk.at(last) < 0xc0 || last + wanted <= chunk.length) return chunk;
  if (last > 0) {
    input.unread(chunk.length - last);
    chunk.length = last;
    return chunk;
  }
  const character = Bytes.from(chunk);
  while (character.length < wanted && isContinuation(input.peekByte())) character.push(input.readByte());
  return character;
}

function isContinuation(byte: i32): bool {
  return (byte & 0xc0) === 0x80;
}

// The first and last code point of each range, in order.
const NO_COLUMNS: StaticArray<i32> = [
  0x0, 0x1f, 0x7f, 0x9f, 0x300, 0x36f, 0x483, 0x489, 0x591, 0x5bd, 0x610, 0x61a, 0x64b, 0x65f, 0xe34, 0xe3a, 0xe47,
  0xe4e, 0x1160, 0x11ff, 0x1ab0, 0x1aff, 0x1dc0, 0x1dff, 0x200b, 0x200f, 0x2028, 0x202e, 0x2060, 0x206f, 0x20d0, 0x20ff,
  0x302a, 0x302d, 0x3099, 0x309a, 0xd800, 0xdfff, 0xfe00, 0xfe0f, 0xfe20, 0xfe2f, 0xfeff, 0xfeff, 0xe0000, 0xe0fff,
];
const TWO_COLUMNS: StaticArray<i32> = [
  0x1100, 0x115f, 0x2705, 0x2705, 0x2728, 0x2728, 0x274c, 0x274c, 0x2b50, 0x2b50, 0x2e80, 0x303e, 0x3041, 0xa4cf,
  0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f, 0xff01, 0xff60, 0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680, 0x1f6ff,
  0x1f7e0, 0x1f7f0, 0x1f90c, 0x1f9ff, 0x1fa70, 0x1faff, 0x20000, 0x3fffd,
];
const SPACES: StaticArray<i32> = [
  0x9, 0xd, 0x20, 0x20, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f, 0x205f, 0x2060,
  0x3000, 0x3000,
];

/** How many columns of a terminal a character takes. It goes by the main blocks of Unicode, not by every exception. */
export function columnsOf(code: i32): i32 {
  if (code >= SPACE && code < DELETE) return 1;
  return isIn(NO_COLUMNS, code) ? 0 : isIn(TWO_COLUMNS, code) ? 2 : 1;
}

/** White space, with the no-break kinds. */
export function separatesWords(code: i32): bool {
  return isIn(SPACES, code);
}

function isIn(ranges: StaticArray<i32>, code: i32): bool {
  for (let index = 0; index < ranges.length && code >= unchecked(ranges[index]); index += 2) {
    if (code <= unchecked(ranges[index + 1])) return true;
  }
  return false;
}
