import { Bytes, lseek, pread, Reader, SEEK_CUR, SEEK_SET, stdout } from "forkless";
import { die, dieErrno, exitStatus } from "../../lib/diagnostics";
import { knownSize } from "../../lib/file-size";
import { Inputs } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: tac [-b] [-s TEXT] [FILE...]
Print the lines of each FILE, or of stdin, from the last to the first.

  -s, --separator TEXT  what ends a line, instead of a newline
  -b, --before          the separator starts a line instead`;

const BLOCK_SIZE = 65536;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "s,separator: b,before");
  const separator = Bytes.from(options.value("s", "\n"));
  if (separator.length === 0) separator.push(0);
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    reverse(new Remainder(input, inputs.name), separator, options.has("b"));
  }
  return exitStatus();
}

function reverse(remainder: Remainder, separator: Bytes, separatorStarts: bool): void {
  // A separator at the end belongs to the next line to be printed, and is not looked at again.
  let taken = 0;
  do {
    const data = remainder.data;
    for (let at = findLast(data, data.length - taken, separator); at >= 0; at = findLast(data, at, separator)) {
      taken = separatorStarts ? 0 : separator.length;
      stdout.writeRaw(data.start + at + taken, data.length - at - taken);
      data.length = at + taken;
    }
  } while (!stdout.error && remainder.extend());
  stdout.write(remainder.data);
}

/** The index of the last separator that ends by `end`, or -1. */
function findLast(data: Bytes, end: i32, separator: Bytes): i32 {
  const start = data.start;
  const wanted = separator.start;
  const length = separator.length;
  let at = end - length;
  while (at >= 0 && (load<u8>(start + at) !== load<u8>(wanted) || memory.compare(start + at, wanted, length) !== 0))
    at--;
  return max(at, -1);
}

/** What is still to be printed. Of a regular file, only the end of that is in memory. */
class Remainder {
  data: Bytes;
  private readonly fd: i32;
  private readonly name: string;
  private readonly first: i64;
  /** Where in the file `data` starts. */
  private offset: i64;

  constructor(input: Reader, name: string) {
    const first = lseek(input.fd, 0, SEEK_CUR);
    const size = first < 0 ? 0 : knownSize(input.fd);
    const offset = size > 0 ? lseek(input.fd, max(first, size), SEEK_SET) : first;
    this.fd = input.fd;
    this.name = name;
    this.first = first;
    this.offset = offset;
    this.data = input.readAll();
  }

  /** Puts an earlier part before `data`, at least as long so that a long line costs no more than its length. */
  extend(): bool {
    const count = <i32>min<i64>(this.offset - this.first, max(BLOCK_SIZE, this.data.length));
    if (count === 0) return false;
    const earlier = new Uint8Array(count);
    this.offset -= count;
    const got = pread(this.fd, earlier, this.offset);
    if (got < 0) dieErrno(this.name);
    if (got < count) die(`${this.name}: it shrank while it was read`);
    this.data = Bytes.from(earlier).append(this.data);
    return true;
  }
}
