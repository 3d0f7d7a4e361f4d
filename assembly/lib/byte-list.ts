// The sets of tr, such as "a-z[:digit:]\n", spelled out.

import { Bytes } from "forkless";
import { isDigit } from "./counts";
import { die } from "./diagnostics";

export const BYTE_VALUES = 256;

const BACKSLASH = 0x5c;
const HYPHEN = 0x2d;
const OPEN = 0x5b;
const CLOSE = 0x5d;
const COLON = 0x3a;
const EQUALS = 0x3d;
const STAR = 0x2a;
const ZERO = 0x30;
/** Added to a byte that came from an escape, which so has no special meaning. */
const ESCAPED = 0x100;
const MOST_REPEATS = 1 << 24;

/** Each name, and then the first and last byte of each of its ranges. */
const CLASSES: StaticArray<string> = [
  "alnum=09AZaz",
  "alpha=AZaz",
  "blank=\t\t  ",
  "cntrl=\x00\x1f\x7f\x7f",
  "digit=09",
  "graph=!~",
  "lower=az",
  "print= ~",
  "punct=!/:@[`{~",
  "space=\t\r  ",
  "upper=AZ",
  "xdigit=09AFaf",
];

export class ByteList {
  bytes: Bytes = new Bytes();
  /** Where a [x*] stands, or -1. */
  fillerAt: i32 = -1;
  private filler: i32 = 0;
  /** Where each [:lower:] or [:upper:] starts. */
  private readonly casesAt: i32[] = [];
  private hasOtherClass: bool = false;
  private isComplement: bool = false;
  private readonly tokens: i32[] = [];

  static parse(text: string): ByteList {
    const list = new ByteList();
    list.tokenize(Bytes.from(text));
    for (let at = 0; at < list.tokens.length; ) at = list.addItem(at);
    return list;
  }

  complement(): void {
    const others = new Bytes();
    for (let byte = 0; byte < BYTE_VALUES; byte++) if (this.bytes.indexOf(byte) < 0) others.push(byte);
    this.bytes = others;
    this.isComplement = true;
  }

  /** Stretches the [x*], if there is one. */
  fillTo(length: i32): void {
    if (this.fillerAt < 0) return;
    const count = max(0, length - this.bytes.length);
    const after = this.bytes.slice(this.fillerAt);
    this.bytes.length = this.fillerAt;
    this.addCopies(this.filler, count);
    this.bytes.append(after);
    for (let index = 0; index < this.casesAt.length; index++) {
      if (this.casesAt[index] >= this.fillerAt) this.casesAt[index] += count;
    }
  }

  /** A class has no order, so it can only stand for the other case of one in `source`. */
  expectToMatch(source: ByteList): void {
    if (this.hasOtherClass) die("when translating, the second set may have no classes but [:upper:] and [:lower:]");
    for (let index = 0; index < this.casesAt.length && !source.isComplement; index++) {
      if (!source.casesAt.includes(this.casesAt[index])) die("misaligned [:upper:] or [:lower:]");
    }
  }

  private tokenize(text: Bytes): void {
    for (let at = 0; at < text.length; ) {
      let byte = text.at(at++);
      if (byte === BACKSLASH && isOctal(text.at(at))) {
        byte = 0;
        for (const end = at + 3; at < end && isOctal(text.at(at)) && 8 * byte < BYTE_VALUES; at++) {
          byte = 8 * byte + text.at(at) - ZERO;
        }
        byte |= ESCAPED;
      } else if (byte === BACKSLASH && at < text.length) {
        const known = "abtnvfr".indexOf(String.fromCharCode(text.at(at++)));
        byte = ESCAPED | (known < 0 ? text.at(at - 1) : "\x07\b\t\n\v\f\r".charCodeAt(known));
      }
      this.tokens.push(byte);
    }
  }

  private token(at: i32): i32 {
    return at < this.tokens.length ? this.tokens[at] : -1;
  }

  private spelling(from: i32, to: i32): string {
    const text = new Bytes();
    for (let at = from; at < to; at++) text.push(this.tokens[at]);
    return text.toString();
  }

  /** Like the others that add, it returns where the next item starts. */
  private addItem(at: i32): i32 {
    if (this.token(at) === OPEN) {
      let next = this.addClass(at);
      if (next === at) next = this.addRepeat(at);
      if (next > at) return next;
    }
    const isRange = this.token(at + 1) === HYPHEN && this.token(at + 2) >= 0;
    const first = this.token(at) & ~ESCAPED;
    const last = isRange ? this.token(at + 2) & ~ESCAPED : first;
    if (last < first) die(`the range '${this.spelling(at, at + 3)}' runs backwards`);
    this.addRange(first, last);
    return at + (isRange ? 3 : 1);
  }

  /** [:name:] or [=x=]. */
  private addClass(at: i32): i32 {
    const kind = this.token(at + 1);
    if ((kind !== COLON && kind !== EQUALS) || this.endOfRepeat(at) > 0) return at;
    let end = at + 2;
    while (this.token(end) !== kind || this.token(end + 1) !== CLOSE) if (this.token(++end) < 0) return at;
    const name = this.spelling(at + 2, end);
    if (kind === COLON) this.addNamed(name);
    else if (end === at + 3) this.bytes.push(this.token(at + 2));
    else die(`'[=${name}=]' must have a single byte`);
    return end + 2;
  }

  private addNamed(name: string): void {
    if (name === "lower" || name === "upper") this.casesAt.push(this.bytes.length);
    else this.hasOtherClass = true;
    for (let index = 0; index < CLASSES.length; index++) {
      const entry = CLASSES[index];
      if (!entry.startsWith(`${name}=`)) continue;
      for (let at = name.length + 1; at < entry.length; at += 2)
        this.addRange(entry.charCodeAt(at), entry.charCodeAt(at + 1));
      return;
    }
    die(`invalid character class '${name}'`);
  }

  /** The place of the "]" of a [x*] or [x*N], or -1 if none starts here. */
  private endOfRepeat(at: i32): i32 {
    let end = at + 3;
    while (isDigit(this.token(end))) end++;
    return this.token(at + 2) === STAR && this.token(end) === CLOSE ? end : -1;
  }

  private addRepeat(at: i32): i32 {
    const end = this.endOfRepeat(at);
    if (end < 0) return at;
    const radix = this.token(at + 3) === ZERO ? 8 : 10;
    let count = 0;
    for (let digit = at + 3; digit < end; digit++) {
      count = count * radix + this.token(digit) - ZERO;
      if (this.token(digit) - ZERO >= radix || count > MOST_REPEATS)
        die(`invalid count in '${this.spelling(at, end + 1)}'`);
    }
    this.addCopies(this.token(at + 1), count);
    if (count > 0) return end + 1;
    if (this.fillerAt >= 0) die("only one [x*] may appear in a set");
    this.fillerAt = this.bytes.length;
    this.filler = this.token(at + 1);
    return end + 1;
  }

  private addRange(first: i32, last: i32): void {
    for (let byte = first; byte <= last; byte++) this.bytes.push(byte);
  }

  private addCopies(byte: i32, count: i32): void {
    for (let copy = 0; copy < count; copy++) this.bytes.push(byte);
  }
}

function isOctal(byte: i32): bool {
  return <u32>(byte - ZERO) < 8;
}
