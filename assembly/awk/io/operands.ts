// The main input: the files and assignments in ARGV, each looked at only when it is reached.

import { Bytes, errno, strerror } from "forkless";
import { digitValue } from "../../lib/escapes";
import { isWordByte, withEscapesResolved } from "../compile/lexer";
import { globalNamed, Kind } from "../compile/symbols";
import { toText } from "../data/convert";
import { setFieldCount } from "../data/record";
import { ARGC, ARGV, FILENAME, FNR, NR } from "../data/specials";
import { tableOf } from "../data/table";
import { Text, textFromBytes, textFromString } from "../data/text";
import { Cell, inputValue, numberValue, toNumber } from "../data/value";
import { fail } from "../errors";
import { Source } from "./source";
import { openFile, standardInput } from "./streams";

let current: Source | null = null;
let currentName = "";
let nextIndex: f64 = 1;
let hasOpened = false;

/** Carries out "name=value". Returns false if it is not of that form. */
export function assignFromText(word: string): bool {
  let end = 0;
  while (isWordByte(word.charCodeAt(end))) end++;
  if (end === 0 || word.charAt(end) !== "=" || digitValue(word.charCodeAt(0)) < 10) return false;
  const name = word.substring(0, end);
  const value = inputValue(textFromBytes(withEscapesResolved(Bytes.from(word.substring(end + 1)))));
  const variable = globalNamed(name);
  if (variable) variable.useAs(Kind.Scalar).cell.set(value);
  else if (name === "NF") setFieldCount(toNumber(value));
  return true;
}

/** Counts it in NR and FNR. Null after the last. */
export function nextRecord(): Text | null {
  while (current || openNext()) {
    const text = changetype<Source>(current).next();
    if (text) {
      countRecord(NR);
      countRecord(FNR);
      return text;
    }
    closeCurrent();
  }
  return null;
}

export function countRecord(counter: Cell): void {
  counter.set(numberValue(counter.number + 1));
}

export function closeCurrent(): void {
  const source = current;
  if (!source) return;
  current = null;
  if (source.reader.error) fail(`cannot read ${currentName}: ${strerror(source.reader.error)}`);
  if (source !== standardInput) source.reader.close();
}

function openNext(): bool {
  while (nextIndex < ARGC.number) {
    const operand = operandAt(nextIndex++);
    if (operand === "" || assignFromText(operand)) continue;
    FILENAME.set(inputValue(textFromString(operand)));
    return open(operand);
  }
  return !hasOpened && open("-");
}

function operandAt(index: f64): string {
  const cell = tableOf(ARGV.value).find(numberValue(index));
  if (!cell) return "";
  const text = toText(cell.value);
  const operand = text.toString();
  text.release();
  return operand;
}

function open(name: string): bool {
  current = openFile(name);
  if (!current) fail(`cannot open ${name}: ${strerror(errno)}`);
  currentName = name;
  hasOpened = true;
  FNR.set(numberValue(0));
  return true;
}
