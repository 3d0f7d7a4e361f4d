// Working on many lines at once, for speed.

import { Bytes } from "forkless";

const LANES = 16;

/** The offset after the last `delimiter` that lies between `from` and `at`, or `from` if there is none. */
export function startOfLine(text: Bytes, from: i32, at: i32, delimiter: i32): i32 {
  const start = text.start;
  let end = at;
  for (const wanted = i8x16.splat(<i8>delimiter); end - from >= LANES; end -= LANES) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(start + end - LANES), wanted));
    if (hits) return end + LANES - clz(hits);
  }
  while (end > from && <i32>load<u8>(start + end - 1) !== delimiter) end--;
  return end;
}

export function countByte(start: usize, end: usize, byte: i32): i32 {
  let count = 0;
  let at = start;
  for (const wanted = i8x16.splat(<i8>byte); end - at >= <usize>LANES; at += LANES) {
    count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), wanted)));
  }
  for (; at < end; at++) count += i32(<i32>load<u8>(at) === byte);
  return count;
}

/** Adds a number that is not negative, in decimal, without making a string of it. */
export function appendCount(text: Bytes, count: i64): void {
  let digits = 1;
  for (let rest = count; rest >= 10; rest /= 10) digits++;
  const start = text.reserve(digits);
  text.length += digits;
  for (let rest = count; digits > 0; rest /= 10) store<u8>(start + --digits, 0x30 + <i32>(rest % 10));
}
