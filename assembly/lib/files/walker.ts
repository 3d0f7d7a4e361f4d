import { close, ENOENT, ENOTDIR, errno, S_ISDIR, S_ISLNK, Stat, strerror } from "forkless";
import { complain } from "../diagnostics";
import { Options } from "../options";
import { DirectoryStack, openDirectory, readNames } from "./directories";
import { compareNames, joinPath } from "./paths";
import { quote } from "./quoting";
import { isSameFile, statusOf } from "./status";

/** Which symbolic links stand for what they point at: -P, -H and -L. */
export enum Follow {
  Never = 0,
  Root = 1,
  Always = 2,
}

export function followOption(options: Options, usual: Follow): Follow {
  const choice = options.lastOf(["P", "H", "L"]);
  return choice === "" ? usual : <Follow>"PHL".indexOf(choice);
}

/** A directory whose entries are being visited. */
class Frame {
  name: string = "";
  pathLength: i32 = 0;
  status: Stat = new Stat();
  entries: string[] = [];
  visited: i32 = 0;
}

/** Visits a tree of any depth. A directory comes before its entries and again, with `isLeaving`, after them. */
export class Walker {
  readonly root: string;
  /** It may be too long to use: `directory` and `name` always reach the file. */
  path: string;
  name: string;
  status: Stat = new Stat();
  isLeaving: bool = false;
  /** Whether a symbolic link was followed to get `status`. */
  isBehindLink: bool = false;
  sortsNames: bool = false;
  /** Whether a directory that contains itself is passed over in silence. */
  ignoresLoops: bool = false;
  private readonly follow: Follow;
  private readonly frames: Frame[] = [];
  private readonly directories: DirectoryStack = new DirectoryStack();
  private hasStarted: bool = false;
  private entersNext: bool = false;

  constructor(root: string, follow: Follow) {
    this.root = root;
    this.path = root;
    this.name = root;
    this.follow = follow;
  }

  get directory(): i32 {
    return this.directories.top;
  }

  /** The root's is 0. */
  get depth(): i32 {
    return this.frames.length;
  }

  get isDirectory(): bool {
    return S_ISDIR(this.status.st_mode);
  }

  get isOnOtherDevice(): bool {
    return this.depth > 0 && this.status.st_dev !== this.frames[0].status.st_dev;
  }

  get followsLinks(): bool {
    return this.follow === Follow.Always || (this.follow === Follow.Root && this.depth === 0);
  }

  /** Moves to the next file. False after the last. */
  next(): bool {
    if (!this.hasStarted) {
      this.hasStarted = true;
      return this.arrive();
    }
    if (this.entersNext && !this.enter()) return this.turnToLeave();
    if (this.depth === 0) return false;
    const frame = this.frames[this.depth - 1];
    const parentPath = this.path.substring(0, frame.pathLength);
    while (frame.visited < frame.entries.length) {
      this.name = frame.entries[frame.visited++];
      this.path = joinPath(parentPath, this.name);
      if (this.arrive()) return true;
    }
    this.frames.pop();
    close(this.directories.pop());
    this.path = parentPath;
    this.name = frame.name;
    this.status = frame.status;
    return this.turnToLeave();
  }

  /** Leaves out the entries of the directory that has just come, and its second visit. */
  skip(): void {
    this.entersNext = false;
  }

  /** Called when it cannot "access" or "read" the current file. */
  protected fail(action: string, code: i32): void {
    complain(`cannot ${action} ${quote(this.path)}: ${strerror(code)}`);
  }

  private turnToLeave(): bool {
    this.entersNext = false;
    this.isLeaving = true;
    return true;
  }

  private arrive(): bool {
    const own = statusOf(this.name, false, this.directory);
    const follows = own !== null && S_ISLNK(own.st_mode) && this.followsLinks;
    const target = follows ? statusOf(this.name, true, this.directory) : null;
    // A link that leads nowhere stands for itself.
    if (!own || (follows && !target && errno !== ENOENT && errno !== ENOTDIR)) {
      this.fail("access", errno);
      return false;
    }
    this.status = target ? target : <Stat>own;
    this.isBehindLink = target !== null;
    this.isLeaving = false;
    if (this.follow === Follow.Always && this.isDirectory && this.closesLoop()) return false;
    this.entersNext = this.isDirectory;
    return true;
  }

  private closesLoop(): bool {
    for (let index = 0; index < this.depth; index++) {
      if (!isSameFile(this.frames[index].status, this.status)) continue;
      const ancestor = this.path.substring(0, this.frames[index].pathLength);
      if (!this.ignoresLoops) complain(`file system loop: ${quote(this.path)} is the same as ${quote(ancestor)}`);
      return true;
    }
    return false;
  }

  private enter(): bool {
    this.entersNext = false;
    const fd = openDirectory(this.directory, this.name, this.isBehindLink);
    const entries = fd >= 0 ? readNames(fd) : null;
    if (!entries) {
      this.fail("read", errno);
      if (fd >= 0) close(fd);
      return false;
    }
    if (this.sortsNames) entries.sort(compareNames);
    this.frames.push({ name: this.name, pathLength: this.path.length, status: this.status, entries });
    this.directories.push(fd, this.isBehindLink);
    return true;
  }
}
