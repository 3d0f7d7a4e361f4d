// Opening files, and the flags and locks of descriptors. The constants are Linux's.

import { fd_control, fd_flock, fd_lock, file_open } from "../sys/forkless_v1";
import { check, cString, fieldsOf, result, SCRATCH } from "./marshal";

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

export const AT_FDCWD = -100;
export const AT_SYMLINK_NOFOLLOW = 0x100;
export const AT_EACCESS = 0x200;
export const AT_REMOVEDIR = 0x200;
export const AT_SYMLINK_FOLLOW = 0x400;

export const F_DUPFD = 0;
export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const F_GETLK = 5;
export const F_SETLK = 6;
export const F_SETLKW = 7;
export const F_SETOWN = 8;
export const F_GETOWN = 9;
export const F_SETSIG = 10;
export const F_GETSIG = 11;
export const F_OFD_GETLK = 36;
export const F_OFD_SETLK = 37;
export const F_OFD_SETLKW = 38;
export const F_DUPFD_CLOEXEC = 1030;
export const F_GETPIPE_SZ = 1032;
export const FD_CLOEXEC = 1;

export const F_RDLCK = 0;
export const F_WRLCK = 1;
export const F_UNLCK = 2;

export const LOCK_SH = 1;
export const LOCK_EX = 2;
export const LOCK_NB = 4;
export const LOCK_UN = 8;

/** struct flock. */
export class RecordLock {
  l_type: i32 = 0;
  l_whence: i32 = 0;
  l_start: i64 = 0;
  l_len: i64 = 0;
  l_pid: i32 = 0;
}

export function open(path: string, flags: i32 = O_RDONLY, mode: i32 = 0o666): i32 {
  return openat(AT_FDCWD, path, flags, mode);
}

export function openat(directory: i32, path: string, flags: i32 = O_RDONLY, mode: i32 = 0o666): i32 {
  return result(file_open(directory, cString(path), flags, mode, SCRATCH));
}

/** `argument` is a RecordLock for the commands that lock, and otherwise a number. */
export function fcntl<T = i32>(fd: i32, command: i32, argument: T = <T>0): i32 {
  if (isReference<T>()) return lockRecord(fd, command, changetype<RecordLock>(argument));
  return result(fd_control(fd, command, changetype<i32>(argument), SCRATCH));
}

function lockRecord(fd: i32, command: i32, lock: RecordLock): i32 {
  // The kernel's first two fields have 16 bits, which in AssemblyScript would need a cast at every use.
  memory.copy(SCRATCH, fieldsOf(lock), offsetof<RecordLock>());
  store<u16>(SCRATCH, lock.l_whence, 2);
  if (check(fd_lock(fd, command, SCRATCH))) return -1;
  memory.copy(fieldsOf(lock), SCRATCH, offsetof<RecordLock>());
  lock.l_type = load<u16>(SCRATCH);
  lock.l_whence = load<u16>(SCRATCH, 2);
  return 0;
}

export function flock(fd: i32, operation: i32): i32 {
  return check(fd_flock(fd, operation));
}
