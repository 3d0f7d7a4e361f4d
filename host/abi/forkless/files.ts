// What WASI's files lack: modes, owners, a working directory and a root. A null path means the descriptor's own file.
import { fail } from "../../base/errno.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { checkAccess } from "../../fs/access.js";
import { changeMode, changeOwner } from "../../fs/attributes.js";
import { Device } from "../../fs/devices.js";
import { make } from "../../fs/entries.js";
import { KIND_BITS, KIND_MASK } from "../../fs/inode.js";
import { pathOf, resolve } from "../../fs/lookup.js";
import { asRealUser, UNCHANGED } from "../../kernel/identity.js";
import { changeDirectory, changeRoot, open } from "../../kernel/open.js";
import { call } from "../call.js";
import { AT_FDCWD } from "../guest.js";
import { writeFilestat } from "../wasi/filestat.js";

const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_EACCESS = 0x200;
const MAKEABLE = ["file", "directory", "fifo"] as const;
const STAT_SIZE = 88;
const ST_RDONLY = 1;
const ST_NOSUID = 2;

export const fileCalls = {
  file_open: call("fd path:cstr flags:oct mode:oct opened:out", (guest, fd, path, flags, mode, out) => {
    guest.memory.check(out, 4);
    const opened = open(guest.process, guest.path(fd, path), flags, mode);
    return opened === BLOCKED ? BLOCKED : guest.memory.setU32(out, opened);
  }),

  file_stat: call("fd path:cstr flags:hex stat:ptr", (guest, fd, path, flags, out) => {
    const { memory } = guest;
    const inode = guest.inode(fd, path, follows(flags));
    memory.check(out, STAT_SIZE);
    writeFilestat(memory, out, inode);
    memory.setWords(
      out + 64,
      KIND_BITS[inode.kind] | inode.mode,
      inode.uid,
      inode.gid,
      inode instanceof Device ? inode.id : 0,
    );
    memory.setU64(out + 80, Math.ceil(inode.allocated / 512));
  }),

  file_make: call(
    "fd path:cstr mode:oct",
    (guest, fd, path, mode) => {
      const kind = MAKEABLE.find((name) => KIND_BITS[name] === (mode & KIND_MASK)) ?? fail("EPERM");
      make(guest.process, guest.path(fd, path), kind, mode);
    },
    { partial: "Making a device gives EPERM" },
  ),

  file_chmod: call("fd path:cstr mode:oct flags:hex", (guest, fd, path, mode, flags) => {
    changeMode(guest.process.credentials, guest.inode(fd, path, follows(flags)), mode);
  }),

  file_chown: call("fd path:cstr uid gid flags:hex", (guest, fd, path, uid, gid, flags) => {
    const given = (id: number): number | undefined => (id >>> 0 === UNCHANGED ? undefined : id >>> 0);
    changeOwner(guest.process.credentials, guest.inode(fd, path, follows(flags)), given(uid), given(gid));
  }),

  file_access: call("fd path:cstr mode:oct flags:hex", (guest, fd, path, mode, flags) => {
    if (mode & ~7) fail("EINVAL");
    const { pid, root, cwd, umask, credentials: own } = guest.process;
    const credentials = flags & AT_EACCESS ? own : asRealUser(own);
    const inode = resolve({ pid, root, cwd, umask, credentials }, guest.path(fd, path), follows(flags & ~AT_EACCESS));
    checkAccess(credentials, inode, mode);
  }),

  file_chdir: call("fd path:cstr", (guest, fd, path) => changeDirectory(guest.process, guest.inode(fd, path, true))),

  file_chroot: call("path:cstr", (guest, path) => changeRoot(guest.process, guest.inode(AT_FDCWD, path, true))),

  file_getcwd: call("buffer:ptr capacity length:out", ({ memory, process }, buffer, capacity, out) => {
    const path = pathOf(process.cwd, process.root) ?? fail("ENOENT");
    if (path.length >= capacity >>> 0) fail("ERANGE");
    memory.setString(buffer, `${path}\0`);
    memory.setU32(out, path.length);
  }),

  file_volume: call(
    "fd path:cstr volume:ptr",
    (guest, fd, path, out) => {
      const { storage, readOnly, nosuid } = guest.inode(fd, path, true).volume;
      guest.memory.setU64(out, Math.min(storage.limit, Number.MAX_SAFE_INTEGER));
      guest.memory.setU64(out + 8, storage.used);
      guest.memory.setWords(out + 16, (readOnly ? ST_RDONLY : 0) | (nosuid ? ST_NOSUID : 0), 0);
    },
    { partial: "A mount reports a size of 0" },
  ),
};

function follows(flags: number): boolean {
  return flags & ~AT_SYMLINK_NOFOLLOW ? fail("EINVAL") : flags === 0;
}
