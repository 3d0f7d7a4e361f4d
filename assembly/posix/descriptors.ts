// The part of unistd.h that works on descriptors.

import { addressOf, Bytes, sizeOf } from "../io/bytes";
import { fd_dup, fd_pipe } from "../sys/forkless_v1";
import * as wasi from "../sys/wasi_snapshot_preview1";
import { EINVAL } from "./errno";
import { F_DUPFD, fcntl } from "./fcntl";
import { check, fail, result, SCRATCH } from "./marshal";

export const STDIN_FILENO = 0;
export const STDOUT_FILENO = 1;
export const STDERR_FILENO = 2;

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

export const PIPE_BUF = 4096;

function iovec(address: usize, count: i32): usize {
  store<usize>(SCRATCH, address, 8);
  store<i32>(SCRATCH, count, 12);
  return SCRATCH + 8;
}

export function readRaw(fd: i32, address: usize, count: i32): i32 {
  return result(wasi.fd_read(fd, iovec(address, count), 1, SCRATCH));
}

export function writeRaw(fd: i32, address: usize, count: i32): i32 {
  return result(wasi.fd_write(fd, iovec(address, count), 1, SCRATCH));
}

export function read(fd: i32, into: Uint8Array): i32 {
  return readRaw(fd, into.dataStart, into.length);
}

/** `data` is a string, a Uint8Array or a Bytes. Returns a count of bytes. */
export function write<T>(fd: i32, data: T): i32 {
  if (isString<T>()) return write(fd, Bytes.from(data));
  return writeRaw(fd, addressOf(data), sizeOf(data));
}

export function pread(fd: i32, into: Uint8Array, offset: i64): i32 {
  return result(wasi.fd_pread(fd, iovec(into.dataStart, into.length), 1, offset, SCRATCH));
}

export function pwrite<T>(fd: i32, data: T, offset: i64): i32 {
  if (isString<T>()) return pwrite(fd, Bytes.from(data), offset);
  return result(wasi.fd_pwrite(fd, iovec(addressOf(data), sizeOf(data)), 1, offset, SCRATCH));
}

export function lseek(fd: i32, offset: i64, whence: i32): i64 {
  return check(wasi.fd_seek(fd, offset, whence, SCRATCH)) ? -1 : load<i64>(SCRATCH);
}

export function close(fd: i32): i32 {
  return check(wasi.fd_close(fd));
}

export function fsync(fd: i32): i32 {
  return check(wasi.fd_sync(fd));
}

export function ftruncate(fd: i32, size: i64): i32 {
  return check(wasi.fd_filestat_set_size(fd, size));
}

export function dup(fd: i32): i32 {
  return fcntl(fd, F_DUPFD, 0);
}

export function dup2(fd: i32, target: i32): i32 {
  return check(fd_dup(fd, target, 0)) ? -1 : target;
}

export function dup3(fd: i32, target: i32, flags: i32): i32 {
  return check(fd === target ? EINVAL : fd_dup(fd, target, flags)) ? -1 : target;
}

/** Puts the end to read from in `fds[0]`, and the end to write to in `fds[1]`. */
export function pipe(fds: i32[]): i32 {
  return pipe2(fds, 0);
}

export function pipe2(fds: i32[], flags: i32): i32 {
  return takePair(fd_pipe(flags, SCRATCH), fds);
}

/** For a call that has left two descriptors in SCRATCH. */
export function takePair(code: i32, fds: i32[]): i32 {
  if (code) return fail(code);
  fds[0] = load<i32>(SCRATCH);
  fds[1] = load<i32>(SCRATCH, 4);
  return 0;
}
