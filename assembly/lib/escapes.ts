// Backslash escapes, as echo, printf and $'...' read them.

import { Bytes } from "forkless";

const BACKSLASH = 0x5c;
const LETTERS = "\\abefnrtv";
const MEANINGS = "\\\x07\b\x1b\f\n\r\t\v";

export enum Dialect {
  /** For echo and %b: \0 may come before three octal digits, and \c ends all output. */
  Echo = 0,
  /** For printf's format. */
  Format = 1,
  /** For $'...', where \cX is a control character and quotes can be escaped. */
  Quoted = 2,
}

/** Appends what `text` stands for. Returns false if it says to stop all output. */
export function appendUnescaped(into: Bytes, text: Bytes, dialect: Dialect): bool {
  for (let at = 0; at < text.length; ) {
    const byte = text.at(at++);
    if (byte !== BACKSLASH) into.push(byte);
    else at = appendEscape(into, text, at, dialect);
    if (at < 0) return false;
  }
  return true;
}

/** For the escape that starts at `at`, after its backslash. Returns the index after it, or -1 to stop all output. */
export function appendEscape(into: Bytes, text: Bytes, at: i32, dialect: Dialect): i32 {
  const byte = text.at(at);
  const letter = byte < 0 ? "end" : String.fromCharCode(byte);
  if (letter === "c" && dialect !== Dialect.Quoted) return -1;
  if (letter === "c" && at + 1 < text.length) return appendControl(into, text, at + 1);
  if (digitValue(byte) < 8) return appendNumber(into, text, at + i32(letter === "0" && dialect === Dialect.Echo), 8, 3);
  const hexDigits = letter === "x" ? 2 : letter === "u" ? 4 : letter === "U" ? 8 : 0;
  if (hexDigits && digitValue(text.at(at + 1)) < 16) return appendNumber(into, text, at + 1, 16, hexDigits);
  const index = LETTERS.indexOf(letter);
  const isQuote = dialect === Dialect.Quoted && "\"'?".includes(letter);
  into.push(index >= 0 ? MEANINGS.charCodeAt(index) : isQuote ? byte : BACKSLASH);
  return index >= 0 || isQuote ? at + 1 : at;
}

/** 36 or more if it is no digit in any base. */
export function digitValue(code: i32): i32 {
  if (<u32>(code - 0x30) < 10) return code - 0x30;
  return <u32>((code | 0x20) - 0x61) < 26 ? (code | 0x20) - 0x57 : 36;
}

function appendControl(into: Bytes, text: Bytes, at: i32): i32 {
  const byte = text.at(at);
  into.push(byte === 0x3f ? 0x7f : byte & 0x1f);
  return byte === BACKSLASH && text.at(at + 1) === BACKSLASH ? at + 2 : at + 1;
}

/** Up to three digits make a byte, and more a character. */
function appendNumber(into: Bytes, text: Bytes, start: i32, base: i32, mostDigits: i32): i32 {
  let value: u32 = 0;
  let at = start;
  while (at < start + mostDigits && digitValue(text.at(at)) < base) value = value * base + digitValue(text.at(at++));
  if (mostDigits <= 3) into.push(value);
  else into.append(String.fromCodePoint(value > 0x10ffff || value >> 11 === 0x1b ? 0xfffd : value));
  return at;
}
