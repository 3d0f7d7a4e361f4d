// Values as strings, as truth, and in order.

import { Bytes } from "forkless";
import { appendDecimal, Conversion } from "../../lib/format";
import { numberLength, scanDecimal, skipSpace } from "../../lib/numbers";
import { fail } from "../errors";
import { CONVFMT } from "./specials";
import { appendRange, Text, textFromBytes, viewOf } from "./text";
import { Cell, EMPTY, hasText, INPUT, isNumber, numberValue, stringValue, textOf, UNSET, Value } from "./value";

const PERCENT = 0x25;
const TWO_TO_THE_63 = 9223372036854775808.0;

/** The ways a comparison can come out, as bits. An operator is the set of those for which it is true. */
export enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  Unordered = 8,
  Any = 15,
}

const conversion = new Conversion();
const formatView = new Bytes();
const digits = new Bytes();

/** Applies a numeric conversion. An integer that does not fit in a word is still written in full. */
export function appendConverted(out: Bytes, conversion: Conversion, number: f64): void {
  if (conversion.isFloat) {
    conversion.appendFloat(out, number);
  } else if (number >= -TWO_TO_THE_63 && number < (conversion.isSigned ? 1 : 2) * TWO_TO_THE_63) {
    conversion.appendInteger(out, number < 0 ? <i64>number : <i64>(<u64>number));
  } else {
    conversion.letter = 0x66;
    conversion.precision = 0;
    conversion.appendFloat(out, number);
  }
}

/** `format` is CONVFMT or OFMT, which applies only to numbers that are not whole. */
export function appendValue(out: Bytes, value: Value, format: Cell): void {
  if (hasText(value)) appendRange(out, textOf(value).start, textOf(value).end);
  else if (isNumber(value)) appendNumber(out, reinterpret<f64>(value), format.value);
}

function appendNumber(out: Bytes, number: f64, format: Value): void {
  if (trunc(number) !== number)
    appendFraction(out, number, viewOf(formatView, hasText(format) ? textOf(format) : EMPTY));
  else if (abs(number) < TWO_TO_THE_63) appendDecimal(out, <i64>number);
  else appendConverted(out, Conversion.of("%d"), number);
}

function appendFraction(out: Bytes, number: f64, format: Bytes): void {
  for (let at = 0; at < format.length; ) {
    const byte = format.at(at++);
    if (byte !== PERCENT) {
      out.push(byte);
      continue;
    }
    at = conversion.parse(format, at);
    const isUsable = !conversion.needsWidth && !conversion.needsPrecision && !conversion.isTooWide;
    if (conversion.letter === PERCENT) out.push(PERCENT);
    else if (isUsable && (conversion.isFloat || conversion.isInteger)) appendConverted(out, conversion, number);
    else fail(`'${format}' is not a format for a number`);
  }
}

export function toText(value: Value): Text {
  if (hasText(value)) return textOf(value).retain();
  digits.clear();
  appendValue(digits, value, CONVFMT);
  return textFromBytes(digits);
}

/** Turns what a cell holds into a string, which the cell goes on owning. */
export function textIn(cell: Cell): Text {
  if (!hasText(cell.value)) cell.value = stringValue(toText(cell.value));
  return textOf(cell.value);
}

/** As a number if it is one, is unset, or is input that looks like one. Otherwise as it is, and still borrowed. */
export function resolve(value: Value): Value {
  if (value < INPUT) return value === UNSET ? numberValue(0) : value;
  const text = textOf(value);
  const number = scanDecimal(text.start, text.end);
  return numberLength > 0 && skipSpace(text.start + numberLength, text.end) === text.end ? numberValue(number) : value;
}

export function isTrue(value: Value): bool {
  const resolved = resolve(value);
  return isNumber(resolved) ? reinterpret<f64>(resolved) !== 0 : textOf(resolved).length > 0;
}

export function compareNumbers(left: Value, right: Value): Order {
  const a = reinterpret<f64>(left);
  const b = reinterpret<f64>(right);
  return a < b ? Order.Less : a > b ? Order.Greater : a === b ? Order.Equal : Order.Unordered;
}

/** As numbers if both can be, and otherwise as strings, which the cells are left holding. */
export function compare(left: Cell, right: Cell): Order {
  const second = resolve(right.value);
  if (isNumber(second)) {
    const first = resolve(left.value);
    if (isNumber(first)) return compareNumbers(first, second);
  }
  const a = textIn(left);
  const b = textIn(right);
  const byBytes = memory.compare(a.start, b.start, min(a.length, b.length));
  const order = byBytes ? byBytes : a.length - b.length;
  return order < 0 ? Order.Less : order > 0 ? Order.Greater : Order.Equal;
}
