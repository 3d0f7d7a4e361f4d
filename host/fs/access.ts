import { fail } from "../base/errno.js";
import type { Directory, Inode } from "./inode.js";

/** A user or group ID in its three roles. */
export interface Ids {
  readonly real: number;
  readonly effective: number;
  readonly saved: number;
}

export interface Credentials {
  readonly user: Ids;
  readonly group: Ids;
  readonly groups: readonly number[];
}

/** What the file system knows of whoever asks. */
export interface Caller {
  readonly pid: number;
  readonly credentials: Credentials;
  readonly root: Directory;
  readonly cwd: Directory;
  readonly umask: number;
  /** Who owns what it creates, if that is not itself. */
  readonly onBehalfOf?: Credentials;
}

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;

export const SET_UID = 0o4000;
export const SET_GID = 0o2000;
export const STICKY = 0o1000;

export function sameIds(id: number): Ids {
  return { real: id, effective: id, saved: id };
}

export function credentialsOf(uid: number, gid: number): Credentials {
  return { user: sameIds(uid), group: sameIds(gid), groups: [] };
}

export function isRoot(credentials: Credentials): boolean {
  return credentials.user.effective === 0;
}

export function inGroup(credentials: Credentials, gid: number): boolean {
  return credentials.group.effective === gid || credentials.groups.includes(gid);
}

export function controls(credentials: Credentials, inode: Inode): boolean {
  return isRoot(credentials) || credentials.user.effective === inode.uid;
}

export function mayAccess(credentials: Credentials, inode: Inode, wanted: number): boolean {
  if (isRoot(credentials)) return !(wanted & EXECUTE) || inode.kind === "directory" || (inode.mode & 0o111) !== 0;
  const shift = credentials.user.effective === inode.uid ? 6 : inGroup(credentials, inode.gid) ? 3 : 0;
  return ((inode.mode >> shift) & wanted) === wanted;
}

export function checkAccess(credentials: Credentials, inode: Inode, wanted: number): void {
  // Writing to a device or a FIFO changes nothing on its volume.
  if (wanted & WRITE && inode.kind !== "device" && inode.kind !== "fifo") inode.volume.checkWritable();
  if (!mayAccess(credentials, inode, wanted)) fail("EACCES");
}
