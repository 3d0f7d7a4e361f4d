import { type ByteString, concatBytes, NO_BYTES, toByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { StringList } from "../base/string-list.js";

const NO_VIEW = new DataView(NO_BYTES.buffer);
const MAX_IOVECS = 1024;

interface Transfer {
  readonly start: number;
  readonly length: number;
  readonly buffers: readonly Uint8Array[];
}

const NO_TRANSFER: Transfer = { start: 0, length: 0, buffers: [NO_BYTES] };

/** A guest's linear memory, as the kernel sees it. Every access is checked, and a bad one is EFAULT. */
export class GuestMemory {
  /** What the guest has been granted. The buffer may be larger. */
  size = 0;
  private bytes: Uint8Array = NO_BYTES;
  private view: DataView = NO_VIEW;
  private buffer: ArrayBufferLike = NO_BYTES.buffer;
  /** A program reads into one place and writes from one place, again and again, and a new view costs half a call. */
  private latest = NO_TRANSFER;
  private previous = NO_TRANSFER;

  /** Takes new views, as it must after the memory has grown. */
  protected attach(bytes: Uint8Array, view: DataView): void {
    this.bytes = bytes;
    this.view = view;
    this.buffer = bytes.buffer;
    this.latest = this.previous = NO_TRANSFER;
  }

  /** Returns the pointer as an unsigned offset. */
  check(pointer: number, length: number): number {
    const start = pointer >>> 0;
    return start + length <= this.size ? start : fail("EFAULT");
  }

  /** A view, not a copy. It is good until the call returns. */
  slice(pointer: number, length: number): Uint8Array {
    const start = this.check(pointer, length >>> 0);
    return new Uint8Array(this.buffer, start, length >>> 0);
  }

  u8(pointer: number): number {
    return this.view.getUint8(this.check(pointer, 1));
  }

  u16(pointer: number): number {
    return this.view.getUint16(this.check(pointer, 2), true);
  }

  i32(pointer: number): number {
    return this.view.getInt32(this.check(pointer, 4), true);
  }

  u32(pointer: number): number {
    return this.view.getUint32(this.check(pointer, 4), true);
  }

  u64(pointer: number): bigint {
    return this.view.getBigUint64(this.check(pointer, 8), true);
  }

  setU8(pointer: number, value: number): void {
    this.view.setUint8(this.check(pointer, 1), value);
  }

  setU16(pointer: number, value: number): void {
    this.view.setUint16(this.check(pointer, 2), value, true);
  }

  setU32(pointer: number, value: number): void {
    this.view.setUint32(this.check(pointer, 4), value, true);
  }

  setU64(pointer: number, value: bigint | number): void {
    this.view.setBigUint64(this.check(pointer, 8), BigInt(value), true);
  }

  /** Consecutive 32-bit fields. */
  setWords(pointer: number, ...values: number[]): void {
    const start = this.check(pointer, 4 * values.length);
    for (let index = 0; index < values.length; index++)
      this.view.setUint32(start + 4 * index, values[index] as number, true);
  }

  setString(pointer: number, text: ByteString): void {
    const start = this.check(pointer, text.length);
    for (let index = 0; index < text.length; index++) this.bytes[start + index] = text.charCodeAt(index);
  }

  /** The buffers of an array of WASI iovecs. */
  buffers(pointer: number, count: number): readonly Uint8Array[] {
    if (count === 1) return this.oneBuffer(this.u32(pointer), this.u32(pointer + 4));
    if (count >>> 0 > MAX_IOVECS) fail("EINVAL");
    const buffers: Uint8Array[] = [];
    let total = 0;
    for (let at = this.check(pointer, 8 * count); buffers.length < count; at += 8) {
      buffers.push(this.slice(this.u32(at), this.u32(at + 4)));
      total += this.u32(at + 4);
    }
    return total <= 0xffffffff ? buffers : fail("EINVAL");
  }

  /** A string given by its length. One longer than `limit` is cut to one byte more, for the caller to refuse. */
  string(pointer: number, length: number, limit: number): ByteString {
    const start = this.check(pointer, length >>> 0);
    return toByteString(this.bytes, start, start + Math.min(length >>> 0, limit + 1));
  }

  /** A NUL-terminated string, cut as in `string`. */
  cString(pointer: number, limit: number): ByteString {
    const start = pointer >>> 0;
    return toByteString(this.bytes, start, this.endOfCString(start, limit));
  }

  /** A copy of a C array of strings, such as argv. It is cut short once it is longer than `limit` bytes. */
  stringList(pointer: number, limit: number): StringList {
    const runs: Uint8Array[] = [];
    let count = 0;
    let total = 0;
    let runStart = 0;
    let runEnd = 0;
    for (let at = pointer; pointer !== 0 && total <= limit && this.u32(at) !== 0; at += 4) {
      const start = this.u32(at);
      // Strings usually lie end to end, and are then copied as one.
      if (start !== runEnd) {
        if (count > 0) runs.push(this.bytes.subarray(runStart, runEnd));
        runStart = start;
      }
      runEnd = this.endOfCString(start, limit - total) + 1;
      total += runEnd - start;
      count++;
    }
    runs.push(this.bytes.subarray(runStart, runEnd));
    return new StringList(concatBytes(runs), count);
  }

  private oneBuffer(start: number, length: number): readonly Uint8Array[] {
    const { latest, previous } = this;
    if (latest.start === start && latest.length === length) return latest.buffers;
    if (previous.start === start && previous.length === length) return previous.buffers;
    this.latest = { start, length, buffers: [this.slice(start, length)] };
    this.previous = latest;
    return this.latest.buffers;
  }

  private endOfCString(start: number, limit: number): number {
    if (start === 0) fail("EFAULT");
    const { bytes, size } = this;
    let end = start;
    while (end < size && end - start <= limit && bytes[end] !== 0) end++;
    return end < size ? end : fail("EFAULT");
  }
}
