import { columnsOf } from "../characters";

export function displayWidth(text: string): i32 {
  let width = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at) > 0xffff ? 2 : 1)
    width += columnsOf(text.codePointAt(at));
  return width;
}

/** Rows of text, in columns that are each as wide as their widest cell. */
export class Table {
  private readonly rows: string[][] = [];
  private readonly widths: i32[] = [];
  private readonly leftAligned: bool[] = [];

  startRow(): void {
    this.rows.push([]);
  }

  add(cell: string, isLeftAligned: bool = false, leastWidth: i32 = 0): void {
    const column = this.rows[this.rows.length - 1].push(cell) - 1;
    this.widths[column] = max(displayWidth(cell), column < this.widths.length ? this.widths[column] : leastWidth);
    this.leftAligned[column] = isLeftAligned;
  }

  /** With a space after each cell. */
  format(row: i32): string {
    let line = "";
    for (let cells = this.rows[row], column = 0; column < cells.length; column++) {
      const padding = " ".repeat(this.widths[column] - displayWidth(cells[column]));
      line += this.leftAligned[column] ? `${cells[column]}${padding} ` : `${padding}${cells[column]} `;
    }
    return line;
  }
}
