import { statvfs, stdout, VolumeStat } from "forkless";
import { complainErrno, die, exitStatus } from "../../lib/diagnostics";
import { Mount, mountOf, readMounts } from "../../lib/files/mounts";
import { divideRoundingUp, humanSize, KIBIBYTE, SizeFormat } from "../../lib/files/sizes";
import { Table } from "../../lib/files/table";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: df [-ahHkmPT] [-B SIZE] [-t TYPE] [-x TYPE] [FILE...]
Print how full each file system is, or the ones that the files are on. A mounted folder has no size.

  -a          those with no size too
  -h, -H      in the unit that suits each, by 1,024s or 1,000s
  -k, -m, -B  in KiB, as is usual; in MiB; in units of SIZE
  -P          with POSIX's headings
  -T          with the type
  -t, -x      only those of TYPE; none of TYPE`;

const OPTIONS =
  "a,all human-readable,h si,H kibibytes,k mebibytes,m block-size,B: P,portability T,print-type t,type: x,exclude-type: l,local";
const SOURCE_WIDTH = 14;
const FIGURE_WIDTH = 5;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const report = new Report(options);
  const paths = options.operands;
  for (let index = 0; index < paths.length; index++) report.add(paths[index], mountOf(paths[index]), true);
  if (paths.length === 0) {
    for (let mounts = readMounts(), index = 0; index < mounts.length; index++)
      report.add(mounts[index].point, mounts[index], options.has("a"));
  }
  if (!report.print() && exitStatus() === 0) die("no file systems processed");
  return exitStatus();
}

class Report {
  private readonly options: Options;
  private readonly format: SizeFormat;
  private readonly table: Table = new Table();
  private readonly points: string[] = [];

  constructor(options: Options) {
    const format = new SizeFormat(options);
    this.options = options;
    this.format = format;
    const isPortable = options.has("P") && !format.isHuman;
    const unit = isPortable ? format.unit.toString() : humanSize(format.unit, KIBIBYTE).replace(".0", "");
    const sizes = format.isHuman
      ? ["Size", "Used", "Avail"]
      : [`${unit}${isPortable || format.unit >= KIBIBYTE ? "" : "B"}-blocks`, "Used", "Available"];
    this.addRow({ source: "Filesystem", point: "Mounted on", type: "Type" }, sizes, isPortable ? "Capacity" : "Use%");
  }

  add(path: string, mount: Mount, showsEmpty: bool): void {
    const volume = new VolumeStat();
    const isWanted = !this.options.has("t") || this.options.values("t").includes(mount.type);
    if (statvfs(path, volume) < 0) {
      complainErrno(path);
    } else if ((showsEmpty || volume.size > 0) && isWanted && !this.options.values("x").includes(mount.type)) {
      const format = this.format;
      const used = max<i64>(0, volume.used);
      const sizes = [format.show(volume.size), format.show(used), format.show(max<i64>(0, volume.size - used))];
      this.addRow(mount, sizes, volume.size > 0 ? `${divideRoundingUp(100 * used, volume.size)}%` : "-");
    }
  }

  /** False if there is nothing but headings. */
  print(): bool {
    if (this.points.length === 1) return false;
    for (let row = 0; row < this.points.length; row++) stdout.writeLine(this.table.format(row) + this.points[row]);
    return true;
  }

  private addRow(mount: Mount, sizes: string[], share: string): void {
    this.table.startRow();
    this.table.add(mount.source, true, SOURCE_WIDTH);
    if (this.options.has("T")) this.table.add(mount.type, true);
    for (let index = 0; index < sizes.length; index++) this.table.add(sizes[index], false, FIGURE_WIDTH);
    this.table.add(share);
    this.points.push(mount.point);
  }
}
