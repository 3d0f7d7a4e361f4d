// An entry of an archive, and its 512-byte header.

import { Bytes } from "forkless";
import { SPACE } from "../lib/characters";
import { Scanner } from "../lib/scanner";

export const BLOCK_SIZE = 512;

export const REGULAR = "0";
export const HARD_LINK = "1";
export const SYMBOLIC_LINK = "2";
export const CHARACTER_DEVICE = "3";
export const BLOCK_DEVICE = "4";
export const DIRECTORY = "5";
export const FIFO = "6";
export const SPARSE = "S";
/** These four hold facts about what follows them. */
export const LONG_NAME = "L";
export const LONG_LINK = "K";
export const PAX_LOCAL = "x";
export const PAX_GLOBAL = "g";

export class Member {
  /** A directory's ends in a slash. */
  name: string = "";
  type: string = REGULAR;
  link: string = "";
  mode: i32 = 0o644;
  uid: i64 = 0;
  gid: i64 = 0;
  user: string = "root";
  group: string = "root";
  /** Of the file, which for a sparse one is more than the archive holds. */
  size: i64 = 0;
  seconds: i64 = 0;
  nanoseconds: i32 = 0;
  major: i64 = 0;
  minor: i64 = 0;
  /** The offset and the length of each stretch of a sparse file that is stored. */
  stretches: i64[] = [];

  get isDevice(): bool {
    return this.type === CHARACTER_DEVICE || this.type === BLOCK_DEVICE;
  }

  get hasContents(): bool {
    return this.type < HARD_LINK || this.type > FIFO;
  }
}

/** Each is its offset above its length. */
export enum Field {
  Name = (0 << 8) | 100,
  Mode = (100 << 8) | 8,
  Uid = (108 << 8) | 8,
  Gid = (116 << 8) | 8,
  Size = (124 << 8) | 12,
  Time = (136 << 8) | 12,
  Checksum = (148 << 8) | 8,
  Type = (156 << 8) | 1,
  Link = (157 << 8) | 100,
  Magic = (257 << 8) | 8,
  User = (265 << 8) | 32,
  Group = (297 << 8) | 32,
  Major = (329 << 8) | 8,
  Minor = (337 << 8) | 8,
  Prefix = (345 << 8) | 155,
  SparseSize = (483 << 8) | 12,
}

export function fieldAt(offset: i32, length: i32): Field {
  return (offset << 8) | length;
}

export function lengthOf(field: Field): i32 {
  return field & 0xff;
}

export function fitsOctal(field: Field, value: i64): bool {
  return <u64>value < (<u64>1) << (3 * (lengthOf(field) - 1));
}

export function paddingAfter(size: i64, unit: i32 = BLOCK_SIZE): i32 {
  return <i32>((unit - (size % unit)) % unit);
}

const BINARY_MARK = 0x80;
const NEGATIVE_MARK = 0xff;

export class Header {
  readonly bytes: Bytes;

  constructor(bytes: Bytes = Bytes.from(new Uint8Array(BLOCK_SIZE))) {
    this.bytes = bytes;
  }

  text(field: Field): string {
    const bytes = this.view(field);
    return bytes.subarray(0, bytes.indexOf(0) < 0 ? bytes.length : bytes.indexOf(0)).toString();
  }

  /** Cuts it to fit. */
  setText(field: Field, text: string): void {
    const bytes = Bytes.from(text);
    memory.copy(this.view(field).start, bytes.start, min(bytes.length, lengthOf(field)));
  }

  /** In octal, or in GNU's base 256. */
  number(field: Field): i64 {
    const bytes = this.view(field);
    if (bytes.at(0) < BINARY_MARK) return max<i64>(0, new Scanner(this.text(field).trimStart()).number(8));
    let value: i64 = bytes.at(0) === NEGATIVE_MARK ? -1 : 0;
    for (let at = 1; at < bytes.length; at++) value = (value << 8) | bytes.at(at);
    return value;
  }

  setNumber(field: Field, value: i64): void {
    const bytes = this.view(field);
    if (fitsOctal(field, value)) {
      this.setText(field, value.toString(8).padStart(bytes.length - 1, "0"));
    } else {
      for (let at = bytes.length - 1, rest = value; at > 0; at--, rest >>= 8) store<u8>(bytes.start + at, <u8>rest);
      store<u8>(bytes.start, value < 0 ? NEGATIVE_MARK : BINARY_MARK);
    }
  }

  get isSound(): bool {
    return this.bytes.length === BLOCK_SIZE && this.number(Field.Checksum) === this.sum();
  }

  seal(): void {
    this.setText(Field.Checksum, `${this.sum().toString(8).padStart(6, "0")}\0 `);
  }

  private view(field: Field): Bytes {
    return this.bytes.subarray(field >> 8, (field >> 8) + lengthOf(field));
  }

  /** The checksum's own bytes count as spaces. */
  private sum(): i32 {
    return sumOf(this.bytes) - sumOf(this.view(Field.Checksum)) + SPACE * lengthOf(Field.Checksum);
  }
}

function sumOf(bytes: Bytes): i32 {
  let sum = 0;
  for (let at = bytes.start, end = bytes.end; at < end; at++) sum += load<u8>(at);
  return sum;
}
