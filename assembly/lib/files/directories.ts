import {
  AT_FDCWD,
  close,
  errno,
  fdopendir,
  fstat,
  mkdir,
  O_CLOEXEC,
  O_DIRECTORY,
  O_NOFOLLOW,
  openat,
  readdir,
  Stat,
  setErrno,
} from "forkless";
import { die } from "../diagnostics";
import { isDotOrDotDot } from "./paths";
import { isDirectory, isSameFile } from "./status";

/** How many of the innermost directories stay open. */
const OPEN_LEVELS = 8;

export function openDirectory(parent: i32, name: string, follows: bool = true): i32 {
  return openat(parent, name, O_DIRECTORY | O_CLOEXEC | (follows ? 0 : O_NOFOLLOW));
}

/** Null, with errno set, if they cannot be read. */
export function readNames(fd: i32, withDots: bool = false): string[] | null {
  const directory = fdopendir(fd);
  const names: string[] = [];
  setErrno(0);
  for (let entry = readdir(directory); entry; entry = readdir(directory)) {
    if (withDots || !isDotOrDotDot(entry.d_name)) names.push(entry.d_name);
  }
  return errno ? null : names;
}

/** False too if it cannot be read. */
export function isEmptyDirectory(parent: i32, name: string): bool {
  const fd = openDirectory(parent, name);
  if (fd < 0) return false;
  const names = readNames(fd);
  close(fd);
  return names !== null && names.length === 0;
}

/** The directories on the way to a path, outermost first. */
export function ancestorsOf(path: string): string[] {
  const ancestors: string[] = [];
  for (let at = 1; at < path.length; at++) {
    if (path.charAt(at - 1) === "/" && path.charAt(at) !== "/" && at > 1) ancestors.push(path.substring(0, at - 1));
  }
  return ancestors;
}

/** 1 if it made the directory, 0 if there was one, and otherwise -1 with errno set. */
export function ensureDirectory(path: string, mode: i32 = 0o777): i32 {
  if (mkdir(path, mode) === 0) return 1;
  const code = errno;
  if (isDirectory(path)) return 0;
  setErrno(code);
  return -1;
}

class Level {
  /** -1 while it is closed. */
  fd: i32 = -1;
  /** Known once it has been closed. */
  status: Stat | null = null;
  /** Then its ".." need not be the level before. */
  isBehindLink: bool = false;
}

/**
 * The directories on the way down a tree. Working from these, and not from paths, reaches any depth. The outer ones are
 * closed, so that descriptors do not run out either, and found again through "..".
 */
export class DirectoryStack {
  private readonly levels: Level[] = [];

  /** The innermost, or the working directory if there is none. */
  get top(): i32 {
    return this.levels.length > 0 ? this.levels[this.levels.length - 1].fd : AT_FDCWD;
  }

  push(fd: i32, isBehindLink: bool): void {
    const levels = this.levels;
    const outer = levels.push({ fd, isBehindLink }) - OPEN_LEVELS - 1;
    if (outer < 0 || levels[outer].fd < 0 || levels[outer + 1].isBehindLink) return;
    const status = new Stat();
    fstat(levels[outer].fd, status);
    close(levels[outer].fd);
    levels[outer].status = status;
    levels[outer].fd = -1;
  }

  /** Returns the innermost, for the caller to close. */
  pop(): i32 {
    const fd = this.levels.pop().fd;
    if (this.top !== -1) return fd;
    const parent = this.levels[this.levels.length - 1];
    const status = new Stat();
    parent.fd = openDirectory(fd, "..");
    if (fstat(parent.fd, status) < 0 || !isSameFile(status, parent.status)) die("a directory was moved while in use");
    return fd;
  }
}
