// Copying files and trees, for cp and for mv between mounts.

import {
  AT_FDCWD,
  AT_SYMLINK_FOLLOW,
  AT_SYMLINK_NOFOLLOW,
  close,
  ENOENT,
  ENOTSUP,
  errno,
  fchmodat,
  fchownat,
  fstat,
  ftruncate,
  linkat,
  lseek,
  mkdirat,
  mkfifo,
  O_CLOEXEC,
  O_CREAT,
  O_EXCL,
  O_TRUNC,
  O_WRONLY,
  openat,
  readlinkat,
  S_ISDIR,
  S_ISFIFO,
  S_ISLNK,
  S_ISREG,
  SEEK_CUR,
  Stat,
  stdout,
  strerror,
  symlinkat,
  unlinkat,
  utimensat,
} from "forkless";
import { warn } from "../diagnostics";
import { Options } from "../options";
import { CHUNK_SIZE, chunkAddress, isAllZero, readSome, writeAll } from "./contents";
import { mayReplace } from "./destination";
import { DirectoryStack, openDirectory } from "./directories";
import { cannot, refuse } from "./messages";
import { ALL_PERMISSIONS, OWNER_ALL, SET_IDS } from "./modes";
import { dirname, joinPath } from "./paths";
import { quote } from "./quoting";
import { BYTES_PER_BLOCK, identityOf, isSameFile, statusOf } from "./status";
import { Follow, Walker } from "./walker";

export enum Preserve {
  Mode = 1,
  Ownership = 2,
  Times = 4,
  Links = 8,
  All = 15,
}

export class CopySettings {
  /** For -f, -i, -l, -n, -s, -u, -v, -x and --remove-destination, as cp has them. */
  options: Options = new Options();
  follow: Follow = Follow.Never;
  isRecursive: bool = true;
  preserve: i32 = Preserve.All;
  /** Whether times or modes that cannot be set are worth only a warning. */
  mayLoseAttributes: bool = true;
  /** Where each file that has several names was first copied to. */
  copies: Map<string, string> = new Map<string, string>();
}

/** A directory of the copy that is being filled. */
class Filling {
  name: string = "";
  pathLength: i32 = 0;
  /** What its mode is to be once it is full, or -1 if it has that already. */
  finalMode: i32 = -1;
}

export class Copier extends Walker {
  isComplete: bool = true;
  private readonly settings: CopySettings;
  private readonly options: Options;
  private readonly targets: DirectoryStack = new DirectoryStack();
  private readonly fillings: Filling[] = [];
  /** Where the current file goes: a name in `targets.top`, and a path for messages. */
  private targetName: string;
  private targetPath: string;
  private targetRoot: Stat | null = null;

  constructor(source: string, target: string, settings: CopySettings) {
    super(source, settings.follow);
    this.settings = settings;
    this.options = settings.options;
    this.targetName = target;
    this.targetPath = target;
  }

  run(): void {
    while (this.next()) {
      if (this.depth > 0 && !this.isLeaving) {
        this.targetName = this.name;
        this.targetPath = joinPath(this.targetPath.substring(0, this.fillings[this.depth - 1].pathLength), this.name);
      }
      if (this.isLeaving ? this.finishDirectory() : this.copy()) continue;
      this.isComplete = false;
      this.skip();
    }
  }

  protected fail(action: string, code: i32): void {
    this.isComplete = cannot(action === "access" ? "stat" : action, this.path, code);
  }

  private get pair(): string {
    return `${quote(this.path)} and ${quote(this.targetPath)}`;
  }

  private preserves(what: Preserve): bool {
    return (this.settings.preserve & what) !== 0;
  }

  private copy(): bool {
    if (this.followsLinks && S_ISLNK(this.status.st_mode)) return cannot("stat", this.path, ENOENT);
    const existing = statusOf(this.targetName, false, this.targets.top);
    if (!existing && errno !== ENOENT) return cannot("stat", this.targetPath);
    if (this.isDirectory) return this.startDirectory(existing);
    const policy = this.options.lastOf(["n", "i"]);
    if (existing && policy !== "n") {
      if (this.options.has("l") && isSameFile(existing, this.status)) return true;
      if (this.wouldDestroySource(existing)) return refuse(`${this.pair} are the same file`);
      if (S_ISDIR(existing.st_mode))
        return refuse(`cannot overwrite directory ${quote(this.targetPath)} with non-directory`);
    }
    if (existing && !mayReplace(this.options, policy, this.status, existing, this.targetPath)) return true;
    this.announce();
    return this.copyFile(existing);
  }

  private announce(): void {
    if (this.options.has("v")) stdout.writeLine(`${quote(this.path)} -> ${quote(this.targetPath)}`);
  }

  private wouldDestroySource(existing: Stat): bool {
    if (isSameFile(existing, this.status) || isSameFile(existing, statusOf(this.name, false, this.directory)))
      return true;
    if (S_ISLNK(this.status.st_mode)) return isSameFile(existing, statusOf(this.name, true, this.directory));
    return (
      !this.options.has("remove-destination") &&
      isSameFile(statusOf(this.targetName, true, this.targets.top), this.status)
    );
  }

  private copyFile(existing: Stat | null): bool {
    const options = this.options;
    const makesLink = options.has("l") || options.has("s");
    const mode = this.status.st_mode;
    const isShared = this.preserves(Preserve.Links) && (this.status.st_nlink > 1 || this.followsLinks);
    const identity = isShared ? identityOf(this.status) : "";
    const copies = this.settings.copies;
    const hasContents = S_ISREG(mode) || (!S_ISLNK(mode) && !this.settings.isRecursive);
    const isInTheWay = makesLink ? options.has("f") : !hasContents || copies.has(identity);
    const removes = existing !== null && (isInTheWay || options.has("remove-destination"));
    if (removes && unlinkat(this.targets.top, this.targetName, 0) < 0) return cannot("remove", this.targetPath);
    if (makesLink) return this.linkToSource();
    // A file system without hard links gets a second copy.
    if (copies.has(identity) && linkat(AT_FDCWD, copies.get(identity), this.targets.top, this.targetName, 0) === 0)
      return true;
    if (!(hasContents ? this.copyContents(removes ? null : existing) : this.copySpecial())) return false;
    if (isShared) copies.set(identity, this.targetPath);
    return this.copyAttributes(-1);
  }

  private linkToSource(): bool {
    const top = this.targets.top;
    if (this.options.has("l")) {
      const flags = this.isBehindLink ? AT_SYMLINK_FOLLOW : 0;
      return (
        linkat(this.directory, this.name, top, this.targetName, flags) === 0 ||
        cannot("create hard link", this.targetPath)
      );
    }
    if (!this.path.startsWith("/") && !isSameFile(statusOf("."), statusOf(dirname(this.targetPath)))) {
      return refuse(`${quote(this.targetPath)}: can make relative symbolic links only in the current directory`);
    }
    return symlinkat(this.path, top, this.targetName) === 0 || cannot("create symbolic link", this.targetPath);
  }

  private copySpecial(): bool {
    const mode = this.status.st_mode;
    if (S_ISFIFO(mode)) return mkfifo(this.targetPath, mode) === 0 || cannot("create fifo", this.targetPath);
    if (!S_ISLNK(mode)) return cannot("create special file", this.targetPath, ENOTSUP);
    const target = readlinkat(this.directory, this.name);
    if (target === null) return cannot("read symbolic link", this.path);
    return (
      symlinkat(target, this.targets.top, this.targetName) === 0 || cannot("create symbolic link", this.targetPath)
    );
  }

  private copyContents(existing: Stat | null): bool {
    if (existing && !statusOf(this.targetName, true, this.targets.top)) {
      return refuse(`not writing through dangling symlink ${quote(this.targetPath)}`);
    }
    const input = openat(this.directory, this.name, O_CLOEXEC);
    if (input < 0) return cannot("open", this.path);
    const output = this.openTarget(existing !== null);
    let isCopied = output < 0 ? cannot("create regular file", this.targetPath) : this.pump(input, output);
    if (output >= 0 && close(output) < 0) isCopied = cannot("write", this.targetPath);
    close(input);
    return isCopied;
  }

  private openTarget(exists: bool): i32 {
    const top = this.targets.top;
    const fd = exists ? openat(top, this.targetName, O_WRONLY | O_TRUNC | O_CLOEXEC) : -1;
    if (exists && (fd >= 0 || !this.options.has("f") || unlinkat(top, this.targetName, 0) < 0)) return fd;
    return openat(top, this.targetName, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, this.status.st_mode & 0o777);
  }

  /** A file that has holes keeps them. */
  private pump(input: i32, output: i32): bool {
    const chunk = chunkAddress();
    const target = new Stat();
    const hasHoles = this.status.st_blocks * BYTES_PER_BLOCK < this.status.st_size;
    const keepsHoles = hasHoles && fstat(output, target) === 0 && S_ISREG(target.st_mode);
    let size: i64 = 0;
    for (let count = readSome(input, chunk, CHUNK_SIZE); count !== 0; count = readSome(input, chunk, CHUNK_SIZE)) {
      if (count < 0) return cannot("read", this.path);
      const isHole = keepsHoles && isAllZero(chunk, count);
      if (isHole ? lseek(output, count, SEEK_CUR) < 0 : writeAll(output, chunk, count) < count)
        return cannot("write", this.targetPath);
      size += count;
    }
    return !keepsHoles || ftruncate(output, size) === 0 || cannot("extend", this.targetPath);
  }

  private startDirectory(existing: Stat | null): bool {
    const top = this.targets.top;
    const name = this.targetName;
    if (!this.settings.isRecursive) return refuse(`-r not specified; omitting directory ${quote(this.path)}`);
    if (isSameFile(existing, this.status)) return refuse(`${this.pair} are the same file`);
    if (existing && !S_ISDIR(existing.st_mode)) {
      return refuse(`cannot overwrite non-directory ${quote(this.targetPath)} with directory ${quote(this.path)}`);
    }
    if (isSameFile(this.targetRoot, this.status))
      return refuse(`cannot copy a directory into itself, ${quote(this.path)}`);
    if (!existing && mkdirat(top, name, this.status.st_mode & ~SET_IDS) < 0)
      return cannot("create directory", this.targetPath);
    if (!existing) this.announce();
    const status = existing ? existing : statusOf(name, false, top);
    if (this.depth === 0) this.targetRoot = status;
    // It has to be open to its owner for as long as it is being filled.
    const lockedMode =
      !existing && status && (status.st_mode & OWNER_ALL) !== OWNER_ALL ? status.st_mode & ALL_PERMISSIONS : -1;
    if (lockedMode >= 0) fchmodat(top, name, lockedMode | OWNER_ALL, 0);
    const fd = openDirectory(top, name, false);
    if (fd < 0) return cannot("open directory", this.targetPath);
    this.targets.push(fd, false);
    this.fillings.push({ name, pathLength: this.targetPath.length, finalMode: lockedMode });
    if (!this.options.has("x") || !this.isOnOtherDevice) return true;
    this.skip();
    return this.finishDirectory();
  }

  private finishDirectory(): bool {
    const filling = this.fillings.pop();
    close(this.targets.pop());
    this.targetName = filling.name;
    this.targetPath = this.targetPath.substring(0, filling.pathLength);
    return this.copyAttributes(filling.finalMode);
  }

  /** `usualMode` is for when the source's is not wanted. -1 leaves the mode alone. */
  private copyAttributes(usualMode: i32): bool {
    const top = this.targets.top;
    const name = this.targetName;
    const source = this.status;
    const flags = S_ISLNK(source.st_mode) ? AT_SYMLINK_NOFOLLOW : 0;
    if (this.preserves(Preserve.Times) && utimensat(top, name, source.st_atim, source.st_mtim, flags) < 0) {
      this.lose("preserve times for");
    }
    // Only root can give a file away, and a copy that stays another's must not run as that other.
    const staysOurs =
      this.preserves(Preserve.Ownership) && fchownat(top, name, source.st_uid, source.st_gid, flags) < 0;
    const mode = this.preserves(Preserve.Mode)
      ? source.st_mode & ALL_PERMISSIONS & ~(staysOurs ? SET_IDS : 0)
      : usualMode;
    if (!flags && mode >= 0 && fchmodat(top, name, mode, 0) < 0) this.lose("preserve permissions for");
    return true;
  }

  /** Some mounts keep no times or modes. */
  private lose(action: string): void {
    if (this.settings.mayLoseAttributes) warn(`cannot ${action} ${quote(this.targetPath)}: ${strerror(errno)}`);
    else cannot(action, this.targetPath);
  }
}
