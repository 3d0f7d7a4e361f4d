// The part of unistd.h that works on paths.

import { decode } from "../io/utf8";
import { file_access, file_chdir, file_chown, file_chroot, file_getcwd } from "../sys/forkless_v1";
import * as wasi from "../sys/wasi_snapshot_preview1";
import { ERANGE } from "./errno";
import { AT_FDCWD, AT_REMOVEDIR, AT_SYMLINK_FOLLOW, AT_SYMLINK_NOFOLLOW } from "./fcntl";
import { check, cString, lengthOf, SCRATCH } from "./marshal";

export const F_OK = 0;
export const X_OK = 1;
export const W_OK = 2;
export const R_OK = 4;

/** With its NUL. */
export const PATH_MAX = 1024;
export const NAME_MAX = 255;

export function access(path: string, mode: i32): i32 {
  return faccessat(AT_FDCWD, path, mode, 0);
}

export function faccessat(directory: i32, path: string, mode: i32, flags: i32): i32 {
  return check(file_access(directory, cString(path), mode, flags));
}

export function chdir(path: string): i32 {
  return check(file_chdir(AT_FDCWD, cString(path)));
}

export function fchdir(fd: i32): i32 {
  return check(file_chdir(fd, null));
}

export function chroot(path: string): i32 {
  return check(file_chroot(cString(path)));
}

export function getcwd(): string | null {
  return workingDirectory(256);
}

function workingDirectory(capacity: i32): string | null {
  const buffer = new ArrayBuffer(capacity);
  const code = file_getcwd(buffer, capacity, SCRATCH);
  return code === ERANGE ? workingDirectory(4 * capacity) : textIn(buffer, code);
}

export function readlink(path: string): string | null {
  return readlinkat(AT_FDCWD, path);
}

export function readlinkat(directory: i32, path: string): string | null {
  const name = cString(path);
  const buffer = new ArrayBuffer(PATH_MAX);
  return textIn(buffer, wasi.path_readlink(directory, name, lengthOf(name), buffer, PATH_MAX, SCRATCH));
}

function textIn(buffer: ArrayBuffer, code: i32): string | null {
  return check(code) ? null : decode(changetype<usize>(buffer), load<i32>(SCRATCH));
}

export function unlink(path: string): i32 {
  return unlinkat(AT_FDCWD, path, 0);
}

export function rmdir(path: string): i32 {
  return unlinkat(AT_FDCWD, path, AT_REMOVEDIR);
}

export function unlinkat(directory: i32, path: string, flags: i32): i32 {
  const name = cString(path);
  if (flags & AT_REMOVEDIR) return check(wasi.path_remove_directory(directory, name, lengthOf(name)));
  return check(wasi.path_unlink_file(directory, name, lengthOf(name)));
}

export function rename(from: string, to: string): i32 {
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

export function renameat(fromDirectory: i32, from: string, toDirectory: i32, to: string): i32 {
  const source = cString(from);
  const target = cString(to);
  return check(wasi.path_rename(fromDirectory, source, lengthOf(source), toDirectory, target, lengthOf(target)));
}

export function link(existing: string, path: string): i32 {
  return linkat(AT_FDCWD, existing, AT_FDCWD, path, 0);
}

export function linkat(fromDirectory: i32, existing: string, directory: i32, path: string, flags: i32): i32 {
  const source = cString(existing);
  const name = cString(path);
  const follow = flags & AT_SYMLINK_FOLLOW ? 1 : 0;
  return check(wasi.path_link(fromDirectory, follow, source, lengthOf(source), directory, name, lengthOf(name)));
}

export function symlink(target: string, path: string): i32 {
  return symlinkat(target, AT_FDCWD, path);
}

export function symlinkat(target: string, directory: i32, path: string): i32 {
  const contents = cString(target);
  const name = cString(path);
  return check(wasi.path_symlink(contents, lengthOf(contents), directory, name, lengthOf(name)));
}

export function chown(path: string, uid: i32, gid: i32): i32 {
  return fchownat(AT_FDCWD, path, uid, gid, 0);
}

export function lchown(path: string, uid: i32, gid: i32): i32 {
  return fchownat(AT_FDCWD, path, uid, gid, AT_SYMLINK_NOFOLLOW);
}

export function fchown(fd: i32, uid: i32, gid: i32): i32 {
  return check(file_chown(fd, null, uid, gid, 0));
}

export function fchownat(directory: i32, path: string, uid: i32, gid: i32, flags: i32): i32 {
  return check(file_chown(directory, cString(path), uid, gid, flags));
}
