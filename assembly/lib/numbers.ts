// From text to the nearest double, as strtod does it.

import { Bytes } from "forkless";
import {
  digitAt,
  digitCount,
  expand,
  exponentOf,
  FRACTION_BITS,
  LEAST_EXPONENT,
  point,
  significandOf,
} from "./decimal";

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const DOT = 0x2e;
const LOWER_CASE = 0x20;
const INFINITE_BITS: u64 = 0x7ff0000000000000;
/** Up to these, a whole number and a power of ten are exact, so that one operation on them rounds correctly. */
const LARGEST_EXACT: u64 = 1 << 53;
const LARGEST_EXACT_POWER = 22;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
/** Below this, a word has room for another digit. */
const ROOM: u64 = 1 << 60;
/** Ten to this power, or to its negative, is out of range whatever the word that it scales. */
const HOPELESS_POWER = 400;

/** How many bytes the last parse used. It is 0 if there was no number. */
export let numberLength = 0;
/** Whether the last parse overflowed to infinity, or underflowed to less than the least normal number. */
export let outOfRange = false;
let exponentEnd: usize = 0;

/** The number that `text` starts with, after white space: decimal, hexadecimal, "inf", "infinity" or "nan". */
export function parseNumber(text: Bytes): f64 {
  const end = text.end;
  const start = skipSpace(text.start, end);
  const at = skipSign(start, end);
  outOfRange = false;
  let magnitude = scanName(at, end);
  if (numberLength === 0 && startsWith(at, end, "0x")) magnitude = scanHexadecimal(at, end);
  if (numberLength === 0) magnitude = scanMagnitude(at, end);
  if (numberLength === 0) return 0;
  numberLength += <i32>(at - text.start);
  return load<u8>(start) === MINUS ? -magnitude : magnitude;
}

/** As `parseNumber`, for decimal notation only, between two addresses. */
export function scanDecimal(start: usize, end: usize): f64 {
  const sign = skipSpace(start, end);
  const at = skipSign(sign, end);
  const magnitude = scanMagnitude(at, end);
  if (numberLength === 0) return 0;
  numberLength += <i32>(at - start);
  return load<u8>(sign) === MINUS ? -magnitude : magnitude;
}

export function skipSpace(start: usize, end: usize): usize {
  let at = start;
  while (at < end && (load<u8>(at) === 0x20 || <u32>load<u8>(at) - 9 < 5)) at++;
  return at;
}

/** The value of a hexadecimal digit, or -1. */
export function hexadecimalValue(byte: i32): i32 {
  if (<u32>(byte - ZERO) < 10) return byte - ZERO;
  const letter = (byte | LOWER_CASE) - 0x61;
  return <u32>letter < 6 ? letter + 10 : -1;
}

function skipSign(at: usize, end: usize): usize {
  return at + usize(at < end && (load<u8>(at) === PLUS || load<u8>(at) === MINUS));
}

function startsWith(at: usize, end: usize, word: string): bool {
  for (let index = 0; index < word.length; index++) {
    const byte: i32 = at + index < end ? load<u8>(at + index) : 0;
    if ((byte > 0x40 ? byte | LOWER_CASE : byte) !== word.charCodeAt(index)) return false;
  }
  return true;
}

function scanName(at: usize, end: usize): f64 {
  const isInfinite = startsWith(at, end, "inf");
  numberLength = startsWith(at, end, "infinity") ? 8 : isInfinite || startsWith(at, end, "nan") ? 3 : 0;
  return isInfinite ? Infinity : NaN;
}

function scanMagnitude(start: usize, end: usize): f64 {
  let word: u64 = 0;
  let dropped = 0;
  let dot: usize = 0;
  let at = start;
  for (; at < end; at++) {
    const digit = <u32>load<u8>(at) - ZERO;
    if (digit < 10) {
      if (word < ROOM) word = 10 * word + digit;
      else dropped++;
    } else if (load<u8>(at) === DOT && !dot) {
      dot = at;
    } else {
      break;
    }
  }
  numberLength = 0;
  outOfRange = false;
  if (at - start === usize(dot !== 0)) return 0;
  const power = scanExponent(at, end, 0x65) + dropped - (dot ? <i32>(at - dot) - 1 : 0);
  numberLength = <i32>(exponentEnd - start);
  if (word === 0) return 0;
  if (word > LARGEST_EXACT || abs(power) > LARGEST_EXACT_POWER) return nearest(start, at, word, power);
  return scale(<f64>word, power);
}

/** The exponent that `letter` starts, or 0. Sets `exponentEnd`. */
function scanExponent(start: usize, end: usize, letter: i32): i32 {
  exponentEnd = start;
  if (start === end || (<i32>load<u8>(start) | LOWER_CASE) !== letter) return 0;
  let value: i64 = 0;
  for (let at = skipSign(start + 1, end); at < end && <u32>load<u8>(at) - ZERO < 10; exponentEnd = ++at) {
    value = min<i64>(10 * value + load<u8>(at) - ZERO, 1 << 30);
  }
  return <i32>(value && load<u8>(start, 1) === MINUS ? -value : value);
}

function scale(value: f64, power: i32): f64 {
  const factor = load<f64>(POWERS_OF_TEN + 8 * abs(power));
  return power < 0 ? value / factor : value * factor;
}

/** Starts from an estimate, and steps to a neighbour while the digits lie beyond the point halfway to it. */
function nearest(start: usize, end: usize, word: u64, power: i32): f64 {
  let estimate = <f64>word;
  for (let left = max(-HOPELESS_POWER, min(power, HOPELESS_POWER)); left !== 0; ) {
    const step = max(-LARGEST_EXACT_POWER, min(left, LARGEST_EXACT_POWER));
    estimate = scale(estimate, step);
    left -= step;
  }
  let place = power;
  for (let rest = word; rest; rest /= 10) place++;
  let bits = reinterpret<u64>(estimate);
  while (bits < INFINITE_BITS && roundsAbove(start, end, place, bits)) bits++;
  while (bits > 0 && !roundsAbove(start, end, place, bits - 1)) bits--;
  outOfRange = bits === INFINITE_BITS || bits >> FRACTION_BITS === 0;
  return reinterpret<f64>(bits);
}

/** Whether the digits from `start` to `end`, whose `point` is `place`, round to a double above the one given. */
function roundsAbove(start: usize, end: usize, place: i32, bits: u64): bool {
  expand(2 * significandOf(bits) + 1, exponentOf(bits) - 1);
  if (place !== point) return place > point;
  let index = 0;
  for (let at = start; at < end; at++) {
    const byte: i32 = load<u8>(at);
    if (byte === DOT || (byte === ZERO && index === 0)) continue;
    const order = byte - digitAt(index++);
    if (order !== 0) return order > 0;
  }
  return index >= digitCount && (bits & 1) === 1;
}

function scanHexadecimal(start: usize, end: usize): f64 {
  let word: u64 = 0;
  let power: i64 = 0;
  let hasDot = false;
  let at = start + 2;
  for (; at < end; at++) {
    const digit = hexadecimalValue(load<u8>(at));
    if (digit < 0) {
      if (hasDot || load<u8>(at) !== DOT) break;
      hasDot = true;
    } else if (word < ROOM) {
      word = 16 * word + digit;
      if (hasDot) power -= 4;
    } else {
      // The lowest bit is far below the rounding, so it can stand for all that does not fit.
      word |= u64(digit !== 0);
      if (!hasDot) power += 4;
    }
  }
  if (at === start + 2 + usize(hasDot)) return 0;
  power += scanExponent(at, end, 0x70);
  numberLength = <i32>(exponentEnd - start);
  return word === 0 ? 0 : roundBinary(word << clz(word), power - <i64>clz(word));
}

/** The double nearest to word * 2^power, for a word whose top bit is set. */
function roundBinary(word: u64, power: i64): f64 {
  const shift = max<i64>(63 - FRACTION_BITS, LEAST_EXPONENT - power);
  const kept = shift < 64 ? word >> shift : 0;
  const rest = shift <= 64 ? word << (64 - shift) : 1;
  const half: u64 = 1 << 63;
  const rounded = kept + u64(rest > half || (rest === half && (kept & 1) === 1));
  const biased = <u64>min<i64>(power + shift - LEAST_EXPONENT, 0x7ff);
  const bits = min((biased << FRACTION_BITS) + rounded, INFINITE_BITS);
  outOfRange = bits === INFINITE_BITS || (bits >> FRACTION_BITS === 0 && rest !== 0);
  return reinterpret<f64>(bits);
}
