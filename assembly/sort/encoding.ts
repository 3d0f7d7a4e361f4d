// Each key of a line is turned, once, into bytes whose plain order is the order that is wanted. No code is the start of
// another, so the codes of several keys can stand in a row, and a key is reversed by inverting its bits.

import { Bytes, getentropy } from "forkless";
import { isDigit } from "../lib/counts";
import { numberLength, parseNumber } from "../lib/numbers";
import { isLetter } from "../lib/scanner";
import { isGap, Key, skipGap } from "./key";

const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const TILDE = 0x7e;
const MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
const UNITS = "KMGTPEZYRQ";
/** The code of zero. What is negative starts with less, and what is positive with more. */
const NEUTRAL = 0x80;
/** A count of this many digits or more is spelled out in a word. */
const LONG_COUNT = 0xff;
/** More than any code has besides what it has for each byte. */
const MOST_FIXED_BYTES = 32;
/** A version's code has two parts, and a byte takes up to three in each. */
const MOST_BYTES_PER_BYTE = 6;

enum Rank {
  Tilde = 1,
  EndOfRun = 2,
  Punctuation = 0xff,
}

/** Where the next byte of the code goes. */
let to: usize = 0;
let salt: u64 = 0;

/** `text` is the key's part of a line. It is scratch space, and may be changed. */
export function appendCode(out: Bytes, key: Key, text: Bytes): void {
  if (key.foldsCase || key.keepsOnlyWords || key.keepsOnlyPrintable) filter(key, text);
  const code = out.reserve(MOST_FIXED_BYTES + (key.method ? MOST_BYTES_PER_BYTE : 2) * text.length);
  to = code;
  if (key.method === 0) putText(text.start, text.end);
  else putByMethod(key.method, text);
  if (key.isReversed) invertFrom(code);
  out.length += <i32>(to - code);
}

function putByMethod(method: i32, text: Bytes): void {
  if (method === 0x6e || method === 0x68) putNumber(skipGap(text.start, text.end), text.end, method === 0x68);
  else if (method === 0x67) putFloat(parseNumber(text));
  else if (method === 0x4d) put(monthAt(skipGap(text.start, text.end), text.end));
  else if (method === 0x52) putShuffled(text.start, text.end);
  else putVersion(text.start, text.end);
}

function filter(key: Key, text: Bytes): void {
  let kept = text.start;
  for (let at = kept, end = text.end; at < end; at++) {
    const byte: i32 = load<u8>(at);
    if (key.keepsOnlyWords && !isLetter(byte) && !isDigit(byte) && !isGap(byte)) continue;
    if (key.keepsOnlyPrintable && (byte < 0x20 || byte > TILDE)) continue;
    store<u8>(kept++, key.foldsCase ? upper(byte) : byte);
  }
  text.length = <i32>(kept - text.start);
}

function upper(byte: i32): i32 {
  return isLetter(byte) ? byte & ~0x20 : byte;
}

function put(byte: i32): void {
  store<u8>(to++, byte);
}

function putWord(word: u64): void {
  store<u64>(to, bswap(word));
  to += 8;
}

function invertFrom(start: usize): void {
  for (let at = start; at < to; at++) store<u8>(at, ~load<u8>(at));
}

/** It ends in 0, so the bytes 0 and 1 become two each. */
function putText(start: usize, end: usize): void {
  let next = to;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    if (byte <= 1) store<u8>(next++, 1);
    store<u8>(next++, byte + u8(byte <= 1));
  }
  to = next;
  put(0);
}

function putShuffled(start: usize, end: usize): void {
  if (salt === 0) {
    const random = new Uint8Array(8);
    getentropy(random);
    salt = load<u64>(random.dataStart);
  }
  let hash = salt;
  for (let at = start; at < end; at++) hash = rotl<u64>((hash ^ load<u8>(at)) * 0x9e3779b97f4a7c15, 29) * (salt | 1);
  putWord(hash);
  putText(start, end);
}

function skipZeros(start: usize, end: usize): usize {
  let at = start;
  while (at < end && load<u8>(at) === ZERO) at++;
  return at;
}

function skipDigits(start: usize, end: usize): usize {
  let at = start;
  while (at < end && isDigit(load<u8>(at))) at++;
  return at;
}

function putDigits(start: usize, end: usize): void {
  for (let at = start; at < end; at++) put(load<u8>(at));
}

/** For digits with no leading zero, of which more make a larger number. */
function putWhole(start: usize, end: usize): void {
  put(<i32>min<usize>(end - start, LONG_COUNT));
  if (end - start >= <usize>LONG_COUNT) putWord(end - start);
  putDigits(start, end);
}

/** Exact at any length. With `hasUnit`, the unit counts for more than the digits do. */
function putNumber(start: usize, end: usize, hasUnit: bool): void {
  const isNegative = start < end && load<u8>(start) === MINUS;
  const whole = skipZeros(start + usize(isNegative), end);
  const wholeEnd = skipDigits(whole, end);
  const fraction = wholeEnd + usize(wholeEnd < end && load<u8>(wholeEnd) === DOT);
  let fractionEnd = skipDigits(fraction, end);
  const rank = hasUnit && fractionEnd < end ? 1 + rankOfUnit(load<u8>(fractionEnd)) : 1;
  while (fractionEnd > fraction && load<u8>(fractionEnd - 1) === ZERO) fractionEnd--;
  const isZero = whole === wholeEnd && fraction === fractionEnd;
  put(NEUTRAL + (isZero ? 0 : isNegative ? -rank : rank));
  const magnitude = to;
  putWhole(whole, wholeEnd);
  putDigits(fraction, fractionEnd);
  put(0);
  if (isNegative && !isZero) invertFrom(magnitude);
}

function rankOfUnit(byte: i32): i32 {
  for (let index = 0; index < UNITS.length; index++) if (UNITS.charCodeAt(index) === byte) return index + 1;
  return i32(byte === 0x6b);
}

/** What is not a number comes first, and then NaN. */
function putFloat(number: f64): void {
  const bits = reinterpret<i64>(number === 0 ? 0 : number);
  putWord(numberLength === 0 ? 0 : isNaN(number) ? 1 : bits < 0 ? ~bits : bits ^ i64.MIN_VALUE);
}

/** From 1, or 0. */
function monthAt(start: usize, end: usize): i32 {
  for (let month = 0; month < 12 && end - start >= 3; month++) {
    let same = 0;
    while (same < 3 && upper(load<u8>(start + same)) === MONTHS.charCodeAt(3 * month + same)) same++;
    if (same === 3) return month + 1;
  }
  return 0;
}

/** As file names: "", ".", "..", the hidden and then the rest, and each first without its extensions. */
function putVersion(start: usize, end: usize): void {
  const length = <i32>(end - start);
  const isHidden = length > 0 && load<u8>(start) === DOT;
  const isAllDots = length === 0 || (isHidden && length <= 2 && load<u8>(end - 1) === DOT);
  put(isAllDots ? length : isHidden ? 3 : 4);
  putRuns(start, startOfExtensions(start, end));
  putRuns(start, end);
}

/** An extension is a dot, a letter or "~", and then any of those or digits. */
function startOfExtensions(start: usize, end: usize): usize {
  let found = end;
  for (let at = end; at > start; ) {
    const byte: i32 = load<u8>(--at);
    if (isLetter(byte) || isDigit(byte) || byte === TILDE) continue;
    if (byte !== DOT || at + 1 === found || isDigit(load<u8>(at, 1))) break;
    found = at;
  }
  return found;
}

/** Text and numbers by turns. In text, "~" comes even before the end, and letters come before all else. */
function putRuns(start: usize, end: usize): void {
  let at = start;
  do {
    for (; at < end && !isDigit(load<u8>(at)); at++) {
      const byte: i32 = load<u8>(at);
      if (byte !== TILDE && !isLetter(byte)) put(Rank.Punctuation);
      put(byte === TILDE ? Rank.Tilde : byte);
    }
    put(Rank.EndOfRun);
    const digits = skipZeros(at, end);
    at = skipDigits(digits, end);
    putWhole(digits, at);
  } while (at < end);
  put(Rank.EndOfRun);
}
