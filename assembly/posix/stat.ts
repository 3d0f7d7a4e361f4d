// sys/stat.h and sys/statvfs.h. Times are nanoseconds since the epoch.

import { file_chmod, file_make, file_stat, file_volume, proc_umask } from "../sys/forkless_v1";
import { fd_filestat_set_times, path_filestat_set_times } from "../sys/wasi_snapshot_preview1";
import { AT_FDCWD, AT_SYMLINK_NOFOLLOW } from "./fcntl";
import { check, cString, fieldsOf, lengthOf, result, SCRATCH } from "./marshal";

export const S_IFMT = 0o170000;
export const S_IFIFO = 0o010000;
export const S_IFCHR = 0o020000;
export const S_IFDIR = 0o040000;
export const S_IFREG = 0o100000;
export const S_IFLNK = 0o120000;
export const S_ISUID = 0o4000;
export const S_ISGID = 0o2000;
export const S_ISVTX = 0o1000;

export const UTIME_NOW: i64 = i64.MIN_VALUE;
export const UTIME_OMIT: i64 = i64.MIN_VALUE + 1;

export const ST_RDONLY = 1;
export const ST_NOSUID = 2;

/** struct stat, in the kernel's layout. */
export class Stat {
  st_dev: u64 = 0;
  st_ino: u64 = 0;
  protected wasiType: u64 = 0;
  st_nlink: i64 = 0;
  st_size: i64 = 0;
  st_atim: i64 = 0;
  st_mtim: i64 = 0;
  st_ctim: i64 = 0;
  st_mode: i32 = 0;
  st_uid: i32 = 0;
  st_gid: i32 = 0;
  st_rdev: i32 = 0;
  /** Of 512 bytes. */
  st_blocks: i64 = 0;
}

/** What statvfs gives, in bytes. */
export class VolumeStat {
  size: i64 = 0;
  used: i64 = 0;
  f_flag: i64 = 0;
}

export function S_ISREG(mode: i32): bool {
  return (mode & S_IFMT) === S_IFREG;
}

export function S_ISDIR(mode: i32): bool {
  return (mode & S_IFMT) === S_IFDIR;
}

export function S_ISLNK(mode: i32): bool {
  return (mode & S_IFMT) === S_IFLNK;
}

export function S_ISFIFO(mode: i32): bool {
  return (mode & S_IFMT) === S_IFIFO;
}

export function S_ISCHR(mode: i32): bool {
  return (mode & S_IFMT) === S_IFCHR;
}

export function stat(path: string, into: Stat): i32 {
  return fstatat(AT_FDCWD, path, into, 0);
}

export function lstat(path: string, into: Stat): i32 {
  return fstatat(AT_FDCWD, path, into, AT_SYMLINK_NOFOLLOW);
}

export function fstat(fd: i32, into: Stat): i32 {
  return check(file_stat(fd, null, 0, fieldsOf(into)));
}

export function fstatat(directory: i32, path: string, into: Stat, flags: i32): i32 {
  return check(file_stat(directory, cString(path), flags, fieldsOf(into)));
}

export function statvfs(path: string, into: VolumeStat): i32 {
  return check(file_volume(AT_FDCWD, cString(path), fieldsOf(into)));
}

export function mkdir(path: string, mode: i32 = 0o777): i32 {
  return mkdirat(AT_FDCWD, path, mode);
}

export function mkdirat(directory: i32, path: string, mode: i32): i32 {
  return check(file_make(directory, cString(path), S_IFDIR | (mode & ~S_IFMT)));
}

export function mkfifo(path: string, mode: i32 = 0o666): i32 {
  return check(file_make(AT_FDCWD, cString(path), S_IFIFO | (mode & ~S_IFMT)));
}

export function chmod(path: string, mode: i32): i32 {
  return fchmodat(AT_FDCWD, path, mode, 0);
}

export function fchmod(fd: i32, mode: i32): i32 {
  return check(file_chmod(fd, null, mode, 0));
}

export function fchmodat(directory: i32, path: string, mode: i32, flags: i32): i32 {
  return check(file_chmod(directory, cString(path), mode, flags));
}

export function umask(mask: i32): i32 {
  return result(proc_umask(mask, SCRATCH));
}

export function utimensat(directory: i32, path: string, accessed: i64, modified: i64, flags: i32 = 0): i32 {
  const name = cString(path);
  const follow = flags & AT_SYMLINK_NOFOLLOW ? 0 : 1;
  const choices = timeChoices(accessed, modified);
  return check(path_filestat_set_times(directory, follow, name, lengthOf(name), accessed, modified, choices));
}

export function futimens(fd: i32, accessed: i64, modified: i64): i32 {
  return check(fd_filestat_set_times(fd, accessed, modified, timeChoices(accessed, modified)));
}

function timeChoices(accessed: i64, modified: i64): i32 {
  return timeChoice(accessed) | (timeChoice(modified) << 2);
}

/** WASI has a bit for "this time" and a bit for "now". */
function timeChoice(time: i64): i32 {
  return time === UTIME_OMIT ? 0 : time === UTIME_NOW ? 2 : 1;
}
