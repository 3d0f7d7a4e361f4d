// Tokens. A keyword or an operator is known by its spelling, and the other kinds by the constants here.

import { Bytes } from "forkless";
import { characterLength } from "forkless/io/utf8";
import { appendEscape, Dialect, digitValue } from "../../lib/escapes";
import { numberLength, scanDecimal } from "../../lib/numbers";
import { fail, setLine } from "../errors";
import { builtinNamed } from "./signatures";

export const END_OF_PROGRAM = "the end of the program";
export const NEWLINE = "the end of the line";
export const NUMBER = "a number";
export const TEXT = "a string";
export const NAME = "a name";
/** A name with "(" right after it. */
export const FUNCTION_NAME = "a function's name";
export const BUILTIN_NAME = "a built-in function";

const KEYWORDS =
  " BEGIN END break continue delete do else exit for function getline if in next nextfile print printf return while ";
const LONG_OPERATORS = " += -= *= /= %= ^= ** **= == != <= >= !~ && || ++ -- >> ";
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;
const SLASH = 0x2f;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;

export let token = "";
/** The token as it was written. */
export let spelling = "";
export let tokenLine = 1;
export let tokenStart = 0;
/** The line of the token before, to which the code that is being written belongs. */
export let previousLine = 1;

let source = new Bytes();
let at = 0;
let line = 1;

export function startReading(program: Bytes): void {
  source = program;
  advance();
}

/** Goes back to an earlier token. */
export function rewind(start: i32, startLine: i32): void {
  at = start;
  line = startLine;
  advance();
}

export function advance(): void {
  previousLine = tokenLine;
  skipBlanks();
  tokenStart = at;
  tokenLine = line;
  setLine(line);
  const kind = scan();
  spelling = source.subarray(tokenStart, at).toString();
  token = kind === "" ? spelling.replace("**", "^") : kind === NAME ? kindOfWord(spelling) : kind;
}

export function accept(wanted: string): bool {
  if (token !== wanted) return false;
  advance();
  return true;
}

export function expect(wanted: string): void {
  if (!accept(wanted)) unexpected(wanted.includes(" ") ? wanted : `'${wanted}'`);
}

export function unexpected(wanted: string): void {
  fail(
    `syntax error: expected ${wanted} before ${token === NEWLINE || token === END_OF_PROGRAM ? token : `'${spelling}'`}`,
  );
}

export function skipNewlines(): void {
  while (accept(NEWLINE));
}

/** Accepts a token after which the line may be broken. */
export function acceptWithNewlines(wanted: string): bool {
  if (!accept(wanted)) return false;
  skipNewlines();
  return true;
}

export function takeName(): string {
  const name = spelling;
  expect(NAME);
  return name;
}

export function tokenNumber(): f64 {
  return scanDecimal(source.start + tokenStart, source.start + at);
}

export function tokenText(): Bytes {
  return withEscapesResolved(source.subarray(tokenStart + 1, at - 1));
}

/** Reads the current "/" or "/=" again, as the start of a regular expression. Returns what is between the slashes. */
export function rereadAsPattern(): Bytes {
  for (at = tokenStart + 1; source.at(at) !== SLASH; at++) {
    if (endsLine(at)) fail("syntax error: a regular expression has no closing /");
    if (source.at(at) === OPEN_BRACKET) at = endOfBracket(at);
    else if (source.at(at) === BACKSLASH && !endsLine(at + 1)) at++;
  }
  return source.slice(tokenStart + 1, at++);
}

/** An escape that awk does not know keeps its backslash, so that "\." still works as a regular expression. */
export function withEscapesResolved(text: Bytes): Bytes {
  const result = new Bytes();
  for (let index = 0; index < text.length; ) {
    const byte = text.at(index++);
    const next = text.at(index);
    if (byte !== BACKSLASH || next === 0x63) result.push(byte);
    else if (next === QUOTE || next === SLASH) result.push(text.at(index++));
    else if (lengthOfBreak(text, index) > 0) index += lengthOfBreak(text, index);
    else index = appendEscape(result, text, index, Dialect.Format);
  }
  return result;
}

export function isWordByte(byte: i32): bool {
  return digitValue(byte) < 36 || byte === 0x5f;
}

function lengthOfBreak(text: Bytes, index: i32): i32 {
  const length = 1 + i32(text.at(index) === RETURN);
  return text.at(index + length - 1) === LINE_FEED ? length : 0;
}

function endsLine(index: i32): bool {
  return index >= source.length || source.at(index) === LINE_FEED;
}

/** A slash means itself inside brackets. Returns `start` if they do not close on this line. */
function endOfBracket(start: i32): i32 {
  const first = start + 1 + i32(source.at(start + 1) === 0x5e);
  for (let index = first, inClass = false; !endsLine(index); index++) {
    const byte = source.at(index);
    if (byte === BACKSLASH) index++;
    else if (byte === OPEN_BRACKET && source.at(index + 1) === 0x3a) inClass = true;
    else if (byte === CLOSE_BRACKET && inClass) inClass = false;
    else if (byte === CLOSE_BRACKET && index > first) return index;
  }
  return start;
}

function skipBlanks(): void {
  for (let byte = source.at(at); ; byte = source.at(at)) {
    if (byte === 0x23) {
      while (!endsLine(at)) at++;
    } else if (byte === BACKSLASH && lengthOfBreak(source, at + 1) > 0) {
      at += 1 + lengthOfBreak(source, at + 1);
      line++;
    } else if (byte === 0x20 || (byte >= 0x09 && byte <= RETURN && byte !== LINE_FEED)) {
      at++;
    } else {
      return;
    }
  }
}

/** Moves past a token. Returns its kind, or "" for an operator. */
function scan(): string {
  const byte = source.at(at);
  if (byte < 0) return END_OF_PROGRAM;
  if (byte === QUOTE) return scanText();
  if (byte === LINE_FEED) {
    at++;
    line++;
    return NEWLINE;
  }
  if (digitValue(source.at(at + i32(byte === 0x2e))) < 10) {
    scanDecimal(source.start + at, source.end);
    at += numberLength;
    return NUMBER;
  }
  if (isWordByte(byte)) {
    while (isWordByte(source.at(at))) at++;
    return NAME;
  }
  at += characterLength(source.start + at, source.end);
  while (continuesOperator()) at++;
  return "";
}

function continuesOperator(): bool {
  const byte = source.at(at);
  if (byte <= 0x20 || isWordByte(byte)) return false;
  return LONG_OPERATORS.includes(` ${source.subarray(tokenStart, at + 1)} `);
}

function scanText(): string {
  for (at++; source.at(at) !== QUOTE; at++) {
    if (endsLine(at)) fail("syntax error: a string has no closing quote");
    if (source.at(at) !== BACKSLASH) continue;
    const length = lengthOfBreak(source, at + 1);
    line += i32(length > 0);
    at += max(length, 1);
  }
  at++;
  return TEXT;
}

function kindOfWord(word: string): string {
  if (KEYWORDS.includes(` ${word} `)) return word;
  if (builtinNamed(word) >= 0) return BUILTIN_NAME;
  return source.at(at) === 0x28 ? FUNCTION_NAME : NAME;
}
