import { Bytes } from "forkless";
import { isDigit } from "../lib/counts";
import { characterAt, isBetween, NO_CHARACTER, toUpper, widthOf } from "./characters";
import { AWK_ESCAPES, SED_ESCAPES, SINGLE_BYTES } from "./flags";

const BACKSLASH = 0x5c;
const CONTROL_LETTERS = "abfnrtv";
const CONTROL_CODES = "\x07\b\f\n\r\t\v";

/** Reads through a pattern or a script. After `fail` it stays at the end. */
export class Scanner {
  readonly text: Bytes;
  readonly flags: i32;
  at: i32 = 0;
  error: string | null = null;

  constructor(text: Bytes, flags: i32) {
    this.text = text;
    this.flags = flags;
  }

  get ended(): bool {
    return this.at >= this.text.length;
  }

  /** A byte, or -1 past the end. */
  peek(ahead: i32 = 0): i32 {
    return this.text.at(this.at + ahead);
  }

  nextByte(): i32 {
    return this.text.at(this.at++);
  }

  /** `word` is ASCII. */
  sees(word: string): bool {
    for (let index = 0; index < word.length; index++) if (this.peek(index) !== word.charCodeAt(index)) return false;
    return true;
  }

  take(word: string): bool {
    const seen = this.sees(word);
    if (seen) this.at += word.length;
    return seen;
  }

  /** Takes the next byte if it is among `bytes`, and returns its index there. Otherwise -1. */
  takeOneOf(bytes: string): i32 {
    for (let index = 0; index < bytes.length; index++) {
      if (this.peek() !== bytes.charCodeAt(index)) continue;
      this.at++;
      return index;
    }
    return -1;
  }

  character(): i32 {
    const code = characterAt(this.text.start + this.at, this.text.end, (this.flags & SINGLE_BYTES) !== 0);
    if (code !== NO_CHARACTER) this.at += widthOf(code);
    return code;
  }

  /** Up to `most` digits, or -1 if there is none. A number that is too large comes back as i32.MAX_VALUE. */
  number(radix: i32 = 10, most: i32 = i32.MAX_VALUE): i32 {
    let value: i64 = -1;
    for (let count = 0; count < most && digitValue(this.peek()) < radix; count++, this.at++) {
      value = min<i64>(max<i64>(value, 0) * radix + digitValue(this.peek()), i32.MAX_VALUE);
    }
    return <i32>value;
  }

  /** Takes an escape such as \t or \x41, if one is next and the flags allow it, and returns its byte. Otherwise -1. */
  escapedByte(): i32 {
    const start = this.at;
    const byte = this.flags & (AWK_ESCAPES | SED_ESCAPES) && this.take("\\") ? this.byteAfterBackslash() : -1;
    if (byte >= 0) return byte & 0xff;
    this.at = start;
    return -1;
  }

  /** As `escapedByte`, but a run of escapes that spells one character in UTF-8 is that character. */
  escapedCharacter(): i32 {
    const bytes = new Bytes();
    const ends: i32[] = [];
    for (let byte = this.escapedByte(); byte >= 0; byte = bytes.length < 4 ? this.escapedByte() : -1) {
      bytes.push(byte);
      ends.push(this.at);
    }
    const code = new Scanner(bytes, this.flags).character();
    if (code !== NO_CHARACTER) this.at = ends[widthOf(code) - 1];
    return code;
  }

  fail(message: string): void {
    if (this.error === null) this.error = message;
    this.at = this.text.length;
  }

  private byteAfterBackslash(): i32 {
    const isAwk = (this.flags & AWK_ESCAPES) !== 0;
    if (!isAwk && this.sees("b")) return -1;
    const control = this.takeOneOf(CONTROL_LETTERS);
    if (control >= 0) return CONTROL_CODES.charCodeAt(control);
    if (this.take("x")) return this.number(16, 2);
    if (isAwk || this.take("o")) return this.number(8, 3);
    if (this.take("d")) return this.number(10, 3);
    if (!this.take("c") || this.ended) return -1;
    const letter = this.nextByte();
    if (letter === BACKSLASH) this.take("\\");
    return toUpper(letter) ^ 0x40;
  }
}

function digitValue(byte: i32): i32 {
  if (isDigit(byte)) return byte - 0x30;
  return isBetween(byte | 0x20, 0x61, 0x66) ? (byte | 0x20) - 0x61 + 10 : i32.MAX_VALUE;
}
