// Arithmetic, joining and assignment, on the values at the top of the stack.

import { Bytes } from "forkless";
import { Arithmetic, Instruction } from "../code";
import { recount } from "../data/characters";
import { appendValue, textIn } from "../data/convert";
import { CONVFMT, SUBSEP } from "../data/specials";
import { allocateText, copyBytes, textFromBytes } from "../data/text";
import { hasText, numberValue, release, retain, stringValue, textOf, toNumber, UNSET, Value } from "../data/value";
import { fail } from "../errors";
import { cellOfPlace, readPlace, writePlace } from "./places";
import { peek, pop, push, replace } from "./stack";

const subscript = new Bytes();

export function calculate(arithmetic: Arithmetic, left: f64, right: f64): f64 {
  if (arithmetic === Arithmetic.Add) return left + right;
  if (arithmetic === Arithmetic.Subtract) return left - right;
  if (arithmetic === Arithmetic.Multiply) return left * right;
  if (arithmetic === Arithmetic.Power) return left ** right;
  if (right === 0) fail("division by zero");
  if (arithmetic === Arithmetic.Divide) return left / right;
  const areWhole = <f64>(<u32>left) === left && <f64>(<u32>right) === right;
  return areWhole ? <f64>(<u32>left % <u32>right) : left % right;
}

/** If nothing else refers to the first string, and its block has room, the others are added to it where it is. */
export function concatenate(count: i32): void {
  const first = peek(count);
  let total: i64 = 0;
  for (let index = 0; index < count; index++) total += textIn(first.plus(index)).length;
  const head = textOf(first.value);
  const headLength = head.length;
  const isInPlace = head.references === 1 && total <= head.capacity;
  const result = isInPlace ? head.retain() : allocateText(<i32>min<i64>(total, i32.MAX_VALUE));
  for (let index = i32(isInPlace), at = isInPlace ? head.end : result.start; index < count; index++) {
    const part = textOf(first.plus(index).value);
    copyBytes(at, part.start, part.length);
    at += part.length;
  }
  result.length = <i32>total;
  if (isInPlace) recount(result, headLength);
  replace(count, stringValue(result));
}

export function joinSubscripts(count: i32): void {
  subscript.clear();
  for (let index = 0; index < count; index++) {
    if (index > 0) appendValue(subscript, SUBSEP.value, CONVFMT);
    appendValue(subscript, peek(count - index).value, CONVFMT);
  }
  replace(count, stringValue(textFromBytes(subscript)));
}

export function assign(instruction: Instruction): void {
  const value = pop();
  writePlace(instruction, peek(), instruction.discards ? value : retain(value));
  conclude(instruction, value);
}

export function assignJoined(instruction: Instruction): void {
  const cell = cellOfPlace(instruction, peek(instruction.count + 1));
  // The old value is let go first, so that the copy on the stack can be the only one.
  if (cell && cell.value === peek(instruction.count).value && hasText(cell.value)) cell.set(UNSET);
  concatenate(instruction.count);
  assign(instruction);
}

export function update(instruction: Instruction, arithmetic: Arithmetic, operand: f64, givesOld: bool): void {
  const cell = cellOfPlace(instruction, peek());
  const before = cell ? cell.number : consumeNumber(readPlace(instruction, peek()));
  const after = numberValue(arithmetic === Arithmetic.Add ? before + operand : calculate(arithmetic, before, operand));
  if (cell) cell.set(after);
  else writePlace(instruction, peek(), after);
  conclude(instruction, givesOld ? numberValue(before) : after);
}

export function consumeNumber(value: Value): f64 {
  const number = toNumber(value);
  release(value);
  return number;
}

function conclude(instruction: Instruction, result: Value): void {
  if (instruction.placeSize) release(pop());
  if (!instruction.discards) push(result);
}
