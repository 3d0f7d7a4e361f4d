import { Bytes, EINTR, errno, isatty, STDIN_FILENO, strerror } from "forkless";
import { Char } from "../characters";
import { withoutBackslashes } from "../expand/pathnames";
import { Separator, separators } from "../expand/separators";
import { printError, refuse } from "../report";
import { readLineExactly } from "../run/descriptors";
import { shell } from "../state";
import { Flags } from "./flags";
import { namedVariable } from "./variables";

export function read(args: string[]): i32 {
  const flags = Flags.parse(args, "rd:p:");
  if (!flags) return shell.status;
  const names = flags.operands;
  if (names.length === 0) return refuse("a variable's name is needed");
  if (flags.has("p") && isatty(STDIN_FILENO)) printError(flags.value("p"));
  const delimiter = flags.has("d") ? max(Bytes.from(flags.value("d")).at(0), 0) : Char.Newline;
  const bytes = new Bytes();
  const result = readLogicalLine(bytes, delimiter, flags.has("r"));
  if (result < 0 && errno !== EINTR) return refuse(strerror(errno), 1);
  const line = new Line(bytes.toString().replaceAll("\0", ""), flags.has("r"));
  for (let index = 0; index < names.length; index++) {
    const target = namedVariable(names[index]);
    if (target) target.assign(index + 1 < names.length ? line.field() : line.rest());
  }
  return i32(result <= 0);
}

/** Leaves out the delimiter, and each backslash and newline that joins two lines. Returns as `readLineExactly`. */
function readLogicalLine(into: Bytes, delimiter: i32, isRaw: bool): i32 {
  while (true) {
    const start = into.length;
    const result = readLineExactly(STDIN_FILENO, into, delimiter);
    if (result <= 0) return result;
    let backslashes = 0;
    while (into.length - 2 - backslashes >= start && into.at(into.length - 2 - backslashes) === Char.Backslash) {
      backslashes++;
    }
    const isEscaped = !isRaw && (backslashes & 1) === 1;
    if (delimiter === Char.Newline || !isEscaped) into.length -= 1 + i32(isEscaped);
    if (!isEscaped) return result;
  }
}

/** Hands out the fields of a line. */
class Line {
  private readonly text: string;
  private readonly isRaw: bool;
  private at: i32 = 0;

  constructor(text: string, isRaw: bool) {
    this.text = text;
    this.isRaw = isRaw;
    this.skipWhitespace();
  }

  /** Also takes the separator after it. */
  field(): string {
    const start = this.at;
    while (this.at < this.text.length && this.separator() === Separator.None) this.advance();
    const field = this.unescaped(start, this.at);
    this.skipWhitespace();
    if (this.separator() === Separator.Other) this.advance();
    this.skipWhitespace();
    return field;
  }

  /** A single field loses the separator after it. Several lose only whitespace. */
  rest(): string {
    const start = this.at;
    const first = this.field();
    if (this.at >= this.text.length) return first;
    let end = this.at;
    while (this.at < this.text.length) {
      const isWhitespace = this.separator() === Separator.Whitespace;
      this.advance();
      if (!isWhitespace) end = this.at;
    }
    return this.unescaped(start, end);
  }

  private get isAtEscape(): bool {
    return !this.isRaw && this.text.charCodeAt(this.at) === Char.Backslash;
  }

  private separator(): Separator {
    if (this.at >= this.text.length || this.isAtEscape) return Separator.None;
    return separators().classify(this.text.codePointAt(this.at));
  }

  private advance(): void {
    if (this.isAtEscape) this.at++;
    this.at += this.text.codePointAt(this.at) > 0xffff ? 2 : 1;
  }

  private skipWhitespace(): void {
    while (this.separator() === Separator.Whitespace) this.at++;
  }

  private unescaped(start: i32, end: i32): string {
    const text = this.text.substring(start, end);
    return this.isRaw || !text.includes("\\") ? text : withoutBackslashes(text);
  }
}
