import { Bytes, Reader, strerror } from "forkless";
import { die } from "../diagnostics";
import {
  BlockType,
  Checksum,
  codesOf,
  DISTANCE_SHIFT,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  extraBitsOf,
  FIRST_LENGTH_SYMBOL,
  GZIP_START,
  LENGTH_ORDER,
  LENGTH_SHIFT,
  LITERAL_SYMBOLS,
  LONGEST_MATCH,
  SHORTEST_MATCH,
  startOf,
  WINDOW_SIZE,
} from "./format";

const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
/** A time, hints and a system. */
const UNUSED_HEADER_BYTES = 6;
const BATCH_SIZE = 65536;
const LENGTH_BITS = 4;

/** For each value of the next bits, the symbol that they start with and the length of its code. 0 for none. */
class Decoding {
  readonly table: Uint16Array;

  constructor(lengths: i32[]) {
    const table = new Uint16Array(1 << lengths.reduce<i32>((longest, length) => max(longest, length), 0));
    const codes = codesOf(lengths);
    for (let symbol = 0; codes && symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      for (let at = codes[symbol]; length > 0 && at < table.length; at += 1 << length)
        table[at] = (symbol << LENGTH_BITS) | length;
    }
    this.table = table;
  }
}

/** Reads gzip streams, one after another. Damage ends the program. */
export class Inflater {
  private readonly input: Reader;
  /** The window that matches reach back into, and then what is new. */
  private readonly output: Bytes = new Bytes();
  private readonly view: Bytes = new Bytes();
  private readonly checksum: Checksum = new Checksum();
  private taken: i32 = 0;
  private bits: u64 = 0;
  private bitCount: i32 = 0;
  private isInStream: bool = false;
  private isInBlock: bool = false;
  private isLastBlock: bool = false;
  private literals: Decoding = new Decoding([]);
  private distances: Decoding = new Decoding([]);

  constructor(input: Reader) {
    this.input = input;
  }

  /** As a Reader's. */
  readChunk(most: i32): Bytes | null {
    while (this.taken === this.output.length) if (!this.advance()) return null;
    const start = this.taken;
    this.taken += min(most, this.output.length - start);
    return this.view.lookAt(this.output, start, this.taken);
  }

  /** False at the end. */
  private advance(): bool {
    const output = this.output;
    if (!this.isInStream) return this.startStream();
    if (output.length > BATCH_SIZE) {
      memory.copy(output.start, output.end - WINDOW_SIZE, WINDOW_SIZE);
      output.length = WINDOW_SIZE;
      this.taken = WINDOW_SIZE;
    }
    if (this.isInBlock) this.decodeSome();
    else if (this.isLastBlock) this.endStream();
    else this.startBlock();
    this.checksum.add(output.start + this.taken, output.length - this.taken);
    return true;
  }

  private check(isSound: bool): void {
    if (!isSound) die("the gzip data is damaged");
  }

  @inline private refill(): void {
    while (this.bitCount <= 32 && this.input.peekByte() >= 0) {
      this.bits |= (<u64>this.input.readByte()) << this.bitCount;
      this.bitCount += 8;
    }
  }

  private read(count: i32): i32 {
    if (this.bitCount < count) this.refill();
    if (this.bitCount < count)
      die(this.input.error ? `read error: ${strerror(this.input.error)}` : "the gzip data ends too soon");
    const value = <i32>(this.bits & (((<u64>1) << count) - 1));
    this.bits >>= count;
    this.bitCount -= count;
    return value;
  }

  private decode(decoding: Decoding): i32 {
    if (this.bitCount < 16) this.refill();
    const entry: i32 = unchecked(decoding.table[<i32>this.bits & (decoding.table.length - 1)]);
    this.check(entry !== 0);
    this.read(entry & ((1 << LENGTH_BITS) - 1));
    return entry >> LENGTH_BITS;
  }

  private skipBytes(count: i32): void {
    for (let left = count; left > 0; left--) this.read(8);
  }

  private startStream(): bool {
    this.refill();
    // A tape is padded with zeros.
    if ((this.bits & 0xff) === 0) return false;
    for (let at = 0; at < GZIP_START.length; at++) this.check(this.read(8) === (GZIP_START.charCodeAt(at) & 0xff));
    const flags = this.read(8);
    this.skipBytes(UNUSED_HEADER_BYTES);
    if (flags & HAS_EXTRA) this.skipBytes(this.read(16));
    if (flags & HAS_NAME) while (this.read(8));
    if (flags & HAS_COMMENT) while (this.read(8));
    if (flags & HAS_HEADER_CRC) this.read(16);
    this.checksum.crc = 0;
    this.checksum.size = 0;
    this.isLastBlock = false;
    this.isInStream = true;
    return true;
  }

  private endStream(): void {
    this.read(this.bitCount % 8);
    this.check(<u32>this.read(32) === this.checksum.crc && <u32>this.read(32) === this.checksum.size);
    this.isInStream = false;
  }

  private startBlock(): void {
    this.isLastBlock = this.read(1) === 1;
    const type = this.read(2);
    this.check(type <= BlockType.Dynamic);
    this.isInBlock = type !== BlockType.Stored;
    if (type === BlockType.Stored) this.copyStored();
    else if (type === BlockType.Dynamic) this.readCodes();
    else this.useCodes(new Array<i32>(288).fill(8).fill(9, 144, 256).fill(7, 256, 280), new Array<i32>(32).fill(5));
  }

  private useCodes(literalLengths: i32[], distanceLengths: i32[]): void {
    this.literals = new Decoding(literalLengths);
    this.distances = new Decoding(distanceLengths);
  }

  private copyStored(): void {
    this.read(this.bitCount % 8);
    const length = this.read(16);
    this.check(this.read(16) === (length ^ 0xffff));
    for (let left = length; left > 0; left--) this.output.push(this.read(8));
  }

  private readCodes(): void {
    const literalCount = this.read(5) + FIRST_LENGTH_SYMBOL;
    const total = literalCount + this.read(5) + 1;
    const ownLengths = new Array<i32>(LENGTH_ORDER.length);
    for (let index = 0, count = this.read(4) + 4; index < count; index++)
      ownLengths[LENGTH_ORDER[index]] = this.read(3);
    const decoding = new Decoding(ownLengths);
    const lengths: i32[] = [];
    while (lengths.length < total) {
      // 16 repeats the last length, and 17 and 18 are runs of zeros.
      const symbol = this.decode(decoding);
      this.check(symbol !== 16 || lengths.length > 0);
      const length = symbol < 16 ? symbol : symbol === 16 ? lengths[lengths.length - 1] : 0;
      let count = symbol < 16 ? 1 : symbol === 18 ? 11 + this.read(7) : 3 + this.read(symbol - 14);
      while (count-- > 0) lengths.push(length);
    }
    this.check(lengths.length === total);
    this.useCodes(lengths.slice(0, literalCount), lengths.slice(literalCount));
  }

  private decodeSome(): void {
    const output = this.output;
    while (this.isInBlock && output.length <= WINDOW_SIZE + BATCH_SIZE) {
      const symbol = this.decode(this.literals);
      if (symbol < END_OF_BLOCK) output.push(symbol);
      else if (symbol === END_OF_BLOCK) this.isInBlock = false;
      else this.copyMatch(symbol);
    }
  }

  private readInRange(range: i32, shift: i32): i32 {
    return startOf(range, shift) + this.read(extraBitsOf(range, shift));
  }

  private copyMatch(symbol: i32): void {
    const isLongest = symbol === LITERAL_SYMBOLS - 1;
    const length = isLongest
      ? LONGEST_MATCH
      : SHORTEST_MATCH + this.readInRange(symbol - FIRST_LENGTH_SYMBOL, LENGTH_SHIFT);
    const range = this.decode(this.distances);
    const distance = 1 + this.readInRange(range, DISTANCE_SHIFT);
    this.check(symbol < LITERAL_SYMBOLS && range < DISTANCE_SYMBOLS && distance <= this.output.length);
    // Byte by byte, since a match may overlap what it makes.
    for (let at = this.output.reserve(length), end = at + length; at < end; at++)
      store<u8>(at, load<u8>(at - distance));
    this.output.length += length;
  }
}
