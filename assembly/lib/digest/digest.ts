import { Bytes, Reader } from "forkless";

export const BLOCK_SIZE = 64;
const LENGTH_SIZE = 8;
const END_MARK = 0x80;

/** The frame that MD5, SHA-1 and SHA-256 share: blocks of 64 bytes, with padding and the length after the last. */
export abstract class Digest {
  /** As in "SHA256 (file) = ...". */
  readonly name: string;
  private readonly initial: StaticArray<u32>;
  private readonly isBigEndian: bool;

  constructor(name: string, initial: StaticArray<u32>, isBigEndian: bool) {
    this.name = name;
    this.initial = initial;
    this.isBigEndian = isBigEndian;
  }

  get hexLength(): i32 {
    return 8 * this.initial.length;
  }

  /** Reads to the end, and returns the digest in hexadecimal. */
  of(input: Reader): string {
    const state = new Bytes();
    state.appendRaw(changetype<usize>(this.initial), 4 * this.initial.length);
    const waiting = new Bytes();
    let bits: u64 = 0;
    for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
      bits += 8 * <u64>chunk.length;
      this.takeBlocks(state, waiting.append(chunk));
    }
    waiting.push(END_MARK);
    while (waiting.length % BLOCK_SIZE !== BLOCK_SIZE - LENGTH_SIZE) waiting.push(0);
    store<u64>(waiting.reserve(LENGTH_SIZE), this.isBigEndian ? bswap(bits) : bits);
    waiting.length += LENGTH_SIZE;
    this.takeBlocks(state, waiting);
    return this.hexOf(state);
  }

  /** Stirs one block into the words at `state`. */
  protected abstract compress(state: usize, block: usize): void;

  private takeBlocks(state: Bytes, waiting: Bytes): void {
    const whole = waiting.length - (waiting.length % BLOCK_SIZE);
    for (let at = 0; at < whole; at += BLOCK_SIZE) this.compress(state.start, waiting.start + at);
    waiting.length -= whole;
    memory.copy(waiting.start, waiting.start + whole, waiting.length);
  }

  private hexOf(state: Bytes): string {
    let hex = "";
    for (let at = state.start; at < state.end; at += 4) {
      hex += (<i64>(this.isBigEndian ? load<u32>(at) : bswap(load<u32>(at)))).toString(16).padStart(8, "0");
    }
    return hex;
  }
}

export function wordAt(words: usize, index: i32): u32 {
  return load<u32>(words + 4 * index);
}

/** Adds four values to the four words at `words`. */
export function addWords(words: usize, a: u32, b: u32, c: u32, d: u32): void {
  v128.store(words, i32x4.add(v128.load(words), i32x4(a, b, c, d)));
}
