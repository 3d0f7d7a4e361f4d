// Cutting an input into records.

import { Bytes, lseek, PIPE_BUF, Reader, SEEK_CUR } from "forkless";
import { findByte } from "forkless/io/bytes";
import { Regex } from "../../regex/index";
import { toText } from "../data/convert";
import { compilePattern, findSeparator } from "../data/patterns";
import { RS } from "../data/specials";
import { Text, textFromRange, viewOf } from "../data/text";
import { newCell, retain } from "../data/value";

const NEWLINE = 10;
/** A match this near to the end of a full read may be the start of a longer one. */
const LOOKAHEAD = 256;
/** A longer record is searched again only when it has doubled, which keeps the work linear. */
const LONG_RECORD = 65536;

/** The value of RS that the next three were worked out from. */
const separator = newCell(retain(RS.value));
let separatorByte = NEWLINE;
let separatorPattern: Regex | null = null;
let readsParagraphs = false;

function followSeparator(): void {
  separator.set(retain(RS.value));
  const text = toText(RS.value);
  readsParagraphs = text.length === 0;
  separatorByte = load<u8>(text.start);
  const source = readsParagraphs ? Bytes.from("\n\n+") : viewOf(new Bytes(), text).slice();
  separatorPattern = text.length === 1 ? null : compilePattern(source);
  text.release();
}

export class Source {
  readonly reader: Reader;
  private readonly buffer: Bytes = new Bytes();
  private at: i32 = 0;
  private wasFullRead: bool = false;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  /** Null at the end, and after an error, which the reader then has. */
  next(): Text | null {
    if (separator.value !== RS.value) followSeparator();
    const pattern = separatorPattern;
    if (!pattern) return this.upToByte();
    while (readsParagraphs && (this.unread > 0 || this.fill()) && this.buffer.at(this.at) === NEWLINE) this.at++;
    return this.upToMatch(pattern);
  }

  /** Leaves a file that can seek just after the last record, for the next process that reads it. */
  giveBackUnread(): void {
    if (this.unread > 0) lseek(this.reader.fd, -this.unread, SEEK_CUR);
  }

  @inline private get unread(): i32 {
    return this.buffer.length - this.at;
  }

  private upToByte(): Text | null {
    let length = 0;
    do {
      const start = this.buffer.start + this.at;
      length = <i32>(findByte(start + length, this.buffer.end, separatorByte) - start);
      if (length < this.unread) return this.take(length, 1);
    } while (this.fill());
    return length > 0 ? this.take(length, 0) : null;
  }

  private upToMatch(pattern: Regex): Text | null {
    let isFound = findSeparator(pattern, this.buffer, this.at);
    for (let hasMore = true; hasMore && !(isFound && this.isCertain(pattern.end())); ) {
      hasMore = this.fillEnough();
      isFound = findSeparator(pattern, this.buffer, this.at);
    }
    if (isFound) return this.take(pattern.start() - this.at, pattern.end() - pattern.start());
    const skipped = i32(readsParagraphs && this.buffer.at(this.buffer.length - 1) === NEWLINE);
    return this.unread > 0 ? this.take(this.unread - skipped, skipped) : null;
  }

  private isCertain(matchEnd: i32): bool {
    return matchEnd + (this.wasFullRead ? LOOKAHEAD : 0) < this.buffer.length;
  }

  @inline private take(length: i32, skipped: i32): Text {
    const start = this.buffer.start + this.at;
    this.at += length + skipped;
    return textFromRange(start, start + length);
  }

  /** Returns false if there was nothing more. */
  private fillEnough(): bool {
    const before = this.unread;
    while (this.fill() && before > LONG_RECORD && this.unread < 2 * before);
    return this.unread > before;
  }

  private fill(): bool {
    const chunk = this.reader.readChunk();
    if (!chunk) return false;
    // One used byte stays, so that "^" matches only at the start of the input.
    if (this.at > 1) {
      this.buffer.length = this.unread + 1;
      memory.copy(this.buffer.start, this.buffer.start + this.at - 1, this.buffer.length);
      this.at = 1;
    }
    this.buffer.append(chunk);
    this.wasFullRead = chunk.length >= PIPE_BUF;
    return true;
  }
}
