// The words of a script: patterns, texts, labels and names.

import { Bytes } from "forkless";
import { NEWLINE } from "../lib/characters";
import { isDigit, parseDigits } from "../lib/counts";
import { die } from "../lib/diagnostics";
import { countByte, startOfLine } from "../lib/lines";
import { Scanner } from "../regex/scanner";

const BLANKS = " \t\r\v\f";
const BACKSLASH = 0x5c;
const AMPERSAND = 0x26;
const LARGEST_LINE_NUMBER = i64.MAX_VALUE >> 1;

/** All the expressions and files of a script, as one text with a newline between them. */
export class Source extends Scanner {
  private readonly names: string[] = [];
  private readonly starts: i32[] = [];

  constructor(flags: i32) {
    super(new Bytes(), flags);
  }

  add(name: string, part: Bytes): void {
    if (this.names.length > 0) this.text.push(NEWLINE);
    this.names.push(name);
    this.starts.push(this.text.length);
    this.text.append(part);
  }

  /** Ends the program, and says where in the script the trouble is. */
  refuse(message: string): void {
    const text = this.text;
    const at = min(this.at, text.length);
    let part = this.starts.length - 1;
    while (this.starts[part] > at) part--;
    const line = 1 + countByte(text.start + this.starts[part], text.start + at, NEWLINE);
    die(`${this.names[part]}, line ${line}, column ${max(1, at - startOfLine(text, 0, at, NEWLINE))}: ${message}`);
  }

  get isAtLineEnd(): bool {
    return this.ended || this.peek() === NEWLINE;
  }

  get isAtCommandEnd(): bool {
    return this.isAtLineEnd || this.sees(";") || this.sees("}") || this.sees("#");
  }

  skipBlanks(): void {
    while (this.takeOneOf(BLANKS) >= 0);
  }

  /** Skips comments too. Returns whether there is another command. */
  skipToCommand(): bool {
    while (true) {
      this.skipBlanks();
      if (this.sees("#")) this.restOfLine();
      if (this.takeOneOf(";\n") < 0) return !this.ended;
    }
  }

  /** -1 if there is none. */
  lineNumber(): i64 {
    const start = this.at;
    while (isDigit(this.peek())) this.at++;
    return min(parseDigits(this.since(start)), LARGEST_LINE_NUMBER);
  }

  label(): string {
    const start = this.at;
    while (!this.isAtCommandEnd && !BLANKS.includes(String.fromCharCode(this.peek()))) this.at++;
    return this.since(start);
  }

  fileName(): string {
    this.skipBlanks();
    if (this.isAtLineEnd) this.refuse("missing file name");
    return this.restOfLine();
  }

  /** The text of a, c or i, with its newline. A lone backslash at the end of the script gives none at all. */
  textArgument(): Bytes {
    const text = new Bytes();
    if (this.ended) this.refuse("expected text after 'a', 'c' or 'i'");
    if (this.take("\\")) this.take("\n");
    if (this.ended) return text;
    while (!this.isAtLineEnd) {
      const escaped = this.escapedByte();
      if (escaped < 0) this.take("\\");
      if (escaped >= 0 || !this.ended) text.push(escaped >= 0 ? escaped : this.nextByte());
    }
    text.push(NEWLINE);
    return text;
  }

  delimiter(): i32 {
    const byte = this.isAtLineEnd ? -1 : this.nextByte();
    if (byte < 0 || byte === BACKSLASH || byte > 0x7f) this.refuse("expected a delimiter of one byte");
    return byte;
  }

  /** What comes before the next `delimiter`, which stands for itself after a backslash, and in a pattern's brackets. */
  delimited(delimiter: i32, isPattern: bool): Bytes {
    const part = new Bytes();
    while (this.peek() !== delimiter) {
      if (this.isAtLineEnd) this.refuse(`missing the closing '${String.fromCharCode(delimiter)}'`);
      const start = this.at;
      if (isPattern && this.take("[")) this.skipBrackets();
      else this.at += this.sees("\\") ? 2 : 1;
      const isQuoted = this.text.at(start) === BACKSLASH && this.text.at(start + 1) === delimiter;
      const dropsBackslash = isQuoted && (isPattern || delimiter !== AMPERSAND);
      part.append(this.text.subarray(start + i32(dropsBackslash), this.at));
    }
    this.at++;
    return part;
  }

  private skipBrackets(): void {
    this.take("^");
    this.take("]");
    while (!this.isAtLineEnd && !this.take("]")) {
      const closer = this.take("[:") ? ":]" : this.take("[.") ? ".]" : this.take("[=") ? "=]" : "";
      if (closer === "") this.at++;
      while (!this.isAtLineEnd && !this.take(closer)) this.at++;
    }
  }

  private restOfLine(): string {
    const start = this.at;
    while (!this.isAtLineEnd) this.at++;
    return this.since(start);
  }

  private since(start: i32): string {
    return this.text.subarray(start, this.at).toString();
  }
}
