// A value is 64 bits: a double, or a NaN that arithmetic never makes, with a tag above and an address or index below.
// Cells own the values in them. Arguments are borrowed and results are owned, unless a function says otherwise.

import { scanDecimal } from "../../lib/numbers";
import { allocateText, Text } from "./text";

export type Value = u64;

/** Both 0 and "". */
export const UNSET: Value = 0xfffc000000000000;
/** A regular expression that is written in the program. */
export const PATTERN: Value = 0xfffc000100000000;
export const TABLE: Value = 0xfffc000200000000;
/** In the place of a field that has not been copied out yet, or of a key that was deleted. */
export const ABSENT: Value = 0xfffc000300000000;
export const STRING: Value = 0xfffe000000000000;
/** A string from outside the program, which is also a number if it looks like one. */
export const INPUT: Value = 0xffff000000000000;

export const CELL_SIZE = 8;
export const EMPTY: Text = allocateText(0);

export function tagOf(value: Value): Value {
  return value & 0xffffffff00000000;
}

export function isNumber(value: Value): bool {
  return value < UNSET;
}

export function hasText(value: Value): bool {
  return value >= STRING;
}

export function textOf(value: Value): Text {
  return changetype<Text>(<usize>value);
}

export function numberValue(number: f64): Value {
  return reinterpret<u64>(number);
}

/** It takes over the caller's reference. */
export function stringValue(text: Text): Value {
  return STRING | changetype<usize>(text);
}

/** It takes over the caller's reference. */
export function inputValue(text: Text): Value {
  return INPUT | changetype<usize>(text);
}

export function retain(value: Value): Value {
  if (hasText(value)) textOf(value).retain();
  return value;
}

export function release(value: Value): void {
  if (hasText(value)) textOf(value).release();
}

/** A string counts for the number that it starts with. */
export function toNumber(value: Value): f64 {
  if (isNumber(value)) return reinterpret<f64>(value);
  return hasText(value) ? scanDecimal(textOf(value).start, textOf(value).end) : 0;
}

/** Where a value is kept: a variable, an element, a field or a place on the stack. */
@unmanaged
export class Cell {
  value: Value;

  @inline get number(): f64 {
    const value = this.value;
    return isNumber(value) ? reinterpret<f64>(value) : toNumber(value);
  }

  @inline plus(count: i32): Cell {
    return changetype<Cell>(changetype<usize>(this) + CELL_SIZE * count);
  }

  /** It takes over the caller's reference. */
  @inline set(value: Value): void {
    release(this.value);
    this.value = value;
  }
}

export function newCell(value: Value = UNSET): Cell {
  const cell = changetype<Cell>(heap.alloc(CELL_SIZE));
  cell.value = value;
  return cell;
}
