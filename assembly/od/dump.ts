// The lines that od prints.

import { Bytes, stdout } from "forkless";
import { NEWLINE, SPACE } from "../lib/characters";
import { Conversion } from "../lib/format";
import { isPrintable, Layout } from "./layout";

export class Dump {
  layouts: Layout[] = [];
  bytesPerLine: i32 = 16;
  /** Null if offsets are not shown. */
  offsetFormat: Conversion | null = null;
  offset: i64 = 0;
  showsRepeats: bool = false;
  isBigEndian: bool = false;
  private readonly block: Bytes = new Bytes();
  private readonly previous: Bytes = new Bytes();
  private readonly text: Bytes = new Bytes();
  private isRepeating: bool = false;

  add(data: Bytes): void {
    for (let at = 0; at < data.length; ) {
      const count = min(data.length - at, this.bytesPerLine - this.block.length);
      this.block.appendRaw(data.start + at, count);
      at += count;
      if (this.block.length === this.bytesPerLine) this.finishBlock();
    }
  }

  finish(): void {
    if (this.block.length > 0) this.finishBlock();
    this.text.clear();
    this.appendOffset();
    if (this.offsetFormat) stdout.writeLine(this.text);
  }

  private finishBlock(): void {
    const repeats = !this.showsRepeats && this.block.equals(this.previous);
    if (!repeats) this.printBlock();
    else if (!this.isRepeating) stdout.writeLine("*");
    this.isRepeating = repeats;
    this.offset += this.block.length;
    this.block.clear();
  }

  private printBlock(): void {
    const text = this.text;
    this.previous.clear();
    this.previous.append(this.block);
    // An item that the input ends in the middle of is filled with zeros.
    store<u64>(this.block.reserve(8), 0);
    text.clear();
    this.appendOffset();
    const indent = text.length;
    let columns: i64 = 0;
    for (let index = 0; index < this.layouts.length; index++) {
      columns = max(columns, <i64>(this.layouts[index].width + 1) * (this.bytesPerLine / this.layouts[index].size));
    }
    for (let index = 0; index < this.layouts.length; index++) {
      if (index > 0) this.padTo(text.length + indent);
      this.appendItems(this.layouts[index], columns);
      text.push(NEWLINE);
    }
    stdout.write(text);
  }

  /** Every type is spread over the same `columns`, so that items for the same bytes line up. */
  private appendItems(layout: Layout, columns: i64): void {
    const text = this.text;
    const block = this.block;
    const start = text.length;
    const count = this.bytesPerLine / layout.size;
    for (let index = 0; index * layout.size < block.length; index++) {
      const end = start + <i32>(columns - (columns * (count - 1 - index)) / count);
      layout.append(text, block.start + index * layout.size, this.isBigEndian, end - text.length);
    }
    if (!layout.showsText) return;
    this.padTo(start + <i32>columns);
    text.append("  >");
    for (let index = 0; index < block.length; index++) text.push(isPrintable(block.at(index)) ? block.at(index) : 0x2e);
    text.append("<");
  }

  private appendOffset(): void {
    const format = this.offsetFormat;
    if (format) format.appendInteger(this.text, this.offset);
  }

  private padTo(length: i32): void {
    while (this.text.length < length) this.text.push(SPACE);
  }
}
