import { Bytes, exit, Reader, stdin, stdout } from "forkless";
import { caretNotation, NEWLINE } from "../../lib/characters";
import { expectCount } from "../../lib/counts";
import { dieErrno, dieOfUsage, setFailureStatus, warn } from "../../lib/diagnostics";
import { knownSize } from "../../lib/file-size";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: cmp [-b] [-l | -s] [-i SKIP1[:SKIP2]] [-n COUNT] FILE1 [FILE2 [SKIP1 [SKIP2]]]
Say where two files first differ. FILE2 is stdin if left out. Exits with 0 if they are the same, 1 if not, 2 on trouble.

  -l, --verbose              list every byte that differs: its number, and both values in octal
  -s, --silent               print nothing
  -b, --print-bytes          show the bytes themselves too
  -i, --ignore-initial SKIP  start this many bytes in
  -n, --bytes COUNT          compare no more than this`;

const OPTIONS = "l,verbose s,silent,quiet b,print-bytes i,ignore-initial: n,bytes:";
const TROUBLE = 2;

export function main(args: string[]): i32 {
  setFailureStatus(TROUBLE);
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(1, 4);
  if (options.has("l") && options.has("s")) dieOfUsage("-l and -s cannot be used together");
  const first = new Side(options, 0);
  const second = new Side(options, 1);
  return first.input === second.input ? 0 : new Comparison(first, second, options).run();
}

class Side {
  readonly name: string;
  readonly input: Reader;
  /** How much there is to compare, if that is known. */
  readonly size: i64;

  constructor(options: Options, index: i32) {
    const operands = options.operands;
    const name = index < operands.length ? operands[index] : "-";
    const skips = options.value("i", "0").split(":");
    const skipText =
      index + 2 < operands.length ? operands[index + 2] : skips.length > index ? skips[index] : options.value("i", "0");
    const skip = expectCount(skipText, "number of bytes to skip");
    const input = name === "-" ? stdin : Reader.open(name);
    if (!input && options.has("s")) exit(TROUBLE);
    if (!input) dieErrno(name);
    this.name = name;
    this.input = <Reader>input;
    const size = knownSize((<Reader>input).fd);
    this.size = size > 0 ? max<i64>(0, size - skip) : i64.MAX_VALUE;
    this.skip(skip);
  }

  /** A failure to read ends the program. */
  get hasMore(): bool {
    if (this.input.peekByte() < 0 && this.input.error) dieErrno(this.name, this.input.error);
    return this.input.peekByte() >= 0;
  }

  /** No more than `most`, and at least one byte, which must be there. */
  take(most: i64): Bytes {
    return <Bytes>this.input.readChunk(<i32>min<i64>(most, i32.MAX_VALUE));
  }

  private skip(count: i64): void {
    for (let rest = count; rest > 0 && this.hasMore; ) rest -= this.take(rest).length;
  }
}

class Comparison {
  private readonly first: Side;
  private readonly second: Side;
  private readonly listsAll: bool;
  private readonly isSilent: bool;
  private readonly showsBytes: bool;
  private readonly limit: i64;
  private offset: i64 = 0;
  private newlines: i64 = 0;
  private endsLine: bool = false;
  private differs: bool = false;

  constructor(first: Side, second: Side, options: Options) {
    this.first = first;
    this.second = second;
    this.listsAll = options.has("l");
    this.isSilent = options.has("s");
    this.showsBytes = options.has("b");
    this.limit = options.has("n") ? expectCount(options.value("n"), "number of bytes") : i64.MAX_VALUE;
  }

  run(): i32 {
    while (this.offset < this.limit && (this.listsAll || !this.differs)) {
      const firstHasMore = this.first.hasMore;
      if (firstHasMore !== this.second.hasMore) {
        this.differs = true;
        if (!this.isSilent) this.reportEnd(firstHasMore ? this.second : this.first);
        break;
      }
      if (!firstHasMore) break;
      const left = this.first.take(this.limit - this.offset);
      const right = this.second.take(left.length);
      this.first.input.unread(left.length - right.length);
      this.compare(left.start, right.start, right.length);
    }
    return i32(this.differs);
  }

  private compare(left: usize, right: usize, length: i32): void {
    for (
      let at = this.passEqual(left, right, 0, length);
      at < length;
      at = this.passEqual(left, right, at + 1, length)
    ) {
      this.differs = true;
      if (!this.isSilent) this.report(this.offset + at + 1, load<u8>(left + at), load<u8>(right + at));
      if (!this.listsAll) break;
    }
    this.offset += length;
    this.endsLine = load<u8>(left + length - 1) === NEWLINE;
  }

  /** Returns the index of the next byte that differs, or `length`. */
  private passEqual(left: usize, right: usize, from: i32, length: i32): i32 {
    let at = from;
    let newlines = 0;
    for (; at + 16 <= length && i8x16.all_true(i8x16.eq(v128.load(left + at), v128.load(right + at))); at += 16) {
      newlines += popcnt(i8x16.bitmask(i8x16.eq(v128.load(left + at), i8x16.splat(<i8>NEWLINE))));
    }
    for (; at < length && load<u8>(left + at) === load<u8>(right + at); at++)
      newlines += i32(load<u8>(left + at) === NEWLINE);
    this.newlines += newlines;
    return at;
  }

  private report(position: i64, left: i32, right: i32): void {
    const values = this.showsBytes
      ? `${octal(left)} ${caretNotation(left).padEnd(this.listsAll ? 4 : 0)} ${octal(right)} ${caretNotation(right)}`
      : `${octal(left)} ${octal(right)}`;
    if (this.listsAll) {
      const width = min(this.limit, min(this.first.size, this.second.size)).toString().length;
      stdout.writeLine(`${position.toString().padStart(width)} ${values}`);
    } else {
      const place = `byte ${position}, line ${this.newlines + 1}`;
      stdout.writeLine(
        `${this.first.name} ${this.second.name} differ: ${place}${this.showsBytes ? ` is ${values}` : ""}`,
      );
    }
  }

  private reportEnd(shorter: Side): void {
    const line = this.listsAll ? "" : this.endsLine ? `, line ${this.newlines}` : `, in line ${this.newlines + 1}`;
    warn(`EOF on ${shorter.name} ${this.offset === 0 ? "which is empty" : `after byte ${this.offset}${line}`}`);
  }
}

function octal(byte: i32): string {
  return byte.toString(8).padStart(3);
}
