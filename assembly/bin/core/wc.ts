import { fstat, lseek, Reader, S_ISREG, SEEK_CUR, STDIN_FILENO, Stat, stat, stdout } from "forkless";
import { characterLength, codePointAt } from "forkless/io/utf8";
import {
  columnsOf,
  FORM_FEED,
  NEWLINE,
  nextTabStop,
  RETURN,
  readWholeCharacters,
  SPACE,
  separatesWords,
  TAB,
} from "../../lib/characters";
import { dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { knownSize } from "../../lib/file-size";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: wc [-clLmw] [FILE...]
Count the lines, words and bytes of each FILE, or of stdin. Counts come in the order below.

  -l, --lines            newlines
  -w, --words            runs of anything but white space
  -m, --chars            UTF-8 characters
  -c, --bytes            bytes
  -L, --max-line-length  columns of the widest line
  --total WHEN           when to print the sums: auto, always, only or never`;

const OPTIONS = "l,lines w,words m,chars c,bytes L,max-line-length total:";
/** The options, in the order of the columns. */
const COLUMNS = "lwmcL";
/** For input whose size is not known beforehand. */
const STREAM_WIDTH = 7;
const BLOCK = 16;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const names = options.operands;
  const columns = chosenColumns(options);
  const totals = options.value("total", "auto");
  if (!["auto", "always", "only", "never"].includes(totals)) dieOfUsage(`invalid argument '${totals}' for '--total'`);
  const width = totals === "only" || (columns.length === 1 && names.length <= 1) ? 1 : widthFor(names);
  const total = new Counts();
  const inputs = new Inputs(names);
  for (let input = inputs.next(); input; input = inputs.next()) {
    const counts = count(input, columns);
    if (totals !== "only") counts.print(columns, width, names.length > 0 ? inputs.name : "");
    total.add(counts);
  }
  if (totals === "auto" ? names.length > 1 : totals !== "never")
    total.print(columns, width, totals === "only" ? "" : "total");
  return exitStatus();
}

function chosenColumns(options: Options): string {
  let columns = "";
  for (let at = 0; at < COLUMNS.length; at++) if (options.has(COLUMNS.charAt(at))) columns += COLUMNS.charAt(at);
  return columns === "" ? "lwc" : columns;
}

/** Wide enough for the sum of the sizes, which no count can pass. */
function widthFor(names: string[]): i32 {
  const file = new Stat();
  let bytes: i64 = 0;
  let least = 1;
  for (let index = 0; index < max(names.length, 1); index++) {
    if ((names.length === 0 || names[index] === "-" ? fstat(STDIN_FILENO, file) : stat(names[index], file)) < 0)
      continue;
    if (S_ISREG(file.st_mode)) bytes += file.st_size;
    else least = STREAM_WIDTH;
  }
  return max(least, bytes.toString().length);
}

function count(input: Reader, columns: string): Counts {
  const counts = new Counts();
  const measuresLines = columns.includes("L");
  const decodes = columns.includes("w") || columns.includes("m");
  if (columns === "c") counts.bytes = skipKnownBytes(input.fd);
  for (let chunk = readWholeCharacters(input); chunk; chunk = readWholeCharacters(input)) {
    counts.bytes += chunk.length;
    counts.scan(chunk.start, chunk.end, decodes);
    if (measuresLines) counts.measure(chunk.start, chunk.end);
  }
  return counts;
}

/** Seeks past as much as the file is known to have, and returns how much that was. */
function skipKnownBytes(fd: i32): i64 {
  const known = knownSize(fd) - max<i64>(0, lseek(fd, 0, SEEK_CUR));
  return known > 0 && lseek(fd, known, SEEK_CUR) >= 0 ? known : 0;
}

class Counts {
  bytes: i64 = 0;
  private lines: i64 = 0;
  private words: i64 = 0;
  private characters: i64 = 0;
  private widest: i64 = 0;
  private column: i64 = 0;
  private isAfterSpace: bool = true;

  /** Without `decodes`, only the count of lines comes out right. */
  scan(start: usize, end: usize, decodes: bool): void {
    for (let at = start; at < end; ) {
      at = this.scanBlocks(at, end, decodes);
      at = this.scanCharacters(at, min(at + BLOCK, end), end);
    }
  }

  measure(start: usize, end: usize): void {
    for (let at = start; at < end; ) {
      const length = characterLength(at, end);
      const code = codePointAt(at, length);
      if (code === NEWLINE || code === RETURN || code === FORM_FEED) this.column = 0;
      else this.column = code === TAB ? nextTabStop(this.column) : this.column + columnsOf(code);
      this.widest = max(this.widest, this.column);
      at += length;
    }
  }

  add(other: Counts): void {
    this.lines += other.lines;
    this.words += other.words;
    this.characters += other.characters;
    this.bytes += other.bytes;
    this.widest = max(this.widest, other.widest);
  }

  print(columns: string, width: i32, name: string): void {
    const values = [this.lines, this.words, this.characters, this.bytes, this.widest];
    const fields: string[] = [];
    for (let at = 0; at < columns.length; at++) {
      fields.push(values[COLUMNS.indexOf(columns.charAt(at))].toString().padStart(width));
    }
    if (name !== "") fields.push(name);
    stdout.writeLine(fields.join(" "));
  }

  /** Takes sixteen bytes at a time, up to a block that has to be decoded. Returns where it stopped. */
  private scanBlocks(start: usize, end: usize, decodes: bool): usize {
    let at = start;
    let lines = 0;
    let words = 0;
    let afterSpace = i32(this.isAfterSpace);
    for (; at + BLOCK <= end; at += BLOCK) {
      const block = v128.load(at);
      if (decodes && i8x16.bitmask(block)) break;
      const controls = i8x16.le_u(i8x16.sub(block, i8x16.splat(<i8>TAB)), i8x16.splat(<i8>(RETURN - TAB)));
      const spaces = i8x16.bitmask(v128.or(controls, i8x16.eq(block, i8x16.splat(<i8>SPACE))));
      lines += popcnt(i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>NEWLINE))));
      words += popcnt(((spaces << 1) | afterSpace) & (spaces ^ 0xffff));
      afterSpace = spaces >> (BLOCK - 1);
    }
    this.lines += lines;
    this.words += words;
    this.characters += at - start;
    this.isAfterSpace = afterSpace !== 0;
    return at;
  }

  /** Takes the characters that start before `stop`. Returns where the next one starts. */
  private scanCharacters(start: usize, stop: usize, end: usize): usize {
    let at = start;
    while (at < stop) {
      const byte: i32 = load<u8>(at);
      const length = byte < 0x80 ? 1 : characterLength(at, end);
      const isSpace =
        length > 1 ? separatesWords(codePointAt(at, length)) : byte === SPACE || (byte >= TAB && byte <= RETURN);
      this.lines += i32(byte === NEWLINE);
      this.words += i32(this.isAfterSpace) & i32(!isSpace);
      this.characters += i32(byte < 0x80 || length > 1);
      this.isAfterSpace = isSpace;
      at += length;
    }
    return at;
  }
}
