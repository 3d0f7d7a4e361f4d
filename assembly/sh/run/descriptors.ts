// The shell's own descriptors are all close-on-exec, and that is how they are told from a script's.

import {
  Bytes,
  close,
  EAGAIN,
  EINTR,
  errno,
  F_DUPFD_CLOEXEC,
  fcntl,
  lseek,
  O_CLOEXEC,
  POLLIN,
  POLLOUT,
  pipe2,
  poll,
  readRaw,
  SEEK_CUR,
  STDERR_FILENO,
  setErrno,
  writeRaw,
} from "forkless";

/** Scripts are promised the numbers below this. */
const FIRST_PRIVATE = 10;
const SMALLEST_READ = 256;
const LARGEST_READ = 65536;

const privateDescriptors: PrivateDescriptor[] = [];

/** One that the shell keeps while commands run. It moves aside if a script wants its number. */
export class PrivateDescriptor {
  fd: i32;

  private constructor(fd: i32) {
    this.fd = fd;
  }

  /** Null, with errno set, if there is no room. */
  static copy(fd: i32): PrivateDescriptor | null {
    const copy = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_PRIVATE);
    return copy < 0 ? null : privateDescriptors[privateDescriptors.push(new PrivateDescriptor(copy)) - 1];
  }

  /** As `copy`, and closes the original. */
  static take(fd: i32): PrivateDescriptor | null {
    const copy = PrivateDescriptor.copy(fd);
    close(fd);
    return copy;
  }

  close(): void {
    close(this.fd);
    const last = privateDescriptors.pop();
    if (last !== this) privateDescriptors[privateDescriptors.lastIndexOf(this)] = last;
  }
}

/** Frees a number for a script's use. Returns false, with errno set, if it cannot. */
export function vacate(fd: i32): bool {
  for (let index = 0; fd >= FIRST_PRIVATE && index < privateDescriptors.length; index++) {
    if (privateDescriptors[index].fd !== fd) continue;
    const moved = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_PRIVATE);
    if (moved < 0) return false;
    privateDescriptors[index].fd = moved;
    close(fd);
  }
  return true;
}

export function closeIfOpen(fd: i32): void {
  if (fd >= 0) close(fd);
}

/** Its ends are never the standard descriptors, even if those are closed. */
export class Pipe {
  reader: i32 = -1;
  writer: i32 = -1;

  /** Null, with errno set, if it cannot be made. */
  static open(): Pipe | null {
    const ends = [-1, -1];
    if (pipe2(ends, O_CLOEXEC) < 0) return null;
    const pipe: Pipe = { reader: aboveStandard(ends[0]), writer: aboveStandard(ends[1]) };
    if (pipe.reader >= 0 && pipe.writer >= 0) return pipe;
    const code = errno;
    closeIfOpen(max(pipe.reader, pipe.writer));
    setErrno(code);
    return null;
  }
}

function aboveStandard(fd: i32): i32 {
  if (fd > STDERR_FILENO) return fd;
  const moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(fd);
  return moved;
}

/** Returns false, with errno set, if it fails. */
export function writeAll(fd: i32, bytes: Bytes): bool {
  for (let done = 0; done < bytes.length; ) {
    const count = writeRaw(fd, bytes.start + done, bytes.length - done);
    if (count >= 0) done += count;
    else if (errno === EAGAIN) poll([{ fd, events: POLLOUT }], -1);
    else if (errno !== EINTR) return false;
  }
  return true;
}

/** Appends what one read gives, and returns as `read` does. By default, it asks for more as the buffer grows. */
export function readSome(fd: i32, into: Bytes, most: i32 = 0): i32 {
  const size = most > 0 ? most : min(max(into.length, SMALLEST_READ), LARGEST_READ);
  let count = readRaw(fd, into.reserve(size), size);
  while (count < 0 && errno === EAGAIN && poll([{ fd, events: POLLIN }], -1) >= 0) count = readRaw(fd, into.end, size);
  into.length += max(count, 0);
  return count;
}

export function readToEnd(fd: i32): Bytes {
  const bytes = new Bytes();
  for (let count = 1; count > 0 || (count < 0 && errno === EINTR); ) count = readSome(fd, bytes);
  return bytes;
}

/** Appends up to and including a delimiter, and takes no more. Returns 1 if there was one, 0 at the end, or -1. */
export function readLineExactly(fd: i32, into: Bytes, delimiter: i32): i32 {
  const canPutBack = lseek(fd, 0, SEEK_CUR) >= 0;
  while (true) {
    const start = into.length;
    const count = readSome(fd, into, canPutBack ? 0 : 1);
    if (count <= 0) return count;
    const end = into.indexOf(delimiter, start) + 1;
    if (end === 0) continue;
    if (end < into.length) lseek(fd, end - into.length, SEEK_CUR);
    into.length = end;
    return 1;
  }
}
