// What head and tail share: both split their input at a count from one end, and keep one side.

import { Bytes, lseek, pread, Reader, SEEK_CUR, SEEK_SET, stdout, Writer } from "forkless";
import { findByte } from "forkless/io/bytes";
import { lineEnd } from "./characters";
import { endOfDigits, expectCount } from "./counts";
import { Options } from "./options";

export const EXCERPT_OPTIONS = "n,lines: c,bytes: q,quiet,silent v,verbose z,zero-terminated";
const BLOCK_SIZE = 16384;

/** A number of lines or bytes. */
export class Excerpt {
  readonly count: i64;
  /** The "+" or "-" before the count, or "". */
  readonly sign: string;
  readonly inBytes: bool;
  private readonly delimiter: i32;
  private remaining: i64 = 0;

  constructor(options: Options) {
    const inBytes = options.lastOf(["n", "c"]) === "c";
    const text = options.value(inBytes ? "c" : "n", "10");
    const sign = text.startsWith("+") || text.startsWith("-") ? text.charAt(0) : "";
    this.count = expectCount(text.substring(sign.length), inBytes ? "number of bytes" : "number of lines");
    this.sign = sign;
    this.inBytes = inBytes;
    this.delimiter = lineEnd(options.has("z"));
  }

  /** Reads the first `count` lines or bytes, and passes them to `output` if there is one. */
  readFirst(input: Reader, count: i64, output: Writer | null): void {
    for (this.remaining = count; this.remaining > 0; ) {
      const chunk = input.readChunk();
      if (!chunk) return;
      const length = this.countOff(chunk.start, chunk.end);
      input.unread(chunk.length - length);
      if (!output) continue;
      output.writeRaw(chunk.start, length);
      if (!output.flush()) return;
    }
  }

  /** Reads to the end and returns the last lines or bytes. All before them goes to `output` if there is one. */
  readLast(input: Reader, output: Writer | null): Bytes {
    const kept = new Bytes();
    let settled = 0;
    for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
      // Waiting until it has doubled keeps the work linear, however much has to be kept.
      if (kept.append(chunk).length >= 2 * settled) settled = this.shed(kept, output);
      if (output && output.error) break;
    }
    this.shed(kept, output);
    return kept;
  }

  /** Goes to the last lines or bytes of a file of `size` bytes, but not back from where it is. Reads only what it has to. */
  seekLast(fd: i32, size: i64): void {
    const first = lseek(fd, 0, SEEK_CUR);
    let start = size - this.count;
    if (!this.inBytes && this.count > 0) {
      const block = new Uint8Array(BLOCK_SIZE);
      this.remaining = this.count;
      // The last byte starts no line, whatever it is.
      for (start = size - 1; start > first && this.remaining > 0; ) {
        const length = <i32>min<i64>(BLOCK_SIZE, start - first);
        start -= length;
        start += this.countBack(block.dataStart, pread(fd, block.subarray(0, length), start));
      }
    }
    lseek(fd, max(first, start), SEEK_SET);
  }

  /** Where the last lines or bytes of `data` start. */
  private startOfLast(data: Bytes): i32 {
    if (this.inBytes || this.count === 0) return <i32>max<i64>(0, data.length - this.count);
    this.remaining = this.count;
    return this.countBack(data.start, data.length - 1);
  }

  /** Takes delimiters off `remaining`, the last first. Returns the offset after the one that used it up, or else 0. */
  private countBack(start: usize, length: i32): i32 {
    for (let at = length; at > 0; at--) {
      if (<i32>load<u8>(start + at - 1) === this.delimiter && --this.remaining === 0) return at;
    }
    return 0;
  }

  private shed(kept: Bytes, output: Writer | null): i32 {
    const surplus = this.startOfLast(kept);
    if (output) output.writeRaw(kept.start, surplus);
    kept.length -= surplus;
    memory.copy(kept.start, kept.start + surplus, kept.length);
    return kept.length;
  }

  /** Takes as many as it can off `remaining`, and returns their length. */
  private countOff(start: usize, end: usize): i32 {
    let at = start;
    if (this.inBytes) {
      at += <usize>min<i64>(end - start, this.remaining);
      this.remaining -= at - start;
    }
    while (this.remaining > 0 && at < end) {
      at = findByte(at, end, this.delimiter) + 1;
      if (at <= end) this.remaining--;
    }
    return <i32>(min(at, end) - start);
  }
}

/** The "==> name <==" before each file's part. */
export class Headings {
  private readonly wanted: bool;
  private gap: string = "";

  constructor(options: Options) {
    const choice = options.lastOf(["q", "v"]);
    this.wanted = choice === "v" || (choice === "" && options.operands.length > 1);
  }

  show(name: string): void {
    if (this.wanted) stdout.writeLine(`${this.gap}==> ${name === "-" ? "standard input" : name} <==`);
    this.gap = "\n";
  }
}

/** Rewrites a first argument in the old style, such as "-5" or "-20c", as options. `signs` are those that it may start with. */
export function withModernCount(args: string[], signs: string): string[] {
  const word = args.length > 1 ? args[1] : "";
  const end = endOfDigits(word, 1);
  if (end === 1 || !signs.includes(word.charAt(0))) return args;
  const unit = end < word.length && "bcklm".includes(word.charAt(end)) ? word.charAt(end) : "";
  const count = word.substring(word.startsWith("-") ? 1 : 0, end) + (unit === "c" || unit === "l" ? "" : unit);
  const modern = [args[0], unit === "" || unit === "l" ? "-n" : "-c", count];
  if (end + unit.length < word.length) modern.push(`-${word.substring(end + unit.length)}`);
  return modern.concat(args.slice(2));
}
