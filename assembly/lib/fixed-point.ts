// Decimal numbers of any size, for counting without rounding.

import { Bytes } from "forkless";
import { Conversion } from "./format";
import { numberLength, parseNumber } from "./numbers";
import { Scanner } from "./scanner";

const ZERO = 0x30;
const NINE = 0x39;
const DIGITS = "0123456789";
const LARGEST_EXPONENT = 5000;

/** A number as it was written, with any exponent worked in. */
export class Numeral {
  isNegative: bool = false;
  isInfinite: bool = false;
  whole: string = "";
  fraction: string = "";

  /** Null if it is not a number. */
  static parse(text: string): Numeral | null {
    const bytes = Bytes.from(text);
    const value = parseNumber(bytes);
    if (numberLength === 0 || numberLength < bytes.length || isNaN(value)) return null;
    const isHexadecimal = text.includes("x") || text.includes("X");
    const scanner = new Scanner(isHexadecimal ? inDecimal(value) : text.trimStart());
    const numeral = new Numeral();
    numeral.isNegative = scanner.oneOf("+-") === "-";
    numeral.whole = scanner.run(DIGITS);
    if (scanner.accept(".")) numeral.fraction = scanner.run(DIGITS);
    numeral.isInfinite = scanner.accept("iI");
    if (!scanner.accept("eE")) return numeral;
    const isSmall = scanner.oneOf("+-") === "-";
    const exponent = scanner.number();
    if (exponent > LARGEST_EXPONENT) return null;
    numeral.movePoint(<i32>(isSmall ? -exponent : exponent));
    return numeral;
  }

  private movePoint(places: i32): void {
    const point = this.whole.length + places;
    const digits = ("0".repeat(max(-point, 0)) + this.whole + this.fraction).padEnd(max(point, 0), "0");
    this.whole = digits.substring(0, max(point, 0));
    this.fraction = digits.substring(max(point, 0));
    while (this.whole.startsWith("0")) this.whole = this.whole.substring(1);
  }
}

function inDecimal(value: f64): string {
  const text = new Bytes();
  Conversion.of("%.1074f").appendFloat(text, value);
  while (text.at(text.length - 1) === ZERO) text.length--;
  return text.toString();
}

/** Digits in ten's complement. Numbers that are used together have as many digits, and their points in the same place. */
export class FixedPoint {
  private readonly digits: Bytes;
  private readonly point: i32;
  /** All digits before this index are the same as the first. */
  private firstUsed: i32 = 0;

  /** `wholeDigits` has to leave one to spare, for the sign. */
  constructor(numeral: Numeral, wholeDigits: i32, places: i32) {
    this.digits = Bytes.from(numeral.whole.padStart(wholeDigits, "0") + numeral.fraction.padEnd(places, "0"));
    this.point = wholeDigits;
    if (numeral.isNegative) this.negate();
    while (this.digits.at(this.firstUsed) === this.digits.at(0)) this.firstUsed++;
  }

  get isNegative(): bool {
    return load<u8>(this.digits.start) === NINE;
  }

  get isZero(): bool {
    return !this.isNegative && this.firstUsed === this.digits.length;
  }

  add(other: FixedPoint): void {
    const start = this.digits.start;
    const addend = other.digits.start;
    // From there on, adding zeros with no carry, or nines with one, changes nothing.
    const firstUsed = other.firstUsed;
    const idleCarry = i32(other.isNegative);
    let index = this.digits.length - 1;
    for (let carry = 0; index >= 0 && (index >= firstUsed || carry !== idleCarry); index--) {
      const sum = <i32>load<u8>(start + index) + <i32>load<u8>(addend + index) - ZERO + carry;
      carry = i32(sum > NINE);
      store<u8>(start + index, sum - 10 * carry);
    }
    this.firstUsed = min(this.firstUsed, index + 1);
  }

  compare(other: FixedPoint): i32 {
    if (this.isNegative !== other.isNegative) return this.isNegative ? -1 : 1;
    return this.digits.compare(other.digits);
  }

  /** With `places` digits after the point, and zeros to fill `width` columns before it. */
  appendTo(out: Bytes, places: i32, width: i32): void {
    const isNegative = this.isNegative;
    if (isNegative) {
      out.push(0x2d);
      this.negate();
    }
    const start = this.digits.start;
    const latest = this.point - max(width - i32(isNegative), 1);
    let index = max(min(this.firstUsed - 1, latest), 0);
    while (index < latest && load<u8>(start + index) === ZERO) index++;
    for (; index < this.point + places; index++) {
      if (index === this.point) out.push(0x2e);
      out.push(load<u8>(start + index));
    }
    if (isNegative) this.negate();
  }

  private negate(): void {
    let at = this.digits.end;
    while (at > this.digits.start && load<u8>(at - 1) === ZERO) at--;
    for (let extra = 1; at > this.digits.start; extra = 0) {
      at--;
      store<u8>(at, ZERO + NINE + extra - load<u8>(at));
    }
  }
}
