import { Bytes, lseek, pread, Reader, SEEK_CUR, stdin, stdout } from "forkless";
import { findByte } from "forkless/io/bytes";
import { warn } from "../lib/diagnostics";
import { countByte, startOfLine } from "../lib/lines";
import { Regex } from "../regex";
import { History } from "./history";
import { Line, Printer } from "./printer";
import { Binary, Report, Settings } from "./settings";

/** A NUL this near its start makes all of a file binary. One further on does so from about there. */
const BINARY_WINDOW = 96 << 10;
/** The first read takes all of a file that is smaller than this. */
const SMALL_FILE = 4096;
const NOWHERE = i32.MAX_VALUE;

/** Searches one file after another. It takes many lines at a time, and looks closely only at those that may match. */
export class Searcher {
  private readonly settings: Settings;
  private readonly regex: Regex;
  private readonly printer: Printer;
  private readonly history: History;
  private readonly line: Line = new Line();
  private input: Reader = stdin;
  private window: Uint8Array | null = null;
  private selected: i64 = 0;
  /** How many more lines may be selected, and how many more are due as context. */
  private wanted: i64 = 0;
  private trailing: i32 = 0;
  private isBinary: bool = false;
  /** Offsets in the file: after all that has been read, and after the last line that was selected. */
  private readTo: i64 = 0;
  private selectedTo: i64 = 0;

  constructor(settings: Settings, regex: Regex) {
    this.settings = settings;
    this.regex = regex;
    this.printer = new Printer(settings, regex);
    this.history = new History(settings.before);
  }

  /** Returns whether any line was selected. */
  search(input: Reader, name: string): bool {
    this.begin(input, name);
    while (!this.isDone && !stdout.error) {
      const offset = this.readTo;
      const block = this.readBlock();
      if (!block || this.isSkipped) break;
      this.searchBlock(block, offset);
    }
    if (this.isSkipped) this.selected = 0;
    if (input === stdin && this.selected === this.settings.mostMatches) this.leaveAfterLastSelected();
    this.conclude(name);
    return this.selected > 0;
  }

  private begin(input: Reader, name: string): void {
    const report = this.settings.report;
    this.input = input;
    this.wanted = min(
      this.settings.mostMatches,
      report === Report.Lines || report === Report.Count ? i64.MAX_VALUE : 1,
    );
    this.selected = this.readTo = this.selectedTo = this.line.number = 0;
    this.trailing = 0;
    this.isBinary = false;
    this.history.clear();
    this.printer.beginFile(name);
  }

  private conclude(name: string): void {
    const settings = this.settings;
    if (settings.report === Report.Count) this.printer.printCount(this.selected);
    if (settings.report === (this.selected > 0 ? Report.NameIfMatched : Report.NameIfUnmatched))
      this.printer.printName();
    if (this.printer.withheld && settings.binary === Binary.Mention) warn(`${name}: binary file matches`);
  }

  @inline private get isDone(): bool {
    return this.wanted === 0 && this.trailing === 0;
  }

  private get isSkipped(): bool {
    return this.isBinary && this.settings.binary === Binary.Skip;
  }

  private get detectsBinary(): bool {
    return this.settings.binary !== Binary.TreatAsText && this.settings.delimiter !== 0;
  }

  /** As many whole lines as have come. */
  private readBlock(): Bytes | null {
    const input = this.input;
    const delimiter = this.settings.delimiter;
    const chunk = input.readChunk();
    if (!chunk) return null;
    this.breakAtNuls(chunk);
    const length = startOfLine(chunk, 0, chunk.length, delimiter);
    input.unread(chunk.length - length);
    chunk.length = length;
    const block = length > 0 ? chunk : <Bytes>input.readLine(delimiter);
    if (length === 0) {
      block.length += i32(input.terminated);
      this.breakAtNuls(block);
    }
    this.readTo += block.length;
    return block;
  }

  /** In a binary file a NUL ends a line too, which keeps lines short. */
  private breakAtNuls(data: Bytes): void {
    const end = data.end;
    for (let at = this.detectsBinary ? findByte(data.start, end, 0) : end; at < end; at = findByte(at, end, 0)) {
      store<u8>(at, this.settings.delimiter);
      this.isBinary = true;
    }
  }

  private searchBlock(block: Bytes, offset: i64): void {
    const settings = this.settings;
    const line = this.line;
    const mayJump = !settings.inverts && settings.before === 0;
    for (let at = 0, candidate = -1; at < block.length && !this.isDone; ) {
      if (candidate < at) candidate = this.regex.skip(block, at);
      if (candidate < 0) candidate = NOWHERE;
      if (candidate > at && mayJump && this.trailing === 0) {
        const start = candidate === NOWHERE ? block.length : startOfLine(block, at, candidate, settings.delimiter);
        if (settings.showsNumbers) line.number += countByte(block.start + at, block.start + start, settings.delimiter);
        if (candidate === NOWHERE) return;
        at = start;
      }
      const end = <i32>(findByte(block.start + at, block.end, settings.delimiter) - block.start);
      line.text.lookAt(block, at, end);
      line.number++;
      line.offset = offset + at;
      if (this.wanted > 0 && (candidate <= end && this.regex.test(line.text)) !== settings.inverts) this.select(line);
      else this.pass(line);
      at = end + 1;
    }
  }

  private select(line: Line): void {
    if (this.selected++ === 0) this.lookAheadForNul();
    this.wanted--;
    this.selectedTo = line.offset + line.text.length + 1;
    if (this.settings.report !== Report.Lines) return;
    if (this.isBinary) {
      this.printer.withheld = true;
      this.wanted = this.trailing = 0;
      return;
    }
    if (this.settings.before > 0) this.history.printWith(this.printer);
    this.printer.printLine(line, true);
    this.trailing = this.settings.after;
  }

  @inline private pass(line: Line): void {
    if (this.trailing > 0) {
      this.trailing--;
      if (!this.isBinary) this.printer.printLine(line, false);
    } else if (this.settings.before > 0) {
      this.history.add(line);
    }
  }

  /** The first reads are small. This is put off until there is a match, since most files have none. */
  private lookAheadForNul(): void {
    if (this.isBinary || !this.detectsBinary || this.readTo >= BINARY_WINDOW) return;
    const position = lseek(this.input.fd, 0, SEEK_CUR);
    if (position < SMALL_FILE) return;
    if (!this.window) this.window = new Uint8Array(BINARY_WINDOW);
    const window = (<Uint8Array>this.window).subarray(<i32>this.readTo);
    const end = window.dataStart + max(0, pread(this.input.fd, window, position));
    this.isBinary = findByte(window.dataStart, end, 0) < end;
  }

  /** So that the next process to read it can go on from there. */
  private leaveAfterLastSelected(): void {
    stdin.rewindToUnread();
    if (this.selectedTo < this.readTo && lseek(stdin.fd, this.selectedTo - this.readTo, SEEK_CUR) >= 0) stdin.discard();
  }
}
