// The binary form of a snapshot's parts. Strings stay UTF-16, so nothing is converted and nothing can be lost.

import { Bytes } from "forkless";
import { fail, isTooDeep } from "../report";
import { shell } from "../state";
import { Node } from "../syntax/tree";
import { stringAt } from "../text";

const NO_STRING = -1;

export class Encoder {
  readonly bytes: Bytes = new Bytes();

  integer(value: i32): void {
    store<i32>(this.bytes.reserve(4), value);
    this.bytes.length += 4;
  }

  block(address: usize, size: i32): void {
    this.integer(size);
    this.bytes.appendRaw(address, size);
  }

  string(text: string | null): void {
    if (text === null) this.integer(NO_STRING);
    else this.block(changetype<usize>(text), 2 * text.length);
  }

  strings(texts: string[]): void {
    this.integer(texts.length);
    for (let index = 0; index < texts.length; index++) this.string(texts[index]);
  }

  /** Returns false if it has failed. */
  tree(node: Node): bool {
    if (isTooDeep()) return false;
    this.integer(node.kind | (node.variant << 8) | (i32(node.isQuoted) << 16));
    this.integer(node.number);
    this.string(node.text);
    this.integer(node.count);
    for (let index = 0; index < node.count; index++) if (!this.tree(node.children[index])) return false;
    return true;
  }
}

export class Decoder {
  private readonly bytes: Bytes;
  private at: i32 = 0;

  constructor(bytes: Bytes) {
    this.bytes = bytes;
  }

  integer(): i32 {
    return this.advance(4) ? load<i32>(this.bytes.start + this.at - 4) : 0;
  }

  block(): Bytes {
    const size = this.integer();
    return this.advance(size) ? this.bytes.subarray(this.at - size, this.at) : new Bytes();
  }

  /** For a block that is the fields of an object. */
  copyBlock(address: usize, size: i32): void {
    if (this.advance(this.integer() === size ? size : -1))
      memory.copy(address, this.bytes.start + this.at - size, size);
  }

  optionalString(): string | null {
    const size = this.integer();
    return size !== NO_STRING && this.advance(size) ? stringAt(this.bytes.start + this.at - size, size >> 1) : null;
  }

  string(): string {
    const text = this.optionalString();
    return text === null ? "" : text;
  }

  strings(): string[] {
    const texts: string[] = [];
    for (let left = this.integer(); left > 0 && !shell.unwinding; left--) texts.push(this.string());
    return texts;
  }

  /** Null if it has failed. */
  tree(): Node | null {
    if (isTooDeep()) return null;
    const header = this.integer();
    const node = new Node(header & 0xff);
    node.variant = (header >> 8) & 0xff;
    node.isQuoted = header >> 16 !== 0;
    node.number = this.integer();
    node.text = this.string();
    for (let left = this.integer(); left > 0; left--) {
      const child = this.tree();
      if (!child) return null;
      node.add(child);
    }
    return shell.unwinding ? null : node;
  }

  private advance(size: i32): bool {
    const fits = <u32>size <= <u32>(this.bytes.length - this.at);
    if (fits) this.at += size;
    else fail("a subshell's snapshot is damaged");
    return fits;
  }
}
