// Formats, for printf and sprintf().

import { Bytes } from "forkless";
import { findByte } from "forkless/io/bytes";
import { characterLength } from "forkless/io/utf8";
import { Conversion } from "../../lib/format";
import { appendConverted, resolve, textIn } from "../data/convert";
import { appendRange, viewOf } from "../data/text";
import { Cell, isNumber } from "../data/value";
import { fail } from "../errors";

const PERCENT = 0x25;
const LAST_CODE_POINT = 0x10ffff;

const conversion = new Conversion();
const format = new Bytes();
const view = new Bytes();
const character = new Bytes();
let lastUsed = changetype<Cell>(0);
let unused = 0;

/** `first` holds the format, and the `count - 1` cells after it hold its arguments. */
export function appendFormatted(out: Bytes, first: Cell, count: i32): void {
  viewOf(format, textIn(first));
  lastUsed = first;
  unused = count - 1;
  for (let at = format.start; at < format.end; ) {
    const percent = findByte(at, format.end, PERCENT);
    appendRange(out, at, percent);
    if (percent === format.end) return;
    at = format.start + conversion.parse(format, <i32>(percent - format.start) + 1);
    if (conversion.letter === PERCENT) out.push(PERCENT);
    else if (conversion.letter < 0) appendRange(out, percent, at);
    else appendArgument(out);
  }
}

function nextArgument(): Cell {
  if (unused-- === 0) fail(`not enough arguments for the format '${format}'`);
  lastUsed = lastUsed.plus(1);
  return lastUsed;
}

function appendArgument(out: Bytes): void {
  if (conversion.needsWidth) conversion.setWidth(<i64>nextArgument().number);
  if (conversion.needsPrecision) conversion.setPrecision(<i64>nextArgument().number);
  if (conversion.isTooWide) fail(`a width or precision is too large in the format '${format}'`);
  if (conversion.letter === 0x73) conversion.appendCharacters(out, viewOf(view, textIn(nextArgument())));
  else if (conversion.letter === 0x63) appendCharacter(out, nextArgument());
  else if (conversion.isInteger || conversion.isFloat) appendConverted(out, conversion, nextArgument().number);
  else fail(`unknown conversion in the format '${format}'`);
}

/** A number stands for the character with that code, or for its low byte if there is no such character. */
function appendCharacter(out: Bytes, argument: Cell): void {
  character.clear();
  if (isNumber(resolve(argument.value))) {
    const code = <i32>argument.number;
    const isSurrogate = code >> 11 === 0x1b;
    if (code < 0x80 || code > LAST_CODE_POINT || isSurrogate) character.push(code);
    else character.append(String.fromCodePoint(code));
  } else {
    const text = textIn(argument);
    if (text.length > 0) character.appendRaw(text.start, characterLength(text.start, text.end));
    else character.push(0);
  }
  conversion.precision = -1;
  conversion.appendCharacters(out, character);
}
