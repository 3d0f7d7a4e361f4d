// The output formats.

import { Bytes, stdout } from "forkless";
import { NEWLINE } from "../lib/characters";
import { die } from "../lib/diagnostics";
import { Change, Span } from "./changes";
import { trimmedLength } from "./identities";
import { Format, Settings } from "./settings";
import { Text } from "./text";

const PLAIN = "";
const BOLD = "1";
const RED = "31";
const GREEN = "32";
const CYAN = "36";
const LONGEST_HEADING = 40;
const PERCENT = 0x25;

export class Printer {
  private readonly settings: Settings;
  private readonly before: Text;
  private readonly after: Text;
  /** The last line that may head a hunk, among those before `headingsSeenTo`. */
  private heading: i32 = -1;
  private headingsSeenTo: i32 = 0;

  constructor(settings: Settings, before: Text, after: Text) {
    this.settings = settings;
    this.before = before;
    this.after = after;
  }

  /** `titles` name the two files, for the formats that start with that. */
  print(changes: Change[], titles: string[]): void {
    const format = this.settings.format;
    if (format === Format.Unified || format === Format.Context) {
      this.printText(`${format === Format.Unified ? "---" : "***"} ${titles[0]}`, BOLD);
      this.printText(`${format === Format.Unified ? "+++" : "---"} ${titles[1]}`, BOLD);
      for (let first = 0; first < changes.length; ) first += this.printHunk(this.hunkAt(changes, first));
    } else if (format === Format.Custom) {
      this.printCustom(changes);
    } else {
      for (let index = 0; index < changes.length; index++) {
        // An ed script goes backwards, so that no command moves the lines of a later one.
        const change = changes[format === Format.Ed ? changes.length - 1 - index : index];
        if (change.isTrivial) continue;
        if (format === Format.Normal) this.printNormal(change);
        else this.printEd(change);
      }
    }
  }

  private printNormal(change: Change): void {
    this.printText(range(change.removed, ",") + letterOf(change) + range(change.added, ","), CYAN);
    this.printSpan(change.removed, "< ", RED);
    if (letterOf(change) === "c") stdout.writeLine("---");
    this.printSpan(change.added, "> ", GREEN);
  }

  private printEd(change: Change): void {
    const isForward = this.settings.format === Format.ForwardEd;
    const letter = letterOf(change);
    let isInserting = letter !== "d";
    stdout.writeLine(isForward ? letter + range(change.removed, " ") : range(change.removed, ",") + letter);
    for (let index = change.added.from; index < change.added.to; index++) {
      const line = this.after.line(index);
      if (!isInserting) stdout.writeLine("a");
      // A lone period would end the text, so it goes in doubled and is then corrected.
      isInserting = isForward || line.length !== 1 || line.toString() !== ".";
      if (isInserting) stdout.writeLine(line);
      else stdout.writeLine("..\n.\ns/.//");
    }
    if (isInserting) stdout.writeLine(".");
  }

  /** The changes from `first` on whose contexts touch. */
  private hunkAt(changes: Change[], first: i32): Change[] {
    const context = <i64>this.settings.context;
    let end = first + 1;
    for (; end < changes.length; end++) {
      const gap = changes[end].removed.from - changes[end - 1].removed.to;
      if (<i64>gap >= (changes[end].isTrivial ? context : 2 * context + 1)) break;
    }
    return changes.slice(first, end);
  }

  /** Returns how many changes it has. */
  private printHunk(hunk: Change[]): i32 {
    if (hunk.every((change) => change.isTrivial)) return hunk.length;
    const last = hunk[hunk.length - 1];
    const old = this.withContext(hunk[0].removed, last.removed);
    const fresh = this.withContext(hunk[0].added, last.added);
    if (this.settings.format === Format.Unified) {
      this.printUnified(hunk, old, fresh);
    } else {
      stdout.writeLine(`***************${this.headingBefore(old.from)}`);
      this.printText(`*** ${range(old, ",")} ****`, CYAN);
      if (hunk.some((change) => change.removed.length > 0)) this.printSide(hunk, old, "- ", RED);
      this.printText(`--- ${range(fresh, ",")} ----`, CYAN);
      if (hunk.some((change) => change.added.length > 0)) this.printSide(hunk, fresh, "+ ", GREEN);
    }
    return hunk.length;
  }

  private withContext(first: Span, last: Span): Span {
    const context = this.settings.context;
    return new Span(first.text, max(0, first.from - context), last.to + min(context, last.text.count - last.to));
  }

  private printUnified(hunk: Change[], old: Span, fresh: Span): void {
    stdout.writeLine(
      this.painted(`@@ -${startAndLength(old)} +${startAndLength(fresh)} @@`, CYAN) + this.headingBefore(old.from),
    );
    let at = old.from;
    for (let index = 0; index < hunk.length; at = hunk[index++].removed.to) {
      this.printSpan(new Span(old.text, at, hunk[index].removed.from), " ", PLAIN);
      this.printSpan(hunk[index].removed, "-", RED);
      this.printSpan(hunk[index].added, "+", GREEN);
    }
    this.printSpan(new Span(old.text, at, old.to), " ", PLAIN);
  }

  private printSide(hunk: Change[], side: Span, mark: string, color: string): void {
    let at = side.from;
    for (let index = 0; index < hunk.length; index++) {
      const span = side.text === this.before ? hunk[index].removed : hunk[index].added;
      this.printSpan(new Span(side.text, at, span.from), "  ", color);
      this.printSpan(span, letterOf(hunk[index]) === "c" ? "! " : mark, color);
      at = span.to;
    }
    this.printSpan(new Span(side.text, at, side.to), "  ", color);
  }

  /** With a space before it, or "" if there is none. */
  private headingBefore(line: i32): string {
    const pattern = this.settings.headings;
    for (; pattern && this.headingsSeenTo < line; this.headingsSeenTo++) {
      if (pattern.test(this.before.line(this.headingsSeenTo))) this.heading = this.headingsSeenTo;
    }
    if (this.heading < 0) return "";
    const start = Bytes.from(this.before.line(this.heading).toString().trimStart()).subarray(0, LONGEST_HEADING);
    return ` ${start.subarray(0, trimmedLength(start)).toString()}`;
  }

  private printCustom(changes: Change[]): void {
    let at = 0;
    for (let index = 0; index < changes.length; at = changes[index++].removed.to) {
      this.printFormatted(new Span(this.before, at, changes[index].removed.from), "unchanged-line-format");
      this.printFormatted(changes[index].removed, "old-line-format");
      this.printFormatted(changes[index].added, "new-line-format");
    }
    this.printFormatted(new Span(this.before, at, this.before.count), "unchanged-line-format");
  }

  private printFormatted(span: Span, option: string): void {
    const format = Bytes.from(this.settings.options.value(option, "%l\n"));
    for (let index = span.from; index < span.to; index++) {
      for (let at = 0; at < format.length; at++) {
        const letter = format.at(at) === PERCENT ? String.fromCharCode(format.at(++at)) : "";
        if (letter === "" || letter === "%") stdout.writeByte(format.at(at));
        else if (letter === "l" || letter === "L") stdout.write(span.text.line(index));
        else die(`--${option} knows only %l, %L and %%`);
        if (letter === "L" && span.text.isTerminated(index)) stdout.writeByte(NEWLINE);
      }
    }
  }

  private printSpan(span: Span, mark: string, color: string): void {
    const isPainted = this.settings.usesColor && color !== PLAIN;
    for (let index = span.from; index < span.to; index++) {
      stdout.write(isPainted ? `\x1b[${color}m${mark}` : mark);
      stdout.write(span.text.line(index));
      stdout.write(isPainted ? "\x1b[0m\n" : "\n");
      if (!span.text.isTerminated(index)) stdout.writeLine("\\ No newline at end of file");
    }
  }

  private printText(text: string, color: string): void {
    stdout.writeLine(this.painted(text, color));
  }

  private painted(text: string, color: string): string {
    return this.settings.usesColor ? `\x1b[${color}m${text}\x1b[0m` : text;
  }
}

function letterOf(change: Change): string {
  return change.removed.length === 0 ? "a" : change.added.length === 0 ? "d" : "c";
}

/** Its first and last line, counted from one. An empty span is named by the line before it. */
function range(span: Span, separator: string): string {
  return span.length > 1 ? `${span.from + 1}${separator}${span.to}` : span.to.toString();
}

function startAndLength(span: Span): string {
  return span.length === 1 ? span.to.toString() : `${span.from + i32(span.length > 0)},${span.length}`;
}
