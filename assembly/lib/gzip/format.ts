// What both directions know of gzip (RFC 1952) and of DEFLATE (RFC 1951).

export const GZIP_START = "\x1f\udc8b\x08";

export const WINDOW_SIZE = 32768;
export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
export const END_OF_BLOCK = 256;
export const FIRST_LENGTH_SYMBOL = 257;
export const LITERAL_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
export const LONGEST_CODE = 15;

export enum BlockType {
  Stored = 0,
  Fixed = 1,
  Dynamic = 2,
}

/** In which a block gives the lengths of the code that its other lengths are written in. */
export const LENGTH_ORDER: StaticArray<u8> = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Lengths and distances are written as a range and a place in it. The size of the ranges doubles after each 2^shift of them. */
export const LENGTH_SHIFT = 2;
export const DISTANCE_SHIFT = 1;

export function extraBitsOf(range: i32, shift: i32): i32 {
  return max(0, (range >> shift) - 1);
}

export function startOf(range: i32, shift: i32): i32 {
  const extra = extraBitsOf(range, shift);
  return (range - (extra << shift)) << extra;
}

export function rangeOf(value: i32, shift: i32): i32 {
  const extra = max(0, 31 - clz(value) - shift);
  return (extra << shift) + (value >> extra);
}

/** The code of each symbol, with its first bit lowest. Null if there are too many short ones. */
export function codesOf(lengths: i32[]): i32[] | null {
  const codes = new Array<i32>(lengths.length);
  for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++)
      if (lengths[symbol] === length) codes[symbol] = reverse(code++, length);
    if (code > 1 << length) return null;
  }
  return codes;
}

function reverse(code: i32, length: i32): i32 {
  let reversed = 0;
  for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
  return reversed;
}

const POLYNOMIAL: u32 = 0xedb88320;

/** What a stream's trailer says of its contents. */
export class Checksum {
  crc: u32 = 0;
  size: u32 = 0;
  private readonly table: Uint32Array = new Uint32Array(256);

  constructor() {
    for (let byte = 0; byte < 256; byte++) {
      let value: u32 = byte;
      for (let bit = 0; bit < 8; bit++) value = (value >> 1) ^ (value & 1 ? POLYNOMIAL : 0);
      this.table[byte] = value;
    }
  }

  add(start: usize, count: i32): void {
    const table = this.table.dataStart;
    let crc = ~this.crc;
    for (let at = start, end = start + count; at < end; at++)
      crc = (crc >> 8) ^ load<u32>(table + 4 * ((crc ^ load<u8>(at)) & 0xff));
    this.crc = ~crc;
    this.size += count;
  }
}
