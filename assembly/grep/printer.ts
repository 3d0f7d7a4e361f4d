import { Bytes, stdout } from "forkless";
import { characterLength } from "forkless/io/utf8";
import { NEWLINE } from "../lib/characters";
import { appendCount } from "../lib/lines";
import { Regex } from "../regex";
import { Binary, Settings } from "./settings";

const MATCH_COLOR = "01;31";
const NAME_COLOR = "35";
const NUMBER_COLOR = "32";
const SEPARATOR_COLOR = "36";
const COLON = 0x3a;
const HYPHEN = 0x2d;

/** A line, and where it is in its file. */
export class Line {
  readonly text: Bytes = new Bytes();
  number: i64 = 0;
  offset: i64 = 0;
}

export class Printer {
  /** Whether a line of this file was left out for not being text. */
  withheld: bool = false;
  private readonly settings: Settings;
  private readonly regex: Regex;
  private readonly name: Bytes = new Bytes();
  private readonly output: Bytes = new Bytes();
  private readonly part: Bytes = new Bytes();
  private hasPrinted: bool = false;
  /** The offset of the line after the last one printed. */
  private nextOffset: i64 = -1;

  constructor(settings: Settings, regex: Regex) {
    this.settings = settings;
    this.regex = regex;
  }

  beginFile(name: string): void {
    this.name.clear();
    this.name.append(name);
    this.nextOffset = -1;
    this.withheld = false;
  }

  printName(): void {
    this.paint(this.name, NAME_COLOR);
    this.send(this.settings.endsNamesWithNul ? 0 : NEWLINE);
  }

  printCount(count: i64): void {
    if (this.settings.showsNames) this.addName(COLON);
    appendCount(this.output, count);
    this.send(NEWLINE);
  }

  printLine(line: Line, isSelected: bool): void {
    const settings = this.settings;
    const text = line.text;
    const mark = isSelected ? COLON : HYPHEN;
    const hasMatches = isSelected !== settings.inverts;
    if (settings.groupSeparator) this.separate(line);
    if (settings.onlyMatches) {
      if (hasMatches) this.printMatches(line, mark);
    } else if (this.accepts(text)) {
      this.addPrefix(line, 0, mark);
      const done = settings.usesColor && hasMatches ? this.addHighlights(text) : 0;
      if (this.output.length === 0) stdout.writeLine(text, settings.delimiter);
      else this.sendAfter(this.part.lookAt(text, done, text.length));
    }
  }

  private separate(line: Line): void {
    if (this.hasPrinted && line.offset !== this.nextOffset) {
      this.paint(Bytes.from(<string>this.settings.groupSeparator), SEPARATOR_COLOR);
      this.send(NEWLINE);
    }
    this.hasPrinted = true;
    this.nextOffset = line.offset + line.text.length + 1;
  }

  private printMatches(line: Line, mark: i32): void {
    for (let at = 0; this.findNonEmpty(line.text, at) && this.accepts(this.part); at = this.regex.end()) {
      this.addPrefix(line, this.regex.start(), mark);
      this.paint(this.part, MATCH_COLOR);
      this.send(this.settings.delimiter);
    }
  }

  /** Adds the text up to the end of the last match, and returns that offset. */
  private addHighlights(text: Bytes): i32 {
    let at = 0;
    for (; this.findNonEmpty(text, at); at = this.regex.end()) {
      this.output.appendRaw(text.start + at, this.regex.start() - at);
      this.paint(this.part, MATCH_COLOR);
    }
    return at;
  }

  /** Leaves the match in `part`. */
  private findNonEmpty(text: Bytes, from: i32): bool {
    const regex = this.regex;
    for (let at = from; at < text.length && regex.find(text, at); at = regex.after(text, regex.end())) {
      if (this.part.lookAt(text, regex.start(), regex.end()).length > 0) return true;
    }
    return false;
  }

  @inline private accepts(text: Bytes): bool {
    if (this.settings.binary === Binary.TreatAsText || !this.settings.isUtf8 || isUtf8(text.start, text.end))
      return true;
    this.withheld = true;
    return false;
  }

  @inline private addPrefix(line: Line, column: i32, mark: i32): void {
    if (this.settings.showsNames) this.addName(mark);
    if (this.settings.showsNumbers) this.addNumber(line.number, mark);
    if (this.settings.showsOffsets) this.addNumber(line.offset + column, mark);
  }

  private addName(mark: i32): void {
    this.paint(this.name, NAME_COLOR);
    if (this.settings.endsNamesWithNul) this.output.push(0);
    else this.addMark(mark);
  }

  private addNumber(number: i64, mark: i32): void {
    this.setColor(NUMBER_COLOR);
    appendCount(this.output, number);
    this.setColor("");
    this.addMark(mark);
  }

  private addMark(mark: i32): void {
    this.setColor(SEPARATOR_COLOR);
    this.output.push(mark);
    this.setColor("");
  }

  private paint(text: Bytes, color: string): void {
    this.setColor(color);
    this.output.append(text);
    this.setColor("");
  }

  @inline private setColor(color: string): void {
    if (this.settings.usesColor) this.addColor(color);
  }

  private addColor(color: string): void {
    this.output.append("\x1b[").append(color).append("m\x1b[K");
  }

  private sendAfter(rest: Bytes): void {
    this.output.append(rest);
    this.send(this.settings.delimiter);
  }

  private send(terminator: i32): void {
    stdout.writeLine(this.output, terminator);
    this.output.clear();
  }
}

function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end; ) {
    if (end - at >= 8 && !(load<u64>(at) & 0x8080808080808080)) {
      at += 8;
    } else if (load<i8>(at) >= 0) {
      at++;
    } else {
      const length = characterLength(at, end);
      if (length === 1) return false;
      at += length;
    }
  }
  return true;
}
