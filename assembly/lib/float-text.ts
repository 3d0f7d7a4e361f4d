// The notations of %f, %e, %g and %a, in lower case and with no sign or padding.

import { Bytes } from "forkless";
import { digitAt, digitCount, expand, exponentOf, FRACTION_BITS, point, roundTo, significandOf } from "./decimal";

const ZERO = 0x30;
const DOT = 0x2e;
const HEXADECIMAL_PLACES = FRACTION_BITS / 4;
/** No number that is expanded in part has more digits than this before its point. */
const WHOLE_DIGITS = 16;
/** %g changes to an exponent below ten to this power. */
const LEAST_FIXED_POWER = -4;

export function digitFor(value: i32): i32 {
  return value + (value < 10 ? ZERO : 0x61 - 10);
}

export function appendFixed(out: Bytes, bits: u64, places: i32, keepsPoint: bool): void {
  expand(significandOf(bits), exponentOf(bits), WHOLE_DIGITS + places);
  roundTo(point + places);
  appendDigits(out, point, places, keepsPoint);
}

export function appendScientific(out: Bytes, bits: u64, places: i32, keepsPoint: bool): void {
  expand(significandOf(bits), exponentOf(bits), places + 1);
  roundTo(places + 1);
  appendDigits(out, 1, places, keepsPoint);
  appendExponent(out, 0x65, point - 1, 10);
}

export function appendGeneral(out: Bytes, bits: u64, precision: i32, keepsZeros: bool): void {
  const significant = max(precision, 1);
  expand(significandOf(bits), exponentOf(bits), significant);
  roundTo(significant);
  const isFixed = point > LEAST_FIXED_POWER && point <= significant;
  const whole = isFixed ? point : 1;
  appendDigits(out, whole, max((keepsZeros ? significant : digitCount) - whole, 0), keepsZeros);
  if (!isFixed) appendExponent(out, 0x65, point - 1, 10);
}

/** With a negative precision, it has as many places as the value needs. */
export function appendHexadecimal(out: Bytes, bits: u64, precision: i32, keepsPoint: bool): void {
  let significand = significandOf(bits);
  const places = precision < 0 ? max(HEXADECIMAL_PLACES - <i32>ctz(significand) / 4, 0) : precision;
  if (places < HEXADECIMAL_PLACES) {
    const shift = FRACTION_BITS - 4 * places;
    significand += ((<u64>1) << (shift - 1)) - 1 + ((significand >> shift) & 1);
  }
  for (let index = 0; index <= places; index++) {
    out.push(index > HEXADECIMAL_PLACES ? ZERO : digitFor(<i32>(significand >> (FRACTION_BITS - 4 * index)) & 15));
    if (index === 0 && (places > 0 || keepsPoint)) out.push(DOT);
  }
  appendExponent(out, 0x70, significandOf(bits) ? exponentOf(bits) + FRACTION_BITS : 0, 1);
}

/** Writes the expanded digits, `whole` of them before the point and `places` after it. */
function appendDigits(out: Bytes, whole: i32, places: i32, keepsPoint: bool): void {
  const start = out.reserve(max(whole, 1) + 1 + places);
  let at = start;
  for (let index = min(whole - 1, 0); index < whole; index++) store<u8>(at++, digitAt(index));
  if (places > 0 || keepsPoint) store<u8>(at++, DOT);
  for (let index = 0; index < places; index++) store<u8>(at++, digitAt(whole + index));
  out.length += <i32>(at - start);
}

/** `leastUnit` is the worth of the highest digit that is always written. */
function appendExponent(out: Bytes, letter: i32, power: i32, leastUnit: i32): void {
  out.push(letter);
  out.push(power < 0 ? 0x2d : 0x2b);
  for (let unit = 1000; unit > 0; unit /= 10) {
    if (unit <= max(abs(power), leastUnit)) out.push(ZERO + ((abs(power) / unit) % 10));
  }
}
