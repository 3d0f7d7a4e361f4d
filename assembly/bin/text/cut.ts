import { Bytes, stdout } from "forkless";
import { findByte } from "forkless/io/bytes";
import { characterLength } from "forkless/io/utf8";
import { lineEnd, skipCharacters } from "../../lib/characters";
import { parseDigits } from "../../lib/counts";
import { dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: cut {-b LIST [-n] | -c LIST | -f LIST [-s] [-d CHARACTER]} [-z] [FILE...]
Print parts of each line. LIST has numbers from 1 on and ranges, as in 1,3-5,8- or -4.

  -b, --bytes LIST           these bytes; with -n, the characters that end in them
  -c, --characters LIST      these characters
  -f, --fields LIST          these fields
  -d, --delimiter CHARACTER  what fields are split at, instead of a tab
  -s, --only-delimited       leave out lines that have no delimiter
  --complement               all that LIST does not name
  --output-delimiter TEXT    put this between the parts
  -z, --zero-terminated      lines end with NUL`;

const OPTIONS =
  "b,bytes: c,characters: f,fields: d,delimiter: s,only-delimited n complement output-delimiter: z,zero-terminated";
/** No line is this long. */
const ENDLESS = 1 << 30;

/** From 0, and without `end` itself. */
class Range {
  start: i32 = 0;
  end: i32 = 0;
}

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const cutter = new Cutter(options);
  const terminator = lineEnd(options.has("z"));
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    // If the delimiter is what ends lines, the lines are the fields.
    if (cutter.splitsAt(terminator)) cutWhole(input.readAll(), cutter, terminator);
    for (let line = input.readLine(terminator); line && !stdout.error; line = input.readLine(terminator)) {
      if (cutter.cut(line)) stdout.writeLine(cutter.output, terminator);
    }
  }
  return exitStatus();
}

function cutWhole(all: Bytes, cutter: Cutter, terminator: i32): void {
  const text = all.subarray(0, all.length - i32(all.at(all.length - 1) === terminator));
  if (all.length > 0 && cutter.cut(text)) stdout.writeLine(cutter.output, terminator);
}

/** In order, with none that overlap. */
function parseList(list: string): Range[] {
  const ranges = `${list},`.replaceAll(" ", ",").replaceAll("\t", ",").split(",").slice(0, -1).map<Range>(parseRange);
  const merged: Range[] = [];
  for (let sorted = ranges.sort((a, b) => a.start - b.start), index = 0; index < sorted.length; index++) {
    const last = merged.length > 0 ? merged[merged.length - 1] : null;
    if (last && sorted[index].start < last.end) last.end = max(last.end, sorted[index].end);
    else merged.push(sorted[index]);
  }
  return merged;
}

function parseRange(text: string, _index: i32, _all: string[]): Range {
  const dash = text.indexOf("-");
  const first = dash === 0 ? 1 : parseDigits(dash < 0 ? text : text.substring(0, dash));
  const last =
    dash < 0 ? first : dash > 0 && dash === text.length - 1 ? i64.MAX_VALUE : parseDigits(text.substring(dash + 1));
  if (first === 0) dieOfUsage("positions and fields are numbered from 1");
  if (first < 0 || last < first) dieOfUsage(`invalid range '${text}'`);
  return { start: <i32>min<i64>(first - 1, ENDLESS), end: <i32>min<i64>(last, ENDLESS) };
}

function gapsOf(ranges: Range[]): Range[] {
  const gaps: Range[] = [];
  for (let index = 0; index <= ranges.length; index++) {
    const start = index > 0 ? ranges[index - 1].end : 0;
    const end = index < ranges.length ? ranges[index].start : ENDLESS;
    if (start < end) gaps.push({ start, end });
  }
  return gaps;
}

class Cutter {
  /** What the last line was cut down to. */
  readonly output: Bytes = new Bytes();
  private readonly ranges: Range[];
  private readonly countsCharacters: bool;
  private readonly keepsCharactersWhole: bool;
  private readonly needsDelimiter: bool;
  /** Empty unless it cuts fields. */
  private readonly delimiter: Bytes;
  private readonly joiner: Bytes;

  constructor(options: Options) {
    const unit = options.lastOf(["b", "c", "f"]);
    const lists = options.values("b").length + options.values("c").length + options.values("f").length;
    if (lists !== 1) dieOfUsage("it takes one list: of bytes, characters or fields");
    if (unit !== "f" && options.lastOf(["d", "s"]) !== "") dieOfUsage("-d and -s have meaning only with -f");
    const delimiter = unit === "f" ? orNul(options.value("d", "\t")) : new Bytes();
    if (unit === "f" && characterLength(delimiter.start, delimiter.end) < delimiter.length) {
      dieOfUsage("the delimiter must be a single character");
    }
    const ranges = parseList(options.value(unit));
    this.ranges = options.has("complement") ? gapsOf(ranges) : ranges;
    this.countsCharacters = unit === "c";
    this.keepsCharactersWhole = unit === "b" && options.has("n");
    this.needsDelimiter = options.has("s");
    this.delimiter = delimiter;
    this.joiner = options.has("output-delimiter") ? orNul(options.value("output-delimiter")) : delimiter;
  }

  splitsAt(byte: i32): bool {
    return this.delimiter.at(0) === byte;
  }

  /** Returns false if the line is left out. */
  cut(line: Bytes): bool {
    this.output.clear();
    if (this.delimiter.length === 0) this.cutSpans(line.start, line.end);
    else if (this.findDelimiter(line.start, line.end) < line.end) this.cutFields(line.start, line.end);
    else if (this.needsDelimiter) return false;
    else this.output.append(line);
    return true;
  }

  private cutSpans(start: usize, end: usize): void {
    for (let index = 0, at = start, position = 0; index < this.ranges.length; index++) {
      const range = this.ranges[index];
      const from = this.countsCharacters
        ? skipCharacters(at, range.start - position, end)
        : this.byteAt(at, start + range.start, end);
      if (from >= end) return;
      at = this.countsCharacters
        ? skipCharacters(from, range.end - range.start, end)
        : this.byteAt(from, start + range.end, end);
      position = range.end;
      if (index > 0) this.output.append(this.joiner);
      this.output.appendRaw(from, <i32>(at - from));
    }
  }

  /** `wanted`, or with -n the start of the character that it is in. A character starts at `from`. */
  private byteAt(from: usize, wanted: usize, end: usize): usize {
    if (wanted >= end || !this.keepsCharactersWhole) return min(wanted, end);
    let at = from;
    while (at + characterLength(at, end) <= wanted) at += characterLength(at, end);
    return at;
  }

  private cutFields(start: usize, end: usize): void {
    let hasField = false;
    for (let index = 0, at = start, field = 0; index < this.ranges.length; index++) {
      for (const range = this.ranges[index]; field < range.end && at <= end; field++) {
        const fieldEnd = this.findDelimiter(at, end);
        if (field >= range.start) {
          if (hasField) this.output.append(this.joiner);
          this.output.appendRaw(at, <i32>(fieldEnd - at));
          hasField = true;
        }
        at = fieldEnd + this.delimiter.length;
      }
    }
  }

  private findDelimiter(start: usize, end: usize): usize {
    const wanted = this.delimiter.start;
    const length = this.delimiter.length;
    let at = findByte(start, end, load<u8>(wanted));
    while (length > 1 && at < end && (at + length > end || memory.compare(at, wanted, length) !== 0)) {
      at = findByte(at + 1, end, load<u8>(wanted));
    }
    return at;
  }
}

/** An argument cannot hold a NUL, so an empty one stands for it. */
function orNul(text: string): Bytes {
  return Bytes.from(text === "" ? "\0" : text);
}
