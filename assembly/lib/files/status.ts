// What stat says, put to use.

import {
  AT_FDCWD,
  AT_SYMLINK_NOFOLLOW,
  fstatat,
  getgrgid,
  getgrnam,
  getpwnam,
  getpwuid,
  S_IFMT,
  S_ISDIR,
  S_ISREG,
  Stat,
} from "forkless";
import { parseDigits } from "../counts";

/** By the type bits of a mode. */
const TYPE_LETTERS = "?pc?d?b?f?l?s???";
const TYPE_SHIFT = 12;
export const BYTES_PER_BLOCK = 512;

/** Null, with errno set, if there is none. */
export function statusOf(path: string, follows: bool = true, directory: i32 = AT_FDCWD): Stat | null {
  const status = new Stat();
  return fstatat(directory, path, status, follows ? 0 : AT_SYMLINK_NOFOLLOW) < 0 ? null : status;
}

export function isDirectory(path: string, follows: bool = true): bool {
  const status = statusOf(path, follows);
  return status !== null && S_ISDIR(status.st_mode);
}

export function isSameFile(first: Stat | null, second: Stat | null): bool {
  return first !== null && second !== null && first.st_ino === second.st_ino && first.st_dev === second.st_dev;
}

/** The same for every name of one file, as the key of a map. */
export function identityOf(status: Stat): string {
  return `${status.st_dev}:${status.st_ino}`;
}

/** As find has them: f for a regular file. */
export function typeLetter(mode: i32): string {
  return TYPE_LETTERS.charAt((mode & S_IFMT) >> TYPE_SHIFT);
}

export function describeType(status: Stat): string {
  if (S_ISREG(status.st_mode)) return status.st_size === 0 ? "regular empty file" : "regular file";
  const names = ["weird file", "fifo", "character special file", "directory", "symbolic link"];
  return names[1 + "pcdl".indexOf(typeLetter(status.st_mode))];
}

export function deviceMajor(device: i32): i32 {
  return (device >> 8) & 0xfff;
}

export function deviceMinor(device: i32): i32 {
  return (device & 0xff) | ((device >>> 20) << 8);
}

export function idText(id: i32): string {
  return (<u32>id).toString();
}

let knownNames: Map<string, string> | null = null;

/** A user's or a group's name, or `fallback` if it has none. */
export function ownerName(id: i32, isGroup: bool, fallback: string = idText(id)): string {
  if (!knownNames) knownNames = new Map<string, string>();
  const names = <Map<string, string>>knownNames;
  const key = (isGroup ? "g" : "u") + idText(id);
  if (!names.has(key)) {
    const group = isGroup ? getgrgid(id) : null;
    const user = !isGroup ? getpwuid(id) : null;
    names.set(key, group ? group.gr_name : user ? user.pw_name : "");
  }
  return names.get(key) === "" ? fallback : names.get(key);
}

/** From a user's or a group's name or number. -1 if it is neither. */
export function ownerId(name: string, isGroup: bool): i32 {
  const group = isGroup ? getgrnam(name) : null;
  const user = !isGroup ? getpwnam(name) : null;
  return group ? group.gr_gid : user ? user.pw_uid : <i32>min<i64>(parseDigits(name), u32.MAX_VALUE);
}
