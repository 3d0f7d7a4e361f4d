import { Bytes, ENOENT, readlink, S_IFLNK, S_IFREG, stdout } from "forkless";
import { complain, complainErrno, die } from "../lib/diagnostics";
import { basename, compareNames, joinPath } from "../lib/files/paths";
import { describeType, isSameFile } from "../lib/files/status";
import { matchesPattern } from "../lib/pattern";
import { localeFlags } from "../regex";
import { findChanges } from "./changes";
import { File } from "./file";
import { Printer } from "./printer";
import { Format, Settings } from "./settings";
import { Text } from "./text";

/** A NUL this near its start makes a file binary. */
const BINARY_WINDOW = 4096;
const PRECISE_TIME = "%Y-%m-%d %H:%M:%S.%N %z";
const POSIX_TIME = "%a %b %e %T %Y";

/** Compares files, and directories of them. */
export class Comparer {
  hasDifferences: bool = false;
  private readonly settings: Settings;
  /** The command without its operands, which is repeated before each pair of files in a directory. */
  private readonly command: string;
  /** The pairs of directories that are being compared, outermost first. */
  private readonly parents: File[] = [];

  constructor(settings: Settings, command: string) {
    this.settings = settings;
    this.command = command;
  }

  /** If only one is a directory, the file of the other's name in it is meant. */
  compareOperands(first: string, second: string): void {
    const before = this.look(first, 0);
    const after = this.look(second, 1);
    if (before.isDirectory === after.isDirectory || before.error || after.error) this.compare(before, after);
    else if (first === "-" || second === "-") die("cannot compare stdin to a directory");
    else if (before.isDirectory) this.compare(this.look(joinPath(first, basename(second)), 0), after);
    else this.compare(before, this.look(joinPath(second, basename(first)), 1));
  }

  private has(option: string): bool {
    return this.settings.options.has(option);
  }

  private look(path: string, side: i32): File {
    const labels = this.settings.options.values("L");
    return new File(path, side < labels.length ? labels[side] : "", !this.has("no-dereference"));
  }

  private compare(before: File, after: File): void {
    if (this.has("N") && before.error === ENOENT && !after.error) before.standInFor(after);
    if (this.has("N") && after.error === ENOENT && !before.error) after.standInFor(before);
    if (before.error) complainErrno(before.path, before.error);
    if (after.error) complainErrno(after.path, after.error);
    if (before.error || after.error) return;
    const isNested = this.parents.length > 0;
    if (before.isDirectory && after.isDirectory) {
      if (!isNested || this.has("r")) this.compareDirectories(before, after);
      else stdout.writeLine(`Common subdirectories: ${before.path} and ${after.path}`);
    } else if (before.type === S_IFLNK && after.type === S_IFLNK) {
      if (readlink(before.path) === readlink(after.path)) this.reportSame(before, after);
      else this.report(`Symbolic links ${before.name} and ${after.name} differ`);
    } else if (isReadable(before, isNested) && isReadable(after, isNested)) {
      this.compareFiles(before, after);
    } else {
      const second = `file ${after.name} is a ${describeType(after.status)}`;
      this.report(`File ${before.name} is a ${describeType(before.status)} while ${second}`);
    }
  }

  private compareDirectories(before: File, after: File): void {
    if (this.isInside(before, 0) && this.isInside(after, 1)) {
      complain(`${before.path}: the directory contains itself`);
      return;
    }
    const left = before.entries();
    const right = after.entries();
    if (!left || !right) return;
    left.sort(compareNames);
    right.sort(compareNames);
    this.parents.push(before);
    this.parents.push(after);
    for (let x = 0, y = 0; (x < left.length || y < right.length) && !stdout.error; ) {
      const order = x === left.length ? 1 : y === right.length ? -1 : compareNames(left[x], right[y]);
      const name = order > 0 ? right[y] : left[x];
      x += i32(order <= 0);
      y += i32(order >= 0);
      if (this.isExcluded(name)) continue;
      if (order !== 0 && !this.has("N")) this.report(`Only in ${order < 0 ? before.path : after.path}: ${name}`);
      else this.compare(this.look(joinPath(before.path, name), 0), this.look(joinPath(after.path, name), 1));
    }
    this.parents.length -= 2;
  }

  private isInside(directory: File, side: i32): bool {
    for (let index = side; index < this.parents.length; index += 2) {
      if (isSameFile(this.parents[index].status, directory.status)) return true;
    }
    return directory.isAbsent;
  }

  private isExcluded(name: string): bool {
    const globs = this.settings.options.values("x");
    for (let index = 0; index < globs.length; index++) if (matchesPattern(globs[index], name)) return true;
    return false;
  }

  private compareFiles(before: File, after: File): void {
    const old = before.contents();
    const fresh = before.path === after.path ? old : after.contents();
    if (!old || !fresh) return;
    const isBinary = !this.has("a") && (hasEarlyNul(old) || hasEarlyNul(fresh));
    const isBrief = this.has("q");
    if (old.equals(fresh) && this.settings.format !== Format.Custom) this.reportSame(before, after);
    else if (isBinary || (isBrief && !this.settings.isForgiving)) this.reportDifferent(before, after);
    else
      this.compareTexts(
        before,
        after,
        new Text(old, this.settings.stripsReturns),
        new Text(fresh, this.settings.stripsReturns),
      );
  }

  private compareTexts(before: File, after: File, old: Text, fresh: Text): void {
    const format = this.settings.format;
    const changes = findChanges(old, fresh, this.settings);
    const differs = changes.some((change) => !change.isTrivial);
    if (differs) this.hasDifferences = true;
    if (!differs && format !== Format.Custom) {
      this.reportSame(before, after);
    } else if (this.has("q")) {
      this.reportDifferent(before, after);
    } else {
      const time = format === Format.Context && localeFlags() ? POSIX_TIME : PRECISE_TIME;
      if (this.parents.length > 0) stdout.writeLine(`${this.command} ${before.quotedName} ${after.quotedName}`);
      new Printer(this.settings, old, fresh).print(changes, [before.title(time), after.title(time)]);
      if (format === Format.Ed || format === Format.ForwardEd) expectFinalNewlines([before, after], [old, fresh]);
    }
  }

  private reportSame(before: File, after: File): void {
    if (this.has("s")) stdout.writeLine(`Files ${before.name} and ${after.name} are identical`);
  }

  private reportDifferent(before: File, after: File): void {
    this.report(`${this.has("q") ? "Files" : "Binary files"} ${before.name} and ${after.name} differ`);
  }

  private report(difference: string): void {
    stdout.writeLine(difference);
    this.hasDifferences = true;
  }
}

/** A FIFO or a device is read only if it was named. */
function isReadable(file: File, isNested: bool): bool {
  return isNested ? file.type === S_IFREG : file.type !== S_IFLNK && !file.isDirectory;
}

function hasEarlyNul(data: Bytes): bool {
  return data.subarray(0, BINARY_WINDOW).indexOf(0) >= 0;
}

/** An ed script has no way to say that one is missing. */
function expectFinalNewlines(files: File[], texts: Text[]): void {
  for (let side = 0; side < files.length; side++) {
    const text = texts[side];
    if (text.count > 0 && !text.isTerminated(text.count - 1))
      complain(`${files[side].name}: no newline at end of file`);
  }
}
