import { Bytes, fstat, STDIN_FILENO, Stat, stat, stdout, Writer } from "forkless";
import { lineEnd } from "../../lib/characters";
import { die, dieErrno, dieOfUsage, exitStatus, setFailureStatus, warn } from "../../lib/diagnostics";
import { Inputs, openInput } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";
import { Cursor, Merge } from "../../sort/merge";
import { Ordering, Record } from "../../sort/ordering";
import { Store } from "../../sort/store";

const HELP = `usage: sort [-bcCdfghiMmnRrsuVz] [-k KEY]... [-o FILE] [-t BYTE] [FILE...]
Write the lines of all FILEs, or of stdin, in order.

  -c       only check the order, and name the first line that breaks it; -C names none
  -k KEY   compare this part: FIELD[.CHARACTER][LETTERS][,FIELD[.CHARACTER][LETTERS]]
  -m       merge files that are in order already
  -o FILE  write to FILE, which may be one of the inputs
  -s       leave lines whose keys are equal as they came
  -t BYTE  this separates fields, and not the start of a run of blanks
  -u       of lines whose keys are equal, keep the first
  -z       lines end in NUL
  -S, -T   ignored with their values: all is done in memory

These are also a key's LETTERS. A key that has none takes the options.
  -b  skip leading blanks                        -f  ignore case
  -d  see only letters, digits and blanks        -i  see only printable ASCII
  -n  compare decimal numbers                    -g  compare floating-point numbers
  -h  compare sizes, such as 2K and 1G           -M  compare names of months
  -V  compare versions                           -R  shuffle, keeping equal keys together
  -r  reverse`;

const OPTIONS =
  "b,ignore-leading-blanks c C check:: d,dictionary-order f,ignore-case g,general-numeric-sort h,human-numeric-sort " +
  "i,ignore-nonprinting k,key: M,month-sort m,merge n,numeric-sort o,output: R,random-sort r,reverse S,buffer-size: " +
  "s,stable T,temporary-directory: t,field-separator: u,unique V,version-sort z,zero-terminated parallel:";
const DISORDER = 1;
const TROUBLE = 2;

/** Writes records' lines, and drops repeats if that is wanted. */
class Output {
  private readonly ordering: Ordering;
  private readonly delimiter: i32;
  private readonly path: string | null;
  private readonly writer: Writer;
  private readonly last: Bytes = new Bytes();

  constructor(options: Options, ordering: Ordering) {
    const path: string | null = options.has("o") ? options.value("o") : null;
    const writer = path === null ? stdout : Writer.open(path);
    if (!writer) dieErrno(<string>path);
    this.ordering = ordering;
    this.delimiter = lineEnd(options.has("z"));
    this.path = path;
    this.writer = <Writer>writer;
  }

  write(record: Record): void {
    if (this.ordering.isUnique && this.isRepeat(record)) return;
    this.writer.writeRaw(record.line, record.lineLength);
    this.writer.writeByte(this.delimiter);
  }

  close(): void {
    const path = this.path;
    if (path !== null && !this.writer.close()) dieErrno(path);
  }

  private isRepeat(record: Record): bool {
    if (this.last.length > 0 && this.ordering.compare(changetype<Record>(this.last.start), record) === 0) return true;
    this.last.clear();
    this.last.appendRaw(changetype<usize>(record), offsetof<Record>() + this.ordering.lengthOf(record));
    return false;
  }
}

export function main(args: string[]): i32 {
  setFailureStatus(TROUBLE);
  const options = parseOptions(args, HELP, OPTIONS);
  const ordering = new Ordering(options);
  if (options.operands.length === 0) options.operands.push("-");
  if (options.lastOf(["c", "C", "check"]) !== "") return check(options, ordering);
  if (options.has("m") && !overwritesInput(options)) merge(options, ordering);
  else sort(options, ordering);
  return exitStatus();
}

function sort(options: Options, ordering: Ordering): void {
  const store = new Store(ordering);
  const delimiter = lineEnd(options.has("z"));
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    for (let line = input.readLine(delimiter); line; line = input.readLine(delimiter)) store.add(line);
  }
  if (exitStatus() !== 0) return;
  store.sort();
  const output = new Output(options, ordering);
  for (let index = 0; index < store.count; index++) output.write(store.recordAt(index));
  output.close();
}

function merge(options: Options, ordering: Ordering): void {
  const all = new Merge();
  for (let index = 0; index < options.operands.length; index++) {
    const cursor = openCursor(options.operands[index], options, ordering);
    if (cursor) all.add(cursor);
  }
  if (exitStatus() !== 0) return;
  const output = new Output(options, ordering);
  for (let cursor = all.first; cursor && !stdout.error; cursor = all.first) {
    output.write(cursor.record);
    all.advance();
  }
  output.close();
}

function check(options: Options, ordering: Ordering): i32 {
  options.expectOperands(1, 1);
  const style = options.value("check");
  const isQuiet = options.has("C") || style === "quiet" || style === "silent";
  if (!isQuiet && style !== "" && style !== "diagnose-first") dieOfUsage(`invalid argument '${style}' for '--check'`);
  if (options.has("o") || (isQuiet && options.has("c"))) die("-c, -C and -o cannot be used together");
  const cursor = openCursor(options.operands[0], options, ordering);
  for (let number: i64 = 1; cursor && cursor.advance(); number++) {
    if (number === 1 || ordering.compare(cursor.previous, cursor.record) < i32(!ordering.isUnique)) continue;
    const line = new Bytes();
    line.appendRaw(cursor.record.line, cursor.record.lineLength);
    if (!isQuiet) warn(`${options.operands[0]}:${number}: disorder: ${line}`);
    return DISORDER;
  }
  return exitStatus();
}

function openCursor(name: string, options: Options, ordering: Ordering): Cursor | null {
  const reader = openInput(name);
  return reader ? new Cursor(reader, name, ordering, lineEnd(options.has("z"))) : null;
}

/** Then all has to be read before anything is written. */
function overwritesInput(options: Options): bool {
  const output = new Stat();
  const input = new Stat();
  if (!options.has("o") || stat(options.value("o"), output) < 0) return false;
  for (let index = 0; index < options.operands.length; index++) {
    const name = options.operands[index];
    const exists = (name === "-" ? fstat(STDIN_FILENO, input) : stat(name, input)) === 0;
    if (exists && input.st_dev === output.st_dev && input.st_ino === output.st_ino) return true;
  }
  return false;
}
