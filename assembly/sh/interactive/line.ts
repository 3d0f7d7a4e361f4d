import { columnsOf } from "../../lib/characters";
import { continuesName, isWhitespace } from "../characters";
import { characterAt } from "../text";
import { Key } from "./keys";

/** What was last cut, for pasting. */
let clipboard = "";

/** The text that is being edited, and the keys that work on it alone. */
export class Line {
  text: string = "";
  cursor: i32 = 0;

  set(text: string): void {
    this.text = text;
    this.cursor = text.length;
  }

  insert(text: string): void {
    this.replace(this.cursor, text);
  }

  /** Replaces what is between the cursor and an index on either side. Returns the old text. */
  replace(index: i32, text: string): string {
    const start = min(index, this.cursor);
    const old = this.text.substring(start, max(index, this.cursor));
    this.text = this.text.substring(0, start) + text + this.text.substring(start + old.length);
    this.cursor = start + text.length;
    return old;
  }

  press(key: i32): void {
    if (key === Key.Left) this.cursor = this.before(this.cursor);
    else if (key === Key.Right) this.cursor = this.after(this.cursor);
    else if (key === Key.Home) this.cursor = 0;
    else if (key === Key.End) this.cursor = this.text.length;
    else if (key === Key.WordLeft) this.cursor = this.wordStart(false);
    else if (key === Key.WordRight) this.cursor = this.wordEnd();
    else if (key === Key.Backspace || key === Key.ControlH) this.replace(this.before(this.cursor), "");
    else if (key === Key.Delete || key === Key.ControlD) this.replace(this.after(this.cursor), "");
    else if (key === Key.CutToEnd) this.cut(this.text.length);
    else if (key === Key.CutToStart) this.cut(0);
    else if (key === Key.CutWord || key === Key.DeleteWordLeft) this.cut(this.wordStart(key === Key.CutWord));
    else if (key === Key.DeleteWordRight) this.cut(this.wordEnd());
    else if (key === Key.Paste) this.insert(clipboard);
    else if (key === Key.Transpose) this.transpose();
    else if (isPrintable(key)) this.insert(String.fromCodePoint(key));
  }

  private cut(index: i32): void {
    if (index !== this.cursor) clipboard = this.replace(index, "");
  }

  private transpose(): void {
    if (this.cursor === this.text.length) this.cursor = this.before(this.cursor);
    const moved = this.replace(this.before(this.cursor), "");
    this.cursor = this.after(this.cursor);
    this.insert(moved);
  }

  /** A combining mark goes with the character before it. */
  private isBoundary(index: i32): bool {
    if (index <= 0 || index >= this.text.length) return true;
    const code = this.text.codePointAt(index);
    const isMark = code >= 0x300 && (code & 0xf800) !== 0xd800 && columnsOf(code) === 0;
    return !isMark && characterAt(this.text, index - 1).length === 1;
  }

  private before(index: i32): i32 {
    let at = max(index - 1, 0);
    while (!this.isBoundary(at)) at--;
    return at;
  }

  private after(index: i32): i32 {
    let at = min(index + 1, this.text.length);
    while (!this.isBoundary(at)) at++;
    return at;
  }

  private isInWord(index: i32, endsAtSpaceOnly: bool): bool {
    const code = this.text.charCodeAt(index);
    return endsAtSpaceOnly ? !isWhitespace(code) : continuesName(code) || code > 0x7f;
  }

  private wordStart(endsAtSpaceOnly: bool): i32 {
    let at = this.cursor;
    while (at > 0 && !this.isInWord(at - 1, endsAtSpaceOnly)) at--;
    while (at > 0 && this.isInWord(at - 1, endsAtSpaceOnly)) at--;
    return at;
  }

  private wordEnd(): i32 {
    let at = this.cursor;
    while (at < this.text.length && !this.isInWord(at, false)) at++;
    while (this.isInWord(at, false)) at++;
    return at;
  }
}

export function isPrintable(key: i32): bool {
  return key >= 0x20 && key !== Key.Backspace;
}
