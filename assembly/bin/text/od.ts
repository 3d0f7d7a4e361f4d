import { fstat, lseek, Reader, S_ISREG, SEEK_CUR, Stat, stdout } from "forkless";
import { isDigit, parseCount } from "../../lib/counts";
import { die, dieOfUsage, exitStatus, warn } from "../../lib/diagnostics";
import { digitValue } from "../../lib/escapes";
import { Conversion } from "../../lib/format";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";
import { Scanner } from "../../lib/scanner";
import { Dump } from "../../od/dump";
import { Layout } from "../../od/layout";

const HELP = `usage: od [-abcdfhilosvx] [-A RADIX] [-j COUNT] [-N COUNT] [-t TYPES]... [-w[COUNT]] [FILE...]
       od [-abcdfhilosx] [FILE] [+]OFFSET[.][b]
Show the bytes of all FILEs, or of stdin, as octal words or as other types.

  -A RADIX   show offsets in d, o or x, or with n not at all
  -j COUNT   skip this many bytes; a COUNT may start with 0 or 0x, and end in b, K, M or G
  -N COUNT   show no more than this many bytes
  -t TYPES   a (named), c (escaped), d, o, u or x with 1, 2, 4 or 8 bytes, f with 4 or 8; z after one adds the text
  -v         show repeated lines, and not "*"
  -w[COUNT]  show this many bytes in a line: 32 if there is no COUNT, and 16 without -w
  --endian=big|little

-a, -b, -c, -d, -f, -h, -i, -l, -o, -s and -x stand for the types a, o1, c, u2, f4, x2, d4, d8, o2, d2 and x2.`;

const OPTIONS =
  "a b c d f h i l o s x A,address-radix: j,skip-bytes: N,read-bytes: t,format: v,output-duplicates w,width:: endian:";
const SHORTHANDS = "abcdfhilosx";
const SHORTHAND_TYPES = "a o1c u2f4x2d4d8o2d2x2";
const BLOCK_SIZE = 512;
const WIDEST = 1 << 24;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const dump = newDump(options);
  dump.offset = hasOffsetOperand(options) ? parseOffset(options.operands.pop()) : parseBytes(options.value("j", "0"));
  let toSkip = dump.offset;
  let toShow = options.has("N") ? parseBytes(options.value("N")) : i64.MAX_VALUE;
  let hasOpened = false;
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = toSkip > 0 || toShow > 0 ? inputs.next() : null) {
    hasOpened = true;
    toSkip -= seekPast(input, toSkip);
    toSkip -= copy(input, toSkip, null);
    if (toSkip === 0) toShow -= copy(input, toShow, dump);
  }
  inputs.close();
  if (hasOpened && toSkip > 0) die("cannot skip past the end of the input");
  if (hasOpened) dump.finish();
  return exitStatus();
}

function newDump(options: Options): Dump {
  const dump = new Dump();
  const types = new Scanner(typesOf(options));
  while (!types.ended) dump.layouts.push(Layout.parse(types));
  const radix = options.value("A", "o").charAt(0);
  if (radix === "" || !"doxn".includes(radix)) dieOfUsage(`invalid radix '${options.value("A")}'`);
  if (radix !== "n") dump.offsetFormat = Conversion.of(radix === "x" ? "%06x" : `%07${radix}`);
  const endian = options.value("endian", "little");
  if (endian !== "big" && endian !== "little") dieOfUsage(`invalid byte order '${endian}'`);
  dump.isBigEndian = endian === "big";
  dump.showsRepeats = options.has("v");
  if (options.has("w")) dump.bytesPerLine = parseWidth(options.value("w"), dump.layouts);
  return dump;
}

function typesOf(options: Options): string {
  let types = "";
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    const shorthand = SHORTHANDS.indexOf(option.name);
    if (shorthand >= 0) types += SHORTHAND_TYPES.substr(2 * shorthand, 2).trimEnd();
    else if (option.name === "t") types += option.value;
  }
  return types === "" ? "o2" : types;
}

function parseWidth(text: string, layouts: Layout[]): i32 {
  const width = text === "" ? <i64>32 : parseBytes(text);
  if (width > WIDEST) die(`the width '${text}' is too large`);
  let largest = 1;
  for (let index = 0; index < layouts.length; index++) largest = max(largest, layouts[index].size);
  if (width > 0 && width % largest === 0) return <i32>width;
  warn(`a line of ${width} bytes cannot hold whole items; using ${largest}`);
  return largest;
}

/** As C writes a number, and then a unit. */
function parseBytes(text: string): i64 {
  const scanner = new Scanner(text);
  const number = scanNumber(scanner, text.startsWith("0") ? 8 : 10);
  const unit = scanner.ended ? <i64>1 : isDigit(scanner.code) ? -1 : parseCount(text.substring(scanner.at));
  if (number < 0 || unit < 0 || number > i64.MAX_VALUE / unit) die(`invalid number of bytes '${text}'`);
  return number * unit;
}

/** -1 if there is none. */
function scanNumber(scanner: Scanner, radix: i32): i64 {
  const prefix = scanner.text.substr(scanner.at, 2);
  if (prefix !== "0x" && prefix !== "0X") return scanner.number(radix);
  let number: i64 = -1;
  for (scanner.at += 2; digitValue(scanner.code) < 16 && number >> 59 <= 0; scanner.at++) {
    number = 16 * max<i64>(number, 0) + digitValue(scanner.code);
  }
  return number;
}

/** The old way to skip, which only goes with the old options. */
function hasOffsetOperand(options: Options): bool {
  const count = options.operands.length;
  if (count === 0 || count > 2 || options.lastOf(["A", "j", "N", "t", "v", "w", "endian"]) !== "") return false;
  const last = options.operands[count - 1];
  return (count === 2 || last.startsWith("+")) && parseOffset(last) >= 0;
}

/** -1 if it is not one. */
function parseOffset(text: string): i64 {
  const scanner = new Scanner(text);
  scanner.accept("+");
  const number = scanNumber(scanner, text.includes(".") ? 10 : 8);
  scanner.accept(".");
  const unit = scanner.accept("b") ? BLOCK_SIZE : 1;
  return scanner.ended && number <= i64.MAX_VALUE / unit ? number * unit : -1;
}

/** Returns how many bytes it could skip without reading them. */
function seekPast(input: Reader, count: i64): i64 {
  const status = new Stat();
  if (count === 0 || fstat(input.fd, status) < 0 || !S_ISREG(status.st_mode)) return 0;
  const distance = min(count, status.st_size - lseek(input.fd, 0, SEEK_CUR));
  return distance > 0 && lseek(input.fd, distance, SEEK_CUR) >= 0 ? distance : 0;
}

/** Reads up to `count` bytes, and returns how many there were. */
function copy(input: Reader, count: i64, dump: Dump | null): i64 {
  let done: i64 = 0;
  while (done < count && !stdout.error) {
    const chunk = input.readChunk(<i32>min<i64>(count - done, i32.MAX_VALUE));
    if (!chunk) break;
    done += chunk.length;
    if (dump) dump.add(chunk);
  }
  return done;
}
