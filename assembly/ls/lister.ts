import {
  AT_FDCWD,
  close,
  DT_DIR,
  DT_LNK,
  DT_REG,
  errno,
  fdopendir,
  readdir,
  readlinkat,
  S_IFDIR,
  S_IFLNK,
  S_IFREG,
  S_ISLNK,
  setErrno,
  stdout,
} from "forkless";
import { complain } from "../lib/diagnostics";
import { openDirectory } from "../lib/files/directories";
import { cannot } from "../lib/files/messages";
import { isDotOrDotDot, joinPath } from "../lib/files/paths";
import { identityOf, statusOf } from "../lib/files/status";
import { Options } from "../lib/options";
import { Pattern } from "../lib/pattern";
import { Entry, sortEntries } from "./entry";
import { Printer } from "./printer";
import { Layout, Settings } from "./settings";

/** A directory that is still to be listed. */
class Pending {
  path: string = "";
  identity: string = "";
  depth: i32 = 0;
}

export class Lister {
  /** Whether the trouble was with an operand, which is worse than with a file found on the way. */
  hasFailedBadly: bool = false;
  private readonly settings: Settings;
  private readonly options: Options;
  private readonly printer: Printer;
  private readonly ignored: Pattern[];
  /** The next is last. */
  private readonly pending: Pending[] = [];
  private readonly ancestors: string[] = [];
  private hasPrinted: bool = false;

  constructor(settings: Settings) {
    const options = settings.options;
    this.settings = settings;
    this.options = options;
    this.printer = new Printer(settings);
    this.ignored = options
      .values("I")
      .concat(options.has("B") ? ["*~"] : [])
      .map<Pattern>((source) => new Pattern(source));
  }

  list(operands: string[]): void {
    const files: Entry[] = [];
    const directories: Entry[] = [];
    for (let index = 0; index < operands.length; index++) {
      const entry = this.examineOperand(operands[index]);
      if (entry) (entry.isDirectory && !this.options.has("d") ? directories : files).push(entry);
      else cannot("access", operands[index]);
    }
    this.hasFailedBadly = files.length + directories.length < operands.length;
    sortEntries(files, this.settings);
    sortEntries(directories, this.settings);
    this.printer.print(files, directories);
    this.hasPrinted = files.length > 0;
    this.postpone(directories, "", 0);
    while (this.pending.length > 0)
      this.listDirectory(this.pending.pop(), operands.length > 1 || this.options.has("R"));
  }

  private examineOperand(path: string): Entry | null {
    const options = this.options;
    if (options.has("H") || options.has("L")) return examine(AT_FDCWD, path, true);
    const showsLinks = this.settings.layout === Layout.Long || options.has("d") || options.has("F");
    const entry = examine(AT_FDCWD, path, false);
    return entry && entry.leadsToDirectory && !showsLinks ? examine(AT_FDCWD, path, true) : entry;
  }

  private postpone(entries: Entry[], parent: string, depth: i32): void {
    for (let index = entries.length - 1; index >= 0; index--) {
      const entry = entries[index];
      if (!entry.isDirectory || (depth > 0 && isDotOrDotDot(entry.name))) continue;
      this.pending.push({ path: joinPath(parent, entry.name), identity: identityOf(entry.status), depth });
    }
  }

  private listDirectory(directory: Pending, hasHeading: bool): void {
    const entries = !this.isLoop(directory) ? this.read(directory.path) : null;
    if (!entries) {
      if (directory.depth === 0) this.hasFailedBadly = true;
      return;
    }
    if (hasHeading) stdout.writeLine(`${this.hasPrinted ? "\n" : ""}${this.printer.namer.quote(directory.path)}:`);
    this.hasPrinted = true;
    sortEntries(entries, this.settings);
    this.printer.printTotal(entries);
    this.printer.print(entries);
    if (this.options.has("R")) this.postpone(entries, directory.path, directory.depth + 1);
  }

  private isLoop(directory: Pending): bool {
    this.ancestors.length = directory.depth;
    const isLoop = this.ancestors.includes(directory.identity);
    if (isLoop) complain(`${directory.path}: not listing already-listed directory`);
    if (isLoop) this.hasFailedBadly = true;
    this.ancestors.push(directory.identity);
    return isLoop;
  }

  private read(path: string): Entry[] | null {
    const fd = openDirectory(AT_FDCWD, path);
    if (fd < 0) {
      cannot("open directory", path);
      return null;
    }
    const directory = fdopendir(fd);
    const needsStatus = this.needsStatus;
    const follows = this.options.has("L");
    const entries: Entry[] = [];
    setErrno(0);
    for (let found = readdir(directory); found; found = readdir(directory)) {
      if (!this.shows(found.d_name)) continue;
      const entry = needsStatus ? examine(fd, found.d_name, follows) : null;
      if (needsStatus && !entry) cannot("access", path === "." ? found.d_name : joinPath(path, found.d_name));
      entries.push(entry ? entry : unknownEntry(found.d_name, found.d_type));
      setErrno(0);
    }
    if (errno) cannot("read directory", path);
    close(fd);
    return entries;
  }

  private get needsStatus(): bool {
    const settings = this.settings;
    const showsMore = settings.layout === Layout.Long || settings.isColoured || settings.marks !== "";
    return (
      showsMore ||
      this.options.lastOf(["i", "s", "R", "group-directories-first"]) !== "" ||
      ["size", "time"].includes(settings.order)
    );
  }

  private shows(name: string): bool {
    for (let index = 0; index < this.ignored.length; index++) if (this.ignored[index].matches(name)) return false;
    if (!name.startsWith(".")) return true;
    const hidden = this.options.lastOf(["a", "A", "f"]);
    return hidden === "A" ? !isDotOrDotDot(name) : hidden !== "";
  }
}

function examine(directory: i32, name: string, follows: bool): Entry | null {
  const status = statusOf(name, follows, directory);
  if (!status) return null;
  if (!S_ISLNK(status.st_mode)) return { name, status };
  return { name, status, linkText: readlinkat(directory, name), linkStatus: statusOf(name, true, directory) };
}

function unknownEntry(name: string, type: i32): Entry {
  const entry: Entry = { name, isKnown: false };
  entry.status.st_mode = type === DT_DIR ? S_IFDIR : type === DT_LNK ? S_IFLNK : type === DT_REG ? S_IFREG : 0;
  return entry;
}
