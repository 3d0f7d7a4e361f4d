import { Bytes, Reader, stdout } from "forkless";
import { characterLength, codePointAt } from "forkless/io/utf8";
import {
  BACKSPACE,
  columnsOf,
  isBlank,
  NEWLINE,
  nextTabStop,
  RETURN,
  readWholeCharacters,
  TAB,
} from "../../lib/characters";
import { expectNumber, isDigit } from "../../lib/counts";
import { exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: fold [-bs] [-w WIDTH | -WIDTH] [FILE...]
Break the long lines of each FILE, or of stdin.

  -w, --width WIDTH  at this many columns, not 80
  -b, --bytes        count bytes instead of columns
  -s, --spaces       break after the last blank that fits`;

export function main(args: string[]): i32 {
  const options = parseOptions(args.map<string>(withWidthOption), HELP, "w,width: b,bytes s,spaces");
  const folder = new Folder(options);
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) folder.fold(input);
  return exitStatus();
}

function withWidthOption(word: string, index: i32, args: string[]): string {
  const isOldStyle = word.startsWith("-") && isDigit(word.charCodeAt(1)) && !args.slice(0, index).includes("--");
  return isOldStyle ? `-w${word.substring(1)}` : word;
}

class Folder {
  private readonly width: i32;
  private readonly countsBytes: bool;
  private readonly breaksAtBlanks: bool;
  /** The output line so far. */
  private readonly line: Bytes = new Bytes();
  private column: i64 = 0;

  constructor(options: Options) {
    this.width = expectNumber(options.value("w", "80"), "number of columns", 1);
    this.countsBytes = options.has("b");
    this.breaksAtBlanks = options.has("s");
  }

  fold(input: Reader): void {
    for (let chunk = readWholeCharacters(input); chunk && !stdout.error; chunk = readWholeCharacters(input)) {
      for (let at = chunk.start, length = 0; at < chunk.end; at += length) {
        length = this.lengthAt(at, chunk.end);
        if (load<u8>(at) === NEWLINE) this.breakAt(this.line.length);
        else this.add(at, length);
      }
    }
    stdout.write(this.line);
    this.line.clear();
    this.column = 0;
  }

  private add(character: usize, length: i32): void {
    let column = this.columnAfter(character, length);
    while (column > this.width && this.line.length > 0) {
      let end = this.breaksAtBlanks ? this.line.length : 0;
      while (end > 0 && !isBlank(this.line.at(end - 1))) end--;
      this.breakAt(end > 0 ? end : this.line.length);
      column = this.columnAfter(character, length);
    }
    this.column = column;
    if (length === 1) this.line.push(load<u8>(character));
    else this.line.appendRaw(character, length);
  }

  /** Prints the line up to `end`. The rest starts the next. */
  private breakAt(end: i32): void {
    const line = this.line;
    stdout.writeRaw(line.start, end);
    stdout.writeByte(NEWLINE);
    line.length -= end;
    memory.copy(line.start, line.start + end, line.length);
    this.column = 0;
    for (let at = line.start; at < line.end; at += this.lengthAt(at, line.end)) {
      this.column = this.columnAfter(at, this.lengthAt(at, line.end));
    }
  }

  private lengthAt(at: usize, end: usize): i32 {
    return this.countsBytes || load<u8>(at) < 0x80 ? 1 : characterLength(at, end);
  }

  private columnAfter(character: usize, length: i32): i64 {
    if (length > 1) return this.column + columnsOf(codePointAt(character, length));
    const byte = this.countsBytes ? -1 : <i32>load<u8>(character);
    if (byte === BACKSPACE) return max<i64>(0, this.column - 1);
    return byte === RETURN ? 0 : byte === TAB ? nextTabStop(this.column) : this.column + 1;
  }
}
