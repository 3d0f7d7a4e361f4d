import { STDERR_FILENO, tcgetwinsize, WindowSize } from "forkless";
import { columnsOf } from "../../lib/characters";
import { printError } from "../report";
import { Layout } from "./layout";

const USUAL_WIDTH: u16 = 80;
const USUAL_HEIGHT: u16 = 24;
const ERASE_BELOW = "\x1b[J";

export function windowSize(): WindowSize {
  const size = new WindowSize();
  tcgetwinsize(STDERR_FILENO, size);
  if (size.ws_col < 2) size.ws_col = USUAL_WIDTH;
  if (size.ws_row === 0) size.ws_row = USUAL_HEIGHT;
  return size;
}

function move(count: i32, direction: string): string {
  return count > 0 ? `\x1b[${count}${direction}` : "";
}

/** Shows a prompt and the line after it, over as many rows as they take. */
export class Screen {
  private isShown: bool = false;
  private prompt: string = "";
  private line: string = "";
  private cursor: i32 = 0;

  show(prompt: string, line: string, cursor: i32): void {
    const old = this.layOut(this.cursor);
    const keepsPrompt = this.isShown && prompt === this.prompt;
    const isAppended = keepsPrompt && this.cursor === this.line.length && line.startsWith(this.line);
    const isSame = keepsPrompt && line === this.line;
    const wasShown = this.isShown;
    const known = this.line.length;
    this.isShown = true;
    this.prompt = prompt;
    this.line = line;
    this.cursor = cursor;
    let end = old;
    let codes = "";
    if (isAppended) {
      old.pieces.length = 0;
      old.addText(line.substring(known));
      old.makeRoom(1);
      codes = old.pieces.join("");
    } else if (!isSame) {
      end = this.layOut(line.length);
      codes = wasShown ? `\r${move(old.row, "A")}${end.pieces.join("")}${ERASE_BELOW}` : end.pieces.join("");
    }
    const target = this.layOut(cursor);
    const isThere = target.row === end.row && target.column === end.column;
    const rows = move(end.row - target.row, "A") + move(target.row - end.row, "B");
    printError(isThere ? codes : `${codes}\r${rows}${move(target.column, "C")}`);
  }

  /** Leaves the line as it stands, with `mark` after it. The next `show` starts afresh. */
  leave(mark: string): void {
    this.show(this.prompt, this.line, this.line.length);
    const hasWrapped = this.layOut(this.cursor).column === 0 && this.line !== "" && !this.line.endsWith("\n");
    printError(hasWrapped && mark.startsWith("\n") ? mark.substring(1) : mark);
    this.isShown = false;
  }

  /** Up to where the cursor would be at this index. */
  private layOut(index: i32): Layout {
    const layout = new Layout(windowSize().ws_col);
    layout.addPrompt(this.prompt);
    layout.addText(this.line.substring(0, index));
    layout.makeRoom(max(columnsOf(this.line.codePointAt(index)), 1));
    return layout;
  }
}
