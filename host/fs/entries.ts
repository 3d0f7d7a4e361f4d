// Making, removing and renaming directory entries. Where several errors apply, the order is Linux's.
import type { ByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { type Caller, checkAccess, controls, EXECUTE, mayAccess, READ, SET_GID, STICKY, WRITE } from "./access.js";
import { Directory, type Inode, type NewEntry } from "./inode.js";
import { isWithin, locate, MAX_PATH, type Path, type Place } from "./lookup.js";

function namesAnEntry({ name }: Place): boolean {
  return name !== "" && name !== "." && name !== "..";
}

function checkMayAdd(caller: Caller, parent: Directory): void {
  if (parent.removed) fail("ENOENT");
  checkAccess(caller.credentials, parent, WRITE | EXECUTE);
}

function checkMayRemove({ credentials }: Caller, { parent, name }: Place, inode: Inode): void {
  checkAccess(credentials, parent, WRITE | EXECUTE);
  if (parent.mode & STICKY && !controls(credentials, parent) && !controls(credentials, inode)) fail("EPERM");
  if (parent.mounts?.has(name)) fail("EBUSY");
}

function vacantPlace(caller: Caller, path: Path, forDirectory: boolean): Place {
  const place = locate(caller, path, "never");
  if (place.inode) fail("EEXIST");
  if (place.trailingSlash && !forDirectory) fail("ENOENT");
  return place;
}

/** Fills a place that `locate` found empty. */
export function createAt(caller: Caller, place: Place, kind: NewEntry["kind"], mode: number, target = ""): Inode {
  const { parent, name } = place;
  checkMayAdd(caller, parent);
  const inherited = parent.mode & SET_GID;
  const masked = mode & 0o7777 & ~caller.umask;
  const { user, group } = caller.onBehalfOf ?? caller.credentials;
  return parent.create(name, {
    kind,
    target,
    mode: kind === "symlink" ? 0o777 : kind === "directory" ? (masked & 0o1777) | inherited : masked,
    uid: user.effective,
    gid: inherited ? parent.gid : group.effective,
  });
}

export function make(caller: Caller, path: Path, kind: "file" | "directory" | "fifo", mode: number): Inode {
  return createAt(caller, vacantPlace(caller, path, kind === "directory"), kind, mode);
}

export function makeSymlink(caller: Caller, target: ByteString, path: Path): void {
  if (target === "") fail("ENOENT");
  if (target.length > MAX_PATH) fail("ENAMETOOLONG");
  createAt(caller, vacantPlace(caller, path, false), "symlink", 0o777, target);
}

export function makeLink(caller: Caller, inode: Inode, path: Path): void {
  const { parent, name } = vacantPlace(caller, path, false);
  parent.volume.checkWritable();
  if (parent.volume !== inode.volume) fail("EXDEV");
  // A link to another user's file could keep a set-user-ID program alive after its owner removed it.
  if (!controls(caller.credentials, inode) && !mayAccess(caller.credentials, inode, READ | WRITE)) fail("EPERM");
  checkMayAdd(caller, parent);
  if (inode.kind === "directory") fail("EPERM");
  if (inode.links === 0) fail("ENOENT");
  parent.link(name, inode);
}

export function unlink(caller: Caller, path: Path): void {
  const place = locate(caller, path, "never");
  if (!namesAnEntry(place)) fail("EISDIR");
  place.parent.volume.checkWritable();
  const inode = place.inode ?? fail("ENOENT");
  if (place.trailingSlash) fail(inode.kind === "directory" ? "EISDIR" : "ENOTDIR");
  checkMayRemove(caller, place, inode);
  if (inode.kind === "directory") fail("EISDIR");
  place.parent.remove(place.name, inode);
}

export function removeDirectory(caller: Caller, path: Path): void {
  const place = locate(caller, path, "never");
  if (!namesAnEntry(place)) fail(place.name === "." ? "EINVAL" : place.name === ".." ? "ENOTEMPTY" : "EBUSY");
  place.parent.volume.checkWritable();
  const inode = place.inode ?? fail("ENOENT");
  checkMayRemove(caller, place, inode);
  if (!(inode instanceof Directory)) fail("ENOTDIR");
  if (inode.mounts) fail("ENOTEMPTY");
  place.parent.remove(place.name, inode);
}

export function rename(caller: Caller, oldPath: Path, newPath: Path): void {
  const from = locate(caller, oldPath, "never");
  const to = locate(caller, newPath, "never");
  if (from.parent.volume !== to.parent.volume) fail("EXDEV");
  if (!namesAnEntry(from) || !namesAnEntry(to)) fail("EBUSY");
  from.parent.volume.checkWritable();
  const inode = from.inode ?? fail("ENOENT");
  const replaced = to.inode;
  const isDirectory = inode.kind === "directory";
  if (!isDirectory && (from.trailingSlash || to.trailingSlash)) fail("ENOTDIR");
  if (isWithin(to.parent, inode)) fail("EINVAL");
  if (replaced && isWithin(from.parent, replaced)) fail("ENOTEMPTY");
  if (replaced === inode) return;

  checkMayRemove(caller, from, inode);
  if (replaced) {
    checkMayRemove(caller, to, replaced);
    if (isDirectory !== (replaced.kind === "directory")) fail(isDirectory ? "ENOTDIR" : "EISDIR");
    if (replaced instanceof Directory && replaced.mounts) fail("ENOTEMPTY");
  } else {
    checkMayAdd(caller, to.parent);
  }
  // Moving a directory rewrites its `..`.
  if (isDirectory && from.parent !== to.parent) checkAccess(caller.credentials, inode, WRITE);
  from.parent.rename(from.name, inode, to.parent, to.name);
}
