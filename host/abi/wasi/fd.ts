// The WASI calls on a descriptor.
import { fail } from "../../base/errno.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { O_APPEND, O_NONBLOCK } from "../../fs/flags.js";
import { type OpenFile, SEEK_CUR } from "../../fs/open-file.js";
import { AT_OFFSET, read, truncate, write } from "../../kernel/transfer.js";
import { type CallDefinition, call, type Outcome } from "../call.js";
import type { Guest } from "../guest.js";
import { fromFdflags, toFdflags } from "./fdflags.js";
import { FILE_TYPES, type FilestatWriter, setTimes, writeFilestat } from "./filestat.js";
import { readDirectory } from "./readdir.js";
import * as rights from "./rights.js";

const LAST_ADVICE = 5;
/** Any tag but 0 (a directory) tells libc to skip the descriptor and keep looking. */
const NOT_A_PREOPEN = 1;

export const fdCalls = {
  fd_read: call("fd iovs:ptr count read:out", (guest, fd, iovs, count, out) => {
    return transfer(guest, read, fd, rights.FD_READ, iovs, count, AT_OFFSET, out);
  }),

  fd_write: call("fd iovs:iovs count:len written:out", (guest, fd, iovs, count, out) => {
    return transfer(guest, write, fd, rights.FD_WRITE, iovs, count, AT_OFFSET, out);
  }),

  fd_pread: call("fd iovs:ptr count offset:i64 read:out", (guest, fd, iovs, count, offset, out) => {
    return transfer(guest, read, fd, rights.FD_READ, iovs, count, toSize(offset), out);
  }),

  fd_pwrite: call("fd iovs:iovs count:len offset:i64 written:out", (guest, fd, iovs, count, offset, out) => {
    return transfer(guest, write, fd, rights.FD_WRITE, iovs, count, toSize(offset), out);
  }),

  fd_close: call("fd", (guest, fd) => guest.process.descriptors.close(fd)),

  fd_renumber: call("fd target", ({ process }, fd, target) => {
    process.descriptors.get(target);
    process.descriptors.move(fd, target);
  }),

  fd_seek: call("fd offset:i64 whence position:ptr", seek),

  fd_tell: call("fd position:ptr", (guest, fd, out) => seek(guest, fd, 0n, SEEK_CUR, out)),

  fd_sync: call("fd", (guest, fd) => guest.file(fd, rights.FD_SYNC).sync()),

  fd_datasync: call("fd", (guest, fd) => guest.file(fd, rights.FD_DATASYNC).sync()),

  fd_advise: call("fd offset:i64 length:i64 advice", (guest, fd, offset, length, advice) => {
    if (!contentsOf(guest, fd, rights.FD_ADVISE).seekable) fail("ESPIPE");
    if (offset < 0n || length < 0n || advice >>> 0 > LAST_ADVICE) fail("EINVAL");
  }),

  fd_allocate: call(
    "fd offset:i64 length:i64",
    (guest, fd, offset, length) => {
      const file = contentsOf(guest, fd, rights.FD_ALLOCATE);
      const end = toSize(offset) + toSize(length);
      if (length === 0n) fail("EINVAL");
      if (!file.writable) fail("EBADF");
      if (file.inode.kind !== "file") fail(file.seekable ? "ENODEV" : "ESPIPE");
      if (end > file.stat().size) truncate(guest.process, file, end);
    },
    { partial: "It extends the file, but reserves no storage" },
  ),

  fd_fdstat_get: call("fd fdstat:ptr", (guest, fd, out) => {
    const { memory, process, wasi } = guest;
    const { file } = process.descriptors.get(fd);
    const state = wasi.get(process.descriptors.get(fd));
    const flags = (file.flags & ~O_NONBLOCK) | (isNonblocking(guest, fd, file) ? O_NONBLOCK : 0);
    const inheritable = file.inode.kind === "directory" ? state.inheritable : 0;
    const type = FILE_TYPES[file.inode.kind] | (toFdflags(flags) << 16);
    memory.setWords(out, type, 0, state.rights & rights.applicableRights(file), 0, inheritable, 0);
  }),

  fd_fdstat_set_flags: call("fd flags:hex", (guest, fd, fdflags) => {
    const file = guest.file(fd, rights.FD_FDSTAT_SET_FLAGS);
    const flags = fromFdflags(fdflags);
    const shared = guest.dialect === "native" ? O_APPEND | O_NONBLOCK : O_APPEND;
    file.flags = (file.flags & ~shared) | (flags & shared);
    guest.wasi.update(guest.process.descriptors.get(fd), { nonblocking: (flags & O_NONBLOCK) !== 0 });
  }),

  fd_fdstat_set_rights: call("fd rights:i64 inheritable:i64", ({ process, wasi }, fd, base, inheriting) => {
    const descriptor = process.descriptors.get(fd);
    const old = wasi.get(descriptor);
    const wanted = { rights: rights.toRights(base), inheritable: rights.toRights(inheriting) };
    if (wanted.rights & ~old.rights || wanted.inheritable & ~old.inheritable) fail("ENOTCAPABLE");
    wasi.update(descriptor, wanted);
  }),

  fd_filestat_get: fdFilestatGet(writeFilestat),

  fd_filestat_set_size: call("fd size:i64", (guest, fd, size) => {
    truncate(guest.process, guest.file(fd, rights.FD_FILESTAT_SET_SIZE), toSize(size));
  }),

  fd_filestat_set_times: call("fd accessed:i64 modified:i64 flags:hex", (guest, fd, accessed, modified, flags) => {
    setTimes(guest, guest.file(fd, rights.FD_FILESTAT_SET_TIMES).stat(), accessed, modified, flags);
  }),

  fd_prestat_get: call("fd prestat:ptr", ({ memory, process, wasi }, fd, out) => {
    const descriptor = process.descriptors.find(fd);
    const name = descriptor && wasi.preopenName(descriptor);
    if (name !== undefined) memory.setWords(out, 0, name.length);
    else if (descriptor && fd >= 3 && fd < wasi.preopensEnd) memory.setWords(out, NOT_A_PREOPEN, 0);
    else fail("EBADF");
  }),

  fd_prestat_dir_name: call("fd name:ptr capacity", ({ memory, process, wasi }, fd, out, capacity) => {
    const name = wasi.preopenName(process.descriptors.get(fd)) ?? fail("EBADF");
    if (name.length > capacity >>> 0) fail("ENAMETOOLONG");
    memory.setString(out, name);
  }),

  fd_readdir: call("fd buffer:ptr capacity cookie:i64 used:out", (guest, fd, buffer, capacity, cookie, out) => {
    guest.memory.setU32(out, readDirectory(guest, fd, guest.memory.slice(buffer, capacity), cookie));
  }),
};

function transfer(
  guest: Guest,
  move: typeof read,
  fd: number,
  right: number,
  iovs: number,
  count: number,
  position: number,
  out: number,
): Outcome {
  const { memory } = guest;
  const file = guest.file(fd, right);
  memory.check(out, 4);
  const moved = move(guest.process, file, memory.buffers(iovs, count), position, isNonblocking(guest, fd, file));
  return moved === BLOCKED ? BLOCKED : memory.setU32(out, moved);
}

function isNonblocking(guest: Guest, fd: number, file: OpenFile): boolean {
  const own = guest.dialect === "native" ? undefined : guest.wasi.get(guest.process.descriptors.get(fd)).nonblocking;
  return own ?? (file.flags & O_NONBLOCK) !== 0;
}

export function seek(guest: Guest, fd: number, offset: bigint, whence: number, out: number): void {
  const file = contentsOf(guest, fd, 0);
  // The right to seek implies the right to tell.
  const mayTell = guest.wasi.get(guest.process.descriptors.get(fd)).rights & rights.FD_TELL;
  if (file.seekable && !(mayTell && offset === 0n && whence === SEEK_CUR)) guest.file(fd, rights.FD_SEEK);
  guest.memory.check(out, 8);
  guest.memory.setU64(out, file.seek(Number(offset), whence));
}

export function fdFilestatGet(writeStat: FilestatWriter): CallDefinition {
  return call("fd filestat:ptr", (guest, fd, out) => {
    writeStat(guest.memory, out, guest.file(fd, rights.FD_FILESTAT_GET).stat());
  });
}

/** To WASI, a directory has no offset or contents. */
function contentsOf(guest: Guest, fd: number, right: number): OpenFile {
  const file = guest.file(fd, right);
  return file.inode.kind === "directory" && guest.dialect !== "native" ? fail("EBADF") : file;
}

function toSize(value: bigint): number {
  return value < 0n ? fail("EINVAL") : Number(value);
}
