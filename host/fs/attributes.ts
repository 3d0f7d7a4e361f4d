// Who may change a file's mode, owner and times.
import { fail } from "../base/errno.js";
import { type Credentials, checkAccess, controls, inGroup, isRoot, SET_GID, SET_UID, WRITE } from "./access.js";
import type { Inode } from "./inode.js";

export function changeMode(credentials: Credentials, inode: Inode, mode: number): void {
  inode.volume.checkWritable();
  if (inode.kind === "symlink") fail("ENOTSUP");
  if (!controls(credentials, inode)) fail("EPERM");
  const allowed = isRoot(credentials) || inGroup(credentials, inode.gid) ? 0o7777 : 0o7777 & ~SET_GID;
  inode.change({ mode: mode & allowed });
}

export function changeOwner(credentials: Credentials, inode: Inode, uid = inode.uid, gid = inode.gid): void {
  inode.volume.checkWritable();
  if (!isRoot(credentials)) {
    if (!controls(credentials, inode) || uid !== inode.uid) fail("EPERM");
    if (gid !== inode.gid && !inGroup(credentials, gid)) fail("EPERM");
  }
  inode.change({ uid, gid, mode: withoutSetIds(inode) });
}

/** A write by an ordinary user must not leave a privileged program behind. */
export function dropSetIds(credentials: Credentials, inode: Inode): void {
  if (inode.mode & (SET_UID | SET_GID) && !isRoot(credentials)) inode.mode = withoutSetIds(inode);
}

function withoutSetIds({ kind, mode }: Inode): number {
  if (kind === "directory") return mode;
  return mode & ~(mode & 0o010 ? SET_UID | SET_GID : SET_UID);
}

/** Nanoseconds since the epoch, the present, or undefined to leave it. */
export type NewTime = bigint | "now" | undefined;

export function changeTimes(credentials: Credentials, inode: Inode, accessed: NewTime, modified: NewTime): void {
  if (accessed === undefined && modified === undefined) return;
  inode.volume.checkWritable();
  if (!controls(credentials, inode)) {
    if (accessed !== "now" || modified !== "now") fail("EPERM");
    checkAccess(credentials, inode, WRITE);
  }
  const now = inode.volume.now();
  inode.change({
    accessed: accessed === "now" ? now : (accessed ?? inode.accessed),
    modified: modified === "now" ? now : (modified ?? inode.modified),
  });
}
