import {
  AT_FDCWD,
  AT_SYMLINK_NOFOLLOW,
  chmod,
  close,
  EEXIST,
  EISDIR,
  ENOENT,
  ENOTSUP,
  errno,
  ftruncate,
  getcwd,
  geteuid,
  lchown,
  link,
  lseek,
  mkdir,
  mkfifo,
  O_CLOEXEC,
  O_CREAT,
  O_EXCL,
  O_WRONLY,
  open,
  rmdir,
  SEEK_SET,
  symlink,
  UTIME_OMIT,
  unlink,
  utimensat,
} from "forkless";
import { dieErrno } from "../lib/diagnostics";
import { canonicalPath, MustExist } from "../lib/files/canonical";
import { writeAll } from "../lib/files/contents";
import { ancestorsOf, ensureDirectory } from "../lib/files/directories";
import { cannot, refuse } from "../lib/files/messages";
import { ALL_PERMISSIONS, currentUmask, OWNER_ALL, SET_IDS } from "../lib/files/modes";
import { dirname, isWithin, withoutTrailingSlashes } from "../lib/files/paths";
import { quote } from "../lib/files/quoting";
import { isDirectory, isSameFile, ownerId, statusOf } from "../lib/files/status";
import { Options } from "../lib/options";
import { Instant } from "../lib/time/calendar";
import { DIRECTORY, FIFO, HARD_LINK, Member, REGULAR, SPARSE, SYMBOLIC_LINK } from "./member";
import { climbs } from "./names";
import { ArchiveReader } from "./reader";

/** Makes the files of an archive, under the working directory. */
export class Extractor {
  private readonly archive: ArchiveReader;
  private readonly isConfined: bool;
  private readonly top: string;
  /** "k", "skip-old-files", or anything else to replace them. */
  private readonly oldFiles: string;
  private readonly restoresOwners: bool;
  private readonly restoresTimes: bool;
  private readonly usesNumbers: bool;
  private readonly allowedBits: i32;
  /** They get their modes and times once they are full. */
  private readonly directories: Member[] = [];
  /** The last directory that was found to be inside. */
  private checked: string = "";

  constructor(options: Options, archive: ArchiveReader) {
    const top = getcwd();
    if (top === null) dieErrno("cannot find the working directory");
    this.archive = archive;
    this.isConfined = !options.has("P");
    this.top = <string>top;
    this.oldFiles = options.lastOf(["k", "skip-old-files", "overwrite"]);
    this.restoresOwners = isChosen(options, "same-owner", "no-same-owner");
    this.restoresTimes = !options.has("m");
    this.usesNumbers = options.has("numeric-owner");
    this.allowedBits = isChosen(options, "p", "no-same-permissions") ? ALL_PERMISSIONS : 0o777 & ~currentUmask();
  }

  extract(member: Member): bool {
    const path = withoutTrailingSlashes(member.name);
    member.name = path;
    if (!this.staysInside(path) || (member.type === HARD_LINK && !this.staysInside(member.link))) return false;
    if (member.hasContents && member.type !== REGULAR && member.type !== SPARSE) {
      return refuse(`${quote(path)} has the unknown type ${quote(member.type)}`);
    }
    if (member.isDevice) return cannot("create special file", path, ENOTSUP);
    let made = this.create(member);
    if (made < 0 && errno === ENOENT && makeAncestors(path)) made = this.create(member);
    if (made < 0 && errno === EEXIST && this.oldFiles === "skip-old-files") return true;
    if (made < 0 && errno === EEXIST && this.oldFiles !== "k" && this.makeWay(member)) made = this.create(member);
    if (made < 0) return cannot("create", path);
    if (member.hasContents && !this.fill(made, member)) return false;
    if (member.type === DIRECTORY) this.directories.push(member);
    else if (member.type !== HARD_LINK) this.restoreAttributes(member);
    return true;
  }

  finish(): void {
    while (this.directories.length > 0) {
      const member = this.directories.pop();
      // A later member may have put a link in its place.
      if (isDirectory(member.name, false) && this.staysInside(member.name)) this.restoreAttributes(member);
    }
  }

  /** Complains of a path that leads out, whether by ".." or through a symbolic link. Its last part is never followed. */
  private staysInside(path: string): bool {
    if (!this.isConfined) return true;
    if (climbs(path)) return refuse(`${quote(path)} is refused, since it has '..' in it`);
    const parent = dirname(path);
    if (parent === this.checked) return true;
    const resolved = canonicalPath(parent, MustExist.None);
    if (resolved === null || !isWithin(resolved, this.top))
      return refuse(`${quote(path)} is refused, since it leads out of the directory`);
    this.checked = parent;
    return true;
  }

  /** A descriptor for a file that has contents, and 0 for others. -1, with errno set, if it cannot be made. */
  private create(member: Member): i32 {
    const path = member.name;
    const mode = member.mode & this.allowedBits & 0o777;
    if (member.hasContents) return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (member.type === DIRECTORY) return isDirectory(path, false) ? 0 : mkdir(path, mode | OWNER_ALL);
    if (member.type === FIFO) return mkfifo(path, mode);
    this.checked = "";
    if (member.type === SYMBOLIC_LINK) return symlink(member.link, path);
    return isSameFile(statusOf(path, false), statusOf(member.link, false)) ? 0 : link(member.link, path);
  }

  private makeWay(member: Member): bool {
    return unlink(member.name) === 0 || (errno === EISDIR && rmdir(member.name) === 0);
  }

  private fill(fd: i32, member: Member): bool {
    const stretches = member.stretches;
    let isWritten = true;
    for (let index = 0; index < stretches.length && isWritten; index += 2) {
      if (member.type === SPARSE) lseek(fd, stretches[index], SEEK_SET);
      isWritten = this.copyStretch(fd, stretches[index + 1]);
    }
    if (isWritten && member.type === SPARSE) isWritten = ftruncate(fd, member.size) === 0;
    if (!isWritten) cannot("write", member.name);
    return (close(fd) === 0 || cannot("write", member.name)) && isWritten;
  }

  private copyStretch(fd: i32, length: i64): bool {
    let left = length;
    for (let chunk = this.archive.readChunk(left); chunk; chunk = this.archive.readChunk(left)) {
      if (writeAll(fd, chunk.start, chunk.length) < chunk.length) return false;
      left -= chunk.length;
    }
    return true;
  }

  private restoreAttributes(member: Member): void {
    const path = member.name;
    const time = Instant.of(member.seconds, member.nanoseconds).toNanoseconds();
    if (this.restoresTimes && utimensat(AT_FDCWD, path, UTIME_OMIT, time, AT_SYMLINK_NOFOLLOW) < 0)
      cannot("set the time of", path);
    const isOwned =
      !this.restoresOwners ||
      lchown(path, this.idOf(member.user, member.uid, false), this.idOf(member.group, member.gid, true)) === 0;
    if (!isOwned) cannot("change ownership of", path);
    const mode = member.mode & this.allowedBits & (isOwned ? ALL_PERMISSIONS : ~SET_IDS);
    if (member.type !== SYMBOLIC_LINK && chmod(path, mode) < 0) cannot("change permissions of", path);
  }

  private idOf(name: string, id: i64, isGroup: bool): i32 {
    const named = this.usesNumbers ? -1 : ownerId(name, isGroup);
    return named === -1 ? <i32>id : named;
  }
}

/** Root has it unless it says otherwise. */
function isChosen(options: Options, yes: string, no: string): bool {
  const choice = options.lastOf([yes, no]);
  return choice === "" ? geteuid() === 0 : choice === yes;
}

function makeAncestors(path: string): bool {
  for (let ancestors = ancestorsOf(path), index = 0; index < ancestors.length; index++) {
    if (ensureDirectory(ancestors[index]) < 0) return false;
  }
  return true;
}
