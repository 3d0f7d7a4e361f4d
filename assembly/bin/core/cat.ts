import {
  Bytes,
  F_GETFL,
  fcntl,
  fstat,
  lseek,
  O_APPEND,
  Reader,
  S_ISREG,
  SEEK_CUR,
  STDOUT_FILENO,
  Stat,
  stdout,
} from "forkless";
import { caretNotation, DELETE, NEWLINE, RETURN, SPACE, TAB } from "../../lib/characters";
import { complain, exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: cat [-AbeEnstTuv] [FILE...]
Copy each FILE, or stdin, to stdout.

  -n, --number            number the lines
  -b, --number-nonblank   number the lines that are not empty
  -s, --squeeze-blank     turn a run of empty lines into one
  -E, --show-ends         mark the end of each line with $
  -T, --show-tabs         show a tab as ^I
  -v, --show-nonprinting  show other control characters as ^X, and bytes above 127 as M-X
  -A, --show-all          -vET; -e is -vE, and -t is -vT
  -u                      ignored: output is never held back`;

const OPTIONS =
  "n,number b,number-nonblank s,squeeze-blank E,show-ends T,show-tabs v,show-nonprinting A,show-all e t u";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const marker = options.given.length > options.values("u").length ? new Marker(options) : null;
  const inputs = new Inputs(options.operands);
  const output = new Stat();
  fstat(STDOUT_FILENO, output);
  for (let input = inputs.next(); input; input = inputs.next()) {
    if (wouldFeedItself(input, output)) complain(`${inputs.name}: input file is output file`);
    else copy(input, marker);
  }
  if (marker) marker.releaseReturn();
  return exitStatus();
}

/** Whether it would come to read what it has written, and so never end. */
function wouldFeedItself(input: Reader, output: Stat): bool {
  if (!S_ISREG(output.st_mode)) return false;
  const file = new Stat();
  if (fstat(input.fd, file) < 0 || file.st_dev !== output.st_dev || file.st_ino !== output.st_ino) return false;
  const writesAt = fcntl(STDOUT_FILENO, F_GETFL) & O_APPEND ? file.st_size : lseek(STDOUT_FILENO, 0, SEEK_CUR);
  return lseek(input.fd, 0, SEEK_CUR) < writesAt;
}

function copy(input: Reader, marker: Marker | null): void {
  for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
    if (marker) marker.write(chunk);
    else stdout.write(chunk);
    if (!stdout.flush()) return;
  }
}

/** Numbers lines and makes bytes visible. A line may go on from one chunk or file into the next. */
class Marker {
  private readonly numbersText: bool;
  private readonly numbersEmpty: bool;
  private readonly squeezes: bool;
  private readonly showsEnds: bool;
  private readonly showsTabs: bool;
  private readonly showsControls: bool;
  private line: i64 = 0;
  /** How many came in a row just now. The start counts as one. */
  private newlines: i32 = 1;
  /** -E shows a carriage return only if a newline follows. */
  private holdsReturn: bool = false;

  constructor(options: Options) {
    this.numbersText = options.has("n") || options.has("b");
    this.numbersEmpty = options.has("n") && !options.has("b");
    this.squeezes = options.has("s");
    this.showsEnds = options.lastOf(["E", "e", "A"]) !== "";
    this.showsTabs = options.lastOf(["T", "t", "A"]) !== "";
    this.showsControls = options.lastOf(["v", "e", "t", "A"]) !== "";
  }

  write(chunk: Bytes): void {
    for (let at = 0; at < chunk.length; at++) {
      const newline = chunk.indexOf(NEWLINE, at);
      const end = newline < 0 ? chunk.length : newline;
      if (end > at) this.writeText(chunk.start + at, chunk.start + end);
      if (newline >= 0) this.endLine();
      at = end;
    }
  }

  releaseReturn(): void {
    if (this.holdsReturn) stdout.writeByte(RETURN);
    this.holdsReturn = false;
  }

  private writeText(start: usize, end: usize): void {
    if (this.newlines > 0 && this.numbersText) this.writeNumber();
    this.newlines = 0;
    this.releaseReturn();
    this.holdsReturn = this.showsEnds && load<u8>(end - 1) === RETURN && !this.showsControls;
    const count = <i32>(end - start) - i32(this.holdsReturn);
    if (!this.showsControls && !this.showsTabs) stdout.writeRaw(start, count);
    else for (let at = 0; at < count; at++) this.writeByte(load<u8>(start + at));
  }

  private writeByte(byte: i32): void {
    const isHidden = byte === TAB ? this.showsTabs : this.showsControls && (byte < SPACE || byte >= DELETE);
    if (isHidden) stdout.write(caretNotation(byte));
    else stdout.writeByte(byte);
  }

  private endLine(): void {
    if (this.newlines === 2 && this.squeezes) return;
    if (this.newlines > 0 && this.numbersEmpty) this.writeNumber();
    this.newlines = min(this.newlines + 1, 2);
    stdout.writeLine(this.holdsReturn ? "^M$" : this.showsEnds ? "$" : "");
    this.holdsReturn = false;
  }

  private writeNumber(): void {
    stdout.writeLine((++this.line).toString().padStart(6), TAB);
  }
}
