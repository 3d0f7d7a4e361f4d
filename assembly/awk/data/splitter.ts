// Finding where the fields of a text are.

import { Bytes } from "forkless";
import { findByte } from "forkless/io/bytes";
import { characterLength } from "forkless/io/utf8";
import { Regex } from "../../regex/index";
import { textIn } from "./convert";
import { findSeparator, patternIn } from "./patterns";
import { Text, textFromRange, viewOf } from "./text";
import { Cell, inputValue, PATTERN, tagOf, Value } from "./value";

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const VECTOR = 16;

enum Method {
  Blanks = 0,
  Byte = 1,
  Characters = 2,
  Pattern = 3,
}

export class Splitter {
  /** Whether a newline separates fields too, as it does in paragraphs. */
  splitsLines: bool = false;
  private method: Method = Method.Blanks;
  private byte: i32 = 0;
  private regex: Regex | null = null;
  private readonly view: Bytes = new Bytes();
  /** The addresses at which each field starts and ends. */
  private readonly bounds: Bytes = new Bytes();

  /** `separator` is a cell that may be turned into a string. */
  configure(separator: Cell): void {
    this.method = Method.Pattern;
    if (tagOf(separator.value) !== PATTERN) {
      const text = textIn(separator);
      this.byte = load<u8>(text.start);
      if (text.length === 0) this.method = Method.Characters;
      if (text.length === 1) this.method = this.byte === SPACE ? Method.Blanks : Method.Byte;
    }
    if (this.method === Method.Pattern) this.regex = patternIn(separator);
  }

  /** Returns the number of fields. They can be asked for as long as the text lives. */
  split(text: Text): i32 {
    this.bounds.clear();
    if (text.length === 0) return 0;
    if (this.method === Method.Blanks) this.splitAtBlanks(text);
    else if (this.method === Method.Byte) this.splitAtByte(text);
    else if (this.method === Method.Characters) this.splitCharacters(text);
    else this.splitAtPattern(text, <Regex>this.regex);
    return this.bounds.length >> 3;
  }

  @inline startOf(index: i32): usize {
    return load<usize>(this.bounds.start + 8 * index);
  }

  @inline endOf(index: i32): usize {
    return load<usize>(this.bounds.start + 8 * index, 4);
  }

  @inline field(index: i32): Value {
    return inputValue(textFromRange(this.startOf(index), this.endOf(index)));
  }

  @inline private mark(address: usize): void {
    store<usize>(this.bounds.reserve(4), address);
    this.bounds.length += 4;
  }

  /** A field starts or ends wherever a blank is next to something else. */
  private splitAtBlanks(text: Text): void {
    const end = text.end;
    for (let at = text.start, before = 0; at <= end; at += VECTOR) {
      const count = <i32>min<usize>(end - at, VECTOR);
      const bytes = v128.load(at + count - VECTOR);
      const blanks = positionsOf(bytes, SPACE) | positionsOf(bytes, TAB) | positionsOf(bytes, NEWLINE);
      const inside = (~blanks & 0xffff) >> (VECTOR - count);
      for (let edges = (inside ^ ((inside << 1) | before)) & 0xffff; edges; edges &= edges - 1)
        this.mark(at + ctz(edges));
      before = inside >> (VECTOR - 1);
    }
  }

  private splitAtByte(text: Text): void {
    const end = text.end;
    const other = this.splitsLines ? NEWLINE : this.byte;
    this.mark(text.start);
    for (let at = text.start; at < end; at += VECTOR) {
      const count = <i32>min<usize>(end - at, VECTOR);
      const bytes = v128.load(at + count - VECTOR);
      const all = (positionsOf(bytes, this.byte) | positionsOf(bytes, other)) >> (VECTOR - count);
      for (let hits = all; hits; hits &= hits - 1) {
        this.mark(at + ctz(hits));
        this.mark(at + ctz(hits) + 1);
      }
    }
    this.mark(end);
  }

  private splitCharacters(text: Text): void {
    for (let at = text.start; at < text.end; ) {
      this.mark(at);
      at += characterLength(at, text.end);
      this.mark(at);
    }
  }

  private splitAtPattern(text: Text, regex: Regex): void {
    const view = viewOf(this.view, text);
    let from = 0;
    for (; findSeparator(regex, view, from); from = regex.end())
      this.addPiece(text.start + from, text.start + regex.start());
    this.addPiece(text.start + from, text.end);
  }

  private addPiece(start: usize, end: usize): void {
    for (let at = start; at <= end; at++) {
      this.mark(at);
      at = this.splitsLines ? findByte(at, end, NEWLINE) : end;
      this.mark(at);
    }
  }
}

/** A bit for each lane that holds `byte`. */
function positionsOf(bytes: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>byte)));
}
