// The input of xargs.

import { Bytes, Reader } from "forkless";
import { isBlank, NEWLINE, RETURN, TAB } from "./characters";

const BACKSLASH = 0x5c;
const SINGLE_QUOTE = 0x27;
const DOUBLE_QUOTE = 0x22;

/** Splits its input into items: at a delimiter, or else at white space that is not quoted. */
export class Items {
  /** A byte that ends items and turns quoting off, or -1. */
  delimiter: i32 = -1;
  /** Whether blanks inside a line belong to the item. */
  takesWholeLines: bool = false;
  /** An item that stands for the end, or "". */
  endMark: string = "";
  /** Whether the last item was the last of its line. A line that ends with a blank goes on in the next. */
  endsLine: bool = false;
  /** What was wrong with the input, if it ended for that. */
  fault: string = "";
  private readonly input: Reader;
  private readonly item: Bytes = new Bytes();

  constructor(input: Reader) {
    this.input = input;
  }

  /** Null at the end. Good only until the next call. */
  next(): Bytes | null {
    this.endsLine = true;
    const item = this.delimiter >= 0 ? this.input.readLine(this.delimiter) : this.nextWord();
    if (!item) return null;
    if (item.indexOf(0) >= 0) this.fault = "an argument cannot hold a NUL; to split there, use -0";
    const isEndMark = this.delimiter < 0 && this.endMark !== "" && item.toString() === this.endMark;
    return isEndMark || this.fault !== "" ? null : item;
  }

  private nextWord(): Bytes | null {
    const input = this.input;
    let byte = input.readByte();
    while (isBlank(byte) || (byte > TAB && byte <= RETURN)) byte = input.readByte();
    if (byte < 0) return null;
    this.item.clear();
    for (; byte >= 0 && byte !== NEWLINE && (this.takesWholeLines || !isBlank(byte)); byte = input.readByte()) {
      if (byte === SINGLE_QUOTE || byte === DOUBLE_QUOTE) {
        if (!this.takeQuoted(byte)) return null;
      } else if (byte !== BACKSLASH) {
        this.item.push(byte);
      } else if (input.peekByte() >= 0) {
        this.item.push(input.readByte());
      }
    }
    this.endsLine = !isBlank(byte);
    return this.item;
  }

  private takeQuoted(quote: i32): bool {
    for (let byte = this.input.readByte(); byte !== quote; byte = this.input.readByte()) {
      if (byte < 0 || byte === NEWLINE) {
        this.fault = `unmatched ${quote === SINGLE_QUOTE ? "single" : "double"} quote; -0 and -d turn quoting off`;
        return false;
      }
      this.item.push(byte);
    }
    return true;
  }
}
