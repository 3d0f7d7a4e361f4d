import { fail } from "../base/errno.js";
import { type Caller, checkAccess, EXECUTE, READ, WRITE } from "./access.js";
import { dropSetIds } from "./attributes.js";
import { createAt } from "./entries.js";
import {
  O_ACCMODE,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_EXEC,
  O_NOFOLLOW,
  O_TRUNC,
  opensForReading,
  opensForWriting,
} from "./flags.js";
import type { Inode } from "./inode.js";
import { existing, locate, type Path, type Place } from "./lookup.js";
import type { OpenFile } from "./open-file.js";

export type Opening = Place & { readonly inode: Inode };

/** The first half of open(2): finds or creates the file, and checks that the caller may open it so. */
export function findToOpen(caller: Caller, path: Path, flags: number, mode: number): Opening {
  if ((flags & O_ACCMODE) === O_ACCMODE || (flags & O_CREAT && flags & O_DIRECTORY)) fail("EINVAL");
  const exclusive = flags & O_CREAT && flags & O_EXCL;
  const [following, notFollowing] =
    flags & O_CREAT ? (["unless-slash", "never"] as const) : (["always", "if-slash"] as const);
  const place = locate(caller, path, exclusive || flags & O_NOFOLLOW ? notFollowing : following);
  if (flags & O_CREAT) {
    if (place.trailingSlash && !["", ".", ".."].includes(place.name)) fail("EISDIR");
    // Its creator may use a new file whatever its mode.
    if (!place.inode) return { ...place, inode: createAt(caller, place, "file", mode) };
    if (exclusive) fail("EEXIST");
  }

  const inode = existing(place);
  const writes = opensForWriting(flags) || (flags & O_TRUNC) !== 0;
  if (flags & O_DIRECTORY && inode.kind !== "directory") fail("ENOTDIR");
  if (inode.kind === "symlink") fail("ELOOP");
  if (inode.kind === "directory" && (writes || flags & O_CREAT)) fail("EISDIR");
  const wanted = (opensForReading(flags) ? READ : 0) | (writes ? WRITE : 0) | (flags & O_EXEC ? EXECUTE : 0);
  checkAccess(caller.credentials, inode, wanted);
  if (writes && inode.runners > 0) fail("ETXTBSY");
  return place as Opening;
}

/** The second half, for everything but a FIFO. */
export function openFound(caller: Caller, opening: Opening, flags: number): OpenFile {
  const file = opening.inode.open(flags, caller);
  file.place ??= opening;
  if (flags & O_TRUNC && opening.inode.kind === "file") dropSetIds(caller.credentials, opening.inode);
  return file;
}
