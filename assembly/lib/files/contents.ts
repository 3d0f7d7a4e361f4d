// Moving the bytes of files.

import { Bytes, EAGAIN, EINTR, errno, POLLIN, POLLOUT, poll, readRaw, writeRaw } from "forkless";

export const CHUNK_SIZE = 65536;

let sharedChunk: Bytes | null = null;

/** The address of CHUNK_SIZE bytes, for use between one call and the next. */
export function chunkAddress(): usize {
  if (!sharedChunk) sharedChunk = new Bytes();
  return (<Bytes>sharedChunk).reserve(CHUNK_SIZE);
}

/** One read, which waits if it has to. */
export function readSome(fd: i32, address: usize, count: i32): i32 {
  let got = readRaw(fd, address, count);
  while (got < 0 && isWorthRetrying(fd, POLLIN)) got = readRaw(fd, address, count);
  return got;
}

/** Returns less than `count`, with errno set, if it fails. */
export function writeAll(fd: i32, address: usize, count: i32): i32 {
  let done = 0;
  while (done < count) {
    const written = writeRaw(fd, address + done, count - done);
    if (written >= 0) done += written;
    else if (!isWorthRetrying(fd, POLLOUT)) break;
  }
  return done;
}

function isWorthRetrying(fd: i32, events: i32): bool {
  if (errno !== EAGAIN) return errno === EINTR;
  poll([{ fd, events }], -1);
  return true;
}

export function isAllZero(address: usize, count: i32): bool {
  return count === 0 || (load<u8>(address) === 0 && memory.compare(address, address + 1, count - 1) === 0);
}
