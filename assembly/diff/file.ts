import {
  AT_FDCWD,
  Bytes,
  CLOCK_REALTIME,
  clock_gettime,
  close,
  errno,
  fstat,
  S_IFMT,
  S_ISDIR,
  STDIN_FILENO,
  Stat,
} from "forkless";
import { complainErrno } from "../lib/diagnostics";
import { openDirectory, readNames } from "../lib/files/directories";
import { escapeName } from "../lib/files/quoting";
import { statusOf } from "../lib/files/status";
import { formatFileTime } from "../lib/time/strftime";
import { readWholeFile } from "../lib/whole-file";

/** One side of a comparison. */
export class File {
  readonly path: string;
  /** The value of --label, or "". */
  readonly label: string;
  readonly status: Stat;
  /** Why it could not be looked at, or 0. */
  error: i32 = 0;
  /** Whether it is not there, and stands for an empty one. */
  isAbsent: bool = false;

  constructor(path: string, label: string, followsLinks: bool) {
    const status = path === "-" ? statusOfStdin() : statusOf(path, followsLinks);
    const error = status ? 0 : errno;
    this.path = path;
    this.label = label;
    this.status = status ? status : new Stat();
    this.error = error;
  }

  get name(): string {
    return this.label === "" ? this.path : this.label;
  }

  get type(): i32 {
    return this.status.st_mode & S_IFMT;
  }

  get isDirectory(): bool {
    return S_ISDIR(this.status.st_mode);
  }

  /** For the lines before each pair of files. It is quoted as patch expects. */
  get quotedName(): string {
    const escaped = escapeName(this.path, '\\"');
    return this.label !== "" || (escaped === this.path && !escaped.includes(" ")) ? this.name : `"${escaped}"`;
  }

  title(timeFormat: string): string {
    return this.label === "" ? `${this.quotedName}\t${formatFileTime(timeFormat, this.status.st_mtim)}` : this.label;
  }

  standInFor(other: File): void {
    this.isAbsent = true;
    this.error = 0;
    this.status.st_mode = other.status.st_mode;
  }

  /** Like `entries`, it complains and returns null if it cannot read. */
  contents(): Bytes | null {
    const data = this.isAbsent ? new Bytes() : readWholeFile(this.path);
    if (!data) complainErrno(this.path);
    return data;
  }

  entries(): string[] | null {
    if (this.isAbsent) return [] as string[];
    const fd = openDirectory(AT_FDCWD, this.path);
    const names = fd >= 0 ? readNames(fd) : null;
    if (!names) complainErrno(this.path);
    if (fd >= 0) close(fd);
    return names;
  }
}

function statusOfStdin(): Stat | null {
  const status = new Stat();
  if (fstat(STDIN_FILENO, status) < 0) return null;
  status.st_mtim = clock_gettime(CLOCK_REALTIME);
  return status;
}
