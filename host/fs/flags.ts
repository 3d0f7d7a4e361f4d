// The flags of open(2), with Linux's values. O_EXEC has that of O_PATH, as in musl.
export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_ACCMODE = 3;
export const O_CREAT = 0o100;
export const O_EXCL = 0o200;
export const O_NOCTTY = 0o400;
export const O_TRUNC = 0o1000;
export const O_APPEND = 0o2000;
export const O_NONBLOCK = 0o4000;
export const O_DSYNC = 0o10000;
export const O_ASYNC = 0o20000;
export const O_DIRECTORY = 0o200000;
export const O_NOFOLLOW = 0o400000;
export const O_CLOEXEC = 0o2000000;
export const O_SYNC = 0o4010000;
export const O_EXEC = 0o10000000;

/** Those that F_SETFL changes. */
export const CHANGEABLE_FLAGS = O_APPEND | O_NONBLOCK | O_ASYNC;
/** Those that an open file description remembers. */
export const STATUS_FLAGS = O_ACCMODE | O_EXEC | O_SYNC | CHANGEABLE_FLAGS;

export function opensForReading(flags: number): boolean {
  return !(flags & O_EXEC) && (flags & O_ACCMODE) !== O_WRONLY;
}

export function opensForWriting(flags: number): boolean {
  return !(flags & O_EXEC) && (flags & O_ACCMODE) !== O_RDONLY;
}
