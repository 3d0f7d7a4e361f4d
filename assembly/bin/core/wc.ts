import { fstat, lseek, Reader, S_ISREG, SEEK_CUR, STDIN_FILENO, Stat, stat, stdout } from "forkless";
import { characterLength, codePointAt } from "forkless/io/utf8";
import {
  columnsOf,
  DELETE,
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
  const countsCharacters = columns.includes("m");
  const countsWords = columns.includes("w");
  if (columns === "c") counts.bytes = skipKnownBytes(input.fd);
  for (let chunk = readWholeCharacters(input); chunk; chunk = readWholeCharacters(input)) {
    counts.bytes += chunk.length;
    counts.scan(chunk.start, chunk.end, countsWords);
    if (countsCharacters) counts.characters += countCharacters(chunk.start, chunk.end);
    if (measuresLines) counts.measure(chunk.start, chunk.end);
  }
  return counts;
}

/** Seeks past as much as the file is known to have, and returns how much that was. */
function skipKnownBytes(fd: i32): i64 {
  const known = knownSize(fd) - max<i64>(0, lseek(fd, 0, SEEK_CUR));
  return known > 0 && lseek(fd, known, SEEK_CUR) >= 0 ? known : 0;
}

/** A byte that is no part of a character counts for nothing. */
function countCharacters(start: usize, end: usize): i32 {
  let characters = 0;
  for (let at = start; at < end; ) {
    const plain = at + BLOCK <= end ? ctz(i8x16.bitmask(v128.load(at)) | (1 << BLOCK)) : i32(load<u8>(at) < 0x80);
    const length = plain > 0 ? plain : inline.always(characterLength(at, end));
    characters += plain > 0 ? plain : i32(length > 1);
    at += length;
  }
  return characters;
}

/** Whether any of sixteen bytes, with the one after it, starts as some white space beyond ASCII does. */
function mayHaveWideSpace(at: usize): bool {
  const latinOrOgham = v128.or(matchPair(at, 0xc2, 0xa0), matchPair(at, 0xe1, 0x9a));
  const punctuation = v128.or(matchPair(at, 0xe2, 0x80), matchPair(at, 0xe2, 0x81));
  return v128.any_true(v128.or(v128.or(latinOrOgham, punctuation), matchPair(at, 0xe3, 0x80)));
}

function matchPair(at: usize, first: u8, second: u8): v128 {
  return v128.and(i8x16.eq(v128.load(at), i8x16.splat(first)), i8x16.eq(v128.load(at, 1), i8x16.splat(second)));
}

class Counts {
  bytes: i64 = 0;
  characters: i64 = 0;
  private lines: i64 = 0;
  private words: i64 = 0;
  private widest: i64 = 0;
  private column: i64 = 0;
  private isAfterSpace: bool = true;

  /** Counts the lines and, if asked to, the words. */
  scan(start: usize, end: usize, countsWords: bool): void {
    for (let at = start; at < end; ) {
      at = this.scanBlocks(at, end, countsWords);
      at = this.scanCharacters(at, min(at + BLOCK, end), end);
    }
  }

  measure(start: usize, end: usize): void {
    let column = this.column;
    let widest = this.widest;
    for (let at = start, length = 1; at < end; at += length) {
      const byte: i32 = load<u8>(at);
      length = byte < 0x80 ? 1 : characterLength(at, end);
      if (byte >= SPACE && byte < DELETE) column++;
      else if (byte === NEWLINE || byte === RETURN || byte === FORM_FEED) column = 0;
      else column = byte === TAB ? nextTabStop(column) : column + columnsOf(codePointAt(at, length));
      widest = max(widest, column);
    }
    this.column = column;
    this.widest = widest;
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
  private scanBlocks(start: usize, end: usize, countsWords: bool): usize {
    let at = start;
    let lines = 0;
    let words = 0;
    let afterSpace = i32(this.isAfterSpace);
    for (; at + BLOCK < end; at += BLOCK) {
      const block = v128.load(at);
      if (countsWords && i8x16.bitmask(block) && inline.always(mayHaveWideSpace(at))) break;
      const controls = i8x16.le_u(i8x16.sub(block, i8x16.splat(<i8>TAB)), i8x16.splat(<i8>(RETURN - TAB)));
      const spaces = i8x16.bitmask(v128.or(controls, i8x16.eq(block, i8x16.splat(<i8>SPACE))));
      lines += popcnt(i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>NEWLINE))));
      words += popcnt(((spaces << 1) | afterSpace) & (spaces ^ 0xffff));
      afterSpace = spaces >> (BLOCK - 1);
    }
    this.lines += lines;
    this.words += words;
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
      this.isAfterSpace = isSpace;
      at += length;
    }
    return at;
  }
}
