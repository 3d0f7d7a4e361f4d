import { stdout } from "forkless";
import { Layout, Settings } from "./settings";

const GAP = 2;
const NARROWEST_COLUMN = 1 + GAP;

/** Prints cells side by side. `widths` has the room that each takes on a terminal. */
export function printGrid(cells: string[], widths: i32[], settings: Settings): void {
  if (settings.layout === Layout.Commas || settings.width === i32.MAX_VALUE) printFlowing(cells, widths, settings);
  else new Grid(widths, settings).print(cells);
}

function printFlowing(cells: string[], widths: i32[], settings: Settings): void {
  for (let index = 0, position = 0; index < cells.length; position += widths[index++]) {
    if (index > 0) {
      const fits = position + widths[index] + GAP < settings.width;
      stdout.write((settings.layout === Layout.Commas ? "," : " ") + (fits ? " " : "\n"));
      position = fits ? position + GAP : 0;
    }
    stdout.write(cells[index]);
  }
  stdout.write("\n");
}

class Grid {
  private readonly widths: i32[];
  private readonly settings: Settings;
  private columnWidths: i32[] = [];
  private rows: i32 = 0;

  constructor(widths: i32[], settings: Settings) {
    this.widths = widths;
    this.settings = settings;
    let columns = min(widths.length, (settings.width - 1) / NARROWEST_COLUMN + 1);
    while (!this.tryColumns(columns) && columns > 1) columns--;
  }

  print(cells: string[]): void {
    for (let row = 0; row < this.rows; row++) {
      for (
        let column = 0, start = 0, end = 0;
        column < this.columnWidths.length;
        start += this.columnWidths[column++]
      ) {
        const index = this.indexAt(row, column);
        if (index >= cells.length) break;
        this.moveRight(end, start);
        stdout.write(cells[index]);
        end = start + this.widths[index];
      }
      stdout.write("\n");
    }
  }

  private indexAt(row: i32, column: i32): i32 {
    return this.settings.layout === Layout.Down ? column * this.rows + row : row * this.columnWidths.length + column;
  }

  private tryColumns(columns: i32): bool {
    const count = this.widths.length;
    const columnWidths = new Array<i32>(columns).fill(NARROWEST_COLUMN);
    let total = columns * NARROWEST_COLUMN;
    this.columnWidths = columnWidths;
    this.rows = (count + columns - 1) / columns;
    for (let index = 0; index < count; index++) {
      const column = this.settings.layout === Layout.Down ? index / this.rows : index % columns;
      const growth = this.widths[index] + (column === columns - 1 ? 0 : GAP) - columnWidths[column];
      if (growth <= 0) continue;
      columnWidths[column] += growth;
      total += growth;
      if (total >= this.settings.width) return false;
    }
    return true;
  }

  private moveRight(from: i32, to: i32): void {
    const tab = this.settings.tabSize;
    for (let at = from; at < to; ) {
      const usesTab = tab > 0 && to / tab > (at + 1) / tab;
      stdout.write(usesTab ? "\t" : " ");
      at += usesTab ? tab - (at % tab) : 1;
    }
  }
}
