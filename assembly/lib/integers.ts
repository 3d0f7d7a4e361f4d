// Integers in text, as strtoll reads them.

import { digitValue } from "./escapes";

/** Says how the last call of `scan` went. There is one only, so that scanning allocates nothing. */
export class IntegerScanner {
  /** The index after the digits, or where the scan began if there were none. */
  end: i32 = 0;
  isNegative: bool = false;
  /** It stops at u64.MAX_VALUE. */
  magnitude: u64 = 0;
  exceeds64Bits: bool = false;

  get overflows(): bool {
    return this.magnitude > <u64>i64.MAX_VALUE + u64(this.isNegative);
  }

  /** The nearest that fits. */
  get value(): i64 {
    if (this.overflows) return this.isNegative ? i64.MIN_VALUE : i64.MAX_VALUE;
    return this.isNegative ? -(<i64>this.magnitude) : <i64>this.magnitude;
  }

  /** With `readsPrefix`, 0x starts a hexadecimal number and 0 an octal one. */
  scan(text: string, from: i32, readsPrefix: bool): void {
    let at = skipSpace(text, from);
    this.isNegative = text.charCodeAt(at) === 0x2d;
    if (this.isNegative || text.charCodeAt(at) === 0x2b) at++;
    let base: u64 = 10;
    if (readsPrefix && text.charCodeAt(at) === 0x30) {
      base = (text.charCodeAt(at + 1) | 0x20) === 0x78 && digitValue(text.charCodeAt(at + 2)) < 16 ? 16 : 8;
      if (base === 16) at += 2;
    }
    this.end = from;
    this.magnitude = 0;
    this.exceeds64Bits = false;
    for (; <u64>digitValue(text.charCodeAt(at)) < base; this.end = ++at) {
      const digit: u64 = digitValue(text.charCodeAt(at));
      if (this.magnitude >> 59 && this.magnitude > (u64.MAX_VALUE - digit) / base) this.exceeds64Bits = true;
      this.magnitude = this.exceeds64Bits ? u64.MAX_VALUE : this.magnitude * base + digit;
    }
  }

  /** Whether the text is one integer that fits, with nothing but space around it. */
  scanWhole(text: string, readsPrefix: bool): bool {
    this.scan(text, 0, readsPrefix);
    return this.end > 0 && skipSpace(text, this.end) === text.length && !this.overflows;
  }
}

export function skipSpace(text: string, from: i32): i32 {
  let at = from;
  while (text.charCodeAt(at) === 0x20 || <u32>(text.charCodeAt(at) - 9) < 5) at++;
  return at;
}

export const integer = new IntegerScanner();
