import { getenv, S_ISCHR, stdout } from "forkless";
import { dieOfUsage } from "../lib/diagnostics";
import { modeText } from "../lib/files/modes";
import { BYTES_PER_BLOCK, deviceMajor, deviceMinor, idText, ownerName } from "../lib/files/status";
import { displayWidth, Table } from "../lib/files/table";
import { Options } from "../lib/options";
import { FULL_TIME, formatFileTime, isRecent } from "../lib/time/strftime";
import { Entry } from "./entry";
import { printGrid } from "./grid";
import { Namer } from "./names";
import { Layout, Settings } from "./settings";

/** Prints one group of files: the operands, or what is in a directory. */
export class Printer {
  readonly namer: Namer;
  private readonly settings: Settings;
  private readonly options: Options;
  /** For old times, and for recent ones. */
  private readonly timeFormats: string[];
  private minorWidth: i32 = 0;

  constructor(settings: Settings) {
    this.namer = new Namer(settings);
    this.settings = settings;
    this.options = settings.options;
    this.timeFormats = settings.layout === Layout.Long ? timeFormatsOf(settings.options) : [];
  }

  printTotal(entries: Entry[]): void {
    if (this.settings.layout !== Layout.Long && !this.options.has("s")) return;
    let blocks: i64 = 0;
    for (let index = 0; index < entries.length; index++) blocks += entries[index].status.st_blocks;
    stdout.writeLine(`total ${this.settings.blocks.show(blocks * BYTES_PER_BLOCK)}`);
  }

  /** `unlisted` are measured along with the entries, but not printed. */
  print(entries: Entry[], unlisted: Entry[] = []): void {
    const layout = this.settings.layout;
    const isGrid = layout !== Layout.Long && layout !== Layout.Lines;
    const measured = entries.concat(unlisted);
    const table = this.tabulate(measured);
    const linesUpQuotes =
      this.settings.quoting === "shell" &&
      layout !== Layout.Lines &&
      layout !== Layout.Commas &&
      this.quotesAny(measured);
    const cells: string[] = [];
    const widths: i32[] = [];
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const name = this.namer.quote(entry.name);
      const details = layout === Layout.Commas ? table.format(index).trimStart() : table.format(index);
      const before =
        details +
        (layout === Layout.Long ? `${this.timeOf(entry)} ` : "") +
        (linesUpQuotes && name === entry.name ? " " : "");
      const after = this.afterName(entry);
      const cell = before + this.namer.paint(name, entry) + after;
      if (isGrid) {
        cells.push(cell);
        widths.push(displayWidth(before + name + after));
      } else {
        stdout.writeLine(cell);
      }
    }
    if (cells.length > 0) printGrid(cells, widths, this.settings);
  }

  private quotesAny(entries: Entry[]): bool {
    for (let index = 0; index < entries.length; index++)
      if (this.namer.quote(entries[index].name) !== entries[index].name) return true;
    return false;
  }

  private afterName(entry: Entry): string {
    const text = entry.linkText;
    if (text === null || this.settings.layout !== Layout.Long) return this.namer.mark(entry.status.st_mode);
    const target = entry.linkStatus;
    return ` -> ${this.namer.quote(text)}${target && this.settings.marks !== "p" ? this.namer.mark(target.st_mode) : ""}`;
  }

  private tabulate(entries: Entry[]): Table {
    const table = new Table();
    const showsInodes = this.options.has("i");
    const showsBlocks = this.options.has("s");
    this.minorWidth = 0;
    for (let index = 0; index < entries.length; index++) {
      const status = entries[index].status;
      if (S_ISCHR(status.st_mode))
        this.minorWidth = max(this.minorWidth, deviceMinor(status.st_rdev).toString().length);
    }
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      table.startRow();
      if (showsInodes) table.add(known(entry, entry.status.st_ino.toString()));
      if (showsBlocks) table.add(known(entry, this.settings.blocks.show(entry.status.st_blocks * BYTES_PER_BLOCK)));
      if (this.settings.layout === Layout.Long) this.addDetails(table, entry);
    }
    return table;
  }

  private addDetails(table: Table, entry: Entry): void {
    const status = entry.status;
    const mode = modeText(status.st_mode);
    table.add(entry.isKnown ? mode : mode.charAt(0).padEnd(mode.length, "?"));
    table.add(known(entry, status.st_nlink.toString()));
    if (!this.options.has("g")) this.addOwner(table, entry, status.st_uid, false);
    if (!this.options.has("o") && !this.options.has("G")) this.addOwner(table, entry, status.st_gid, true);
    if (S_ISCHR(status.st_mode)) {
      table.add(`${deviceMajor(status.st_rdev)}, ${deviceMinor(status.st_rdev).toString().padStart(this.minorWidth)}`);
    } else {
      table.add(known(entry, this.settings.sizes.show(status.st_size)));
    }
  }

  private addOwner(table: Table, entry: Entry, id: i32, isGroup: bool): void {
    const name = known(entry, this.options.has("n") ? "" : ownerName(id, isGroup, ""));
    table.add(name === "" ? idText(id) : name, name !== "");
  }

  private timeOf(entry: Entry): string {
    const time = entry.time(this.settings.time);
    const text = formatFileTime(this.timeFormats[i32(isRecent(time))], time);
    return entry.isKnown ? text : "?".padStart(text.length);
  }
}

function known(entry: Entry, text: string): string {
  return entry.isKnown ? text : "?";
}

function timeFormatsOf(options: Options): string[] {
  const variable = getenv("TIME_STYLE");
  const isFull = options.lastOf(["full-time", "time-style"]) === "full-time";
  const style = isFull ? "full-iso" : options.value("time-style", variable === null ? "locale" : variable);
  if (style === "locale") return ["%b %e  %Y", "%b %e %R"];
  if (style === "iso") return ["%F ", "%m-%d %R"];
  if (style === "long-iso") return ["%F %R", "%F %R"];
  if (style === "full-iso") return [FULL_TIME, FULL_TIME];
  if (!style.startsWith("+")) dieOfUsage(`invalid argument '${style}' for '--time-style'`);
  const formats = style.split("\n");
  formats[0] = formats[0].substring(1);
  return [formats[0], formats[formats.length - 1]];
}
