// The WASI calls on a path.
import { fail } from "../../base/errno.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { make, makeLink, makeSymlink, removeDirectory, rename, unlink } from "../../fs/entries.js";
import { O_CREAT, O_DIRECTORY, O_EXCL, O_NOFOLLOW, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } from "../../fs/flags.js";
import { MAX_PATH, resolve } from "../../fs/lookup.js";
import { open } from "../../kernel/open.js";
import { type CallDefinition, call } from "../call.js";
import { fromFdflags } from "./fdflags.js";
import { type FilestatWriter, setTimes, writeFilestat } from "./filestat.js";
import * as rights from "./rights.js";

const FOLLOW_SYMLINK = 1;
/** The open flag for each bit of WASI's oflags. */
const OPEN_FLAGS = [O_CREAT, O_DIRECTORY, O_EXCL, O_TRUNC];

export const pathCalls = {
  path_open: call(
    "fd lookup:hex path:str length:len oflags:hex rights:i64 inheritable:i64 fdflags:hex opened:out",
    (guest, fd, lookup, pointer, length, oflags, base, inheriting, fdflags, out) => {
      const { process, memory } = guest;
      const wanted = rights.toRights(base);
      const flags = openFlags(lookup, oflags, wanted) | fromFdflags(fdflags);
      const needed =
        (flags & O_CREAT ? rights.PATH_CREATE_FILE : 0) | (flags & O_TRUNC ? rights.PATH_FILESTAT_SET_SIZE : 0);
      const path = guest.wasiPath(fd, rights.PATH_OPEN | needed, pointer, length);
      const allowed = guest.dialect === "native" ? rights.ALL : guest.wasi.get(process.descriptors.get(fd)).inheritable;
      if (wanted & ~allowed & (rights.FD_READ | rights.FD_WRITE)) fail("ENOTCAPABLE");
      memory.check(out, 4);
      const opened = open(process, path, flags, 0o666);
      if (opened === BLOCKED) return BLOCKED;
      // Programs ask for fewer rights than they go on to use, since most runtimes ignore them. What holds them back is
      // the access mode, and whatever they have given up with fd_fdstat_set_rights.
      if (allowed !== rights.ALL) {
        guest.wasi.update(process.descriptors.get(opened), {
          rights: allowed,
          inheritable: allowed & rights.toRights(inheriting),
        });
      }
      return memory.setU32(out, opened);
    },
  ),

  path_create_directory: call("fd path:str length:len", (guest, fd, pointer, length) => {
    make(guest.process, guest.wasiPath(fd, rights.PATH_CREATE_DIRECTORY, pointer, length), "directory", 0o777);
  }),

  path_remove_directory: call("fd path:str length:len", (guest, fd, pointer, length) => {
    removeDirectory(guest.process, guest.wasiPath(fd, rights.PATH_REMOVE_DIRECTORY, pointer, length));
  }),

  path_unlink_file: call("fd path:str length:len", (guest, fd, pointer, length) => {
    unlink(guest.process, guest.wasiPath(fd, rights.PATH_UNLINK_FILE, pointer, length));
  }),

  path_filestat_get: pathFilestatGet(writeFilestat),

  path_filestat_set_times: call(
    "fd lookup:hex path:str length:len accessed:i64 modified:i64 flags:hex",
    (guest, fd, lookup, pointer, length, accessed, modified, flags) => {
      const path = guest.wasiPath(fd, rights.PATH_FILESTAT_SET_TIMES, pointer, length);
      setTimes(guest, resolve(guest.process, path, follows(lookup)), accessed, modified, flags);
    },
  ),

  path_link: call(
    "fd lookup:hex path:str length:len newFd newPath:str newLength:len",
    (guest, fd, lookup, pointer, length, newFd, newPointer, newLength) => {
      const from = guest.wasiPath(fd, rights.PATH_LINK_SOURCE, pointer, length);
      const to = guest.wasiPath(newFd, rights.PATH_LINK_TARGET, newPointer, newLength);
      makeLink(guest.process, resolve(guest.process, from, follows(lookup)), to);
    },
  ),

  path_rename: call(
    "fd path:str length:len newFd newPath:str newLength:len",
    (guest, fd, pointer, length, newFd, newPointer, newLength) => {
      const from = guest.wasiPath(fd, rights.PATH_RENAME_SOURCE, pointer, length);
      rename(guest.process, from, guest.wasiPath(newFd, rights.PATH_RENAME_TARGET, newPointer, newLength));
    },
  ),

  path_symlink: call(
    "target:str targetLength:len fd path:str length:len",
    (guest, targetPointer, targetLength, fd, pointer, length) => {
      const target = guest.memory.string(targetPointer, targetLength, MAX_PATH);
      const path = guest.wasiPath(fd, rights.PATH_SYMLINK, pointer, length);
      if (target.includes("\0")) fail("EINVAL");
      if (path.confined && target.startsWith("/")) fail("ENOTCAPABLE");
      makeSymlink(guest.process, target, path);
    },
  ),

  path_readlink: call(
    "fd path:str length:len buffer:ptr capacity used:out",
    (guest, fd, pointer, length, buffer, capacity, out) => {
      const link = resolve(guest.process, guest.wasiPath(fd, rights.PATH_READLINK, pointer, length), false);
      const target = link.readLink(guest.process).slice(0, capacity >>> 0);
      guest.memory.setString(buffer, target);
      guest.memory.setU32(out, target.length);
    },
  ),
};

export function pathFilestatGet(writeStat: FilestatWriter): CallDefinition {
  return call("fd lookup:hex path:str length:len filestat:ptr", (guest, fd, lookup, pointer, length, out) => {
    const path = guest.wasiPath(fd, rights.PATH_FILESTAT_GET, pointer, length);
    writeStat(guest.memory, out, resolve(guest.process, path, follows(lookup)));
  });
}

function follows(lookup: number): boolean {
  return (lookup & FOLLOW_SYMLINK) !== 0;
}

function openFlags(lookup: number, oflags: number, wanted: number): number {
  if (oflags >>> OPEN_FLAGS.length) fail("EINVAL");
  const reads = wanted & (rights.FD_READ | rights.FD_READDIR);
  const access = wanted & rights.FD_WRITE ? (reads ? O_RDWR : O_WRONLY) : O_RDONLY;
  const start = access | (follows(lookup) ? 0 : O_NOFOLLOW);
  return OPEN_FLAGS.reduce((flags, flag, bit) => (oflags & (1 << bit) ? flags | flag : flags), start);
}
