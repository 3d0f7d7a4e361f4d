// Reads one word: its quoting and its expansions.

import { Bytes } from "forkless";
import { appendUnescaped, Dialect } from "../../lib/escapes";
import { Char, isOneOf, isWhitespace, startsOperator } from "../characters";
import { isTooDeep } from "../report";
import { TextBuffer } from "../text";
import { scanBraces, scanParameterName } from "./braces";
import { parseAll, parseSubstitution } from "./parser";
import { Source, StringSource } from "./source";
import { markedValue, quotedText, requireIntegers } from "./template";
import { Kind, Node } from "./tree";

/** Where the characters stand, which decides what is special and what ends them. */
export enum Context {
  Command = 0,
  Braces = 1,
  // All text is quoted in the rest.
  DoubleQuotes = 2,
  QuotedBraces = 3,
  Document = 4,
  Arithmetic = 5,
}

/** Text that is not yet a node. It is emptied before anything nested is read, so all words can share it. */
const pending = new TextBuffer();
let isPendingQuoted = false;

/** Leaves the character that ends the word unread. */
export function scanWord(source: Source, context: Context): Node {
  const word = new Node(Kind.Parts);
  scanInto(word, source, context);
  flush(word);
  return word.simplified();
}

/** For the body of a here-document, or a prompt. */
export function scanDocument(text: string, line: i32): Node {
  return scanWord(new StringSource(text, line), Context.Document);
}

/** A stray carriage return at the end of a line is taken as a blank. */
export function isAtCarriageReturn(source: Source): bool {
  return source.ahead(0) === Char.Return && source.ahead(1) === Char.Newline;
}

function scanInto(word: Node, source: Source, context: Context): void {
  if (isTooDeep()) return;
  const isQuoted = context >= Context.DoubleQuotes;
  let parentheses = 0;
  for (let code = source.peek(); code !== Char.End; code = source.peek()) {
    if (parentheses === 0 && ends(source, code, context)) return;
    source.nextRaw();
    if (context === Context.Arithmetic) parentheses += nestingOf(code);
    if (code === Char.Backslash) scanEscape(word, source, context);
    else if (code === Char.Dollar) scanDollar(word, source, isQuoted);
    else if (code === Char.Backquote) scanBackquotes(word, source, context);
    else if (code === Char.Quote && !isQuoted) addPart(word, quotedText(scanSingleQuotes(source, false)));
    else if (code === Char.Nul) scanValue(word, source);
    else if (code === Char.DoubleQuote && context !== Context.Document) scanDoubleQuotes(word, source);
    else addCharacter(word, code, isQuoted);
  }
}

export function nestingOf(code: i32): i32 {
  return i32(code === Char.OpenParenthesis) - i32(code === Char.CloseParenthesis);
}

function ends(source: Source, code: i32, context: Context): bool {
  if (context === Context.Command) return isWhitespace(code) || startsOperator(code) || isAtCarriageReturn(source);
  if (context === Context.DoubleQuotes) return code === Char.DoubleQuote;
  if (context === Context.Arithmetic) return code === Char.CloseParenthesis;
  return code === Char.CloseBrace && context !== Context.Document;
}

function addCharacter(word: Node, code: i32, isQuoted: bool): void {
  if (isQuoted !== isPendingQuoted) flush(word);
  isPendingQuoted = isQuoted;
  pending.push(code);
}

function addPart(word: Node, part: Node, isQuoted: bool = true): void {
  flush(word);
  part.isQuoted = isQuoted;
  word.add(part);
}

function flush(word: Node): void {
  if (pending.length > 0) addPart(word, new Node(Kind.Text, pending.cut()), isPendingQuoted);
}

function isEscapable(code: i32, context: Context): bool {
  if (code <= Char.Nul || context < Context.DoubleQuotes) return code > Char.Nul;
  if (code === Char.DoubleQuote) return context !== Context.Document;
  return isOneOf(code, "$`\\") || (code === Char.CloseBrace && context === Context.QuotedBraces);
}

function scanEscape(word: Node, source: Source, context: Context): void {
  const code = isEscapable(source.peekRaw(), context) ? source.nextRaw() : Char.Backslash;
  addCharacter(word, code, true);
  if (String.fromCharCode(code, source.ahead(0)).codePointAt(0) > 0xffff) addCharacter(word, source.nextRaw(), true);
}

function scanSingleQuotes(source: Source, hasEscapes: bool): string {
  const start = source.position;
  const line = source.line;
  for (let code = source.nextRaw(); code !== Char.End; code = source.nextRaw()) {
    if (code === Char.Quote) return source.slice(start, source.position - 1);
    if (code === Char.Backslash && hasEscapes) source.nextRaw();
  }
  source.syntaxError("the ' here is never closed", line);
  return "";
}

function scanValue(word: Node, source: Source): void {
  const start = source.position;
  while (source.nextRaw() > Char.Nul);
  addPart(word, markedValue(source.slice(start, source.position - 1)));
}

/** For the inside of $'...'. */
function unescaped(text: string): string {
  const bytes = new Bytes();
  appendUnescaped(bytes, Bytes.from(text), Dialect.Quoted);
  if (bytes.indexOf(0) >= 0) bytes.length = bytes.indexOf(0);
  return bytes.toString();
}

function scanDoubleQuotes(word: Node, source: Source): void {
  const line = source.line;
  if (source.peek() === Char.DoubleQuote) addPart(word, quotedText(""));
  else scanInto(word, source, Context.DoubleQuotes);
  if (!source.skip(Char.DoubleQuote)) source.syntaxError('the " here is never closed', line);
}

function scanDollar(word: Node, source: Source, isQuoted: bool): void {
  const name = scanParameterName(source, false);
  if (name === "" && !isOneOf(source.peek(), isQuoted ? "({" : "({'")) {
    addCharacter(word, Char.Dollar, isQuoted);
    return;
  }
  flush(word);
  if (name !== "") addPart(word, new Node(Kind.Parameter, name), isQuoted);
  else if (source.skip(Char.Quote)) addPart(word, quotedText(scanSingleQuotes(source, true), unescaped));
  else if (source.next() === Char.OpenBrace) addPart(word, scanBraces(source, isQuoted), isQuoted);
  else if (source.skip(Char.OpenParenthesis)) addPart(word, scanArithmetic(source), isQuoted);
  else addPart(word, new Node(Kind.Substitution).add(parseSubstitution(source)), isQuoted);
}

function scanArithmetic(source: Source): Node {
  const line = source.line;
  const expression = scanWord(source, Context.Arithmetic);
  if (!source.skip(Char.CloseParenthesis) || !source.skip(Char.CloseParenthesis)) {
    source.syntaxError('the "$((" here has no "))"; a subshell in a substitution is written "$( ("', line);
  }
  requireIntegers(expression);
  return new Node(Kind.Arithmetic).add(expression);
}

function scanBackquotes(word: Node, source: Source, context: Context): void {
  flush(word);
  const line = source.line;
  const escapable = context >= Context.DoubleQuotes ? '$`\\"' : "$`\\";
  while (source.peek() !== Char.Backquote && source.peek() !== Char.End) {
    const code = source.nextRaw();
    pending.push(code === Char.Backslash && isOneOf(source.peekRaw(), escapable) ? source.nextRaw() : code);
  }
  if (!source.skip(Char.Backquote)) source.syntaxError("the ` here is never closed", line);
  const body = parseAll(new StringSource(pending.cut(), line));
  addPart(word, new Node(Kind.Substitution).add(body), context >= Context.DoubleQuotes);
}
