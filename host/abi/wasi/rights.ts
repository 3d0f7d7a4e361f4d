// WASI's rights. All of them fit in 32 bits.
import type { OpenFile } from "../../fs/open-file.js";

export const FD_DATASYNC = 1 << 0;
export const FD_READ = 1 << 1;
export const FD_SEEK = 1 << 2;
export const FD_FDSTAT_SET_FLAGS = 1 << 3;
export const FD_SYNC = 1 << 4;
export const FD_TELL = 1 << 5;
export const FD_WRITE = 1 << 6;
export const FD_ADVISE = 1 << 7;
export const FD_ALLOCATE = 1 << 8;
export const PATH_CREATE_DIRECTORY = 1 << 9;
export const PATH_CREATE_FILE = 1 << 10;
export const PATH_LINK_SOURCE = 1 << 11;
export const PATH_LINK_TARGET = 1 << 12;
export const PATH_OPEN = 1 << 13;
export const FD_READDIR = 1 << 14;
export const PATH_READLINK = 1 << 15;
export const PATH_RENAME_SOURCE = 1 << 16;
export const PATH_RENAME_TARGET = 1 << 17;
export const PATH_FILESTAT_GET = 1 << 18;
export const PATH_FILESTAT_SET_SIZE = 1 << 19;
export const PATH_FILESTAT_SET_TIMES = 1 << 20;
export const FD_FILESTAT_GET = 1 << 21;
export const FD_FILESTAT_SET_SIZE = 1 << 22;
export const FD_FILESTAT_SET_TIMES = 1 << 23;
export const PATH_SYMLINK = 1 << 24;
export const PATH_REMOVE_DIRECTORY = 1 << 25;
export const PATH_UNLINK_FILE = 1 << 26;
export const POLL_FD_READWRITE = 1 << 27;
export const ALL = (1 << 30) - 1;

const ON_ANY_FILE = FD_DATASYNC | FD_FDSTAT_SET_FLAGS | FD_SYNC | FD_FILESTAT_GET | FD_FILESTAT_SET_TIMES;
const ON_CONTENTS = FD_READ | FD_SEEK | FD_TELL | FD_WRITE | FD_ADVISE | FD_ALLOCATE | FD_FILESTAT_SET_SIZE;
const ON_SOCKETS = 3 << 28;

export function toRights(value: bigint): number {
  return Number(value & BigInt(ALL));
}

/** Those that make sense for a file. libc takes a character device that cannot seek for a terminal. */
export function applicableRights(file: OpenFile): number {
  if (file.inode.kind === "directory") return ALL & ~(ON_CONTENTS | POLL_FD_READWRITE | ON_SOCKETS);
  const lacking =
    (file.readable ? 0 : FD_READ) | (file.writable ? 0 : FD_WRITE) | (file.seekable ? 0 : FD_SEEK | FD_TELL);
  return (ON_ANY_FILE | ON_CONTENTS | POLL_FD_READWRITE) & ~lacking;
}
