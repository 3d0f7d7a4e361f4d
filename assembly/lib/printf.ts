// What the utility printf and the shell's built-in have in common.

import { Bytes } from "forkless";
import { appendEscape, appendUnescaped, Dialect } from "./escapes";
import { Conversion } from "./format";
import { integer } from "./integers";
import { numberLength, parseNumber } from "./numbers";
import { Reporter, USAGE_STATUS } from "./reporter";

const PERCENT = 0x25;
const BACKSLASH = 0x5c;
const FIRST_STRAY_BYTE = 0xdc80;

export function runPrintf(args: string[], into: Bytes, report: Reporter): i32 {
  const first = args.length > 1 && args[1] === "--" ? 2 : 1;
  if (first === args.length || (first === 1 && args[1] === "-v")) {
    report(first === args.length ? "a format is needed" : "-v is a bash feature: write NAME=$(printf ...)");
    return USAGE_STATUS;
  }
  return new Printer(args, first + 1, into, report).print(Bytes.from(args[first]));
}

class Printer {
  private readonly args: string[];
  private readonly out: Bytes;
  private readonly report: Reporter;
  private readonly conversion: Conversion = new Conversion();
  private next: i32;
  private status: i32 = 0;

  constructor(args: string[], next: i32, out: Bytes, report: Reporter) {
    this.args = args;
    this.next = next;
    this.out = out;
    this.report = report;
  }

  /** The format is used again for as long as that takes more arguments. */
  print(format: Bytes): i32 {
    for (let before = -1; before < this.next && (before < 0 || this.next < this.args.length); ) {
      before = this.next;
      if (!this.printOnce(format)) break;
    }
    return this.status;
  }

  /** Returns false if all output is to stop. */
  private printOnce(format: Bytes): bool {
    for (let at = 0; at < format.length; ) {
      const byte = format.at(at++);
      if (byte === BACKSLASH) at = appendEscape(this.out, format, at, Dialect.Format);
      else if (byte === PERCENT) at = this.convert(format, at);
      else this.out.push(byte);
      if (at < 0) return false;
    }
    return true;
  }

  /** Returns the index after the conversion, or -1 to stop. */
  private convert(format: Bytes, from: i32): i32 {
    const conversion = this.conversion;
    const end = conversion.parse(format, from);
    const letter = String.fromCharCode(conversion.letter);
    if (conversion.needsWidth) conversion.setWidth(this.takeInteger(true));
    if (conversion.needsPrecision) conversion.setPrecision(this.takeInteger(true));
    if (conversion.isTooWide) return this.reject(format.subarray(from, end), "is too wide");
    if (letter === "s") conversion.appendText(this.out, Bytes.from(this.take()));
    else if (conversion.isInteger) conversion.appendInteger(this.out, this.takeInteger(conversion.isSigned));
    else if (conversion.isFloat) conversion.appendFloat(this.out, this.takeFloat());
    else if (letter === "%") this.out.push(PERCENT);
    else if (letter === "c") this.printCharacter();
    else if (letter === "b") return this.printEscaped() ? end : -1;
    else return this.reject(format.subarray(from, end), letter === "q" ? "is a bash feature" : "is no conversion");
    return end;
  }

  private printCharacter(): void {
    this.conversion.setPrecision(1);
    this.conversion.appendText(this.out, Bytes.from(`${this.take()}\0`));
  }

  private printEscaped(): bool {
    const text = new Bytes();
    const goesOn = appendUnescaped(text, Bytes.from(this.take()), Dialect.Echo);
    this.conversion.appendText(this.out, text);
    return goesOn;
  }

  private reject(specification: Bytes, reason: string): i32 {
    this.report(`%${specification.toString()} ${reason}`);
    this.status = USAGE_STATUS;
    return -1;
  }

  private take(): string {
    return this.next < this.args.length ? this.args[this.next++] : "";
  }

  private takeInteger(isSigned: bool): i64 {
    const text = this.take();
    if (isQuotedCharacter(text)) return codeAfterQuote(text);
    integer.scan(text, 0, true);
    const value = isSigned ? integer.value : <i64>(integer.isNegative ? -integer.magnitude : integer.magnitude);
    if (integer.end < text.length) this.objectTo(text, "is not an integer");
    else if (isSigned ? integer.overflows : integer.exceeds64Bits) this.objectTo(text, "is out of range");
    return value;
  }

  private takeFloat(): f64 {
    const text = this.take();
    if (isQuotedCharacter(text)) return codeAfterQuote(text);
    const value = parseNumber(Bytes.from(text));
    if (numberLength < text.length) this.objectTo(text, "is not a number");
    return value;
  }

  private objectTo(text: string, reason: string): void {
    this.report(`'${text}' ${reason}`);
    this.status = 1;
  }
}

function isQuotedCharacter(text: string): bool {
  return text.startsWith("'") || text.startsWith('"');
}

function codeAfterQuote(text: string): i32 {
  const code = max(text.codePointAt(1), 0);
  return <u32>(code - FIRST_STRAY_BYTE) < 0x80 ? code & 0xff : code;
}
