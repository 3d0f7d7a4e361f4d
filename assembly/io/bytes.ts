import { decode, encodeUnits, MOST_BYTES_PER_UNIT } from "./utf8";

/** The address of the first `byte` from `start` on, or `end` if there is none before that. */
export function findByte(start: usize, end: usize, byte: i32): usize {
  let at = start;
  for (const wanted = i8x16.splat(<i8>byte); end - at >= 16; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
    if (hits) return at + ctz(hits);
  }
  while (at < end && <i32>load<u8>(at) !== byte) at++;
  return at;
}

/** memory.copy is a call into the JavaScript engine, which costs far more than moving a few bytes. */
function copy(to: usize, from: usize, count: i32): void {
  if (<u32>count > 16) {
    memory.copy(to, from, count);
  } else if (count >= 8) {
    store<u64>(to, load<u64>(from));
    store<u64>(to + count - 8, load<u64>(from + count - 8));
  } else if (count >= 4) {
    store<u32>(to, load<u32>(from));
    store<u32>(to + count - 4, load<u32>(from + count - 4));
  } else if (count > 0) {
    store<u8>(to, load<u8>(from));
    store<u8>(to + (count >> 1), load<u8>(from + (count >> 1)));
    store<u8>(to + count - 1, load<u8>(from + count - 1));
  }
}

/** A run of bytes that can grow. It may be a view of another's storage, and then copies it before it is appended to. */
export class Bytes {
  /** The address of the first byte. Appending may move it. */
  start: usize = 0;
  /** It may be lowered. To raise it, `reserve` first. */
  length: i32 = 0;
  private capacity: i32 = 0;
  private storage: ArrayBuffer | null = null;

  /** A copy of a string (as UTF-8), a Uint8Array or another Bytes. */
  static from<T>(data: T): Bytes {
    return new Bytes().append(data);
  }

  @inline get end(): usize {
    return this.start + this.length;
  }

  /** The byte at an index, or -1 outside. */
  @inline at(index: i32): i32 {
    return <u32>index < <u32>this.length ? <i32>load<u8>(this.start + index) : -1;
  }

  @inline push(byte: i32): void {
    if (this.length >= this.capacity) this.grow(1);
    store<u8>(this.start + this.length++, byte);
  }

  /** Adds a string (as UTF-8), a Uint8Array or another Bytes. */
  append<T>(data: T): Bytes {
    if (isString<T>()) {
      const units = changetype<string>(data).length;
      const at = this.reserve(MOST_BYTES_PER_UNIT * units);
      this.length += <i32>(encodeUnits(changetype<usize>(data), units, at) - at);
    } else {
      this.appendRaw(addressOf(data), sizeOf(data));
    }
    return this;
  }

  appendRaw(address: usize, count: i32): void {
    copy(this.reserve(count), address, count);
    this.length += count;
  }

  /** Makes room for `count` more bytes, and returns their address. */
  @inline reserve(count: i32): usize {
    if (count > this.capacity - this.length) this.grow(count);
    return this.end;
  }

  clear(): void {
    this.length = 0;
  }

  /** Becomes a view of part of `source`, without allocating. */
  @inline lookAt(source: Bytes, from: i32, to: i32): Bytes {
    if (this.storage !== source.storage) this.storage = source.storage;
    this.start = source.start + from;
    this.length = to - from;
    this.capacity = 0;
    return this;
  }

  /** A view of a part. */
  subarray(from: i32, to: i32 = i32.MAX_VALUE): Bytes {
    const end = max(0, min(to, this.length));
    return new Bytes().lookAt(this, max(0, min(from, end)), end);
  }

  /** A copy of a part. */
  slice(from: i32 = 0, to: i32 = i32.MAX_VALUE): Bytes {
    return Bytes.from(this.subarray(from, to));
  }

  indexOf(byte: i32, from: i32 = 0): i32 {
    const found = findByte(this.start + min(from, this.length), this.end, byte);
    return found < this.end ? <i32>(found - this.start) : -1;
  }

  /** Below, at or above zero, in the order of unsigned bytes. */
  compare(other: Bytes): i32 {
    const order = memory.compare(this.start, other.start, min(this.length, other.length));
    return order ? order : this.length - other.length;
  }

  equals(other: Bytes): bool {
    return this.length === other.length && this.compare(other) === 0;
  }

  /** Decodes UTF-8. Other bytes survive the trip to a string and back. */
  toString(): string {
    return decode(this.start, this.length);
  }

  private grow(count: i32): void {
    const needed = <i64>this.length + count;
    if (needed > LARGEST) throw new RangeError("out of memory: a buffer would pass 1 GiB");
    const capacity = <i32>min<i64>(max<i64>(max<i64>(needed, 2 * <i64>this.length), 16), LARGEST);
    const storage = changetype<ArrayBuffer>(__new(capacity, idof<ArrayBuffer>()));
    memory.copy(changetype<usize>(storage), this.start, this.length);
    this.storage = storage;
    this.start = changetype<usize>(storage);
    this.capacity = capacity;
  }
}

/** The largest object that AssemblyScript's allocator can make. */
const LARGEST = (1 << 30) - 64;

/** The address of the contents of a Bytes or a typed array. */
export function addressOf<T>(data: T): usize {
  if (idof<T>() === idof<Bytes>()) return changetype<Bytes>(data).start;
  return (<ArrayBufferView>data).dataStart;
}

export function sizeOf<T>(data: T): i32 {
  if (idof<T>() === idof<Bytes>()) return changetype<Bytes>(data).length;
  return (<ArrayBufferView>data).byteLength;
}
