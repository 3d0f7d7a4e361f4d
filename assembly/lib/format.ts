// The conversions of printf.

import { Bytes } from "forkless";
import { characterLength } from "forkless/io/utf8";
import { writeDigits } from "./decimal";
import { appendFixed, appendGeneral, appendHexadecimal, appendScientific, digitFor } from "./float-text";

const SPACE = 0x20;
const STAR = 0x2a;
const PLUS = 0x2b;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const DEFAULT_PRECISION = 6;
/** A width or precision above this could never be written, and asking for this much is an error too. */
const TOO_WIDE = 1 << 30;
const MOST_OCTAL_DIGITS = 22;
const DIGITS_END = memory.data(MOST_OCTAL_DIGITS) + MOST_OCTAL_DIGITS;

export enum Flag {
  Left = 1,
  Plus = 2,
  Space = 4,
  Alternate = 8,
  Zeros = 16,
  /** The locale has no separator for thousands, so this changes nothing. */
  Grouped = 32,
}

/** One "%-8.3f". It can be parsed again and again. The caller checks `letter`, and picks the method to append with. */
export class Conversion {
  flags: i32 = 0;
  width: i32 = 0;
  /** Negative if there is none. */
  precision: i32 = -1;
  /** The byte that ends it, or -1 if the format ended first. */
  letter: i32 = -1;
  /** Whether it has a "*" for `setWidth` to fill in. */
  needsWidth: bool = false;
  /** Whether it has a "*" for `setPrecision` to fill in. */
  needsPrecision: bool = false;
  private at: i32 = 0;

  /** From a whole specification, such as "%05d". */
  static of(specification: string): Conversion {
    const conversion = new Conversion();
    conversion.parse(Bytes.from(specification), 1);
    return conversion;
  }

  /** `from` is the index after the "%". Returns the index after the letter. C's sizes, as in "%ld", are skipped. */
  parse(format: Bytes, from: i32): i32 {
    this.flags = 0;
    for (this.at = from; flagFor(format.at(this.at)); this.at++) this.flags |= flagFor(format.at(this.at));
    this.needsWidth = this.accept(format, STAR);
    this.width = this.needsWidth ? 0 : this.parseCount(format);
    const hasPrecision = this.accept(format, DOT);
    this.needsPrecision = hasPrecision && this.accept(format, STAR);
    this.precision = hasPrecision && !this.needsPrecision ? this.parseCount(format) : -1;
    while (isSize(format.at(this.at))) this.at++;
    this.letter = format.at(this.at);
    return min(this.at + 1, format.length);
  }

  /** A negative width aligns to the left. */
  setWidth(width: i64): void {
    if (width < 0) this.flags |= Flag.Left;
    this.width = <i32>min(<u64>abs(width), TOO_WIDE);
  }

  setPrecision(precision: i64): void {
    this.precision = <i32>max<i64>(-1, min<i64>(precision, TOO_WIDE));
  }

  /** Whether it is too wide for any buffer. */
  get isTooWide(): bool {
    return this.width === TOO_WIDE || (this.precision === TOO_WIDE && (this.isInteger || this.isFloat));
  }

  /** d or i. */
  get isSigned(): bool {
    return this.letter === 0x64 || this.letter === 0x69;
  }

  /** d, i, o, u, x or X. */
  get isInteger(): bool {
    return this.isSigned || this.letter === 0x6f || this.letter === 0x75 || (this.letter | LOWER_CASE) === 0x78;
  }

  /** a, e, f or g, in either case. */
  get isFloat(): bool {
    const letter = this.letter | LOWER_CASE;
    return letter === 0x61 || (letter >= 0x65 && letter <= 0x67);
  }

  /** All but d and i take the value's bits as unsigned. */
  appendInteger(out: Bytes, value: i64): void {
    const start = out.length;
    const isSigned = this.isSigned;
    const digitBits = this.letter === 0x6f ? 3 : (this.letter | LOWER_CASE) === 0x78 ? 4 : 0;
    const isAlternate = (this.flags & Flag.Alternate) !== 0;
    if (isSigned) this.appendSign(out, value < 0);
    if (isAlternate && digitBits === 4 && value !== 0) out.append("0x");
    const body = out.length;
    const magnitude = <u64>(isSigned ? abs(value) : value);
    const digits = digitBits ? writeBitGroups(magnitude, digitBits) : writeDigits(magnitude, DIGITS_END);
    const count = <i32>(DIGITS_END - digits);
    const least = max(this.precision < 0 ? 1 : this.precision, isAlternate && digitBits === 3 ? count + 1 : 0);
    insertRun(out, body, ZERO, least - count);
    out.appendRaw(digits, count);
    this.finishNumber(out, start, body, this.precision < 0);
  }

  /** The digits are exact, and rounded as glibc rounds them. */
  appendFloat(out: Bytes, value: f64): void {
    const start = out.length;
    const bits = reinterpret<u64>(value);
    const letter = this.letter | LOWER_CASE;
    const isAlternate = (this.flags & Flag.Alternate) !== 0;
    const precision = this.precision < 0 ? DEFAULT_PRECISION : this.precision;
    this.appendSign(out, <i64>bits < 0);
    if (letter === 0x61 && isFinite(value)) out.append("0x");
    const body = out.length;
    if (!isFinite(value)) out.append(isNaN(value) ? "nan" : "inf");
    else if (letter === 0x61) appendHexadecimal(out, bits, this.precision, isAlternate);
    else if (letter === 0x65) appendScientific(out, bits, precision, isAlternate);
    else if (letter === 0x66) appendFixed(out, bits, precision, isAlternate);
    else appendGeneral(out, bits, precision, isAlternate);
    this.finishNumber(out, start, body, isFinite(value));
  }

  /** Cuts text to the precision and pads it to the width, both of which count bytes. */
  appendText(out: Bytes, text: Bytes): void {
    const count = <i32>min<u32>(text.length, this.precision);
    out.appendRaw(text.start, count);
    this.pad(out, out.length - count, count);
  }

  /** As `appendText`, but it counts characters. */
  appendCharacters(out: Bytes, text: Bytes): void {
    const start = out.length;
    const end = text.end;
    let at = text.start;
    let count = 0;
    for (const most = this.precision < 0 ? this.width : this.precision; at < end && count < most; count++) {
      at += characterLength(at, end);
    }
    out.appendRaw(text.start, this.precision < 0 ? text.length : <i32>(at - text.start));
    this.pad(out, start, count);
  }

  private accept(format: Bytes, byte: i32): bool {
    if (format.at(this.at) !== byte) return false;
    this.at++;
    return true;
  }

  private parseCount(format: Bytes): i32 {
    let count: i64 = 0;
    while (<u32>(format.at(this.at) - ZERO) < 10) count = min<i64>(10 * count + format.at(this.at++) - ZERO, TOO_WIDE);
    return <i32>count;
  }

  private appendSign(out: Bytes, isNegative: bool): void {
    if (isNegative) out.push(MINUS);
    else if (this.flags & (Flag.Plus | Flag.Space)) out.push(this.flags & Flag.Plus ? PLUS : SPACE);
  }

  /** Zeros go at `body`, after the sign and the prefix. */
  private finishNumber(out: Bytes, start: i32, body: i32, allowsZeros: bool): void {
    if (!(this.letter & LOWER_CASE)) {
      for (let at = out.start + start; at < out.end; at++) if (load<u8>(at) >= 0x61) store<u8>(at, load<u8>(at) - 0x20);
    }
    const used = out.length - start;
    const wantsZeros = (this.flags & (Flag.Zeros | Flag.Left)) === Flag.Zeros;
    if (allowsZeros && wantsZeros) insertRun(out, body, ZERO, this.width - used);
    else this.pad(out, start, used);
  }

  private pad(out: Bytes, start: i32, used: i32): void {
    insertRun(out, this.flags & Flag.Left ? out.length : start, SPACE, this.width - used);
  }
}

/** What "%d" would append. */
export function appendDecimal(out: Bytes, value: i64): void {
  let digits = writeDigits(<u64>abs(value), DIGITS_END);
  if (value <= 0) store<u8>(--digits, value < 0 ? MINUS : ZERO);
  out.appendRaw(digits, <i32>(DIGITS_END - digits));
}

function flagFor(byte: i32): i32 {
  if (byte === MINUS) return Flag.Left;
  if (byte === PLUS) return Flag.Plus;
  if (byte === SPACE) return Flag.Space;
  if (byte === ZERO) return Flag.Zeros;
  return byte === 0x23 ? Flag.Alternate : byte === 0x27 ? Flag.Grouped : 0;
}

/** h, j, l, L, t or z. */
function isSize(byte: i32): bool {
  return byte === 0x68 || byte === 0x6a || byte === 0x6c || byte === 0x4c || byte === 0x74 || byte === 0x7a;
}

function writeBitGroups(value: u64, bits: i32): usize {
  let at = DIGITS_END;
  for (let rest = value; rest; rest >>= bits) store<u8>(--at, digitFor(<i32>rest & ((1 << bits) - 1)));
  return at;
}

function insertRun(out: Bytes, index: i32, byte: i32, count: i32): void {
  if (count <= 0) return;
  out.reserve(count);
  const at = out.start + index;
  if (index < out.length) memory.copy(at + count, at, out.length - index);
  memory.fill(at, <u8>byte, count);
  out.length += count;
}
