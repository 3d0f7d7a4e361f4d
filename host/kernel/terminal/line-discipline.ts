import { RingBuffer } from "../ring-buffer.js";
import { SIGINT, SIGQUIT, SIGTSTP } from "../signal-numbers.js";
import * as tty from "./settings.js";

const MAX_INPUT = 4095;
const BACKSPACE = 8;
const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const DELETE = 127;
const TAB_WIDTH = 8;

const SIGNAL_KEYS = [
  [tty.VINTR, SIGINT],
  [tty.VQUIT, SIGQUIT],
  [tty.VSUSP, SIGTSTP],
] as const;

/** What lies between the keyboard and a program, and between a program and the screen: editing, echo and translation. */
export class LineDiscipline {
  readonly screen = new RingBuffer();
  /** Ctrl-S has paused the output. */
  paused = false;
  private current = tty.defaultSettings();
  private readonly signalForeground: (signal: number) => void;
  private readonly input: number[] = [];
  /** The lengths of the finished lines at the front of `input`. One of 0 is an end of file. */
  private lines: number[] = [];
  /** How many bytes of `input` are in finished lines. The rest can still be edited. */
  private finished = 0;
  private column = 0;
  private lineStartColumn = 0;
  private quoteNext = false;

  constructor(signalForeground: (signal: number) => void) {
    this.signalForeground = signalForeground;
  }

  get settings(): tty.Settings {
    return this.current;
  }

  set settings(settings: tty.Settings) {
    const wasCanonical = this.canonical;
    this.current = settings;
    if (!(settings.input & tty.IXON)) this.paused = false;
    if (this.canonical === wasCanonical) return;
    this.lines = [];
    this.finished = 0;
    if (!this.canonical) return;
    // What was typed ahead becomes lines again.
    for (const [at, byte] of this.input.entries()) if (byte === NEWLINE) this.finishLine(at + 1);
  }

  get canonical(): boolean {
    return this.has(tty.ICANON);
  }

  /** Bytes that a program could read now. */
  get available(): number {
    return this.canonical ? this.finished : this.input.length;
  }

  get hasLine(): boolean {
    return this.lines.length > 0;
  }

  /** A line that is too long loses its end rather than block, or the key that finishes it could never get in. */
  get acceptsKeys(): boolean {
    return (this.input.length < MAX_INPUT && this.lines.length < MAX_INPUT) || (this.canonical && !this.hasLine);
  }

  /** Takes input for a program: in canonical mode, no more than one line. */
  read(into: Uint8Array): number {
    const length = this.canonical ? (this.lines.shift() ?? 0) : this.input.length;
    const count = Math.min(length, into.length);
    into.set(this.input.splice(0, count));
    if (!this.canonical) return count;
    this.finished -= count;
    if (count < length) this.lines.unshift(length - count);
    return count;
  }

  discardInput(): void {
    this.input.length = this.finished = 0;
    this.lines = [];
  }

  /** Takes a program's output. Returns how much fitted. */
  write(bytes: Uint8Array): number {
    if (!(this.current.output & tty.OPOST)) return this.screen.write(bytes);
    const shown = new Uint8Array(Math.min(2 * bytes.length, this.screen.room));
    let length = 0;
    let count = 0;
    for (; count < bytes.length && length + 2 <= shown.length; count++) {
      let byte = bytes[count] as number;
      if (byte === NEWLINE && this.current.output & tty.ONLCR) {
        shown[length++] = RETURN;
        this.column = 0;
      } else if (byte === RETURN && this.current.output & tty.OCRNL) {
        byte = NEWLINE;
      }
      shown[length++] = byte;
      this.column = this.columnAfter(this.column, byte);
    }
    this.screen.write(shown.subarray(0, length));
    return count;
  }

  /** Takes one byte from the keyboard. */
  press(key: number): void {
    const { input } = this.current;
    let byte = input & tty.ISTRIP ? key & 0x7f : key;
    if (this.quoteNext) {
      this.quoteNext = false;
      this.insert(byte);
      return;
    }
    if (this.controlsFlow(byte) || this.raisesSignal(byte) || (byte === RETURN && input & tty.IGNCR)) return;
    if (byte === RETURN && input & tty.ICRNL) byte = NEWLINE;
    else if (byte === NEWLINE && input & tty.INLCR) byte = RETURN;
    if (!this.canonical || !this.edits(byte)) this.insert(byte);
  }

  private controlsFlow(byte: number): boolean {
    if (!(this.current.input & tty.IXON)) return false;
    const isControl = this.is(byte, tty.VSTOP) || this.is(byte, tty.VSTART);
    if (isControl || this.current.input & tty.IXANY) this.paused = this.is(byte, tty.VSTOP);
    return isControl;
  }

  private raisesSignal(byte: number): boolean {
    const signal = this.has(tty.ISIG) ? SIGNAL_KEYS.find(([key]) => this.is(byte, key))?.[1] : undefined;
    if (signal === undefined) return false;
    if (!this.has(tty.NOFLSH)) {
      this.discardInput();
      this.screen.clear();
    }
    this.paused = false;
    this.echo(byte);
    this.signalForeground(signal);
    return true;
  }

  private edits(byte: number): boolean {
    const extended = this.has(tty.IEXTEN);
    if (this.is(byte, tty.VERASE)) {
      this.eraseCharacter();
    } else if (this.is(byte, tty.VKILL)) {
      this.eraseWhile(() => true);
    } else if (extended && this.is(byte, tty.VWERASE)) {
      this.eraseWhile((last) => !isWordByte(last));
      this.eraseWhile(isWordByte);
    } else if (extended && this.is(byte, tty.VLNEXT)) {
      this.quoteNext = true;
    } else if (extended && this.is(byte, tty.VREPRINT)) {
      for (const shown of [byte, NEWLINE, ...this.input.slice(this.finished)]) this.echo(shown);
      this.lineStartColumn = 0;
    } else if (this.is(byte, tty.VEOF)) {
      this.finishLine(this.input.length);
    } else if (byte === NEWLINE || this.is(byte, tty.VEOL) || this.is(byte, tty.VEOL2)) {
      this.input.push(byte);
      if (byte === NEWLINE && this.has(tty.ECHONL)) this.write(Uint8Array.of(NEWLINE));
      else this.echo(byte);
      this.finishLine(this.input.length);
    } else {
      return false;
    }
    return true;
  }

  private insert(byte: number): void {
    if (this.input.length >= MAX_INPUT) return;
    if (this.input.length === this.finished) this.lineStartColumn = this.column;
    this.input.push(byte);
    this.echo(byte);
  }

  private finishLine(end: number): void {
    this.lines.push(end - this.finished);
    this.finished = end;
  }

  private eraseWhile(erasable: (last: number) => boolean): void {
    while (this.input.length > this.finished && erasable(this.input.at(-1) as number)) this.eraseCharacter();
  }

  private eraseCharacter(): void {
    if (this.input.length === this.finished) return;
    let erased = this.input.pop() as number;
    while (this.isContinuation(erased) && this.input.length > this.finished) erased = this.input.pop() as number;
    if (!this.has(tty.ECHO)) return;
    if (!this.has(tty.ECHOE)) {
      this.echo(this.current.characters[tty.VERASE] as number);
      return;
    }
    const start = erased === TAB ? this.editedColumn() : 0;
    const width = this.echoedColumnAfter(start, erased) - start;
    for (let step = 0; step < width; step++) this.write(Uint8Array.of(BACKSPACE, SPACE, BACKSPACE));
  }

  private editedColumn(): number {
    const line = this.input.slice(this.finished);
    return line.reduce((column, byte) => this.echoedColumnAfter(column, byte), this.lineStartColumn);
  }

  private echo(byte: number): void {
    if (!this.has(tty.ECHO)) return;
    this.write(this.showsWithCaret(byte) ? Uint8Array.of(0x5e, byte ^ 0x40) : Uint8Array.of(byte));
  }

  private showsWithCaret(byte: number): boolean {
    return this.has(tty.ECHOCTL) && (byte < SPACE || byte === DELETE) && byte !== TAB && byte !== NEWLINE;
  }

  private echoedColumnAfter(column: number, byte: number): number {
    return this.showsWithCaret(byte) ? column + 2 : this.columnAfter(column, byte);
  }

  private columnAfter(column: number, byte: number): number {
    if (byte >= SPACE) return byte === DELETE || this.isContinuation(byte) ? column : column + 1;
    if (byte === TAB) return column + TAB_WIDTH - (column % TAB_WIDTH);
    if (byte === BACKSPACE) return Math.max(0, column - 1);
    return byte === RETURN ? 0 : column;
  }

  private isContinuation(byte: number): boolean {
    return (byte & 0xc0) === 0x80 && (this.current.input & tty.IUTF8) !== 0;
  }

  private is(byte: number, character: number): boolean {
    return byte !== 0 && byte === this.current.characters[character];
  }

  private has(localFlag: number): boolean {
    return (this.current.local & localFlag) !== 0;
  }
}

function isWordByte(byte: number): boolean {
  return byte >= 0x80 || /\w/.test(String.fromCharCode(byte));
}
