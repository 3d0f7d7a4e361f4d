import { Bytes, Reader, stdout, Writer } from "forkless";
import { isBlank, lineEnd, NEWLINE, SPACE, skipCharacters } from "../../lib/characters";
import { expectNumber } from "../../lib/counts";
import { dieErrno, dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { closeInput, openInput } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: uniq [-cdDiuz] [-f COUNT] [-s COUNT] [-w COUNT] [INPUT [OUTPUT]]
Print one line for each run of equal lines.

  -c, --count              put the length of the run before it
  -d, --repeated           only runs of two or more
  -u, --unique             only lines that stand alone
  -D, --all-repeated       every line of each run of two or more
  -i, --ignore-case        take A to Z as a to z
  -f, --skip-fields COUNT  compare after this many fields
  -s, --skip-chars COUNT   and then after this many characters
  -w, --check-chars COUNT  compare no more than this many characters
  -z, --zero-terminated    lines end with NUL`;

const OPTIONS =
  "c,count d,repeated u,unique D,all-repeated i,ignore-case f,skip-fields: s,skip-chars: w,check-chars: z,zero-terminated";
const COUNT_WIDTH = 7;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(0, 2);
  if (options.has("D") && options.has("c")) dieOfUsage("-c and -D cannot be used together");
  const key = new Key(options);
  const names = options.operands.concat(["-", "-"]);
  const input = openInput(names[0]);
  if (!input) return 1;
  const output = names[1] === "-" ? stdout : Writer.open(names[1]);
  if (!output) dieErrno(names[1]);
  new Runs(options, <Writer>output).read(input, key);
  closeInput(input, names[0]);
  if (output && output !== stdout && !output.close()) dieErrno(names[1]);
  return exitStatus();
}

class Runs {
  private readonly output: Writer;
  private readonly terminator: i32;
  private readonly showsCount: bool;
  private readonly showsSingle: bool;
  private readonly showsRepeated: bool;
  private readonly showsAll: bool;
  /** The run's first line or, when all are shown, its latest. */
  private readonly held: Bytes = new Bytes();
  private length: i64 = 0;

  constructor(options: Options, output: Writer) {
    this.output = output;
    this.terminator = lineEnd(options.has("z"));
    this.showsCount = options.has("c");
    this.showsSingle = !options.has("d") && !options.has("D");
    this.showsRepeated = !options.has("u");
    this.showsAll = options.has("D");
  }

  read(input: Reader, key: Key): void {
    for (
      let line = input.readLine(this.terminator);
      line && !this.output.error;
      line = input.readLine(this.terminator)
    ) {
      if (this.length > 0 && !key.matches(line, this.held)) this.endRun();
      if (this.length > 0 && this.showsAll) this.output.writeLine(this.held, this.terminator);
      if (this.length++ > 0 && !this.showsAll) continue;
      this.held.clear();
      this.held.append(line);
    }
    if (this.length > 0) this.endRun();
  }

  private endRun(): void {
    if (this.length === 1 ? this.showsSingle : this.showsRepeated) {
      if (this.showsCount) this.output.writeLine(this.length.toString().padStart(COUNT_WIDTH), SPACE);
      this.output.writeLine(this.held, this.terminator);
    }
    this.length = 0;
  }
}

/** The part of a line that is compared. */
class Key {
  private readonly fields: i32;
  private readonly skipped: i32;
  /** In characters, or -1 for all the rest. */
  private readonly length: i32;
  private readonly ignoresCase: bool;

  constructor(options: Options) {
    this.fields = expectNumber(options.value("f", "0"), "number of fields");
    this.skipped = expectNumber(options.value("s", "0"), "number of characters");
    this.length = options.has("w") ? expectNumber(options.value("w"), "number of characters") : -1;
    this.ignoresCase = options.has("i");
  }

  matches(one: Bytes, other: Bytes): bool {
    const left = this.startIn(one.start, one.end);
    const right = this.startIn(other.start, other.end);
    const length = this.endIn(left, one.end) - left;
    if (length !== this.endIn(right, other.end) - right) return false;
    if (!this.ignoresCase) return memory.compare(left, right, length) === 0;
    for (let at: usize = 0; at < length; at++)
      if (toLower(load<u8>(left + at)) !== toLower(load<u8>(right + at))) return false;
    return true;
  }

  private startIn(start: usize, end: usize): usize {
    let at = start;
    for (let field = 0; field < this.fields && at < end; field++) {
      while (at < end && separatesFields(load<u8>(at))) at++;
      while (at < end && !separatesFields(load<u8>(at))) at++;
    }
    return skipCharacters(at, this.skipped, end);
  }

  private endIn(start: usize, end: usize): usize {
    return this.length < 0 ? end : skipCharacters(start, this.length, end);
  }
}

function separatesFields(byte: i32): bool {
  return isBlank(byte) || byte === NEWLINE;
}

function toLower(byte: i32): i32 {
  return <u32>(byte - 0x41) < 26 ? byte | 0x20 : byte;
}
