// A key: which part of a line it is, and how that part is to be compared.

import { findByte } from "forkless/io/bytes";
import { isBlank, NEWLINE } from "../lib/characters";
import { die } from "../lib/diagnostics";
import { Scanner } from "../lib/scanner";

export const MODIFIERS = "bdfghiMnRrV";
/** As the separator: a field is a run of blanks and then a run of anything else. */
export const BLANKS = -1;

/** Each of these rules out the others. */
const METHODS = "ghMnRV";
const NUMERIC_METHODS = "ghMn";

class Position {
  /** From 1. As an end, 0 is the end of the line. */
  field: i32 = 0;
  /** From 1. As an end, 0 is the end of the field. */
  column: i32 = 0;
  skipsBlanks: bool = false;
}

export class Key {
  /** One of the letters of METHODS, or 0 for text. */
  method: i32 = 0;
  isReversed: bool = false;
  foldsCase: bool = false;
  keepsOnlyWords: bool = false;
  keepsOnlyPrintable: bool = false;
  private readonly first: Position = { field: 1, column: 1 };
  private readonly last: Position = new Position();

  /** `inherited` are the modifiers for a key that has none of its own. */
  static parse(definition: string, inherited: string): Key {
    const key = new Key();
    const scanner = new Scanner(definition);
    let modifiers = parsePosition(scanner, key.first, 1);
    if (scanner.accept(",")) modifiers += parsePosition(scanner, key.last, 0);
    if (!scanner.ended) die(`invalid key '${definition}': stray '${scanner.next()}'`);
    if (modifiers === "") key.first.skipsBlanks = key.last.skipsBlanks = inherited.includes("b");
    key.modify(modifiers === "" ? inherited : modifiers);
    return key;
  }

  startIn(line: usize, end: usize, separator: i32): usize {
    const first = this.first;
    return advance(skipFields(line, end, first.field - 1, separator), end, first.column - 1, first.skipsBlanks);
  }

  endIn(line: usize, end: usize, separator: i32): usize {
    const last = this.last;
    if (last.field === 0) return end;
    const field = skipFields(line, end, last.field - 1, separator);
    return last.column === 0 ? endOfField(field, end, separator) : advance(field, end, last.column, last.skipsBlanks);
  }

  private modify(modifiers: string): void {
    this.isReversed = modifiers.includes("r");
    this.foldsCase = modifiers.includes("f");
    this.keepsOnlyWords = modifiers.includes("d");
    this.keepsOnlyPrintable = modifiers.includes("i") && !this.keepsOnlyWords;
    let chosen = "";
    for (let index = 0; index < METHODS.length; index++) {
      if (modifiers.includes(METHODS.charAt(index))) chosen += METHODS.charAt(index);
    }
    if (chosen !== "" && NUMERIC_METHODS.includes(chosen)) {
      chosen += this.keepsOnlyWords ? "d" : this.keepsOnlyPrintable ? "i" : "";
    }
    if (chosen.length > 1) die(`the options '-${chosen}' cannot be used together`);
    this.method = max(chosen.charCodeAt(0), 0);
  }
}

/** Returns its modifiers. */
function parsePosition(scanner: Scanner, position: Position, leastColumn: i32): string {
  position.field = parseCount(scanner, 1, "field");
  if (scanner.accept(".")) position.column = parseCount(scanner, leastColumn, "character");
  const modifiers = scanner.run(MODIFIERS);
  position.skipsBlanks = modifiers.includes("b");
  return modifiers;
}

function parseCount(scanner: Scanner, least: i32, what: string): i32 {
  const count = scanner.number();
  if (count < least) die(`invalid key '${scanner.text}': a ${what} number is ${count < 0 ? "missing" : "zero"}`);
  return <i32>min<i64>(count, i32.MAX_VALUE);
}

/** A line can have a newline in it if lines end in NUL. */
export function isGap(byte: i32): bool {
  return isBlank(byte) || byte === NEWLINE;
}

export function skipGap(start: usize, end: usize): usize {
  let at = start;
  while (at < end && isGap(load<u8>(at))) at++;
  return at;
}

function endOfField(start: usize, end: usize, separator: i32): usize {
  if (separator !== BLANKS) return findByte(start, end, separator);
  let at = skipGap(start, end);
  while (at < end && !isGap(load<u8>(at))) at++;
  return at;
}

function skipFields(start: usize, end: usize, count: i32, separator: i32): usize {
  let at = start;
  for (let left = count; left > 0 && at < end; left--)
    at = endOfField(at, end, separator) + usize(separator !== BLANKS);
  return min(at, end);
}

function advance(start: usize, end: usize, count: i32, skipsBlanks: bool): usize {
  const from = skipsBlanks ? skipGap(start, end) : start;
  return from + min<usize>(count, end - from);
}
