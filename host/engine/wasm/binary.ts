// The primitives of WebAssembly's binary format.
import { decodeUtf8, encodeUtf8 } from "../../base/bytes.js";
import { fail } from "../../base/errno.js";

/** Up to this many bytes are copied faster by a loop than by `set`. */
const SHORT = 64;

export function refuse(reason: string): never {
  return fail("ENOEXEC", reason);
}

export function malformed(what: string): never {
  return refuse(`it is not valid WebAssembly: ${what}`);
}

export class Reader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? malformed("a section ends too soon");
  }

  u32(): number {
    let value = this.byte();
    if (value < 0x80) return value;
    value &= 0x7f;
    for (let scale = 0x80; scale <= 2 ** 28; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && value <= 0xffffffff) return value;
    }
    return malformed("a number is too large");
  }

  skipNumber(): void {
    while (this.byte() >= 0x80);
  }

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) malformed("a section ends too soon");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.at);
  }

  name(): string {
    return decodeUtf8(this.take(this.u32()));
  }

  list<T>(item: () => T, most = 1_000_000): T[] {
    const items: T[] = [];
    const count = this.u32();
    if (count > most) malformed(`a list has ${count} items`);
    while (items.length < count) items.push(item());
    return items;
  }
}

export class Writer {
  length = 0;
  private buffer: Uint8Array<ArrayBuffer>;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  get written(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  u32(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte(rest | 0x80);
    return this.byte(rest);
  }

  bytes(source: ArrayLike<number>): this {
    this.reserve(source.length);
    if (source.length > SHORT) this.buffer.set(source, this.length);
    else for (let at = 0; at < source.length; at++) this.buffer[this.length + at] = source[at] as number;
    this.length += source.length;
    return this;
  }

  range(source: Uint8Array, start: number, end: number): this {
    if (end - start > SHORT) return this.bytes(source.subarray(start, end));
    this.reserve(end - start);
    const { buffer } = this;
    const shift = this.length - start;
    for (let at = start; at < end; at++) buffer[at + shift] = source[at] as number;
    this.length += end - start;
    return this;
  }

  sized(source: ArrayLike<number>): this {
    return this.u32(source.length).bytes(source);
  }

  name(text: string): this {
    return this.sized(encodeUtf8(text));
  }

  list<T>(items: readonly T[], write: (item: T) => unknown): this {
    this.u32(items.length);
    for (const item of items) write(item);
    return this;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.written);
    this.buffer = larger;
  }
}
