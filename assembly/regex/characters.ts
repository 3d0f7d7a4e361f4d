// Characters as C.UTF-8 has them. A byte that is no part of one is a "stray", with a code of its own.

import { Bytes } from "forkless";
import { characterLength, codePointAt } from "forkless/io/utf8";
import { casemap } from "util/casemap";
import { isDigit } from "../lib/counts";
import { isLetter } from "../lib/scanner";
import { LETTER_BOUNDS } from "./letters";

export const ASCII_END = 0x80;
/** The code of a stray is this plus its byte. */
export const STRAY = 0xdc00;
/** Stands for the character before the start of a text, or after its end. */
export const NO_CHARACTER = -1;

/** In the order of CLASS_NAMES. */
export enum CharacterClass {
  Alpha = 0,
  Digit = 1,
  Alnum = 2,
  Upper = 3,
  Lower = 4,
  Space = 5,
  Blank = 6,
  Punct = 7,
  Print = 8,
  Graph = 9,
  Cntrl = 10,
  Xdigit = 11,
  Word = 12,
}

// biome-ignore format: one row reads better
export const CLASS_NAMES: StaticArray<string> = [
  "alpha", "digit", "alnum", "upper", "lower", "space", "blank", "punct", "print", "graph", "cntrl", "xdigit",
];

export function isBetween(code: i32, low: i32, high: i32): bool {
  return <u32>(code - low) <= <u32>(high - low);
}

export function isStray(code: i32): bool {
  return isBetween(code, STRAY + 0x80, STRAY + 0xff);
}

export function isWord(code: i32): bool {
  return isAlpha(code) || isDigit(code) || code === 0x5f;
}

export function isInClass(code: i32, kind: CharacterClass): bool {
  switch (kind) {
    case CharacterClass.Alpha:
      return isAlpha(code);
    case CharacterClass.Digit:
      return isDigit(code);
    case CharacterClass.Alnum:
      return isAlpha(code) || isDigit(code);
    case CharacterClass.Upper:
      return toLower(code) !== code;
    case CharacterClass.Lower:
      return toUpper(code) !== code || code === SHARP_S;
    case CharacterClass.Space:
      return isBetween(code, 0x09, 0x0d) || isBlank(code) || isUnicodeSeparator(code);
    case CharacterClass.Blank:
      return isBlank(code);
    case CharacterClass.Punct:
      return isPrintable(code) && !isBlank(code) && !isAlpha(code) && !isDigit(code);
    case CharacterClass.Print:
      return isPrintable(code);
    case CharacterClass.Graph:
      return isPrintable(code) && !isBlank(code);
    case CharacterClass.Cntrl:
      return isControl(code);
    case CharacterClass.Xdigit:
      return isDigit(code) || isBetween(code | 0x20, 0x61, 0x66);
    default:
      return isWord(code);
  }
}

/** The one common small letter that has no capital. */
const SHARP_S = 0xdf;

function isAlpha(code: i32): bool {
  return code < ASCII_END ? isLetter(code) : isWideLetter(code);
}

function isWideLetter(code: i32): bool {
  let passed = 0;
  for (let limit = LETTER_BOUNDS.length; passed < limit; ) {
    const middle = (passed + limit) >> 1;
    if (unchecked(LETTER_BOUNDS[middle]) <= code) passed = middle + 1;
    else limit = middle;
  }
  return (passed & 1) === 1;
}

/** Spaces that forbid a line break do not count. */
function isBlank(code: i32): bool {
  if (code < ASCII_END) return code === 0x20 || code === 0x09;
  return code === 0x1680 || (isBetween(code, 0x2000, 0x200a) && code !== 0x2007) || code === 0x205f || code === 0x3000;
}

function isUnicodeSeparator(code: i32): bool {
  return code === 0x2028 || code === 0x2029;
}

function isControl(code: i32): bool {
  return code < 0x20 || isBetween(code, 0x7f, 0x9f) || isUnicodeSeparator(code);
}

function isPrintable(code: i32): bool {
  return !isControl(code) && !isStray(code);
}

export function toLower(code: i32): i32 {
  if (code < ASCII_END) return isBetween(code, 0x41, 0x5a) ? code + 0x20 : code;
  return casemap(code, 0);
}

export function toUpper(code: i32): i32 {
  if (code < ASCII_END) return isBetween(code, 0x61, 0x7a) ? code - 0x20 : code;
  return code === SHARP_S ? code : casemap(code, 1);
}

/** The same for characters that differ only in case. Nothing else folds to ASCII, so a search for that can go by bytes. */
export function fold(code: i32): i32 {
  if (code < ASCII_END) return toLower(code);
  const folded = toLower(toUpper(code));
  return folded < ASCII_END ? code : folded;
}

/** How many bytes a character takes. */
export function widthOf(code: i32): i32 {
  if (code < ASCII_END || isStray(code)) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export function appendCharacter(text: Bytes, code: i32): void {
  if (code < ASCII_END) text.push(code);
  else text.append(String.fromCodePoint(code));
}

/** The character that starts at the address `at`. */
export function characterAt(at: usize, end: usize, singleBytes: bool): i32 {
  if (at >= end) return NO_CHARACTER;
  const byte: i32 = load<u8>(at);
  if (byte < ASCII_END) return byte;
  return singleBytes ? STRAY + byte : codePointAt(at, characterLength(at, end));
}

/** The character that ends at the address `at`. */
export function characterBefore(at: usize, start: usize, singleBytes: bool): i32 {
  if (at <= start) return NO_CHARACTER;
  const byte: i32 = load<u8>(at - 1);
  if (byte < ASCII_END) return byte;
  for (let width = 2; !singleBytes && width <= 4 && at - width >= start; width++) {
    if (characterLength(at - width, at) === width) return codePointAt(at - width, width);
  }
  return STRAY + byte;
}
