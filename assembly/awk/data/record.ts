// $0, the fields and NF. The record is split, a field is copied out, and $0 is put together again only on demand.

import { Bytes } from "forkless";
import { fail } from "../errors";
import { appendValue, toText } from "./convert";
import { CONVFMT, FS, OFS, RS } from "./specials";
import { Splitter } from "./splitter";
import { appendRange, Text, textFromBytes } from "./text";
import {
  ABSENT,
  CELL_SIZE,
  Cell,
  EMPTY,
  hasText,
  inputValue,
  newCell,
  release,
  retain,
  textOf,
  UNSET,
  Value,
} from "./value";

const UNSPLIT = -1;
const MOST_FIELDS = 1 << 26;

const splitter = new Splitter();
/** The value of FS that the splitter was last set up for, and a copy for it to work on. */
const separator = newCell(retain(FS.value));
const separatorCopy = newCell();
/** The value that OFS had when a field was last changed. */
const joiner = newCell();
const cells = new Bytes();
const joined = new Bytes();

/** The text that was split, which `whole` is too until a field changes. */
let original = EMPTY.retain();
let whole = EMPTY.retain();
let isStale = false;
let count = UNSPLIT;

/** It takes over the caller's reference. */
export function setRecord(text: Text): void {
  for (let index = 0; index < count; index++) release(cellAt(index).value);
  count = UNSPLIT;
  isStale = false;
  original.release();
  whole.release();
  original = text;
  whole = text.retain();
  if (separator.value !== FS.value) followSeparator();
  splitter.splitsLines = hasText(RS.value) && textOf(RS.value).length === 0;
}

/** $0, borrowed. */
export function recordText(): Text {
  if (isStale) join();
  return whole;
}

export function fieldCount(): i32 {
  if (count === UNSPLIT) resize(splitter.split(original), ABSENT);
  return count;
}

export function setFieldCount(number: f64): void {
  if (!(number > -1 && number <= MOST_FIELDS)) fail(number < 0 ? "NF cannot be negative" : "too many fields");
  for (let index = fieldCount() - 1; index >= <i32>number; index--) release(cellAt(index).value);
  resize(<i32>number, UNSET);
  joiner.set(retain(OFS.value));
  isStale = true;
}

export function getField(number: f64): Value {
  const index = indexFor(number);
  if (index < 0) return inputValue(recordText().retain());
  if (index >= fieldCount()) return inputValue(EMPTY.retain());
  const cell = cellAt(index);
  if (cell.value === ABSENT) cell.value = splitter.field(index);
  return cell.value === UNSET ? inputValue(EMPTY.retain()) : retain(cell.value);
}

/** It takes over the caller's reference. */
export function setField(number: f64, value: Value): void {
  const index = indexFor(number);
  if (index >= 0) {
    setFieldCount(max(index + 1, fieldCount()));
    cellAt(index).set(value);
  } else {
    setRecord(toText(value));
    release(value);
  }
}

/** -1 for $0. */
function indexFor(number: f64): i32 {
  if (!(number > -1)) fail("a field's number cannot be negative");
  return <i32>number - 1;
}

function cellAt(index: i32): Cell {
  return changetype<Cell>(cells.start).plus(index);
}

function resize(wanted: i32, filler: Value): void {
  const kept = max(count, 0);
  cells.length = CELL_SIZE * kept;
  cells.reserve(CELL_SIZE * (wanted - kept));
  for (let index = kept; index < wanted; index++) cellAt(index).value = filler;
  count = wanted;
}

function followSeparator(): void {
  separator.set(retain(FS.value));
  separatorCopy.set(retain(FS.value));
  splitter.configure(separatorCopy);
}

function join(): void {
  joined.clear();
  for (let index = 0; index < count; index++) {
    if (index > 0) appendValue(joined, joiner.value, CONVFMT);
    const value = cellAt(index).value;
    if (value === ABSENT) appendRange(joined, splitter.startOf(index), splitter.endOf(index));
    else appendValue(joined, value, CONVFMT);
  }
  whole.release();
  whole = textFromBytes(joined);
  isStale = false;
}
