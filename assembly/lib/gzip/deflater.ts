import { Bytes, Writer } from "forkless";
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
  LONGEST_CODE,
  LONGEST_MATCH,
  rangeOf,
  SHORTEST_MATCH,
  startOf,
  WINDOW_SIZE,
} from "./format";

/** No flags, time or hints, and Unix. */
const REST_OF_HEADER = "\0\0\0\0\0\0\x03";
const BLOCK_SIZE = 1 << 18;
const HASH_BITS = 15;
const HASH_FACTOR: u32 = 0x9e3779b1;
const HASHED_BYTES = 4;
const MOST_CANDIDATES = 16;
/** This leaves out the longest, which has a symbol to itself. */
const LONGEST_USED = LONGEST_MATCH - 1;
/** A token is a literal, or a distance above a length. */
const DISTANCE_PLACE = 9;
const LENGTH_MASK = (1 << DISTANCE_PLACE) - 1;

/** A Huffman code, made to suit how often each symbol is counted. */
class Code {
  readonly counts: i32[];
  readonly lengths: i32[];
  codes: i32[] = [];

  constructor(size: i32) {
    // Two symbols always count, since not every reader takes a code with only one.
    this.counts = new Array<i32>(size).fill(1, 0, 2);
    this.lengths = new Array<i32>(size);
  }

  build(): void {
    while (this.assignLengths() > LONGEST_CODE) {
      for (let symbol = 0; symbol < this.counts.length; symbol++) this.counts[symbol] = (this.counts[symbol] + 1) >> 1;
    }
    this.codes = <i32[]>codesOf(this.lengths);
  }

  /** Joins the two lightest trees until one is left. Returns the longest length. */
  private assignLengths(): i32 {
    const weights = this.counts.slice();
    const parents = new Array<i32>(2 * weights.length);
    for (let first = lightest(weights, -1), second = lightest(weights, first); second >= 0; ) {
      parents[first] = weights.length;
      parents[second] = weights.length;
      weights.push(weights[first] + weights[second]);
      weights[first] = 0;
      weights[second] = 0;
      first = lightest(weights, -1);
      second = lightest(weights, first);
    }
    let longest = 0;
    for (let symbol = 0; symbol < this.lengths.length; symbol++) {
      let length = 0;
      for (let node = parents[symbol]; node > 0; node = parents[node]) length++;
      this.lengths[symbol] = length;
      longest = max(longest, length);
    }
    return longest;
  }
}

function lightest(weights: i32[], except: i32): i32 {
  let found = -1;
  for (let index = 0, least = i32.MAX_VALUE; index < weights.length; index++) {
    const weight = unchecked(weights[index]);
    if (weight === 0 || weight >= least || index === except) continue;
    least = weight;
    found = index;
  }
  return found;
}

/** Writes a gzip stream. */
export class Deflater {
  private readonly output: Writer;
  private readonly block: Bytes = new Bytes();
  private readonly packed: Bytes = Bytes.from(GZIP_START + REST_OF_HEADER);
  private readonly checksum: Checksum = new Checksum();
  /** For each hash the last place that had it, and for each place in the window the one before. */
  private readonly latest: Int32Array = new Int32Array(1 << HASH_BITS);
  private readonly earlier: Int32Array = new Int32Array(WINDOW_SIZE);
  private bits: u64 = 0;
  private bitCount: i32 = 0;

  constructor(output: Writer) {
    this.output = output;
  }

  write(address: usize, count: i32): void {
    this.checksum.add(address, count);
    this.block.appendRaw(address, count);
    if (this.block.length >= BLOCK_SIZE) this.packBlock(false);
  }

  finish(): void {
    this.packBlock(true);
    this.put(0, -this.bitCount & 7);
    this.put(this.checksum.crc, 32);
    this.put(this.checksum.size, 32);
    this.output.write(this.packed);
  }

  private put(value: u32, count: i32): void {
    this.bits |= (<u64>value) << this.bitCount;
    for (this.bitCount += count; this.bitCount >= 8; this.bitCount -= 8, this.bits >>= 8)
      this.packed.push(<i32>this.bits);
  }

  private packBlock(isLast: bool): void {
    const tokens = this.tokenize();
    const literals = new Code(LITERAL_SYMBOLS);
    const distances = new Code(DISTANCE_SYMBOLS);
    for (let index = 0; index < tokens.length; index++) {
      const distance = tokens[index] >> DISTANCE_PLACE;
      literals.counts[
        distance ? FIRST_LENGTH_SYMBOL + rangeOf(tokens[index] & LENGTH_MASK, LENGTH_SHIFT) : tokens[index]
      ]++;
      if (distance) distances.counts[rangeOf(distance - 1, DISTANCE_SHIFT)]++;
    }
    literals.build();
    distances.build();
    this.putHeader(isLast, literals.lengths.concat(distances.lengths));
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token >> DISTANCE_PLACE) {
        this.putInRange(literals, FIRST_LENGTH_SYMBOL, token & LENGTH_MASK, LENGTH_SHIFT);
        this.putInRange(distances, 0, (token >> DISTANCE_PLACE) - 1, DISTANCE_SHIFT);
      } else {
        this.put(literals.codes[token], literals.lengths[token]);
      }
    }
    this.output.write(this.packed);
    this.packed.clear();
    this.block.clear();
  }

  private putInRange(code: Code, firstSymbol: i32, value: i32, shift: i32): void {
    const range = rangeOf(value, shift);
    this.put(code.codes[firstSymbol + range], code.lengths[firstSymbol + range]);
    this.put(value - startOf(range, shift), extraBitsOf(range, shift));
  }

  private putHeader(isLast: bool, lengths: i32[]): void {
    const own = new Code(LENGTH_ORDER.length);
    // The lengths go in four bits each, with none of the symbols for runs.
    own.counts.fill(1, 0, LONGEST_CODE + 1);
    own.build();
    this.put(u32(isLast), 1);
    this.put(BlockType.Dynamic, 2);
    this.put(LITERAL_SYMBOLS - FIRST_LENGTH_SYMBOL, 5);
    this.put(DISTANCE_SYMBOLS - 1, 5);
    this.put(LENGTH_ORDER.length - 4, 4);
    for (let index = 0; index < LENGTH_ORDER.length; index++) this.put(own.lengths[LENGTH_ORDER[index]], 3);
    for (let index = 0; index < lengths.length; index++)
      this.put(own.codes[lengths[index]], own.lengths[lengths[index]]);
  }

  private tokenize(): i32[] {
    const tokens: i32[] = [];
    this.latest.fill(-1);
    for (let at = 0; at < this.block.length; ) {
      const match = this.bestMatch(at, this.remember(at));
      const end = at + (match ? (match & LENGTH_MASK) + SHORTEST_MATCH : 1);
      tokens.push(match ? match : this.block.at(at));
      while (++at < end) this.remember(at);
    }
    tokens.push(END_OF_BLOCK);
    return tokens;
  }

  /** Returns the last place that may start alike, or -1. */
  @inline private remember(at: i32): i32 {
    if (at + HASHED_BYTES > this.block.length) return -1;
    const slot = this.latest.dataStart + 4 * ((load<u32>(this.block.start + at) * HASH_FACTOR) >> (32 - HASH_BITS));
    const last = load<i32>(slot);
    store<i32>(this.earlier.dataStart + 4 * (at & (WINDOW_SIZE - 1)), last);
    store<i32>(slot, at);
    return last;
  }

  /** A token, or 0. */
  private bestMatch(at: i32, nearest: i32): i32 {
    const start = this.block.start;
    const limit = min(LONGEST_USED, this.block.length - at);
    let best = 0;
    let longest = SHORTEST_MATCH;
    for (
      let from = nearest, tries = MOST_CANDIDATES;
      from >= 0 && at - from < WINDOW_SIZE && tries > 0 && longest < limit;
      tries--
    ) {
      let length = 0;
      while (length < limit && load<u8>(start + from + length) === load<u8>(start + at + length)) length++;
      if (length > longest) best = ((at - from) << DISTANCE_PLACE) | (length - SHORTEST_MATCH);
      longest = max(longest, length);
      from = unchecked(this.earlier[from & (WINDOW_SIZE - 1)]);
    }
    return best;
  }
}
