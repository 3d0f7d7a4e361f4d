// Where text lands on a terminal that wraps it.

import { columnsOf } from "../../lib/characters";
import { Char } from "../characters";
import { characterAt } from "../text";

const DELETE = 0x7f;
const BELL = 7;
const TAB_STOP = 8;
const FIRST_STRAY_BYTE = 0xdc80;

/** Follows a terminal's cursor, and gathers what is to be written. */
export class Layout {
  row: i32 = 0;
  /** It equals the width when the row is full, and the terminal has yet to wrap. */
  column: i32 = 0;
  readonly pieces: string[] = [];
  private readonly width: i32;

  constructor(width: i32) {
    this.width = width;
  }

  /** Its escape sequences are passed on, and take no room. */
  addPrompt(prompt: string): void {
    for (let at = 0; at < prompt.length; ) {
      const isSequence = prompt.charCodeAt(at) === Char.Escape;
      const piece = isSequence ? prompt.substring(at, endOfSequence(prompt, at)) : characterAt(prompt, at);
      if (isSequence) this.pieces.push(piece);
      else this.addText(piece);
      at += piece.length;
    }
  }

  addText(text: string): void {
    for (let at = 0; at < text.length; ) {
      const character = characterAt(text, at);
      const code = character.codePointAt(0);
      at += character.length;
      if (code === Char.Newline) this.breakRow("\x1b[K\r\n");
      else if (code === Char.Tab) this.addText(" ".repeat(TAB_STOP - (this.column % TAB_STOP)));
      else if (code < Char.Space || code === DELETE) this.addText(`^${String.fromCharCode(code ^ Char.At)}`);
      else if (<u32>(code - FIRST_STRAY_BYTE) < 0x80 || <u32>(code - 0x80) < 0x20) this.place("\ufffd", 1);
      else this.place(character, columnsOf(code));
    }
  }

  /** Moves on to the next row unless this many columns are free. */
  makeRoom(columns: i32): void {
    if (this.column + columns > this.width) this.breakRow(`${" ".repeat(max(this.width - this.column, 0) + 1)}\r`);
  }

  private place(character: string, columns: i32): void {
    this.makeRoom(columns);
    this.pieces.push(character);
    this.column += columns;
  }

  private breakRow(codes: string): void {
    // Erasing at the end of a full row would take its last character.
    this.pieces.push(this.column >= this.width && codes.endsWith("\n") ? "\r\n" : codes);
    this.row++;
    this.column = 0;
  }
}

function endOfSequence(text: string, start: i32): i32 {
  const kind = text.charCodeAt(start + 1);
  let at = start + 2;
  if (kind === Char.OpenBracket) while (at < text.length && text.charCodeAt(at++) < Char.At);
  if (kind !== Char.CloseBracket) return at;
  while (at < text.length && text.charCodeAt(at) !== BELL && text.charCodeAt(at) !== Char.Escape) at++;
  return at + (text.charCodeAt(at) === BELL ? 1 : 2);
}
