import { Char, isBlank } from "../characters";
import { fail, hintOfInvisibles, printError } from "../report";
import { Option, shell } from "../state";
import { TextBuffer } from "../text";
import { Node } from "./tree";

/** An alias whose value is being read. */
class Substituted {
  name: string = "";
  end: i32 = 0;
  endsInBlank: bool = false;
}

/** A here-document whose body starts after the next newline. */
export class PendingDocument {
  redirection!: Node;
  delimiter: string = "";
  isQuoted: bool = false;
  stripsTabs: bool = false;
}

/** The characters of a script. It asks for a line only when the parser cannot do without. */
export abstract class Source {
  line: i32 = 1;
  position: i32 = 0;
  documents: PendingDocument[] = [];
  /** Whether `set -v` shows it. */
  isEchoed: bool = false;
  /** If set, it is given each line that is read. */
  transcript: string[] | null = null;
  protected hasEnded: bool = false;
  private readonly text: TextBuffer = new TextBuffer();
  private readonly aliases: Substituted[] = [];

  /** With its newline, if it has one. Null at the end. */
  protected abstract readLine(): string | null;

  /** Whether it is known, without waiting, that there is no further line. */
  protected get isExhausted(): bool {
    return this.hasEnded;
  }

  get isFinished(): bool {
    return this.position === this.text.length && this.isExhausted;
  }

  /** Forgets the commands that have been parsed. */
  startCommand(): void {
    if (this.position === this.text.length) this.dropLine();
  }

  /** Forgets the rest of the line too, as is needed after an error. */
  dropLine(): void {
    this.text.cut();
    this.position = 0;
    this.aliases.length = 0;
    this.documents.length = 0;
  }

  /** A terminal may have more after an end of file. */
  reopen(): void {
    this.hasEnded = false;
  }

  /** After an error, there seems to be nothing more. */
  peekRaw(): i32 {
    if (shell.unwinding) return Char.End;
    while (this.position === this.text.length && !this.hasEnded && !shell.unwinding) this.fill();
    return this.text.at(this.position);
  }

  nextRaw(): i32 {
    const code = this.peekRaw();
    if (code !== Char.End) this.position++;
    if (code === Char.Newline) this.line++;
    return code;
  }

  /** Passes over each backslash that continues a line. */
  peek(): i32 {
    while (this.peekRaw() === Char.Backslash && this.ahead(1) === Char.Newline) {
      this.position += 2;
      this.line++;
    }
    return this.peekRaw();
  }

  next(): i32 {
    this.peek();
    return this.nextRaw();
  }

  skip(code: i32): bool {
    const matches = this.peek() === code;
    if (matches) this.nextRaw();
    return matches;
  }

  /** Sees no further than the end of the line. */
  ahead(distance: i32): i32 {
    return this.text.at(this.position + distance);
  }

  slice(from: i32, to: i32 = this.position): string {
    return this.text.slice(from, to);
  }

  syntaxError(message: string, line: i32 = this.line): void {
    if (shell.unwinding) return;
    shell.line = line;
    fail(`syntax error: ${message}${hintOfInvisibles(this.slice(0))}`);
  }

  /** Puts an alias's value in place of the word that was just read from `start`. */
  substitute(name: string, value: string, start: i32): void {
    const rest = this.text.cut(this.position);
    const end = start + value.length;
    for (let index = 0; index < this.aliases.length; index++) {
      const outer = this.aliases[index];
      if (outer.end > start) outer.end = max(outer.end, this.position) + end - this.position;
    }
    this.aliases.push({ name, end, endsInBlank: isBlank(value.charCodeAt(value.length - 1)) });
    this.text.cut(start);
    this.text.append(value + rest);
    this.position = start;
    for (let at = 0; at < value.length; at++) if (value.charCodeAt(at) === Char.Newline) this.line--;
  }

  isInsideAlias(name: string, start: i32): bool {
    for (let index = 0; index < this.aliases.length; index++) {
      if (this.aliases[index].end > start && this.aliases[index].name === name) return true;
    }
    return false;
  }

  /** Forgets the aliases that end before a token. Returns whether one ended in a blank. */
  leaveAliases(start: i32): bool {
    let endedInBlank = false;
    while (this.aliases.length > 0 && this.aliases[this.aliases.length - 1].end <= start) {
      if (this.aliases.pop().endsInBlank) endedInBlank = true;
    }
    return endedInBlank;
  }

  private fill(): void {
    const line = this.readLine();
    if (line === null) {
      this.hasEnded = !shell.unwinding;
      return;
    }
    if (this.isEchoed && shell.has(Option.Verbose)) printError(line);
    const transcript = this.transcript;
    if (transcript) transcript.push(line);
    this.text.append(line);
  }
}

export class StringSource extends Source {
  private readonly script: string;
  private offset: i32 = 0;

  constructor(script: string, line: i32) {
    super();
    this.script = script;
    this.line = line;
  }

  protected get isExhausted(): bool {
    return this.offset === this.script.length;
  }

  protected readLine(): string | null {
    const script = this.script;
    const start = this.offset;
    let end = start;
    while (end < script.length && script.charCodeAt(end++) !== Char.Newline);
    this.offset = end;
    return end > start ? script.substring(start, end) : null;
  }
}
