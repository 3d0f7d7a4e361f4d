// The built-in functions on strings.

import { Bytes } from "forkless";
import { findByte } from "forkless/io/bytes";
import { characterLength, codePointAt } from "forkless/io/utf8";
import { casemap } from "util/casemap";
import { Regex } from "../../regex/index";
import { Instruction } from "../code";
import { addressOfCharacter, countCharacters, lengthOf } from "../data/characters";
import { textIn, toText } from "../data/convert";
import { patternIn } from "../data/patterns";
import { RLENGTH, RSTART } from "../data/specials";
import { Splitter } from "../data/splitter";
import { Table } from "../data/table";
import { appendRange, Text, textFromBytes, textFromRange, viewOf } from "../data/text";
import { Cell, EMPTY, numberValue, release, stringValue } from "../data/value";
import { readPlace, writePlace } from "./places";
import { peek, replace } from "./stack";

const AMPERSAND = 0x26;
const BACKSLASH = 0x5c;

const subject = new Bytes();
const result = new Bytes();
const splitter = new Splitter();

export function matches(text: Text, regex: Regex): bool {
  return regex.test(viewOf(subject, text));
}

/** Sets RSTART and RLENGTH, and returns the former. */
export function locate(text: Text, regex: Regex): f64 {
  const isFound = regex.find(viewOf(subject, text));
  const start = isFound ? text.start + regex.start() : text.start;
  RSTART.set(numberValue(isFound ? countCharacters(text.start, start) + 1 : 0));
  RLENGTH.set(numberValue(isFound ? countCharacters(start, text.start + regex.end()) : -1));
  return RSTART.number;
}

/** From 1, or 0 if it is not there. */
export function indexOf(text: Text, wanted: Text): i32 {
  if (wanted.length === 0 || wanted.length > text.length) return i32(wanted.length === 0);
  const end = text.end - wanted.length + 1;
  const first: i32 = load<u8>(wanted.start);
  for (let at = findByte(text.start, end, first); at < end; at = findByte(at + 1, end, first)) {
    if (memory.compare(at, wanted.start, wanted.length) === 0) return countCharacters(text.start, at) + 1;
  }
  return 0;
}

/** The characters at positions `start` to `start + count - 1`, of those that exist. */
export function substring(text: Text, start: f64, count: f64): Text {
  const from = max(trunc(start), 1);
  const to = min(count === Infinity ? count : trunc(start) + trunc(count), <f64>lengthOf(text) + 1);
  if (!(from < to)) return EMPTY.retain();
  const first = addressOfCharacter(text, <i32>from - 1);
  const part = textFromRange(first, addressOfCharacter(text, <i32>to - 1));
  if (text.characters === text.length) part.characters = part.length;
  return part;
}

export function split(text: Text, table: Table, separator: Cell): i32 {
  splitter.configure(separator);
  const count = splitter.split(text);
  table.clear();
  for (let index = 0; index < count; index++) table.cellFor(numberValue(index + 1)).value = splitter.field(index);
  return count;
}

export function changeCase(text: Text, toUpper: bool): Text {
  const changed = textFromRange(text.start, text.end);
  const firstLetter: u32 = toUpper ? 0x61 : 0x41;
  let seen: u32 = 0;
  for (let at = changed.start; at < changed.end; at++) {
    const byte: u32 = load<u8>(at);
    store<u8>(at, byte ^ (u32(byte - firstLetter < 26) << 5));
    seen |= byte;
  }
  if (seen < 0x80) return changed;
  result.clear();
  for (let at = changed.start; at < changed.end; ) {
    const length = characterLength(at, changed.end);
    if (length === 1) result.push(load<u8>(at));
    else result.append(String.fromCodePoint(casemap(codePointAt(at, length), i32(toUpper))));
    at += length;
  }
  changed.release();
  return textFromBytes(result);
}

/** sub() and gsub(). On the stack are the pattern, the replacement and the place's selector. */
export function substitute(instruction: Instruction): void {
  const first = peek(2 + instruction.placeSize);
  const before = readPlace(instruction, peek());
  const text = toText(before);
  const count = replaceMatches(text, patternIn(first), textIn(first.plus(1)), instruction.mode ? i32.MAX_VALUE : 1);
  text.release();
  release(before);
  if (count > 0) writePlace(instruction, peek(), stringValue(textFromBytes(result)));
  replace(2 + instruction.placeSize, numberValue(count));
}

/** Leaves the new text in `result`, unless it returns 0. */
function replaceMatches(text: Text, regex: Regex, replacement: Text, most: i32): i32 {
  viewOf(subject, text);
  result.clear();
  let count = 0;
  let copied = 0;
  for (let from = 0; count < most && from <= text.length && regex.find(subject, from); ) {
    const start = regex.start();
    const end = regex.end();
    // An empty match does not count where another has just ended.
    if (end > copied || count === 0) {
      appendRange(result, text.start + copied, text.start + start);
      appendReplacement(replacement, text.start + start, text.start + end);
      copied = end;
      count++;
    }
    from = end > start ? end : end < text.length ? regex.after(subject, end) : end + 1;
  }
  if (count > 0) appendRange(result, text.start + copied, text.end);
  return count;
}

function appendReplacement(replacement: Text, matchStart: usize, matchEnd: usize): void {
  for (let at = replacement.start; at < replacement.end; at++) {
    const byte: i32 = load<u8>(at);
    const next: i32 = at + 1 < replacement.end ? load<u8>(at, 1) : 0;
    if (byte === AMPERSAND) appendRange(result, matchStart, matchEnd);
    else result.push(byte === BACKSLASH && (next === AMPERSAND || next === BACKSLASH) ? load<u8>(++at) : byte);
  }
}
