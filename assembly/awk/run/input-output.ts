// print, printf and getline.

import { Bytes, stdout } from "forkless";
import { Instruction, Op, Redirection } from "../code";
import { appendValue, textIn } from "../data/convert";
import { recordText } from "../data/record";
import { CONVFMT, NR, OFMT, OFS, ORS } from "../data/specials";
import { Text } from "../data/text";
import { Cell, inputValue, numberValue, stringValue } from "../data/value";
import { countRecord, nextRecord } from "../io/operands";
import { failToWrite, sourceFor, writerFor } from "../io/streams";
import { writePlace } from "./places";
import { appendFormatted } from "./printf";
import { drop, peek, replace } from "./stack";

const line = new Bytes();

/** On the stack are the arguments, and then the name of the output if it is redirected. */
export function print(instruction: Instruction): void {
  const isRedirected = instruction.mode !== Redirection.None;
  const first = peek(instruction.count + i32(isRedirected));
  line.clear();
  if (instruction.op === Op.Printf) appendFormatted(line, first, instruction.count);
  else appendRecord(first, instruction.count);
  const writer = isRedirected ? writerFor(peek(), instruction.mode) : stdout;
  writer.writeRaw(line.start, line.length);
  if (writer.error) failToWrite(isRedirected ? textIn(peek()).toString() : "stdout", writer.error);
  drop(instruction.count + i32(isRedirected));
}

function appendRecord(first: Cell, count: i32): void {
  if (count === 0) appendValue(line, stringValue(recordText()), OFMT);
  for (let index = 0; index < count; index++) {
    if (index > 0) appendValue(line, OFS.value, CONVFMT);
    appendValue(line, first.plus(index).value, OFMT);
  }
  appendValue(line, ORS.value, CONVFMT);
}

/** A command lies under the place's selector, and a file's name above it, as they are written. */
export function getline(instruction: Instruction): void {
  const redirection: Redirection = instruction.mode;
  const count = instruction.placeSize + i32(redirection !== Redirection.None);
  let text: Text | null = null;
  let hasFailed = false;
  if (redirection === Redirection.None) {
    text = nextRecord();
  } else {
    const source = sourceFor(peek(redirection === Redirection.File ? 1 : count), redirection);
    if (source) text = source.next();
    hasFailed = !source || source.reader.error !== 0;
  }
  if (text && redirection === Redirection.Command) countRecord(NR);
  if (text) writePlace(instruction, peek(redirection === Redirection.File ? 2 : 1), inputValue(text));
  replace(count, numberValue(text ? 1 : hasFailed ? -1 : 0));
}
